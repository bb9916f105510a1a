"""Searches for disagreements, and measures the suite against seeded faults."""

from bookcheck.files import aliases

aliases.install()
