"""Formats made for graphs, one a module."""
