"""Which two reports of a fill are the sides of one trade, and whether they agree."""

from msgspec import Struct

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.fix.orders import Life
from bookcheck.audit.records import LINES, Finding, Turn
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.loading.selection import FOUNDATIONS

LONGEST_LAG, LONGEST_LAG_IN_A_SESSION = 10 * cells.SECOND, 2 * cells.SECOND
"""Nanoseconds by which a trade's report may seem to come before the order that caused it."""


class Leg(Struct, eq=False, gc=False):
    """One side's report of a fill, while the other's is awaited."""

    place: int
    life: Life
    id: str
    side: Side
    qty: int
    price: Price
    is_flawed: bool
    during: Turn
    time: str | None
    match_id: str | None
    partner: "Leg | None" = None
    """The last that took part of it under the same match id."""


def _is_long_before(leg: Leg, other: Leg) -> bool:
    """Whether it was reported before the other's order was sent, or well before it was taken."""
    since, asked_at = other.life.since, other.life.asked_at
    if asked_at > leg.place and asked_at // LINES == leg.place // LINES:
        return True
    if not (since and leg.time and since > leg.time and other.life.is_whole):
        return False
    try:
        lag = cells.moment(since) - cells.moment(leg.time)
    except ValueError:
        return False
    return lag > (
        LONGEST_LAG_IN_A_SESSION if leg.life.session is other.life.session else LONGEST_LAG
    )


def other_sides(leg: Leg, waiting: list[Leg]) -> list[Leg]:
    """The first at its price that is of its size, or failing that all at its price."""
    others = []
    for each in waiting:
        if each.price == leg.price and each.side is not leg.side and not _is_long_before(each, leg):
            if each.qty == leg.qty:
                return [each]
            others.append(each)
    return others


def discord(leg: Leg, waiting: list[Leg]) -> Finding | None:
    """For a leg left over, if its match id names a side that is told another price or size."""
    named = (x for x in waiting if x.match_id == leg.match_id and x.side is not leg.side)
    other = next(named, leg.partner) if leg.match_id else None
    if other is None or leg.is_flawed or other.is_flawed:
        return None
    if other is not leg.partner and other.qty != leg.qty:
        return None  # One side may be told of a sweep as a whole, at its average price.
    leg.is_flawed = other.is_flawed = True
    own, its = leg.life.terms.id, other.life.terms.id
    message = f"{own} is told of {leg.qty} more than {its} in their trade."
    if leg.price != other.price:
        message = f"{own} is told that it traded at {leg.price}, and {its} at {other.price}."
    return Finding(
        place=max(leg.place, other.place),
        part=leg.life.part,
        kind="The two sides of a trade are told different things.",
        message=message,
        orders=(own, its),
        rules=(FOUNDATIONS,),
        invariant=True,
        expected=(f"{own} and {its} are told the same price and size",),
        actual=(message,),
    )
