"""A whole market's reports as turns: each order, cancel or change, with the trades it caused."""

from collections import deque
from dataclasses import dataclass, field

from bookcheck.audit.readers.fix import expiry
from bookcheck.audit.readers.fix.fields import Message
from bookcheck.audit.readers.fix.legs import Leg, discord, other_sides
from bookcheck.audit.readers.fix.messages import exec_number
from bookcheck.audit.readers.fix.orders import Life
from bookcheck.audit.records import (
    AFTERMATH,
    EVERY_ORDER,
    LINES,
    ONE_SIDED,
    SAME_TIME,
    STRANGER,
    UNKNOWN_TERM,
    Record,
    Turn,
)
from bookcheck.audit.tally import Tally
from bookcheck.protocol.commands import Cancel, Command, Replace
from bookcheck.protocol.events import Trade
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.orders import IMMEDIATE

TURNS_HELD = 32
"""In each book, since a gateway may report a trade some way after the order that caused it."""

_MOST_NAMED = 1000

ONE_FIRM = "one firm's log does not show whether a fill was in priority"


class Listener:
    """Hears what happens to each order. For one firm's log there is no more to do than count."""

    def __init__(self, tally: Tally) -> None:
        self.records: list[Record] = []
        self._tally = tally

    def entered(self, life: Life, report: Message) -> None: ...

    def changed(self, life: Life, report: Message, is_asked: bool) -> None: ...

    def ended(self, life: Life, report: Message, is_asked: bool) -> None: ...

    def lost(self, life: Life, report: Message) -> None: ...

    def finish(self) -> None: ...

    def filled(self, life: Life, report: Message, qty: int, price: Price, is_flawed: bool) -> None:
        self._tally.not_judged[ONE_FIRM] += 1


@dataclass(slots=True)
class _Book:
    turns: deque[tuple[Turn, Life | None]] = field(default_factory=deque)
    legs: list[Leg] = field(default_factory=list)
    latest: tuple[str | None, int] = ("", 0)
    """The time and the ExecID of the latest turn."""
    date: str = "\0"
    """That of the latest turn, as a time begins."""

    def latest_of(self, *lives: Life) -> Turn | None:
        """The last turn in which one of these orders could have traded."""
        for turn, life in reversed(self.turns):
            if life in lives and type(turn.command) is not Cancel:
                return turn
        return None


