"""Reads an Exhibit 5 into cited paragraphs with their deletions and additions."""
