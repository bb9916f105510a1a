"""Order terms that a user's filing adds, such as ISO. We know nothing of what they mean."""

import re
from collections.abc import Iterable

from bookcheck.protocol.settings_text import fold

_NAME = re.compile(r"(?=.{1,40}$)[A-Za-z][A-Za-z0-9]*(?:[ _-][A-Za-z0-9]+)*")
_OUR_TERMS = (
    *("Day", "GTC", "IOC", "FOK", "on close", "AON", "MDO", "QDP", "quote", "bulk port"),
    *("broker-dealer", "customer", "priority customer", "professional", "market maker"),
    *("post only", "book only", "cancel back", "multiple adjust", "single adjust"),
    *("hidden", "displayed", "non-displayed", "all or none", "immediate or cancel", "fill or kill"),
)
_OURS_WITH_A_VALUE = ("GTD", "firm", "stop", "preferred to", "offset", "in")


def check_name(term: str) -> None:
    """Raises `ValueError` for a name that a scenario could not tell from its other words."""
    if not _NAME.fullmatch(term):
        raise ValueError(
            f"'{term[:60]}' is not a name like ISO: use up to 40 letters, digits, hyphens "
            "and spaces, and begin with a letter"
        )
    clashes = [ours for ours in _OUR_TERMS if fold(ours) == fold(term)]
    clashes += [
        ours for ours in _OURS_WITH_A_VALUE if f"{fold(term)} ".startswith(f"{fold(ours)} ")
    ]
    if clashes:
        raise ValueError(f"'{term}' clashes with bookcheck's own term '{clashes[0]}'")


def terms_named(names: Iterable[str]) -> frozenset[str]:
    """Those that an engine declares. Raises `ValueError`."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise ValueError(f"terms must be a list of names, not {names!r:.100}")
    terms = frozenset(map(str, names))
    for term in sorted(terms):
        check_name(term)
    return terms


def undeclared(used: Iterable[str], declared: Iterable[str]) -> list[str]:
    """Letter case, hyphens and spacing make no difference."""
    known = set(map(fold, declared))
    return sorted({term for term in used if fold(term) not in known})
