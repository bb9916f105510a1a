"""Where an order's terms go in a FIX message: Cboe's tags, unless the profile moves them."""

import re
from collections.abc import Mapping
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
    {
        8,
        9,
        10,
        11,
        34,
        35,
        38,
        40,
        41,
        43,
        44,
        49,
        50,
        52,
        54,
        55,
        56,
        57,
        60,
        97,
        98,
        108,
        122,
        141,
    }
)
_READ_ONLY = {("working-price", "44"), ("sequence", "60")}


class Field(NamedTuple):
    tag: int
    value: str = ""


def is_plain(text: str) -> bool:
    """Whether the text can be a field's value as it stands."""
    return bool(text) and text.isascii() and text.isprintable()


def parse_term(name: str, text: str) -> tuple[str, Field | None]:
    """Reads one line of the profile's `tags`. Mistakes raise `ValueError`."""
    term = fold(name).replace(" ", "-")
    if term not in FLAGS and term not in VALUES:
        raise ValueError(f"unknown term '{name}'{suggestion(name, [*FLAGS, *VALUES])}")
    if fold(text) == "none":
        return term, None
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:\s*=\s*([!-~]+))?", text.strip())
    if not match or (term in FLAGS) != bool(match[2]):
        example = (FLAGS | VALUES)[term]
        raise ValueError(f"{term}: '{text}' does not read like '{example}' or 'none'")
    if int(match[1]) in RESERVED and (term, match[1]) not in _READ_ONLY:
        raise ValueError(f"{term}: tag {match[1]} has another use")
    return term, Field(int(match[1]), match[2] or "")


def tag_map(changes: Mapping[str, str]) -> dict[str, Field]:
    """A term that the profile sets to `none` is left out."""
    terms = dict(parse_term(*each) for each in [*(FLAGS | VALUES).items(), *changes.items()])
    return {term: field for term, field in terms.items() if field}
