"""Plausible misreadings, substituted into the reference engine from outside."""
