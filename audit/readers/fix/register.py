"""Finds the order that a FIX message is about, under any of the ids that it has had."""

from bookcheck.audit.judges.findings import book_shown
from bookcheck.audit.readers.fix import orders
from bookcheck.audit.readers.fix.messages import Fields
from bookcheck.audit.readers.fix.orders import Life, Terms
from bookcheck.audit.readers.recent import Recent
from bookcheck.protocol.prices import Side
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.wording import at

Key = tuple[str, ...]
"""The exchange, the firm and a ClOrdID; or the exchange and an OrderID."""

_NO_ORDER_ID = ("", "0", "NONE", "N/A")


class Register:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._open: dict[Key, Life] = {}
        self._books: dict[str, dict[str, Life]] = {}
        self._finished: Recent[Key, Life] = Recent()
        self._requests: Recent[Key, Fields] = Recent()
        """By ClOrdID; a cancel or a change also under its type and the ClOrdID that it names."""
        self._venue: str | None = None

    def note_request(self, kind: str, request: Fields) -> None:
        venue, client = request.get("56", ""), request.get("49", "")
        if kind != "D":
            self._requests.put((venue, client, request.get("41", ""), kind), request)
        key = venue, client, request.get("11", "")
        if kind != "F" and (request.get("43") != "Y" or key not in self._open):
            self._requests.put(key, request)

    def has_request(self, report: Fields) -> bool:
        return self._requests.get(_named(report, "11")) is not None

    def take_request(self, report: Fields) -> Fields | None:
        if "41" in report:
            self._requests.pop((*_named(report, "41"), "G"))
        return self._requests.pop(_named(report, "11"))

    def pending_change(self, life: Life) -> Fields | None:
        return next(filter(None, (self._requests.get((*key, "G")) for key in life.keys)), None)

    def was_asked_to_end(self, report: Fields) -> bool:
        names_another = report.get("41") not in (None, report.get("11"))
        request = self._requests.pop((*_named(report, "41" if names_another else "11"), "F"))
        return names_another or request is not None

    def find(self, report: Fields, is_new: bool = False) -> Life | None:
        """An acknowledgement begins a new order, unless it is an open order's second."""
        by_number = _numbered(report)
        if is_new:
            life = self._open.get(_named(report, "11") if "11" in report else by_number)
            if life is None or (by_number and by_number not in life.keys):
                return None
            return None if life.is_acknowledged and self.has_request(report) else life
        if life := self._open.get(by_number):
            return life
        keys = (by_number, _named(report, "11"), _named(report, "41"))
        for lives in (self._open, self._finished):
            for key in keys:
                if (life := lives.get(key)) and self._could_be(life, report, key == keys[1]):
                    return life
        return None

    def _could_be(self, life: Life, report: Fields, is_by_own_id: bool) -> bool:
        """Firms use a ClOrdID again, and a drop copy may hold one from each of several ports."""
        if life.ended and self.has_request(report) and "41" not in report:
            return False
        number = _numbered(report)
        has_another = number and any(len(key) == 2 for key in life.keys) and number not in life.keys
        return not (is_by_own_id and has_another and "41" not in report)

    def begin(self, report: Fields, kind: str, gaps: int) -> Life:
        request = self._requests.pop(_named(report, "11"))
        request = request if request and request.get("35") == "D" else None
        client, venue = report.get("128") or report.get("56", ""), report.get("49", "")
        id = report.get("11") or report.get("37")
        if not id:
            raise ValueError("the report names no order")
        terms, is_plain = self._terms.read(report | request if request else report, id, client)
        if self._venue is None:
            self._venue = venue
        part = terms.symbol if venue == self._venue else f"{terms.symbol} at {venue}"
        book = self._books.setdefault(part, {})
        if namesake := book.get(id):
            if namesake.keys[0] == _named(report, "11") and _numbered(report) in namesake.keys:
                self.finish(namesake)
            else:
                id = f"{id} ({report.get('37') or client})"
                terms, _ = self._terms.read(report | (request or {}), id, client)
        life = Life(terms, part, is_plain, bool(request) or kind in "08", gaps)
        if not life.is_whole and report.get("14"):
            latest = orders.quantity(report.get("32") or "0") if kind in "12F" else 0
            life.filled = max(orders.quantity(report["14"]) - latest, 0)
        book[id] = life
        self.rename(life, report)
        return life

    def rename(self, life: Life, report: Fields) -> None:
        for key in (_named(report, "11"), _numbered(report)):
            if key and key[-1] and key not in life.keys:
                life.keys.append(key)
                self._open[key] = life
        for key in life.keys[2:-4]:
            life.keys.remove(key)
            self._retire(key, life)

    def finish(self, life: Life) -> None:
        for key in life.keys:
            self._retire(key, life)
        if self._books[life.part].get(life.terms.id) is life:
            del self._books[life.part][life.terms.id]

    def _retire(self, key: Key, life: Life) -> None:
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


def _named(report: Fields, tag: str) -> Key:
    return report.get("49", ""), report.get("56", ""), report.get(tag, "")


def _numbered(report: Fields) -> Key:
    number = report.get("37", "")
    return () if number in _NO_ORDER_ID else (report.get("49", ""), number)
