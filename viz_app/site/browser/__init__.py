"""What runs in the visitor's browser, on Pyodide. web/site/worker.js calls it."""
