"""The paragraphs that govern what went wrong, judged from the orders and the moment alone."""

from collections.abc import Iterator

from bookcheck.audit.judges.differences import Difference
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Capacity, CreditLimit, NewOrder, TimeInForce
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Overlay, Session
from bookcheck.reference_engine import drill_through, quote_depletion
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.loading.selection import FOUNDATIONS

MOST = 4

_CREDIT = "EDGX-11.10.03"
_DRILL = "EDGX-21.17(a)(4)"
_NO_CONTRA = "EDGX-21.17(a)(5)"
_ADJUST = "Cboe-5.32(b)"
_SHARES = "EDGX-21.8"
_REQUESTS: dict[type, tuple[str, ...]] = {
    commands.SetCreditLimit: (f"{_CREDIT}(b)", f"{_CREDIT}(b)(2)", f"{_CREDIT}(c)"),
    commands.AllocateResponsibility: (f"{_CREDIT}(c)",),
    commands.RevokeResponsibility: (f"{_CREDIT}(c)",),
    commands.EnableAlerts: (f"{_CREDIT}(d)",),
    commands.DisableProtection: ("EDGX-21.17",),
    commands.CheckObligation: ("EDGX-11.20(d)(1)",),
    commands.IdentifyInterest: ("EDGX-11.20(d)(1)",),
    commands.Configure: (f"{_DRILL}(C)(i)",),
}


def paragraphs_for(difference: Difference, before: Exchange) -> list[str]:
    """The likeliest first."""
    sources = [_requests, _credit]
    if before.trades_options:
        sources += [_turned_away, _market_orders, _drill_through, _price_adjust, _entitlements]
    else:
        sources += [_pegs]
    found = (each for source in (*sources, _priority) for each in source(difference, before))
    return list(dict.fromkeys(found))


def _priority(difference: Difference, before: Exchange) -> Iterator[str]:
    """Whatever else bears on it, the base algorithm decides which of two resting orders trades."""
    if _is_out_of_turn(difference):
        yield FOUNDATIONS


def _is_out_of_turn(difference: Difference) -> bool:
    """As much trades as should, but with other orders or in another sequence."""
    due, done = (each.traded.total() for each in (difference.due, difference.done))
    return due == done and bool(difference.mistraded) and not difference.pairs_alike


def _requests(difference: Difference, before: Exchange) -> Iterator[str]:
    due, done, command = difference.due, difference.done, difference.command
    if due.is_refused == done.is_refused and due.answers == done.answers:
        return
    if not isinstance(command, commands.ViewRiskSettings):
        yield from _REQUESTS.get(type(command), ())
    elif before.trades_options:
        yield "EDGX-21.17"
    elif due.is_refused == done.is_refused:
        yield from (f"{_CREDIT}(b)", f"{_CREDIT}(b)(1)", f"{_CREDIT}(c)")
    else:
        is_its_own = command.by == before.members.owner_of(command.mpid)
        yield f"{_CREDIT}(c)" if is_its_own else "EDGX-11.13(f)"


def _credit(difference: Difference, before: Exchange) -> Iterator[str]:
    if difference.due.is_refused != difference.done.is_refused:
        return
    alerts, members = difference.due.alerts ^ difference.done.alerts, before.members
    firms = {each.mpid for each in alerts} | {each.firm for each in _ended_in_one(difference)}
    accounts = filter(None, map(before.accounts.get, sorted(firms)))
    limits = {limit for each in accounts if each.controls for limit in each.controls.limits}
    if not (alerts or limits):
        return
    if alerts and all(each.kind is events.AlertKind.APPROACHING for each in alerts):
        yield f"{_CREDIT}(d)"
    else:
        yield f"{_CREDIT}(e)"
    if isinstance(difference.command, commands.SetCreditLimit):
        yield f"{_CREDIT}(b)(2)"
    for limit in sorted({each.limit for each in alerts} or limits):
        yield f"{_CREDIT}(a)({1 if limit is CreditLimit.GROSS else 2})"
    is_too_soon = difference.done.alerts - difference.due.alerts
    if is_too_soon and any(members.mpids_of(members.owner_of(x) or x)[1:] for x in firms):
        yield f"{_CREDIT}(b)(1)"


