"""What is added to a finding: its paragraphs, a misreading that fits, and a feature."""
