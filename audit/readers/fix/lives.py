"""Follows each order through its execution reports, which is all that a drop copy can show."""

from collections import OrderedDict, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

from msgspec.structs import replace

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.fix import expiry, life_checks, orders
from bookcheck.audit.readers.fix.fields import DAMAGED, Message
from bookcheck.audit.readers.fix.life_checks import Flaw
from bookcheck.audit.readers.fix.orders import ENDINGS, FILLED, Life, Terms
from bookcheck.audit.readers.fix.register import Register
from bookcheck.audit.readers.fix.sessions import Repeats, Session
from bookcheck.audit.readers.fix.turns import Listener
from bookcheck.audit.records import UNSEEN, Finding
from bookcheck.audit.tally import Tally
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.loading.selection import FOUNDATIONS

LONGEST_IMMEDIATE = 2 * cells.SECOND
"""Nanoseconds that an IOC or FOK order may seem to stay open, while its reports are written."""

LOST = "reports on the order are missing from the log"
NO_NEWS = "a report of status, a refusal or a broken trade, which no rule on file governs"
MARKET_ORDER_WAITS = "a market order stays open, as it may before an opening or under a protection"

_REPEAT = "a resend or a copy of an earlier message"
_FILLS = frozenset("12F")
_OF_STATUS = frozenset("A6EI")
_NO_CORRECTION = frozenset({None, "0"})
_REQUESTS = frozenset("DGF")
_MASS_CANCEL_REPORT = "r"


