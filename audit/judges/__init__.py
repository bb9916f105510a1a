"""Judges of records: the reference in step with a log, and priority in a market feed."""
