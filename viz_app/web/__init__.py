"""The browser's side: ES modules, markup and styles, and how they reach a page."""
