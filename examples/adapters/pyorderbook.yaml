# Run `pip install pyorderbook` first.
engine: python:pyorderbook_adapter.py:PyOrderBookAdapter
