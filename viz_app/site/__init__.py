"""The course page: static files that run the app's own Python in the visitor's browser.

`browser/` is what runs there, and web/site/ is the page. The rest writes the folder.
"""
