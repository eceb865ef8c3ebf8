"""Writes any picture in a file format."""
