"""Where vertices, edges and labels go. Each layout is a pure function."""
