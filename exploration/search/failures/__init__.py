"""What becomes of a disagreement: shrunk, explained, written out or excused."""
