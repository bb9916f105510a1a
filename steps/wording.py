"""Commands and events in plain words. Where a command has a step, these are the step's words."""

from collections.abc import Iterator
from typing import assert_never

from bookcheck.files.printable import one_line
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Capacity, Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import (
    MILLISECOND,
    PENNY_INCREMENT,
    PUBLISHED_BUFFERS,
    SECOND,
    STANDARD_INCREMENT,
    BoundedPercent,
    BufferTier,
    Increment,
    Product,
    Session,
    Settings,
)
from bookcheck.steps.terms import PLAIN_TERMS

LONGEST_REASON = 300


def at(price: Price | None) -> str:
    return "market" if price is None else str(price)


def excerpt(text: str, most: int = LONGEST_REASON) -> str:
    """An engine's text on one line, with nothing that a terminal would obey."""
    return one_line(text[:most]) + "..." * (len(text) > most)


def because(reason: str) -> str:
    return f" ({excerpt(reason)})" if reason else ""


def duration(microseconds: int) -> str:
    for size, unit in ((SECOND, "second"), (MILLISECOND, "ms")):
        if microseconds % size == 0:
            count = microseconds // size
            return f"{count} {unit}{'s' * (count != 1 and unit != 'ms')}"
    return f"{microseconds} microsecond{'s' * (microseconds != 1)}"


def terms_of(order: NewOrder) -> Iterator[str]:
    usual_capacity = Capacity.MARKET_MAKER if order.quote else Capacity.BROKER_DEALER
    for term, (field, value) in PLAIN_TERMS.items():
        if getattr(order, field) is value and value not in (TimeInForce.DAY, usual_capacity):
            yield term
    yield from order.terms
    for term, value in (
        ("GTD", order.expires),
        ("stop", order.stop_price),
        ("preferred to", order.preferred_to),
        ("offset", order.offset),
        ("firm", order.firm if order.firm != order.id else None),
        ("in", order.symbol if order.symbol != DEFAULT_SYMBOL else None),
    ):
        if value is not None:
            yield f"{term} {value}"


def settings_in_words(settings: Settings) -> dict[str, str]:
    """Every setting as a row of a feature's table. `market makers` is left out if unset."""
    makers = settings.market_makers
    rows = {
        "allocation": settings.allocation.value,
        "overlays": ", ".join(settings.overlays) or "none",
        "DPM": settings.dpm or "none",
        "market makers": "" if makers is None else ", ".join(makers) or "none",
        "increment": _increment(settings.increment),
        "drill-through buffer": _buffers(settings.drill_through_buffer),
        "drill-through period": duration(settings.drill_through_period),
        "highest price": str(settings.highest_price),
        "market width": _bounded(settings.market_width),
        "bulk fat finger": _bounded(settings.bulk_fat_finger),
        "round lot": str(settings.round_lot),
    }
    return {name: text for name, text in rows.items() if text}


def _increment(increment: Increment) -> str:
    named = {STANDARD_INCREMENT: "standard", PENNY_INCREMENT: "penny"}
    return named.get(increment, str(increment.below))


def _buffers(tiers: tuple[BufferTier, ...] | None) -> str:
    if tiers == PUBLISHED_BUFFERS:
        return "published"
    words = (f"{each.buffer}{f' to {each.up_to}' * bool(each.up_to)}" for each in tiers or ())
    return ", ".join(words) or "none"


def _bounded(limit: BoundedPercent | None) -> str:
    return f"{limit.percent}%, min {limit.minimum}, max {limit.maximum}" if limit else "none"


def _unusual(settings: Settings, usual: Settings) -> list[str]:
    rows = settings_in_words(usual).items()
    return [" ".join(row) for row in settings_in_words(settings).items() if row not in rows]


def _market(reset: commands.Reset) -> str:
    product = "a stock" if reset.product is Product.STOCK else "an option series"
    unusual = _unusual(reset.settings, Settings.default(reset.venue, reset.product))
    if reset.session is not Session.RTH:
        unusual.append(f"session {reset.session}")
    return f"{product} on {reset.venue}{' with ' * bool(unusual)}{'; '.join(unusual)}"


def _in(symbol: str) -> str:
    return "" if symbol == DEFAULT_SYMBOL else f" in {symbol}"


