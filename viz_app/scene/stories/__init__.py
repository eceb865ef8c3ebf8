"""Each algorithm's trace in pictures and words."""
