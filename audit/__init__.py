"""Judges what an engine really did, from its logs: readers make records, and judges weigh them."""
