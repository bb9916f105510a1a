"""Judges what an engine did, from its logs."""
