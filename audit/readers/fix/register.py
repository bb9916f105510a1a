"""Finds the order that a FIX message is about, under any of the ids that it has had."""

from collections import defaultdict

from msgspec.structs import replace

from bookcheck.audit.judges.findings import book_shown
from bookcheck.audit.readers.fix import expiry, orders
from bookcheck.audit.readers.fix.fields import Message
from bookcheck.audit.readers.fix.orders import Life, Terms
from bookcheck.audit.readers.fix.sessions import Session
from bookcheck.audit.readers.recent import Recent
from bookcheck.protocol.prices import Side
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.wording import at

Key = str
"""The exchange, the firm and a ClOrdID; or the exchange and an OrderID. A line for each, since
one string is cheaper to keep and to look up than a tuple of them."""

_NO_ORDER_ID = frozenset({None, "", "0", "NONE", "N/A"})


class Register:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._open: dict[Key, Life] = {}
        self._books: defaultdict[str, dict[str, Life]] = defaultdict(dict)
        self._finished: Recent[Key, Life] = Recent()
        self._requests: Recent[Key, Message] = Recent()
        """New orders and changes, by their own ClOrdID."""
        self._changes: Recent[Key, Message] = Recent()
        self._cancels: Recent[Key, Message] = Recent()
        """Both by the ClOrdID that they name."""
        self._venue: str | None = None

    def note_request(self, request: Message) -> None:
        """Its keys are those of the reports that will answer it."""
        kind = request.msg_type
        if kind != "D":
            key = f"{request.target}\n{request.sender}\n{request.orig_cl_ord_id or ''}"
            (self._cancels if kind == "F" else self._changes).put(key, request)
        if kind != "F":
            key = f"{request.target}\n{request.sender}\n{request.cl_ord_id or ''}"
            if request.poss_dup != "Y" or key not in self._open:
                self._requests.put(key, request)

    def has_request(self, report: Message) -> bool:
        return self._requests.get(_named(report, report.cl_ord_id)) is not None

    def take_request(self, report: Message) -> Message | None:
        if report.orig_cl_ord_id is not None:
            self._changes.pop(_named(report, report.orig_cl_ord_id))
        return self._requests.pop(_named(report, report.cl_ord_id))

    def pending_change(self, life: Life) -> Message | None:
        return next(filter(None, map(self._changes.get, life.keys)), None)

    def was_asked_to_end(self, report: Message) -> bool:
        own, other = report.cl_ord_id, report.orig_cl_ord_id
        names_another = other is not None and other != own
        request = self._cancels.pop(_named(report, other if names_another else own))
        return names_another or request is not None

    def find(self, report: Message, is_new: bool = False) -> Life | None:
        """An acknowledgement begins a new order, unless it is an open order's second."""
        if is_new:
            own = report.cl_ord_id
            life = self._open.get(_numbered(report) if own is None else _named(report, own))
            if life is None or ((number := _numbered(report)) and number not in life.keys):
                return None
            return None if life.is_acknowledged and self.has_request(report) else life
        if life := self._open.get(number := _numbered(report)):
            return life
        keys = number, _named(report, report.cl_ord_id), _named(report, report.orig_cl_ord_id)
        for lives in (self._open, self._finished):
            for key in keys:
                if (life := lives.get(key)) and self._could_be(life, report, key == keys[1]):
                    return life
        return None

    def with_its_number(self, report: Message) -> Life | None:
        return self._open.get(_numbered(report))

    def open_in(self, session: Session) -> list[Life]:
        lives = (each for book in self._books.values() for each in book.values())
        return [each for each in lives if each.session is session]

    def rejects_a_namesake(self, life: Life, report: Message) -> bool:
        """Whether it answers a new order that took an open one's ClOrdID."""
        is_numbered_apart = _numbered(report) not in life.keys and any(map(_is_a_number, life.keys))
        return self.take_request(report) is not None or is_numbered_apart

    def _could_be(self, life: Life, report: Message, is_by_own_id: bool) -> bool:
        """Firms use a ClOrdID again, and a drop copy may hold one from each of several ports."""
        if report.orig_cl_ord_id is not None:
            return True
        if life.ended and self.has_request(report):
            return False
        number = _numbered(report)
        has_another = number and number not in life.keys and any(map(_is_a_number, life.keys))
        return not (is_by_own_id and has_another)

    def begin(self, report: Message, kind: str, session: Session) -> Life:
        name, number = _named(report, report.cl_ord_id), _numbered(report)
        request = self._requests.pop(name)
        if request is None or request.msg_type != "D":
            request = report
        id = report.cl_ord_id or report.order_id
        if not id:
            raise ValueError("the report names no order")
        terms, is_plain = self._terms.read(request, report, id)
        venue = report.sender or ""
        if self._venue is None:
            self._venue = venue
        part = terms.symbol if venue == self._venue else f"{terms.symbol} at {venue}"
        book = self._books[part]
        if namesake := book.get(id):
            if name in namesake.keys[:1] and number in namesake.keys:
                self.finish(namesake)
            else:
                id = f"{id} ({report.order_id or orders.client_of(report)})"
                terms = replace(terms, id=id)
        is_whole = request is not report or kind in "08"
        term = expiry.term_of(request, report) if is_whole else None
        first = 0 if request is report else request.place, report.sending_time, report.symbol
        life = Life(terms, part, is_plain, is_whole, session, session.gaps, *first, term)
        if not life.is_whole and report.cum_qty:
            latest = orders.quantity(report.last_qty or "0") if kind in "12F" else 0
            life.filled = max(orders.quantity(report.cum_qty) - latest, 0)
        book[id] = life
        if report.cl_ord_id:
            self._file(name, life)
        if number:
            self._file(number, life)
        return life

    def rename(self, life: Life, report: Message) -> None:
        """It is kept under its first two keys and its last four."""
        for key in (report.cl_ord_id and _named(report, report.cl_ord_id), _numbered(report)):
            if key and key not in life.keys:
                self._file(key, life)
        if old := life.keys[2:-4]:
            life.keys = life.keys[:2] + life.keys[-4:]
            self._retire(old, life)

    def finish(self, life: Life) -> None:
        self._retire(life.keys, life)
        book = self._books[life.part]
        if book.get(life.terms.id) is life:
            del book[life.terms.id]

    def _file(self, key: Key, life: Life) -> None:
        life.keys += (key,)
        self._open[key] = life

    def _retire(self, keys: tuple[Key, ...], life: Life) -> None:
        for key in keys:
            if self._open.get(key) is life:
                del self._open[key]
                self._finished.put(key, life)

    def book_round(self, life: Life) -> tuple[RestingOrder, ...]:
        """The open orders that the log shows in its book, each at its limit."""
        lives = [each for each in self._books[life.part].values() if each.open > 0]

        def in_priority(side: Side) -> list[RestingOrder]:
            own = [each for each in lives if each.terms.side is side]
            own.sort(key=lambda each: -side.sign * (each.terms.price or side.sign * 10**30))
            return [
                RestingOrder(each.terms.id, side.value, each.open, at(each.terms.price), each.part)
                for each in own
            ]

        return book_shown(map(in_priority, Side), [life.terms.id])


def _named(report: Message, cl_ord_id: str | None) -> Key:
    return f"{report.sender}\n{report.target}\n{cl_ord_id or ''}"


def _numbered(report: Message) -> Key:
    return "" if report.order_id in _NO_ORDER_ID else f"{report.sender}\n{report.order_id}"


def _is_a_number(key: Key) -> bool:
    return key.count("\n") == 1
