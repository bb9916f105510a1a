"""Where an order's terms go in a FIX message: Cboe's tags, unless the profile moves them."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from bookcheck.files.errors import suggestion
from bookcheck.protocol.settings_text import fold

# Terms that stand for one value of a tag.
FLAGS = {
    "day": "59=0",
    "gtc": "59=1",
    "ioc": "59=3",
    "fok": "59=4",
    "gtd": "59=6",
    "on-close": "59=7",
    "broker-dealer": "47=B",
    "customer": "47=C",
    "professional": "47=U",
    "market-maker": "47=M",
    "stock-capacity": "47=P",
    "aon": "18=G",
    "mdo": "18=d",
    "qdp": "18=e",
    "post-only": "9303=P",
    "cancel-back": "9479=R",
    "multiple-adjust": "9479=m",
    "hidden": "9479=I",
    "displayed": "9479=v",
    "quote": "9901=Y",
    "bulk-port": "9902=Y",
    "restated-triggered": "9903=T",
    "restated-queued": "9903=Q",
}

# What a plain order says where its dialect or product asks for it.
PLAIN_FLAGS = {
    "open": "77=O",
    "book-only": "9303=B",
    "single-adjust": "9479=P",
}

# Terms that bring a value of their own.
VALUES = {
    "firm": "115",
    "stop-price": "99",
    "expire-time": "126",
    "offset": "211",
    "preferred-to": "1462",
    "working-price": "9690",
    "match-id": "880",
    "sequence": "9904",
    "username": "553",
    "password": "554",
}

# The session layer and the core of an order own these.
RESERVED = frozenset(
    {8, 9, 10, 34, 35, 43, 49, 50, 52, 56, 57, 97, 98, 108, 122, 141}
    | {11, 38, 40, 41, 44, 54, 55, 60}
)
_READ_ONLY = {("working-price", "44"), ("sequence", "60")}


class Field(NamedTuple):
    tag: int
    value: str = ""


def is_plain(text: str) -> bool:
    """Whether the text can be a field's value as it stands."""
    return bool(text) and text.isascii() and text.isprintable()


def term_named(name: str) -> str:
    return fold(name).replace(" ", "-")


def parse_term(name: str, text: str, added: Collection[str] = ()) -> tuple[str, Field | None]:
    """Reads one line of the profile's `tags`. Mistakes raise `ValueError`.

    `added` has the terms of users' filings, each of which is a flag.
    """
    term = term_named(name)
    examples = dict.fromkeys(map(term_named, added), "18=f") | FLAGS | PLAIN_FLAGS | VALUES
    if term not in examples:
        raise ValueError(f"unknown term '{name}'{suggestion(name, examples)}")
    if fold(text) == "none":
        return term, None
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:\s*=\s*([!-~]+))?", text.strip())
    if not match or (term in VALUES) == bool(match[2]):
        raise ValueError(f"{term}: '{text}' does not read like '{examples[term]}' or 'none'")
    if int(match[1]) in RESERVED and (term, match[1]) not in _READ_ONLY:
        raise ValueError(f"{term}: tag {match[1]} has another use")
    return term, Field(int(match[1]), match[2] or "")


def tag_map(changes: Mapping[str, str]) -> dict[str, Field]:
    """A term that the profile sets to `none` is left out."""
    terms = dict(parse_term(*each) for each in [*(FLAGS | VALUES).items(), *changes.items()])
    return {term: field for term, field in terms.items() if field}
