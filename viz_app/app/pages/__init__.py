"""One module for each page of the app. Each has `show`, and `controls` for the sidebar if any."""