def _ended_in_one(difference: Difference) -> list[NewOrder]:
    """The orders that only one of the two answers cancels or rejects."""
    due, done = (
        {x.id for x in reply if isinstance(x, events.Cancelled | events.Rejected)}
        for reply in (difference.expected, difference.actual)
    )
    return list(filter(None, map(difference.terms, sorted(due ^ done))))


def _is_turned_away_in_one(order: NewOrder, difference: Difference) -> bool:
    """One answer, and only one, ends it without a trade."""
    due, done = (
        not (each.traded[order.id] or each.orders.get(order.id))
        for each in (difference.due, difference.done)
    )
    return due != done


def _repriced(difference: Difference) -> list[NewOrder]:
    reply = (*difference.expected, *difference.actual)
    moved = {each.id for each in reply if isinstance(each, events.Repriced | events.Queued)}
    return [each for each in difference.all_terms if each.id in moved]


def _entrants(difference: Difference) -> list[NewOrder]:
    """Of the orders that differ, those that either answer brings to the book."""
    reply = (*difference.expected, *difference.actual)
    ids = {difference.subject, *(x.id for x in reply if isinstance(x, events.Triggered))}
    return [each for each in difference.all_terms if each.id in ids]


def _has_moved(difference: Difference) -> bool:
    """Whether a resting order that trades wrongly has its place from a change of price."""
    resting = (difference.before.get(x) for x in difference.mistraded if x != difference.subject)
    return any(
        each and each.terms.stop_price is None and (each.timestamp or 0) > (each.entered or 0) + 1
        for each in resting
    )


def _pegs(difference: Difference, before: Exchange) -> Iterator[str]:
    pegs = [each for each in difference.all_terms if each.mdo or each.qdp]
    if not pegs:
        return
    mistraded = [x for x in pegs if difference.gain(x.id) and x.symbol in before.markets]
    is_depleted = any(
        quote_depletion.is_active(before.markets[x.symbol], x.side) for x in mistraded
    )
    if is_depleted or all(each.qdp for each in pegs) or any(each.qdp for each in mistraded):
        yield "EDGX-11.8(g)(10)"
    yield "EDGX-11.8(g)"
    if _turns_on_our_quotes(pegs[0].symbol, difference, before):
        yield "EDGX-11.6(s)(1)"
    if any(each.qdp for each in pegs):
        yield "EDGX-11.8(g)(10)"


def _turns_on_our_quotes(symbol: str, difference: Difference, before: Exchange) -> bool:
    """Whether the NBBO could be this book's own, which takes a round lot."""
    subject, market = difference.terms(difference.subject or ""), before.markets.get(symbol)
    if not market or (subject and not subject.mdo and not difference.mistraded):
        return True
    tops = ((side, market.quoted[side].top()) for side in Side)
    return any(top and side.best(top, market.away[side]) == top for side, top in tops)


def _turned_away(difference: Difference, before: Exchange) -> Iterator[str]:
    """A priced order, by a check that is for bulk messages or from which they are exempt."""
    order, settings = difference.terms(difference.subject or ""), difference.settings
    if not (order and order.price and _is_turned_away_in_one(order, difference)):
        return
    market = before.markets.get(order.symbol)
    contra = market and national_best(market, order.side.opposite)
    if contra and settings.bulk_fat_finger and order.side.is_beyond(order.price, contra):
        yield "Cboe-5.34(a)(5)"
    elif order.quote and not contra:
        yield f"{_NO_CONTRA}(C)"
    elif order.quote and settings.market_width and not difference.done.orders.get(order.id):
        yield "EDGX-21.17(a)(1)"


