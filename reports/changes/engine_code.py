"""From a paragraph to the functions of the reference engine that implement it."""

from collections import defaultdict

from bookcheck.reference_engine.citing import cited_functions


def implementations() -> dict[str, list[str]]:
    names = defaultdict(list)
    for function, citations in cited_functions().items():
        for citation in citations:
            names[citation].append(f"{function.__module__}.{function.__qualname__}")
    return dict(names)
