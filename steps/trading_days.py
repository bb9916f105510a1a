"""Which session is open on which day, as a scenario's steps go by."""

from dataclasses import dataclass
from datetime import date, timedelta

from bookcheck.protocol.commands import FIRST_TRADING_DAY, Collar, Command, EndSession, OpenSession
from bookcheck.protocol.settings import Session

_FRIDAY = 4


def next_weekday(day: date) -> date:
    return day + timedelta(days=7 - day.weekday() if day.weekday() >= _FRIDAY else 1)


@dataclass
class TradingDays:
    """Each method gives the commands for one change of session, or raises `ValueError`."""

    session: Session = Session.RTH
    day: date = FIRST_TRADING_DAY
    last_ended: Session | None = None

    def end(self, session: Session) -> list[Command]:
        if session is not self.session:
            raise ValueError(f"the {session} session cannot end, because it is not open")
        if session is Session.RTH:
            self.day = next_weekday(self.day)
        self.session, self.last_ended = Session.QUEUING, session
        return [EndSession(session)]

    def open(self, session: Session, collar: Collar | None = None) -> list[Command]:
        if session is self.session:
            raise ValueError(f"the {session} session is open already")
        commands = self.change_to(Session.QUEUING)
        if session is Session.GTH and self.last_ended is Session.GTH:
            raise ValueError("the GTH session cannot open again until RTH has opened and ended")
        self.session = session
        return [*commands, OpenSession(session, self.day, collar)]

    def change_to(self, session: Session) -> list[Command]:
        if session is self.session:
            return []
        return self.end(self.session) if session is Session.QUEUING else self.open(session)

    def next_day(self) -> list[Command]:
        just_closed = self.session is Session.QUEUING and self.last_ended is Session.RTH
        if self.session is not Session.RTH and not just_closed:
            raise ValueError("this day's RTH is still to come; use 'the RTH session opens'")
        return self.change_to(Session.QUEUING) + self.open(Session.RTH)
