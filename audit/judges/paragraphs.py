"""The paragraphs that govern what went wrong, judged from the orders and the moment alone."""

from collections.abc import Iterator

from bookcheck.audit.judges.differences import Difference
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Capacity, CreditLimit, NewOrder, TimeInForce
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Overlay, Session
from bookcheck.reference_engine import drill_through
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.loading.selection import FOUNDATIONS

MOST = 4

_CREDIT = "EDGX-11.10.03"
_DRILL = "EDGX-21.17(a)(4)"
_ADJUST = "Cboe-5.32(b)"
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


def paragraphs_for(difference: Difference, before: Exchange) -> tuple[str, ...]:
    """The likeliest first."""
    sources = [_requests, _credit]
    if before.trades_options:
        sources += [_fat_finger, _market_orders, _drill_through, _price_adjust, _entitlements]
    else:
        sources += [_pegs]
    found = dict.fromkeys(each for source in sources for each in source(difference, before))
    return tuple(found)[:MOST] or (FOUNDATIONS,)


def _requests(difference: Difference, before: Exchange) -> Iterator[str]:
    due, done, command = difference.due, difference.done, difference.command
    if due.is_refused == done.is_refused and due.answers == done.answers:
        return
    if not isinstance(command, commands.ViewRiskSettings):
        yield from _REQUESTS.get(type(command), ())
    elif before.trades_options:
        yield "EDGX-21.17"
    else:
        yield from ("EDGX-11.13(f)", f"{_CREDIT}(c)", f"{_CREDIT}(b)")


def _credit(difference: Difference, before: Exchange) -> Iterator[str]:
    alerts = difference.due.alerts ^ difference.done.alerts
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


def _ended_in_one(difference: Difference) -> list[NewOrder]:
    """The orders that only one of the two answers cancels or rejects."""
    due, done = (
        {x.id for x in reply if isinstance(x, events.Cancelled | events.Rejected)}
        for reply in (difference.expected, difference.actual)
    )
    return list(filter(None, map(difference.terms, sorted(due ^ done))))


def _repriced(difference: Difference) -> list[NewOrder]:
    reply = (*difference.expected, *difference.actual)
    moved = {each.id for each in reply if isinstance(each, events.Repriced | events.Queued)}
    return [each for each in difference.all_terms if each.id in moved]


def _pegs(difference: Difference, before: Exchange) -> Iterator[str]:
    pegs = [each for each in difference.all_terms if each.mdo or each.qdp]
    if any(each.qdp for each in pegs):
        yield "EDGX-11.8(g)(10)"
    if pegs:
        yield "EDGX-11.8(g)"
    if pegs and not difference.mistraded and difference.subject not in [x.id for x in pegs]:
        yield "EDGX-11.6(s)(1)"


def _fat_finger(difference: Difference, before: Exchange) -> Iterator[str]:
    order = difference.terms(difference.subject or "")
    if difference.settings.bulk_fat_finger and order and (order.quote or order.bulk_port):
        first = (*difference.expected[:1], *difference.actual[:1])
        if any(isinstance(each, events.Rejected) for each in first):
            yield "Cboe-5.34(a)(5)"


def _market_orders(difference: Difference, before: Exchange) -> Iterator[str]:
    for order in difference.all_terms:
        if order.price is not None or order.symbol not in before.markets:
            continue
        contra = national_best(before.markets[order.symbol], order.side.opposite)
        if contra is None and order.side is Side.SELL:
            yield from ("EDGX-21.17(a)(5)(A)(i)", "EDGX-21.17(a)(5)(A)(ii)")
        elif contra is None:
            yield "EDGX-21.17(a)(5)(B)"
        has_traded = [bool(each.traded[order.id]) for each in (difference.due, difference.done)]
        is_stopped = has_traded[0] != has_traded[1] or order in _ended_in_one(difference)
        if difference.settings.market_width and is_stopped:
            yield "EDGX-21.17(a)(1)"


