"""Graphs and imports written as rows and columns."""
