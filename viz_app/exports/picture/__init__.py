"""The graph at one step as shapes, with its text set in fonts."""
