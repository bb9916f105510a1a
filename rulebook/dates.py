"""The bundled filings' effective dates: all that the reference engine needs of the catalogue."""

from datetime import date

from bookcheck.rulebook.catalogue import load_catalogue


def filings_in_force(day: date) -> frozenset[str]:
    return load_catalogue().in_force(day)
