"""What the FIX session layer says of a report: that it is a repeat, or that some were lost."""

from bookcheck.audit.readers.fix.messages import Fields
from bookcheck.audit.readers.recent import Recent


class Session:
    """The messages that one party sends to another."""

    def __init__(self) -> None:
        self.gaps = 0
        self._next = 0

    def count(self, fields: Fields) -> None:
        text = fields.get("34", "")
        if not (text.isdecimal() and len(text) < 19):
            return
        number = int(text)
        if number > self._next > 0:
            self.gaps += 1
        if number >= self._next or fields.get("43") != "Y":
            self._next = number + 1


class Repeats:
    def __init__(self) -> None:
        self._seen: Recent[tuple[str | None, ...], tuple[str | None, str | None]] = Recent()

    def is_repeat(self, report: Fields) -> bool:
        """It is marked as a resend of one that was seen, or is that very message logged again."""
        get = report.get
        key = get("17"), get("11"), get("37"), get("150"), get("14"), get("56")
        stamp = get("34"), get("52")
        seen = self._seen.get(key)
        if seen and (seen == stamp or is_resend(report)):
            return True
        self._seen.put(key, stamp)
        return False


def is_resend(report: Fields) -> bool:
    return report.get("43") == "Y" or report.get("97") == "Y"
