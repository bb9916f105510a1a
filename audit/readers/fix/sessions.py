"""What the FIX session layer says of a report: that it is a repeat, or that some were lost."""

from collections import deque

from bookcheck.audit.readers.fix.fields import Message
from bookcheck.audit.readers.recent import REMEMBERED, Recent


class Session:
    """The messages that one party sends to another."""

    def __init__(self) -> None:
        self.gaps = 0
        self.follows_damage = False
        """A message that could not be read has passed since its last."""
        self.has_lost_one = False
        """A gap has shown that message to be its own. A gap alone may be unlogged heartbeats."""
        self._next = 0
        self._reached = 0
        """The highest that `_next` has been before it was set back."""

    def expects(self, message: Message) -> bool:
        return message.seq_num == f"{self._next}"

    def count(self, message: Message) -> bool:
        """Says whether its number is sure not to have been used before."""
        text, number = message.seq_num, self._next
        if text != f"{number}":
            if not (text and text.isdecimal() and len(text) < 19):
                return False
            number = int(text)
            if number > self._next > 0:
                self.gaps += 1
                self.has_lost_one = self.follows_damage
            elif number < self._next:
                if message.poss_dup == "Y":
                    return False
                self._reached = max(self._reached, self._next)
        self._next, self.follows_damage = number + 1, False
        return number >= self._reached


class Repeats:
    """Few reports could be repeats, so the rest are only listed, and filed when one comes."""

    def __init__(self) -> None:
        self._unfiled: deque[str] = deque(maxlen=REMEMBERED)
        self._stamps: Recent[str, str] = Recent()

    def note(self, report: Message) -> None:
        """What it says, and on a last line its stamp. One string is the cheapest form to keep."""
        self._unfiled.append(
            f"{report.exec_id}\n{report.cl_ord_id}\n{report.order_id or report.target}\n"
            f"{report.exec_type}\n{report.cum_qty}\n{report.seq_num} {report.sending_time}"
        )

    def is_repeat(self, report: Message, may_be_one: bool) -> bool:
        """It may be a resend or a copy of one that was seen, or is that message logged again."""
        while self._unfiled:
            self._stamps.put(*self._unfiled.popleft().rsplit("\n", 1))
        self.note(report)
        news, stamp = self._unfiled.pop().rsplit("\n", 1)
        seen = self._stamps.get(news)
        if seen and (seen == stamp or may_be_one):
            return True
        self._stamps.put(news, stamp)
        return False
