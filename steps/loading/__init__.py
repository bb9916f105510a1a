"""Feature files into scenarios: tags, selection, the capabilities needed, and lint."""