def _market_orders(difference: Difference, before: Exchange) -> Iterator[str]:
    entrants = _entrants(difference)
    for order in difference.all_terms:
        if order.price is not None or order.symbol not in before.markets:
            continue
        if order not in entrants:
            if (was := difference.before.get(order.id)) and was.limit:
                yield f"{_NO_CONTRA}(A)(i)"
            continue
        contra = national_best(before.markets[order.symbol], order.side.opposite)
        if contra is None and order.side is Side.SELL:
            yield from (f"{_NO_CONTRA}(A)(i)", f"{_NO_CONTRA}(A)(ii)")
        elif contra is None:
            yield f"{_NO_CONTRA}(B)"
        if difference.settings.market_width and _is_turned_away_in_one(order, difference):
            yield "EDGX-21.17(a)(1)"


def _drill_through(difference: Difference, before: Exchange) -> Iterator[str]:
    if not difference.settings.drill_through_buffer:
        return
    command, subject = difference.command, difference.terms(difference.subject or "")
    drilling = [x for x in difference.orders if x in difference.before]
    drilling = [x for x in drilling if difference.before[x].motion == "drilling"]
    stops = [each for each in _entrants(difference) if each.stop_price]
    if isinstance(command, commands.EndSession) and drilling:
        yield f"{_DRILL}(C)(vii)({'a' if command.session is Session.GTH else 'b'})"
    elif isinstance(command, commands.OpenSession):
        yield from (f"{_DRILL}(A)", f"{_DRILL}(C)(vii)(b)", f"{_DRILL}(C)(vii)(a)")
    elif stops:
        yield from (f"{_DRILL}(D)", f"{_DRILL}(A)")
    elif subject and (subject.id in difference.misplaced or difference.gain(subject.id)):
        yield from _on_entry(subject, difference, before)
    elif difference.mistraded and not _repriced(difference):
        if drilling or _has_moved(difference):
            yield from (f"{_DRILL}(C)(v)", f"{_DRILL}(C)(iii)")
    elif drilling:
        yield from _as_it_steps(drilling, difference, before)


def _on_entry(order: NewOrder, difference: Difference, before: Exchange) -> Iterator[str]:
    if order.quote or order.bulk_port:
        yield f"{_DRILL}(C)(viii)"
    if order.quote:
        return
    if order.time_in_force in IMMEDIATE:
        yield f"{_DRILL}(B)"
    market = before.markets.get(order.symbol)
    if market and drill_through.in_progress(market, order.side):
        yield f"{_DRILL}(C)(iv)"
    may_rest = order.time_in_force not in (*IMMEDIATE, TimeInForce.ON_CLOSE)
    if may_rest and order in _ended_in_one(difference) and not difference.gain(order.id):
        yield f"{_DRILL}(C)"
    yield f"{_DRILL}(A)"
    if before.session is Session.GTH:
        yield f"{_DRILL}(C)(vii)"
    moves = (x for x in difference.actual if isinstance(x, events.Repriced) and x.id == order.id)
    if len(list(moves)) > 1:
        yield f"{_DRILL}(C)(ii)"
    if may_rest:
        yield f"{_DRILL}(C)"


def _as_it_steps(drilling: list[str], difference: Difference, before: Exchange) -> Iterator[str]:
    if any(each.id in drilling for each in _ended_in_one(difference)):
        yield f"{_DRILL}(C)(vi)"
    if _is_out_of_turn(difference):
        yield f"{_DRILL}(C)(v)"
    yield f"{_DRILL}(C)(ii)"
    if isinstance(difference.command, commands.AdvanceClock):
        yield f"{_DRILL}(C)(i)"
        if any(len(before.orders[id].market.drilling) > 1 for id in drilling):
            yield f"{_DRILL}(C)(iv)"


