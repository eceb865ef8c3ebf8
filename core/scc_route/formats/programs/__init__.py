"""Graphs as programs hold them: in dictionaries, lists and variables."""
