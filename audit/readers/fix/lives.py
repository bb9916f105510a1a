"""Follows each order through its execution reports, which is all that a drop copy can show."""

from collections import OrderedDict, defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.fix import life_checks, orders
from bookcheck.audit.readers.fix.life_checks import Flaw
from bookcheck.audit.readers.fix.messages import Fields, Placed
from bookcheck.audit.readers.fix.orders import Life, Terms
from bookcheck.audit.readers.fix.register import Register
from bookcheck.audit.readers.fix.sessions import Repeats, Session, is_resend
from bookcheck.audit.readers.fix.turns import Listener
from bookcheck.audit.records import UNSEEN, Finding, Record
from bookcheck.audit.tally import Tally
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.loading.selection import FOUNDATIONS

LONGEST_IMMEDIATE = 2 * 10**9
"""Nanoseconds that an IOC or FOK order may seem to stay open, while its reports are written."""

LOST = "reports on the order are missing from the log"
NO_NEWS = "a report of status, a refusal or a broken trade, which no rule on file governs"

_FILLS = frozenset("12F")
_ENDINGS = {"4": "was cancelled", "C": "expired", "8": "was rejected"}
_PENDING = frozenset("A6E")


class Lives:
    def __init__(self, terms: Terms, listener: Listener, tally: Tally) -> None:
        self._listener, self._tally = listener, tally
        self._register = Register(terms)
        self._sessions: defaultdict[tuple[str, str], Session] = defaultdict(Session)
        self._repeats = Repeats()
        self._immediate: OrderedDict[Life, tuple[int, int, Session]] = OrderedDict()
        """Open IOC and FOK orders, each with the time and place of its first report."""
        self._out = listener.records

    def records(self, messages: Iterator[Placed]) -> Iterator[Record]:
        out, sessions = self._out, self._sessions
        for place, fields in messages:
            session = sessions[fields.get("49", ""), fields.get("56", "")]
            session.count(fields)
            kind = fields.get("35")
            if kind == "8":
                try:
                    self._report(place, fields, session)
                except ValueError as error:
                    self._tally.skip(place, str(error))
                    self._lose(place, self._register.find(fields), session)
            elif kind in ("D", "G", "F"):
                self._register.note_request(kind, fields)
            elif kind == "9":
                self._register.take_request(fields)
                self._tally.not_judged[NO_NEWS] += 1
            if out:
                yield from out
                out.clear()
        self._listener.finish()
        yield from out

    def _lose(self, place: int, life: Life | None, session: Session) -> None:
        session.gaps += 1
        if life:
            self._listener.lost(place, life)

    def _report(self, place: int, report: Fields, session: Session) -> None:
        kind = report.get("150") or report.get("39", "")
        if kind in _PENDING or kind == "I" or report.get("20") == "3":
            self._tally.not_judged[NO_NEWS] += 1
            return
        if self._repeats.is_repeat(report):
            self._tally.skip(place, "a resend of an earlier message")
            return
        life = self._register.find(report, is_new=kind == "0")
        if is_resend(report) and self._is_stale(life, report, kind):
            self._tally.not_judged[LOST] += 1
            return
        if life is None:
            life = self._begin(place, report, kind, session)
        if self._immediate:
            self._end_overdue(report, life if kind in _ENDINGS and not report.get("41") else None)
        flaw, doubt = self._follow(place, life, report, kind, session)
        if flaw and not life.is_faulted:
            self._find(place, life, flaw)
        if doubt or not life.is_whole:
            self._tally.not_judged[doubt or UNSEEN] += 1
        self._tally.judged += not doubt
        life.gaps = session.gaps
        if life.ended:
            self._immediate.pop(life, None)
            self._register.finish(life)

    def _is_stale(self, life: Life | None, report: Fields, kind: str) -> bool:
        """A resend that fills a gap comes after reports that have overtaken it."""
        if life is None:
            return kind != "0" and not self._register.has_request(report)
        total = orders.quantity(report.get("14") or "0")
        return bool(life.ended) or (total <= life.filled and (kind in _FILLS or kind == "0"))

    def _begin(self, place: int, report: Fields, kind: str, session: Session) -> Life:
        life = self._register.begin(report, kind, session.gaps)
        if life.is_whole and kind != "8":
            self._listener.entered(place, life, report)
            if life.terms.time_in_force in IMMEDIATE and life.is_plain and "52" in report:
                self._immediate[life] = cells.moment(report["52"]), place, session
        return life

    def _follow(
        self, place: int, life: Life, report: Fields, kind: str, session: Session
    ) -> tuple[Flaw | None, str]:
        """What is wrong with the report, or why it cannot be judged."""
        is_correction = kind in "GH" or report.get("20", "0") != "0"
        is_fill, stated = kind in _FILLS, report.get("14")
        qty = orders.quantity(report.get("32") or "0") if is_fill else 0
        total = orders.quantity(stated) if stated else life.filled + qty
        has_lost = total > life.filled + qty and (session.gaps > life.gaps or not life.is_whole)
        if is_correction or has_lost or (is_fill and not (qty and "31" in report)):
            life.filled = total
            life.ended = _ENDINGS.get(kind, "" if life.open > 0 else life.ended)
            self._listener.lost(place, life)
            return None, LOST if has_lost else NO_NEWS
        if is_fill:
            return self._fill(place, life, report, qty, total), ""
        if kind == "5" or (kind == "D" and not life.ended):
            return self._change(place, life, report, is_asked=kind == "5"), ""
        if kind == "0":
            life.is_acknowledged = True
            return (None if life.filled else life_checks.in_totals(life, report)), ""
        if kind == "8" and (life.is_acknowledged or life.filled) and report.get("39") != "8":
            return None, NO_NEWS
        if kind in _ENDINGS and not life.ended:
            flaw = life_checks.in_ending(life)
            if total > life.filled:
                flaw = life_checks.in_totals(life, report)
            life.ended = _ENDINGS[kind]
            self._listener.ended(place, life, report, self._register.was_asked_to_end(report))
            return flaw, NO_NEWS * (kind == "8")
        if kind == "3":
            self._listener.lost(place, life)
        return None, NO_NEWS

    def _fill(self, place: int, life: Life, report: Fields, qty: int, total: int) -> Flaw | None:
        price = orders.price(report["31"])
        flaw = life_checks.in_fill(life, report, qty, price)
        if flaw and not life.ended and (asked := self._register.pending_change(life)):
            # An exchange may act on a change before it confirms it.
            self._apply(life, asked, life.terms.qty)
            flaw = life_checks.in_fill(life, report, qty, price)
        life.filled += qty
        flaw = flaw or life_checks.in_totals(life, report)
        life.filled = total
        self._listener.filled(place, life, qty, price, is_flawed=bool(flaw) or life.is_faulted)
        if life.open <= 0 or report.get("39") in _ENDINGS:
            was_open, life.ended = not life.ended, life.ended or "had traded in full"
            if life.open > 0 and was_open:
                life.ended = _ENDINGS[report["39"]]
                self._listener.ended(place, life, report, is_asked=False)
        return flaw

    def _change(self, place: int, life: Life, report: Fields, is_asked: bool) -> Flaw | None:
        asked = self._register.take_request(report) if is_asked else None
        self._register.rename(life, report)
        left = report.get("151")
        qty = life.filled + orders.quantity(left) if left else life.terms.qty
        flaw = asked and life_checks.in_change(life, asked, qty, orders.limit_in(report))
        if is_asked:
            self._apply(life, report | asked if asked else report, qty)
        life.terms = replace(life.terms, qty=qty) if left else life.terms
        life.ended = "" if life.open > 0 else "was cut to what it had traded"
        self._listener.changed(place, life, report, is_asked)
        return flaw or None

    def _apply(self, life: Life, change: Fields, qty: int) -> None:
        limit = orders.limit_in(change) if "44" in change or "40" in change else life.terms.price
        total = orders.quantity(change["38"]) if change.get("38") else qty
        life.terms = replace(life.terms, qty=total, price=limit)

    def _end_overdue(self, report: Fields, ending: Life | None) -> None:
        now = cells.moment(report["52"]) if "52" in report else 0
        while self._immediate:
            life, (since, place, session) = next(iter(self._immediate.items()))
            if now - since <= LONGEST_IMMEDIATE:
                return
            del self._immediate[life]
            if session.gaps == life.gaps and not (life is ending or life.is_faulted):
                self._find(place, life, life_checks.left_open(life))

    def _find(self, place: int, life: Life, flaw: Flaw) -> None:
        """An order has one finding at most, since its later reports carry the error on."""
        life.is_faulted = True
        self._out.append(
            Finding(
                place=place,
                part=life.part,
                kind=f"An order {flaw.deed}.",
                message=flaw.message,
                orders=(life.terms.id,),
                rules=(FOUNDATIONS,),
                invariant=True,
                expected=(flaw.expected,),
                actual=(flaw.message,),
                book=self._register.book_round(life),
            )
        )