def _price_adjust(difference: Difference, before: Exchange) -> Iterator[str]:
    subject = difference.terms(difference.subject or "")
    repriced = _repriced(difference)
    is_out_of_turn = _is_out_of_turn(difference) and not repriced
    if is_out_of_turn and _has_moved(difference) and not difference.settings.drill_through_buffer:
        yield from (FOUNDATIONS, f"{_ADJUST}(3)", f"{_ADJUST}(2)")
    for order in difference.all_terms:
        was = difference.before.get(order.id)
        if order.all_or_none and order is not subject and order in repriced:
            yield from (f"{_ADJUST}(1)(C)(ii)", f"{_ADJUST}(1)(A)")
        if was and was.motion in ("adjusted", "displaced") and order is not subject:
            is_multiple = order.multiple_adjust and not order.quote
            yield f"{_ADJUST}(2)({'B' if is_multiple else 'A'})"
            yield f"{_ADJUST}(2)"
            if difference.mistraded:
                yield f"{_ADJUST}(3)"
    if not subject or difference.settings.drill_through_buffer:
        return
    is_book_only = (subject.quote or subject.bulk_port) and not subject.post_only
    is_held = subject in repriced or (subject.cancel_back and subject in _ended_in_one(difference))
    if (difference.gain(subject.id) and not is_book_only) or (is_held and subject.price is None):
        # Price adjust is for what a limit order has left once it has traded all that it may.
        yield FOUNDATIONS
    if is_held or (is_book_only and difference.mistraded):
        if is_book_only and subject.cancel_back:
            yield "Cboe-5.32(c)(6)"
        letter = "(B)" if subject.all_or_none else "(C)(i)" if is_book_only else "(A)"
        yield from (f"{_ADJUST}(1){letter}", f"{_ADJUST}(1)")


def _entitlements(difference: Difference, before: Exchange) -> Iterator[str]:
    settings, subject = difference.settings, difference.terms(difference.subject or "")
    if subject and subject.preferred_to and _is_turned_away_in_one(subject, difference):
        yield f"{_SHARES}(f)"
    if not (subject and settings.overlays and difference.mistraded) or difference.gain(subject.id):
        return
    parties = dict.fromkeys((*difference.due.traded, *difference.done.traded))
    resting = [x for x in map(difference.terms, parties) if x and x is not subject]
    changed = [each for each in resting if difference.gain(each.id)]
    if any(each.capacity in (Capacity.CUSTOMER, Capacity.PROFESSIONAL) for each in changed):
        yield f"{_SHARES}(d)"
    pmm, dpm = subject.preferred_to, settings.dpm
    quotes = {each.firm: each for each in resting if each.quote}
    firm = next((each for each in (pmm, dpm) if each in quotes), None)
    favoured = [each for each in changed if difference.gain(each.id) > 0]
    if any(not each.quote and each.firm in (pmm, dpm) for each in favoured):
        yield f"{_SHARES}(h)({5 if firm else 6})"
    if firm:
        yield from _entitled(quotes[firm], subject, difference, before)
    elif any(each.quote for each in favoured):
        # A quote that has no entitlement is treated as if it had.
        yield FOUNDATIONS
        yield f"{_SHARES}(h)(1)(D)" if pmm else "EDGX-22.2(c)" if dpm else "EDGX-22.2(g)"


def _entitled(
    quote: NewOrder, order: NewOrder, difference: Difference, before: Exchange
) -> Iterator[str]:
    pmm, dpm = order.preferred_to, difference.settings.dpm
    letter, overlay = ("g", Overlay.DPM) if quote.firm == dpm else ("f", Overlay.PMM)
    if not {overlay, Overlay.CUSTOMER} <= set(difference.settings.overlays):
        yield f"{_SHARES}(d)({3 if overlay is Overlay.DPM else 2})"
    is_small = order.qty <= before.rules.parameters.small_order_size
    takes_all = order.qty in (difference.due.traded[quote.id], difference.done.traded[quote.id])
    if overlay is Overlay.DPM and (is_small or takes_all):
        yield f"{_SHARES}(g)(2)"
    if not (overlay is Overlay.DPM and is_small):
        yield f"{_SHARES}({letter})(1)"
    if pmm and dpm:
        which = "C" if pmm == dpm else "A" if quote.firm == pmm else "B"
        yield f"{_SHARES}(h)(1)({which})"
    elif dpm:
        yield f"{_SHARES}(h)(2)"
    if difference.gain(quote.id) >= 0 or not difference.due.orders.get(quote.id):
        yield f"{_SHARES}(h)(4)"
    yield f"{_SHARES}({letter})"