class Lives:
    """Tells its listener what happens to each order, and puts findings among its records."""

    def __init__(self, terms: Terms, listener: Listener, tally: Tally) -> None:
        self.listener, self._tally = listener, tally
        self._register = Register(terms)
        self._venues: defaultdict[str | None, defaultdict[str | None, Session]]
        self._venues = defaultdict(lambda: defaultdict(Session))
        """The sessions of each party that has sent a report, by their other party."""
        self._repeats = Repeats()
        self._has_copies = False
        """An order has been reported on a second session, such as a drop copy."""
        self._immediate: OrderedDict[Life, tuple[int, int]] = OrderedDict()
        """Open IOC, FOK and market orders, each with the time and place of its first report."""

    def follow(self, messages: Iterable[Message]) -> None:
        venues, register = self._venues, self._register
        for message in messages:
            kind = message.msg_type
            if kind == "8":
                session = venues[message.sender][message.target]
                try:
                    self._report(message, session)
                except ValueError as error:
                    self._tally.skip(message.place, str(error))
                    session.gaps += 1
                    if life := register.find(message):
                        self.listener.lost(life, message)
                continue
            if kind in _REQUESTS:
                register.note_request(message)
            elif kind == "9":
                register.take_request(message)
                self._tally.not_judged[NO_NEWS] += 1
            elif kind == DAMAGED:
                self._damaged(message)
                continue
            if message.sender in venues:
                self._hear(message, venues[message.sender][message.target])

    def _damaged(self, message: Message) -> None:
        """Its number tells a report that is lost from a scrap of one that is not."""
        session = self._venues.get(message.sender, dict[str | None, Session]()).get(message.target)
        if session and session.expects(message) and (life := self._register.find(message)):
            self.listener.lost(life, message)
            return
        for each in self._sessions():
            each.follows_damage = True

    def _hear(self, message: Message, session: Session) -> None:
        """Anything from a venue but an execution report."""
        session.count(message)
        response = (message.rare or {}).get(orders.MASS_CANCEL_RESPONSE)
        if session.has_lost_one:
            self._lose_track(session, message)
        elif message.msg_type == _MASS_CANCEL_REPORT and response != "0":
            self._lose_track(session, message, message.symbol)
        if self._immediate:
            with suppress(ValueError):
                self._end_overdue(message, None)

    def gaps(self) -> int:
        return sum(session.gaps for session in self._sessions())

    def _sessions(self) -> Iterator[Session]:
        return (each for own in self._venues.values() for each in own.values())

    def _lose_track(self, session: Session, message: Message, symbol: str | None = None) -> None:
        """Any of its orders may have ended with no report of its own."""
        session.has_lost_one = False
        for life in self._register.open_in(session):
            if symbol in (None, life.symbol):
                self.listener.lost(life, message)

    def _report(self, report: Message, session: Session) -> None:
        tally, has_a_new_number = self._tally, session.count(report)
        if session.has_lost_one:
            self._lose_track(session, report)
        kind = report.exec_type or report.ord_status or ""
        if kind in _OF_STATUS or report.exec_trans_type == "3":
            tally.not_judged[NO_NEWS] += 1
            return
        is_resent = report.poss_dup == "Y" or report.poss_resend == "Y"
        life = self._register.find(report, kind == "0")
        if (twin := life or self._register.with_its_number(report)) and twin.session is not session:
            self._has_copies = True
        may_repeat = is_resent or self._has_copies
        if has_a_new_number and not may_repeat:
            self._repeats.note(report)
        elif self._repeats.is_repeat(report, may_repeat):
            tally.skip(report.place, _REPEAT)
            return
        if self._has_copies and twin and self._is_a_copy(twin, report, kind, session):
            tally.skip(report.place, _REPEAT)
            return
        if is_resent and self._is_stale(life, report, kind):
            tally.not_judged[LOST] += 1
            return
        if life is None:
            life = self._begin(report, kind, session)
        if self._immediate:
            is_ending = kind in ENDINGS and not report.orig_cl_ord_id
            self._end_overdue(report, life if is_ending else None)
        flaw, doubt = self._follow(life, report, kind, session)
        if flaw and not life.is_faulted:
            self._find(report.place, life, flaw)
        if doubt or not life.is_whole:
            tally.not_judged[doubt or UNSEEN] += 1
        if not doubt:
            tally.judged += 1
        life.gaps = session.gaps
        if life.ended:
            if self._immediate:
                self._immediate.pop(life, None)
            self._register.finish(life)

    def _is_a_copy(self, life: Life, report: Message, kind: str, session: Session) -> bool:
        """One with an ExecID of its own."""
        if kind == "0":
            return life.session is not session and life.terms.id == report.cl_ord_id
        total = report.cum_qty
        return kind in _FILLS and bool(total) and orders.quantity(total) <= life.filled

    def _is_stale(self, life: Life | None, report: Message, kind: str) -> bool:
        """A resend that fills a gap comes after reports that have overtaken it."""
        if life is None:
            return kind != "0" and not self._register.has_request(report)
        total = orders.quantity(report.cum_qty or "0")
        return bool(life.ended) or (total <= life.filled and (kind in _FILLS or kind == "0"))

    def _begin(self, report: Message, kind: str, session: Session) -> Life:
        life = self._register.begin(report, kind, session)
        if life.is_whole and kind != "8":
            self.listener.entered(life, report)
            sent = report.sending_time
            is_at_once = life.terms.time_in_force in IMMEDIATE or life.terms.price is None
            if is_at_once and life.is_plain and sent is not None:
                self._immediate[life] = cells.moment(sent), report.place
        return life

    def _follow(
        self, life: Life, report: Message, kind: str, session: Session
    ) -> tuple[Flaw | None, str]:
        """What is wrong with the report, or why it cannot be judged."""
        is_correction = kind in "GH" or report.exec_trans_type not in _NO_CORRECTION
        is_fill, stated, price = kind in _FILLS, report.cum_qty, report.last_px
        qty = orders.quantity(report.last_qty or "0") if is_fill else 0
        total = orders.quantity(stated) if stated else life.filled + qty
        has_lost = total > life.filled + qty and (session.gaps > life.gaps or not life.is_whole)
        if is_correction or has_lost or (is_fill and (not qty or price is None)):
            life.filled = total
            life.ended = ENDINGS.get(kind, "" if life.open > 0 else life.ended)
            self.listener.lost(life, report)
            return None, LOST if has_lost else NO_NEWS
        if is_fill:
            return self._fill(life, report, qty, orders.price(price), total), ""
        if kind == "0":
            life.is_acknowledged = True
            return (None if life.filled else life_checks.in_totals(life, report)), ""
        if kind == "5" or (kind == "D" and not life.ended):
            return self._change(life, report, is_asked=kind == "5"), ""
        is_of_a_live_one = kind == "8" and (life.is_acknowledged or life.filled)
        if is_of_a_live_one and (
            report.ord_status != "8" or self._register.rejects_a_namesake(life, report)
        ):
            return None, NO_NEWS
        if kind in ENDINGS and not life.ended:
            flaw = life_checks.in_ending(life)
            if total > life.filled:
                flaw = life_checks.in_totals(life, report)
            life.ended = ENDINGS[kind]
            self.listener.ended(life, report, self._register.was_asked_to_end(report))
            return flaw, NO_NEWS if kind == "8" else ""
        if kind == "3":
            self.listener.lost(life, report)
        return None, NO_NEWS

    def _fill(self, life: Life, report: Message, qty: int, price: Price, total: int) -> Flaw | None:
        flaw = life_checks.in_fill(life, report, qty, price)
        if flaw and not life.ended and (asked := self._register.pending_change(life)):
            # An exchange may act on a change before it confirms it.
            life.terms = orders.changed(life.terms, asked, asked, life.terms.qty)
            flaw = life_checks.in_fill(life, report, qty, price)
        life.filled += qty
        flaw = flaw or life_checks.in_totals(life, report)
        life.filled = total
        self.listener.filled(life, report, qty, price, flaw is not None or life.is_faulted)
        if life.open <= 0:
            life.ended = life.ended or FILLED
        elif report.ord_status in ENDINGS and not life.ended:
            life.ended = ENDINGS[report.ord_status]
            self.listener.ended(life, report, is_asked=False)
        return flaw

    def _change(self, life: Life, report: Message, is_asked: bool) -> Flaw | None:
        asked = self._register.take_request(report) if is_asked else None
        self._register.rename(life, report)
        left = report.leaves_qty
        qty = life.filled + orders.quantity(left) if left else life.terms.qty
        flaw = life_checks.in_revival(life, qty)
        flaw = flaw or (life_checks.in_change(life, asked, report, qty) if asked else None)
        if is_asked:
            life.terms = orders.changed(life.terms, asked or report, report, qty)
            life.term = expiry.after_a_change(life.term, asked or report, report)
        life.terms = replace(life.terms, qty=qty) if left else life.terms
        life.ended = "" if life.open > 0 else "was cut to what it had traded"
        self.listener.changed(life, report, is_asked)
        return flaw

    def _end_overdue(self, report: Message, ending: Life | None) -> None:
        now = 0 if report.sending_time is None else cells.moment(report.sending_time)
        while self._immediate:
            life, (since, place) = next(iter(self._immediate.items()))
            if now - since <= LONGEST_IMMEDIATE:
                return
            del self._immediate[life]
            if life.terms.time_in_force not in IMMEDIATE:
                self._tally.not_judged[MARKET_ORDER_WAITS] += life is not ending
            elif life.session.gaps > life.gaps:
                self._tally.not_judged[LOST] += life is not ending
            elif not (life is ending or life.is_faulted):
                self._find(place, life, life_checks.left_open(life))

    def _find(self, place: int, life: Life, flaw: Flaw) -> None:
        """An order has one finding at most, since its later reports carry the error on."""
        life.is_faulted = True
        self.listener.records.append(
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
