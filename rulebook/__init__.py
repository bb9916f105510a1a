"""The catalogue of paragraphs, filings and readings, and the redline reader."""
