"""Splits a log into parts that no rule links, and has each judged here or elsewhere."""
