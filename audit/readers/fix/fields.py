"""Takes from a FIX message the fields that an audit needs.

An engine writes its tags in only a few sequences. Each sequence that keeps coming is compiled to
a pattern, which reads a message several times as fast as splitting it does.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from msgspec import Struct

START = "8=FIX"
DAMAGED = "damaged"
"""The type of what stands for a message that could not be read."""

SIGHTINGS = 50
"""Of a layout before it is compiled, which costs as much as splitting a few hundred messages."""
_MOST_FIELDS = 200
_MOST_OF_ONE_LENGTH = 8
_MOST_COUNTED = 1000
_TAG = re.compile("[0-9]{1,9}")


class Message(Struct, gc=False):
    """The first value of each tag, under its name in FIX, or `None` if it is absent."""

    msg_type: str | None
    seq_num: str | None
    sender: str | None
    target: str | None
    deliver_to: str | None
    sending_time: str | None
    transact_time: str | None
    poss_dup: str | None
    poss_resend: str | None
    cl_ord_id: str | None
    orig_cl_ord_id: str | None
    order_id: str | None
    exec_id: str | None
    exec_type: str | None
    exec_trans_type: str | None
    ord_status: str | None
    cum_qty: str | None
    leaves_qty: str | None
    last_qty: str | None
    last_px: str | None
    symbol: str | None
    side: str | None
    order_qty: str | None
    ord_type: str | None
    price: str | None
    time_in_force: str | None
    match_id: str | None
    firm: str | None
    rare: dict[str, str] | None = None
    """By tag, those of an order's other terms that it has."""
    place: int = 0


_TAGS = {
    "msg_type": "35",
    "seq_num": "34",
    "sender": "49",
    "target": "56",
    "deliver_to": "128",
    "sending_time": "52",
    "transact_time": "60",
    "poss_dup": "43",
    "poss_resend": "97",
    "cl_ord_id": "11",
    "orig_cl_ord_id": "41",
    "order_id": "37",
    "exec_id": "17",
    "exec_type": "150",
    "exec_trans_type": "20",
    "ord_status": "39",
    "cum_qty": "14",
    "leaves_qty": "151",
    "last_qty": "32",
    "last_px": "31",
    "symbol": "55",
    "side": "54",
    "order_qty": "38",
    "ord_type": "40",
    "price": "44",
    "time_in_force": "59",
    "match_id": "880",
}


class _Layout(NamedTuple):
    match: Callable[[str], re.Match[str] | None]
    """Of the text after `START`."""
    pick: Callable[[tuple[str, ...]], tuple[Any, ...]]
    """From all the groups, the one for each field of a message."""
    rare_groups: tuple[tuple[str, int], ...]


class Parser:
    """For one log."""

    def __init__(self, firm_tag: str, rare_tags: Collection[str]) -> None:
        tags = _TAGS | {"firm": firm_tag}
        self._tags = [tags[name] for name in Message.__struct_fields__ if name in tags]
        self._rare = frozenset(rare_tags)
        self._delimiter = "\x01"
        self._layouts: dict[int, list[_Layout]] = {}
        """By the number of delimiters from `START` to the end of the text."""
        self._sightings: Counter[tuple[int, str, tuple[str, ...]]] = Counter()

    def recognise(self, place: int, text: str) -> Message | None:
        """What `split` would give, if the text holds one whole message in a known layout."""
        text = text.partition(START)[2]
        for match, pick, rare_groups in self._layouts.get(text.count(self._delimiter), ()):
            if (found := match(text)) and START not in text:
                message = Message(*pick(found.groups()))
                message.place = place
                if rare_groups:
                    message.rare = {tag: found[group] for tag, group in rare_groups}
                return message
        return None

    def split(self, place: int, text: str, delimiter: str, trailer: str = "") -> Message:
        """Any message. `trailer` is all that follows it, from the delimiter before its checksum."""
        opening, *fields = text.split(delimiter)
        pairs = [field.partition("=") for field in fields]
        values = {tag: value for tag, _, value in reversed(pairs)}
        length = len(fields) + trailer.count(delimiter)
        if trailer and length <= _MOST_FIELDS and len(text) <= 100 * length:
            self._delimiter = delimiter
            self._learn(length, opening + delimiter, tuple(pair[0] for pair in pairs))
        rare = {tag: values[tag] for tag in self._rare.intersection(values)}
        own: list[Any] = [*map(values.get, self._tags), rare or None, place]
        return Message(*own)

    def damaged(self, place: int, text: str, delimiter: str) -> Message:
        """With the fields that are whole, if it was an execution report."""
        whole = text.rpartition(delimiter)[0]
        message = self.split(
            place, whole if f"{delimiter}35=8{delimiter}" in text else "", delimiter
        )
        message.msg_type = DAMAGED
        return message

    def _learn(self, length: int, opening: str, tags: tuple[str, ...]) -> None:
        if len(self._sightings) >= _MOST_COUNTED:
            self._sightings.clear()
        self._sightings[length, opening, tags] += 1
        if self._sightings[length, opening, tags] != SIGHTINGS:
            return
        alike = self._layouts.setdefault(length, [])
        is_regular = all(map(_TAG.fullmatch, tags)) and self._delimiter[0] not in "0123456789="
        if is_regular and len(alike) < _MOST_OF_ONE_LENGTH:
            alike.append(self._compiled(opening, tags))

    def _compiled(self, opening: str, tags: Sequence[str]) -> _Layout:
        """A last group, which never matches, stands for each tag that is absent."""
        value, end = f"[^{re.escape(self._delimiter[0])}]*+", re.escape(self._delimiter)
        pattern = re.escape(opening.removeprefix(START))
        groups: dict[str, int] = {}
        for tag in tags:
            if tag not in groups and (tag in self._tags or tag in self._rare):
                groups[tag] = len(groups) + 1
                pattern += f"{tag}=({value}){end}"
            else:
                pattern += f"{tag}={value}{end}"
        return _Layout(
            re.compile(f"{pattern}10=(?:|())").match,
            itemgetter(*(groups.get(tag, len(groups) + 1) - 1 for tag in self._tags)),
            tuple(each for each in groups.items() if each[0] in self._rare),
        )
