"""Which of the engine's books each of a scenario's symbols stands for."""

import secrets
from collections.abc import Sequence
from datetime import date
from string import ascii_uppercase

from bookcheck.adapters.fix.dialects import series_fields
from bookcheck.adapters.fix.profile import FixProfile, Setup
from bookcheck.adapters.fix.wire import Message, Tag, UnsupportedError
from bookcheck.protocol.commands import Reset

LONGEST_SYMBOL = 8

_MATURITY: set[int] = {Tag.MATURITY_MONTH_YEAR, Tag.MATURITY_DAY, Tag.MATURITY_DATE}


class Symbols:
    def __init__(self, fix: FixProfile, setups: Sequence[Setup] = ()) -> None:
        self._fix = fix
        self._setups = setups
        self._listed = {each.name: each for each in fix.listed}
        self._series = series_fields(fix, date.today())
        self._free = list(self._listed)
        self._names: dict[str, str] = {}
        self.occupied: set[str] = set()
        """Those in which an order has been found that we cannot withdraw."""

    @property
    def are_shared(self) -> bool:
        """Whether a book outlasts a scenario, and so may hold what the scenario did not send."""
        return bool(self._listed) and not self._fix.control

    @property
    def in_use(self) -> list[str]:
        """By the scenario's names."""
        return list(self._names)

    @property
    def free(self) -> list[str]:
        """The listed ones that the scenario may have, in the order in which it gets them."""
        return [name for name in self._free if name not in self.occupied]

    def begin(self, reset: Reset) -> None:
        self._names = {}
        self._free = [
            name for name, each in self._listed.items() if each.product in (None, reset.product)
        ]
        if self._setups:
            wanted = reset.product, reset.settings
            setup = next((each for each in self._setups if each[:2] == wanted), None)
            if setup is None:
                raise UnsupportedError("no symbol of the profile has these settings")
            self._free = list(setup.names)

    def name_for(self, symbol: str) -> str:
        if symbol not in self._names:
            self._names[symbol] = self._next_listed() if self._listed else self._made_up(symbol)
        return self._names[symbol]

    def fields_of(self, name: str) -> dict[int, object]:
        """The fields that name the instrument."""
        fixed = {tag: text for tag, text in self._fix.order_fields.items() if tag in self._series}
        given = fixed | (self._listed[name].symbol_fields if name in self._listed else {})
        # Half of our date and half of the profile's would name no series at all.
        unset = dict.fromkeys(_MATURITY if _MATURITY & given.keys() and self._series else ())
        return {Tag.SYMBOL: name, **self._series, **unset, **given}

    def named_in(self, message: Message) -> str | None:
        """The symbol in use that the message is about."""
        names = self._names.values()
        return next(
            (e for e in names if self.fields_of(e)[Tag.SYMBOL] == message.get(Tag.SYMBOL)), None
        )

    def _next_listed(self) -> str:
        free = [name for name in self._free if name not in self._names.values()]
        if not free:
            raise UnsupportedError(f"it needs more than the profile's {len(self._free)} symbols")
        for name in free:
            if name not in self.occupied:
                return name
        raise UnsupportedError(f"the book of {free[0]} holds an order that is not this scenario's")

    def _made_up(self, symbol: str) -> str:
        """With no control channel to empty it, a book is used once, in this run or any other."""
        if self._fix.control and len(symbol) <= LONGEST_SYMBOL:
            return symbol
        return "".join(secrets.choice(ascii_uppercase) for _ in range(LONGEST_SYMBOL))