def describe_command(command: Command) -> str:
    match command:
        case NewOrder(id, side, qty, price):
            return ", ".join((f"{id} {side}s {qty} at {at(price)}", *terms_of(command)))
        case commands.Reset():
            return _market(command)
        case commands.Configure(settings):
            unusual = "; ".join(_unusual(settings, Settings()))
            return f"the settings change to {unusual or 'plain price-time'}"
        case commands.Cancel(id):
            return f"{id} is withdrawn"
        case commands.Replace(id, qty, price):
            return f"{id} is changed to {qty} at {at(price)}"
        case commands.AwayMarket(bid, offer, symbol):
            sides = ("none" if each is None else str(each) for each in (bid, offer))
            return f"the away market is {' x '.join(sides)}{_in(symbol)}"
        case commands.AwayTrade(price, symbol):
            return f"a trade prints away at {price}{_in(symbol)}"
        case commands.AdvanceClock(microseconds):
            time = duration(microseconds)
            return f"{time} {'passes' if time.startswith('1 ') else 'pass'}"
        case commands.EndSession(session):
            return f"the {session} session ends"
        case commands.OpenSession(session, _, collar):
            around = f" with a collar of {collar.bid} x {collar.offer}" if collar else ""
            return f"the {session} session opens{around}"
        case commands.DeclareMember(member, mpids, clearer):
            clearing = f", and clears through {clearer}" if clearer else ""
            return f"{member} is a member with the MPIDs {', '.join(mpids)}{clearing}"
        case commands.SetCreditLimit(by, mpid, limit, amount):
            return f"{by} sets the {limit} credit limit of {mpid} to {amount}"
        case commands.AllocateResponsibility(by, to):
            return f"{by} allocates responsibility for its credit limits to {to}"
        case commands.RevokeResponsibility(by):
            return f"{by} revokes responsibility for its credit limits"
        case commands.EnableAlerts(by, mpid, percent):
            return f"{by} enables alerts at {percent}% of the credit limits of {mpid}"
        case commands.ViewRiskSettings(by, mpid):
            return f"{by} asks to view the risk settings of {mpid}"
        case commands.DisableProtection(by, protection):
            return f"{by} asks to switch off the {protection} protection"
        case commands.IdentifyInterest(by, id):
            return f"{by} identifies {id} for its two-sided obligation"
        case commands.CheckObligation(firm, symbol):
            return f"the two-sided obligation of {firm} is checked{_in(symbol)}"
    assert_never(command)


def describe_event(event: Event) -> str:
    return excerpt(_event(event), 2 * LONGEST_REASON)


def _event(event: Event) -> str:
    match event:
        case events.Accepted(id):
            return f"{id} is accepted"
        case events.Trade(buy, sell, qty, price):
            return f"{buy} buys {qty} from {sell} at {price}"
        case events.Rejected(id, reason):
            return f"{id} is rejected{because(reason)}"
        case events.Cancelled(id, reason, open):
            return f"{id} is cancelled{f' with {open} open' * (open is not None)}{because(reason)}"
        case events.Replaced(id, qty, limit):
            return f"{id} is now {qty} at {at(limit)}"
        case events.ChangeRejected(id, reason):
            return f"the change to {id} is refused{because(reason)}"
        case events.Repriced(id, price):
            return f"{id} is ranked at {price}"
        case events.Triggered(id):
            return f"{id} enters the book"
        case events.Queued(id, limit):
            return f"{id} is queued at {at(limit)}"
        case events.Refused(reason):
            return f"refused{because(reason)}"
        case events.Alert(to, mpid, kind, events.AlertKind.BREACHED):
            return f"{to} is told that {mpid} has breached its {kind} credit limit"
        case events.Alert(to, mpid, kind):
            return f"{to} is alerted that {mpid} is approaching its {kind} credit limit"
        case events.RiskSettings(mpid, gross, net):
            gross_text, net_text = ("none" if each is None else each for each in (gross, net))
            return f"the credit limits of {mpid} are gross {gross_text}, net {net_text}"
        case events.Obligation(firm, met):
            return f"{firm} {'meets' if met else 'does not meet'} its two-sided obligation"
        case events.Unsupported(reason):
            return f"not supported{because(reason)}"
    assert_never(event)
