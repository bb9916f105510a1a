"""Times, percentages, amounts and counts, as a filing file states them and as rule text does."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from typing import NamedTuple

from bookcheck.protocol.number_words import in_words
from bookcheck.protocol.prices import DOLLAR, PENNY, Price
from bookcheck.protocol.settings import MILLISECOND, SECOND

Value = int | Fraction

_FIGURES = r"(?:[0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9]{1,15})(?:\.[0-9]{1,12})?|\.[0-9]{1,12}"
_WORD = "|".join(sorted({in_words(n) for n in (*range(20), *range(20, 100, 10))}, reverse=True))
_WORDS = rf"(?:{_WORD})(?:[ -](?:hundred(?: and)?|thousand|{_WORD})){{0,5}}\b"


class Mention(NamedTuple):
    """Where a text states a value, as in `sixty percent (60%)`."""

    start: int
    end: int
    value: Value


@dataclass(frozen=True, eq=False)
class Quantity:
    name: str
    example: str
    units: Mapping[str, Value]
    """What one of each is worth. A value is written in the first that it is a whole number of."""
    sign: str = ""
    """Stands before a number in place of a unit, and is worth the first of them."""
    is_bare: bool = False
    """Whether a filing file may leave the unit out."""

    def read(self, text: str) -> Value:
        """The whole text as one value. Raises `ValueError`."""
        plain = " ".join(text.split())
        found = self._in_figures.fullmatch(plain) or self._pattern.fullmatch(plain)
        if not found or not (self.is_bare or found["unit"]):
            raise ValueError(f"'{plain[:60]}' is not {self.name} like {self.example}")
        return self._value(found)

    def mentions(self, text: str) -> Iterator[Mention]:
        """Only a number with its unit counts, so a citation or a date is never taken for one."""
        for found in self._pattern.finditer(re.sub(r"\s", " ", text)):
            if found["unit"] or found["sign"]:
                yield Mention(found.start(), found.end(), self._value(found))

    def write(self, value: Value) -> str:
        """As a filing file or a scenario states it: `5 seconds`, `60%`, `0.50`, `5`."""
        if self.sign:
            return str(Price(value))
        count, unit = self._in_units(value)
        if self.is_bare or unit == "%":
            return f"{count:f}{'' if self.is_bare else unit}"
        return f"{count:f} ms" if unit == "millisecond" else f"{count:f} {_plural(unit, count)}"

    def in_words(self, value: Value) -> str:
        """As a summary states it: `three seconds`, `60%`, `0.50`, `five contracts`."""
        count, unit = self._in_units(value)
        if self.sign or unit == "%":
            return self.write(value)
        number = in_words(int(count)) if count == int(count) else f"{count:f}"
        return f"{number} {_plural(unit, count)}"

    def _in_units(self, value: Value) -> tuple[Decimal, str]:
        whole = (unit for unit, worth in self.units.items() if value % worth == 0)
        unit = next(whole, next(iter(self.units)))
        count = Fraction(value) / self.units[unit]
        return Decimal(count.numerator) / count.denominator, unit

    @cached_property
    def _in_figures(self) -> re.Pattern[str]:
        """The usual case of `_pattern`, which takes long enough to compile to slow every run."""
        unit = "|".join(map(re.escape, self.units))
        return re.compile(
            rf"(?P<number>[0-9]{{1,15}}(?:\.[0-9]{{1,12}})?)(?: ?(?P<unit>{unit})s?)?"
        )

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        unit = "|".join(map(re.escape, sorted(self.units, key=len, reverse=True)))
        sign = re.escape(self.sign) or "(?!)"
        again = rf"(?: ?\((?:{sign})?(?:{_FIGURES}) ?(?:{unit})?\))?"
        return re.compile(
            rf"(?P<sign>{sign} ?)?(?<![\w.,])(?P<number>{_FIGURES}|{_WORDS}){again}"
            rf"(?:(?: or (?:fewer|less|more))?[ -]?(?P<unit>{unit})s?(?![a-z]){again})?",
            re.IGNORECASE,
        )

    def _value(self, found: re.Match[str]) -> Value:
        worth = self.units[(found["unit"] or next(iter(self.units))).lower()]
        value = _number(found["number"].lower()) * worth
        return int(value) if value.denominator == 1 else value


def _plural(unit: str, count: Decimal) -> str:
    return unit if count == 1 else f"{unit}s"


def _number(text: str) -> Fraction:
    if not text[0].isalpha():
        return Fraction(text.replace(",", ""))
    thousands = total = 0
    for word in re.split("[ -]", text):
        if word == "thousand":
            thousands, total = 1000 * total, 0
        else:
            total = 100 * total if word == "hundred" else total + _word_values().get(word, 0)
    return Fraction(thousands + total)


@cache
def _word_values() -> dict[str, int]:
    return {in_words(number): number for number in range(100)}


def _count(*units: str) -> Quantity:
    return Quantity("a whole number", "5", dict.fromkeys(units, 1), is_bare=True)


TIME = Quantity(
    "a time",
    "5 seconds or 250 ms",
    {"second": SECOND, "millisecond": MILLISECOND, "microsecond": 1}
    | {"ms": MILLISECOND, "minute": 60 * SECOND, "hour": 3600 * SECOND},
)
PERCENTAGE = Quantity(
    "a percentage", "50%", dict.fromkeys(("%", "percent", "per cent"), Fraction(1, 100))
)
AMOUNT = Quantity("an amount", "0.50", {"dollar": DOLLAR, "cent": PENNY}, sign="$", is_bare=True)
CONTRACTS = _count("contract")
SHARES = _count("share")
TICKS = _count("tick", "minimum price variation", "minimum increment")
LOTS = _count("round lot", "normal unit")
