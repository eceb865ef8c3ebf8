"""Whole pages: slides, panels, worksheets, and the player as HTML."""