class Turns(Listener):
    def __init__(self, tally: Tally, is_merged: bool = False) -> None:
        super().__init__(tally)
        self._is_merged = is_merged
        self._books: dict[str, _Book] = {}
        self._ids_rise = True
        self._paired = self._unpaired = 0
        self._firms: set[str] = set()
        self.fills = 0

    def has_heard_a_market(self) -> bool:
        """Most of the fills have had their other side; or there were none, and several firms."""
        unpaired = self._unpaired + sum(len(book.legs) for book in self._books.values())
        return self._paired >= 2 * unpaired if self.fills else len(self._firms) > 1

    def entered(self, life: Life, report: Message) -> None:
        turn = self._open(life, life.terms, report)
        if not life.is_plain:
            turn.doubt, turn.unsure = UNKNOWN_TERM, (*turn.unsure, life.terms.id)
        if life.term and expiry.is_within_the_day(life.term, report):
            turn.unsure += (life.terms.id,)
        if len(self._firms) < 2:
            self._firms.add(life.terms.firm)

    def changed(self, life: Life, report: Message, is_asked: bool) -> None:
        id = life.terms.id
        if not is_asked:
            self._unsettle(life)
        if life.is_whole and (is_asked or life.open <= 0):
            change = Replace(id, life.open, life.terms.price) if life.open > 0 else Cancel(id)
            turn = self._open(life, change, report)
            if not life.is_plain:
                turn.doubt, turn.unsure = UNKNOWN_TERM, (*turn.unsure, id)

    def ended(self, life: Life, report: Message, is_asked: bool) -> None:
        terms = life.terms
        if not life.is_whole or (terms.time_in_force in IMMEDIATE and not is_asked):
            return
        if not is_asked and terms.price:
            self._unsettle(life)
        self._open(life, Cancel(terms.id), report)

    def lost(self, life: Life, report: Message) -> None:
        self._unsettle(life)
        if life.ended:
            self._open(life, Cancel(life.terms.id), report, is_timed=False)

    def _unsettle(self, life: Life) -> None:
        if (book := self._books.get(life.part)) and book.turns:
            own = (turn for turn, its in reversed(book.turns) if its is life)
            turn = next(own, book.turns[0][0])
            is_crowded = len(turn.unsure) >= _MOST_NAMED
            turn.unsure = (*turn.unsure[:_MOST_NAMED], EVERY_ORDER if is_crowded else life.terms.id)

    def filled(self, life: Life, report: Message, qty: int, price: Price, is_flawed: bool) -> None:
        self.fills += 1
        book = self._books.get(life.part) or self._begin_with_a_fill(life, report)
        legs, terms = book.legs, life.terms
        id = terms.id if life.is_whole else STRANGER
        turn, time, match = book.turns[-1][0], report.sending_time, report.match_id
        leg = Leg(report.place, life, id, terms.side, qty, price, is_flawed, turn, time, match)
        if not legs:
            legs.append(leg)
            return
        for other in other_sides(leg, legs):
            if leg.qty:
                self._pair(book, other, leg)
        if leg.qty:
            legs.append(leg)

    def _begin_with_a_fill(self, life: Life, report: Message) -> _Book:
        self._open(life, None, report, is_timed=False)
        return self._books[life.part]

    def _pair(self, book: _Book, first: Leg, second: Leg) -> None:
        """The trade belongs to the turn of whichever order came later."""
        qty = min(first.qty, second.qty)
        first.qty -= qty
        second.qty -= qty
        if not first.qty:
            book.legs.remove(first)
        if first.match_id and first.match_id == second.match_id:
            larger, smaller = (first, second) if first.qty else (second, first)
            larger.partner = None if smaller.partner else smaller
        self._paired += 2
        self._add(book.latest_of(first.life, second.life) or second.during, qty, first, second)

    def _add(self, turn: Turn, qty: int, leg: Leg, other: Leg | None = None) -> None:
        own, its = leg.id, other.id if other else STRANGER
        buy, sell = (own, its) if leg.side.sign > 0 else (its, own)
        turn.events.append(Trade(buy, sell, qty, leg.price))
        turn.places.append(leg.place)
        if leg.is_flawed or (other and other.is_flawed):
            turn.doubt = AFTERMATH
            turn.unsure += tuple(filter(None, (own, its)))
        elif (own and not leg.life.is_plain) or (other and its and not other.life.is_plain):
            turn.doubt = UNKNOWN_TERM

    def _open(
        self, life: Life, command: Command | None, report: Message, is_timed: bool = True
    ) -> Turn:
        if (book := self._books.get(life.part)) is None:
            book = self._books[life.part] = _Book()
        turn = Turn(report.place, command, [], [], life.part)
        time = report.sending_time
        if time and not time.startswith(book.date) and time[:8].isdecimal():
            # No report need say that a Day order has expired.
            book.date, turn.unsure = time[:8], (EVERY_ORDER,)
        if self._is_merged:
            self._note_a_tie(book, turn, life, report if is_timed else None)
        book.turns.append((turn, life))
        if len(book.turns) > TURNS_HELD:
            if book.legs:
                self._release(book)
            else:
                self.records.append(book.turns.popleft()[0])
        return turn

    def _note_a_tie(self, book: _Book, turn: Turn, life: Life, report: Message | None) -> None:
        """ExecIDs settle a tie for as long as they have always risen."""
        time, number = book.latest
        book.latest = (report.sending_time, exec_number(report)) if report else (None, 0)
        self._ids_rise &= not (report and book.turns) or book.latest[1] > number
        if book.turns and time == book.latest[0] and not self._ids_rise:
            last, its = book.turns[-1]
            if last.place // LINES != turn.place // LINES and its:
                for each, order in ((last, its), (turn, life)):
                    each.doubt = SAME_TIME
                    each.unsure += (order.terms.id,)

    def _release(self, book: _Book) -> None:
        turn, _ = book.turns.popleft()
        for leg in [each for each in book.legs if each.during is turn] if book.legs else ():
            book.legs.remove(leg)
            self._unpaired += 1
            if finding := discord(leg, book.legs):
                self.records.append(finding)
            self._add(turn, leg.qty, leg)
            turn.doubt = turn.doubt or ONE_SIDED
        self.records.append(turn)

    def finish(self) -> None:
        for book in self._books.values():
            while book.turns:
                self._release(book)
