"""Finds the rules and paragraphs in the text, and where each stands in its outline."""
