"""The catalogue of paragraphs, filings and readings, and the redline reader."""

from bookcheck.files import aliases

aliases.install()
