"""Searches for disagreements, and measures the suite against seeded faults."""
