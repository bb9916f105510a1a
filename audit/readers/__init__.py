"""One reader a format. Each turns lines into records, and counts what it skips."""
