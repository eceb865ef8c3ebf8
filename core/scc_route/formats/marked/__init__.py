"""Marked rows: the user says which lines hold edges or vertices, and what each cell is."""
