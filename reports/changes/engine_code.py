"""From a paragraph to the functions of the reference engine that implement it."""

from collections import defaultdict

from bookcheck.reference_engine.citing import cited_functions
from bookcheck.rulebook.catalogue import Catalogue


def implementations(catalogue: Catalogue | None = None) -> dict[str, list[str]]:
    """By the catalogue's numbers, or else those of the bundled filings."""
    names = defaultdict(list)
    for function, citations in cited_functions().items():
        for citation in catalogue.follow(citations) if catalogue else citations:
            names[citation].append(f"{function.__module__}.{function.__qualname__}")
    return dict(names)
