"""One of the scenario's orders becomes dozens, which keep its terms and its place."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.arrivals import UNKNOWN
from bookcheck.exploration.variations.draft import LASTING, Draft, Script, order_in, sent_like
from bookcheck.exploration.variations.rewriting import values_in
from bookcheck.exploration.variations.transformations.scale import (
    LARGEST_SIZE,
    room_in_limits,
    sizes_times,
)
from bookcheck.protocol import commands
from bookcheck.protocol.commands import NewOrder
from bookcheck.steps.script import Action, BookIs, Ended, Fill, IsQueued, Rests, TradesAre


def split(draft: Draft, dice: Random, many: int) -> Draft | None:
    """Every size is so many times larger, and one order comes in so many parts instead."""
    largest = max(values_in(draft.script, "size"), default=0)
    if many * largest > LARGEST_SIZE or many > room_in_limits(draft):
        return None
    if draft.has_odd_lots_that_count or draft.may_meet_a_collar:
        return None
    order = _choose(
        draft, [each for each in draft.orders.values() if _may_split(draft, each)], dice
    )
    # One crowd is enough for a named order, and `followed` changes less.
    if not order or (order.id in draft.many and _may_be_followed(draft, order)):
        return None
    is_shared = not draft.is_price_time and draft.arrival(order).just_rests
    is_shared = is_shared and order.stop_price is None and not _is_first_in_line(draft, order)
    parts = _Parts(draft, order, many, is_shared)
    script = parts.in_place_of_the_order(sizes_times(draft.script, many))
    words = f"when {order.id} is {many:,} orders, and all other sizes are {many:,} times as large"
    return _with_parts(draft, script, words, parts)


def followed(draft: Draft, dice: Random, many: int) -> Draft | None:
    """An order that is never used up has others like it behind it, which share its fate."""
    orders = [each for each in draft.orders.values() if _may_be_followed(draft, each)]
    if draft.has_odd_lots_that_count or not (order := _choose(draft, orders, dice)):
        return None
    parts = _Parts(draft, order, many, is_shared=False, spare=(many - 1) * order.qty)
    script = parts.in_place_of_the_order(draft.script)
    return _with_parts(draft, script, f"when {order.id} is the first of {many:,} like it", parts)


def _with_parts(draft: Draft, script: Script, words: str, parts: "_Parts") -> Draft:
    arrival = draft.arrival(parts.order)
    return draft.then(
        script, words, dict.fromkeys(parts.ids, arrival if arrival.is_quiet else UNKNOWN)
    )


def _choose(draft: Draft, orders: Sequence[NewOrder], dice: Random) -> NewOrder | None:
    """An engine keeps lists of the orders that have terms of their own, that it has repriced, or
    whose firm has a limit. Those are far likelier, unless the scenario names its own."""
    if named := draft.orders.keys() & draft.many:
        orders = [each for each in orders if each.id in named]
    limited = {each.mpid for each in draft.script if isinstance(each, commands.SetCreditLimit)}

    def weight(order: NewOrder) -> int:
        plain = NewOrder(order.id, order.side, order.qty, order.price, order.firm)
        is_listed = order != plain or order.firm in limited or draft.arrival(order).is_repriced
        return 12 if is_listed else 1

    return dice.choices(orders, list(map(weight, orders)))[0] if orders else None


def _may_be_many(draft: Draft, order: NewOrder) -> bool:
    """Whether several orders may join to fill an AON order is not settled."""
    is_one_of_a_kind = order.id in draft.changed or order.time_in_force not in LASTING
    if order.quote and not _is_any_firms_quote(draft, order):
        return False
    contra = (each for each in draft.orders.values() if each.side is not order.side)
    if is_one_of_a_kind or draft.arrival(order).is_ended or any(e.all_or_none for e in contra):
        return False
    return order.price is not None or draft.filled[order.id] == order.qty or draft.has_timers


def _is_any_firms_quote(draft: Draft, quote: NewOrder) -> bool:
    mentions = sum(firm == quote.firm for firm in values_in(draft.script, "firm"))
    is_open_to_all = all(each.market_makers is None for each in draft.all_settings)
    is_dpm = any(each.dpm == quote.firm for each in draft.all_settings)
    return mentions == 1 and is_open_to_all and draft.arrival(quote).is_quiet and not is_dpm


def _may_split(draft: Draft, order: NewOrder) -> bool:
    if not _may_be_many(draft, order) or order.all_or_none:
        return False
    if order.mdo:
        # Which of several pegs trades first is not settled.
        sizes = [fill.qty for fill in _fills(draft) if order.id in fill[:2]]
        return draft.arrival(order).is_quiet and sizes in ([], [order.qty])
    if draft.arrival(order).is_quiet:
        return True
    is_watched = draft.has_term("stop_price") or draft.has_term("mdo") or draft.has_timers
    return draft.is_price_time and not (is_watched or draft.has(commands.SetCreditLimit))


def _may_be_followed(draft: Draft, order: NewOrder) -> bool:
    filled, arrival = draft.filled[order.id], draft.arrival(order)
    if not _may_be_many(draft, order) or filled >= order.qty:
        return False
    if order.mdo or order.all_or_none:
        return arrival.is_quiet and not filled
    return draft.is_price_time or filled == arrival.takes or arrival.is_repriced


def _is_first_in_line(draft: Draft, order: NewOrder) -> bool:
    """Customers trade in time order, ahead of those who share pro-rata."""
    return order.capacity is commands.Capacity.CUSTOMER and draft.has_setting("overlays")


def _fills(draft: Draft) -> Iterator[Fill]:
    return (fill for each in draft.script if isinstance(each, TradesAre) for fill in each.fills)


class _Parts:
    """Parts of the order's size each. They trade in time order, or else share alike."""

    def __init__(
        self, draft: Draft, order: NewOrder, many: int, is_shared: bool, spare: int = 0
    ) -> None:
        """`spare` is how much the parts hold beyond what the script gives the order."""
        self.order = order
        self.ids = [order.id, *islice(draft.fresh_ids(order.id), many - 1)]
        self._is_shared = is_shared
        self._keeps_order = draft.is_price_time
        self._spare = spare
        self._whole = self._left = many * order.qty

    def in_place_of_the_order(self, script: Script) -> Script:
        return [new for action in script for new in self._in_place_of(action)]

    def _in_place_of(self, action: Action) -> Sequence[Action]:
        id = self.order.id
        if (order := order_in(action)) and order.id == id:
            return [sent_like(action, self._part(each)) for each in self.ids]
        match action:
            case TradesAre(fills, ordered) if any(id in fill[:2] for fill in fills):
                parted = tuple(part for fill in fills for part in self._parted(fill))
                return [TradesAre(parted, ordered and self._keeps_order and not self.order.mdo)]
            case BookIs(rows):
                others = [row for row in rows if row.id != id]
                mine = [(row, self._open(row.qty + self._spare)) for row in rows if row.id == id]
                new = [row._replace(id=e, qty=qty) for row, open in mine for e, qty in open.items()]
                return [BookIs((*others, *new))]
            case Rests() if action.id == id:
                open = self._open(action.qty + self._spare)
                return [Rests(each, qty, action.price) for each, qty in open.items()]
            case IsQueued() if action.id == id:
                return [IsQueued(each, action.price) for each in self._open(self._left)]
            case Ended() | commands.Cancel() if action.id == id:
                return [type(action)(each) for each in self._open(self._left) or [id]]
        return [action]

    def _part(self, id: str) -> NewOrder:
        """A firm has one quote on a side, so each further quote is another firm's."""
        is_another_firms = self.order.quote and id != self.order.id
        return replace(self.order, id=id, firm=id if is_another_firms else self.order.firm)

    def _open(self, left: int) -> dict[str, int]:
        """What each part has open when so much is left in all."""
        if self._is_shared:
            return dict.fromkeys(self.ids, left // len(self.ids)) if left else {}
        size, used = self.order.qty, self._whole - left
        ends = enumerate(self.ids[used // size :], used // size + 1)
        return {id: min(size, number * size - used) for number, id in ends}

    def _parted(self, fill: Fill) -> Iterator[Fill]:
        if self.order.id not in fill[:2]:
            yield fill
            return
        before = self._open(self._left)
        self._left = max(self._left - fill.qty, 0)
        after = self._open(self._left)
        for id, open in before.items():
            if qty := open - after.get(id, 0):
                buy, sell = (id if each == self.order.id else each for each in fill[:2])
                yield Fill(buy, sell, qty, fill.price)