def _drill_through(difference: Difference, before: Exchange) -> Iterator[str]:
    if not difference.settings.drill_through_buffer:
        return
    command, subject = difference.command, difference.terms(difference.subject or "")
    drilling = [x for x in difference.orders if x in difference.before]
    drilling = [x for x in drilling if difference.before[x].motion == "drilling"]
    entrants = [x for x in difference.all_terms if x.stop_price and x.id in difference.misplaced]
    if isinstance(command, commands.EndSession) and drilling:
        yield f"{_DRILL}(C)(vii)({'a' if command.session is Session.GTH else 'b'})"
    elif isinstance(command, commands.OpenSession):
        yield from (f"{_DRILL}(A)", f"{_DRILL}(C)(vii)(b)", f"{_DRILL}(C)(vii)(a)")
    elif entrants and any(isinstance(each, events.Triggered) for each in difference.expected):
        yield from (f"{_DRILL}(D)", f"{_DRILL}(A)")
    elif subject and (subject.id in difference.misplaced or difference.gain(subject.id)):
        yield from _on_entry(subject, before)
    elif drilling and difference.mistraded and not _repriced(difference):
        yield from (f"{_DRILL}(C)(v)", f"{_DRILL}(C)(iii)", f"{_DRILL}(C)")
    elif drilling:
        yield f"{_DRILL}(C)(ii)"
        if isinstance(command, commands.AdvanceClock):
            yield f"{_DRILL}(C)({'v' if difference.mistraded else 'i'})"
            yield f"{_DRILL}(C)(vi)"


def _on_entry(order: NewOrder, before: Exchange) -> Iterator[str]:
    if order.quote:
        yield f"{_DRILL}(C)(viii)"
        return
    if order.time_in_force in IMMEDIATE:
        yield f"{_DRILL}(B)"
    if order.symbol in before.markets and drill_through.in_progress(
        before.markets[order.symbol], order.side
    ):
        yield f"{_DRILL}(C)(iv)"
    yield f"{_DRILL}(A)"
    if before.session is Session.GTH:
        yield f"{_DRILL}(C)(vii)"
    if order.time_in_force not in (*IMMEDIATE, TimeInForce.ON_CLOSE):
        yield f"{_DRILL}(C)"


def _price_adjust(difference: Difference, before: Exchange) -> Iterator[str]:
    subject = difference.terms(difference.subject or "")
    repriced = _repriced(difference)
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
    if is_held or (is_book_only and difference.mistraded):
        if is_book_only and subject.cancel_back:
            yield "Cboe-5.32(c)(6)"
        letter = "(B)" if subject.all_or_none else "(C)(i)" if is_book_only else "(A)"
        yield from (f"{_ADJUST}(1){letter}", f"{_ADJUST}(1)")


def _entitlements(difference: Difference, before: Exchange) -> Iterator[str]:
    settings, subject = difference.settings, difference.terms(difference.subject or "")
    if subject and subject.preferred_to and subject in _ended_in_one(difference):
        yield "EDGX-21.8(f)"
    if not (subject and settings.overlays and difference.mistraded) or difference.gain(subject.id):
        return
    resting = [each for each in difference.all_terms if each is not subject]
    if any(x.capacity in (Capacity.CUSTOMER, Capacity.PROFESSIONAL) for x in resting):
        yield "EDGX-21.8(d)"
    firms = {each.firm for each in resting}
    pmm, dpm = subject.preferred_to, settings.dpm if Overlay.DPM in settings.overlays else None
    if pmm in firms:
        yield "EDGX-21.8(f)(1)"
    if dpm in firms:
        is_small = subject.qty <= before.rules.parameters.small_order_size
        yield f"EDGX-21.8(g)({2 if is_small else 1})"
        which = "(C)" if pmm == dpm else "(A)" if pmm in firms else "(B)"
        yield f"EDGX-21.8(h)(1){which}" if pmm else "EDGX-21.8(h)(2)"
    if {pmm, dpm} & firms:
        yield from (f"EDGX-21.8({'f' if pmm in firms else 'g'})", "EDGX-21.8(h)(4)")
    if not {pmm, dpm} & firms:
        yield from ("EDGX-21.8(d)", FOUNDATIONS)
