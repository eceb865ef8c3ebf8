"""Flow files: a number for each edge of a given graph."""
