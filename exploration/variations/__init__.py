"""Each written scenario again, under other names, numbers and histories."""
