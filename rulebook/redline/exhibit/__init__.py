"""Finds the rule text among the lines of a filing, and its deletions."""
