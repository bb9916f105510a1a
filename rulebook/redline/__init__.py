"""Reads an Exhibit 5 redline into cited paragraphs. `reader.read_redline` is the way in."""
