# Run `pip install tracebook-conformance` first.
engine: python:tracebook_adapter.py:TracebookAdapter
