"""Reads each file format into lines of marked text."""
