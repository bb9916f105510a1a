"""The terms that follow an order, such as `IOC, customer, firm ACME`."""

import re
from collections.abc import Iterator
from typing import Any

from bookcheck.files.errors import suggestion
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings_text import fold
from bookcheck.steps import values
from bookcheck.steps.loading.additions import NO_ADDITIONS, Additions
from bookcheck.steps.names import Names

# Each term, and the field of `NewOrder` that it sets.
PLAIN_TERMS: dict[str, tuple[str, object]] = {
    "Day": ("time_in_force", TimeInForce.DAY),
    "GTC": ("time_in_force", TimeInForce.GTC),
    "IOC": ("time_in_force", TimeInForce.IOC),
    "FOK": ("time_in_force", TimeInForce.FOK),
    "on close": ("time_in_force", TimeInForce.ON_CLOSE),
    "broker-dealer": ("capacity", Capacity.BROKER_DEALER),
    "customer": ("capacity", Capacity.CUSTOMER),
    "professional": ("capacity", Capacity.PROFESSIONAL),
    "market maker": ("capacity", Capacity.MARKET_MAKER),
    "quote": ("quote", True),
    "bulk port": ("bulk_port", True),
    "post only": ("post_only", True),
    "cancel back": ("cancel_back", True),
    "multiple adjust": ("multiple_adjust", True),
    "AON": ("all_or_none", True),
    "hidden": ("displayed", False),
    "displayed": ("displayed", True),
    "MDO": ("mdo", True),
    "QDP": ("qdp", True),
}
_IN_FULL = {
    "priority customer": "customer",
    "all or none": "AON",
    "immediate or cancel": "IOC",
    "fill or kill": "FOK",
    "non-displayed": "hidden",
}
_BY_FOLDED = {
    **{fold(term): meaning for term, meaning in PLAIN_TERMS.items()},
    **{fold(words): PLAIN_TERMS[term] for words, term in _IN_FULL.items()},
}
# The nearest term to each of these means the opposite.
_DEFAULTS = {
    "book only": "an order on a 'bulk port' is Book Only unless it is 'post only'",
    "single adjust": "an order is adjusted once unless it says otherwise",
}
_EXAMPLES = ("GTD 2027-01-15", "firm X", "stop 1.10", "preferred to X", "offset -0.01", "in SYMBOL")
_WITH_VALUE = re.compile(r"(gtd|firm|stop|preferred to|offset|in) (\S+)", re.IGNORECASE)
_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9]{3}(?![0-9]))")


def split_terms(text: str) -> list[str]:
    """Splits at every comma but those that group thousands."""
    return [" ".join(term.split()) for term in _COMMA.split(text) if term.strip()]


def new_order(
    id: str,
    side: Side,
    qty: int,
    price: Price | None,
    terms: list[str],
    names: Names,
    additions: Additions = NO_ADDITIONS,
) -> NewOrder:
    names.new_order(id)
    fields: dict[str, Any] = {}
    set_by: dict[str, str] = {}
    for term in terms:
        if added := additions.term_like(term):
            fields["terms"] = tuple(sorted({*fields.get("terms", ()), added}))
            continue
        for field, value in _meaning(term, names, additions):
            if fields.setdefault(field, value) != value:
                raise ValueError(f"the terms {set_by[field]!r} and {term!r} contradict each other")
            set_by[field] = term
    if "qdp" in fields:
        fields["mdo"] = True
    if "offset" in fields and "mdo" not in fields:
        raise ValueError("only an MDO has an offset; add the term 'MDO'")
    if "quote" in fields:
        fields.setdefault("capacity", Capacity.MARKET_MAKER)
    firm = fields.pop("firm", None) or names.firm_named_after(id)
    return NewOrder(id, side, qty, price, firm, **fields)


def _meaning(term: str, names: Names, additions: Additions) -> Iterator[tuple[str, object]]:
    if meaning := _BY_FOLDED.get(fold(term)):
        yield meaning
        return
    if default := _DEFAULTS.get(fold(term)):
        raise ValueError(f"leave out the term {term!r}: {default}")
    found = _WITH_VALUE.fullmatch(term)
    if not found:
        known = [*PLAIN_TERMS, *_EXAMPLES, *additions.terms]
        raise ValueError(f"unknown term {term!r}{suggestion(term, known)}")
    match found[1].lower():
        case "gtd":
            yield "time_in_force", TimeInForce.GTD
            yield "expires", values.day(found[2])
        case "firm":
            yield "firm", names.firm(found[2])
        case "stop":
            yield "stop_price", values.price(found[2])
        case "preferred to":
            yield "preferred_to", names.firm(found[2])
        case "offset":
            yield "offset", Price.parse(found[2])
        case _:
            yield "symbol", names.symbol(found[2])
