"""Reads users' files as they are really saved, and writes ours whole or not at all."""
