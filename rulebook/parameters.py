"""The numbers that the rule text fixes: their names, paragraphs and bounds. The filings hold
their values, and `dates` says which are in force."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import MILLISECOND, SECOND
from bookcheck.protocol.settings_text import choose, fold
from bookcheck.rulebook import quantities
from bookcheck.rulebook.quantities import Quantity, Value


@dataclass(frozen=True, slots=True)
class Parameters:
    """Every number, as one day's rules have it. Times are in microseconds."""

    longest_iteration: int
    no_bid_offer: Price
    entitlement_against_one_other: Fraction
    entitlement_against_several: Fraction
    small_order_size: int
    price_adjust_ticks: int
    qdp_period: int
    qdp_round_lots: int
    qdp_offset_ticks: int
    obligation_units: int
    former_unit_of_trading: int

    @classmethod
    def read(cls, texts: Mapping[str, str]) -> "Parameters":
        values: dict[str, Any] = {
            each.field: each.read(texts[name]) for name, each in PARAMETERS.items()
        }
        return cls(**values)


@dataclass(frozen=True)
class Parameter:
    name: str
    citations: tuple[str, ...]
    """The paragraphs that fix it, as the bundled filings number them."""
    kind: Quantity
    least: Value
    most: Value

    @property
    def field(self) -> str:
        return fold(self.name).replace(" ", "_")

    def value_in(self, parameters: Parameters) -> Value:
        value: Value = getattr(parameters, self.field)
        return value

    def read(self, text: str) -> Value:
        """Raises `ValueError` for a value that no rule could have."""
        kind, is_negative = self.kind, text.strip().startswith("-")
        value = kind.read(text.strip().removeprefix("-"))
        if is_negative or not self.least <= value <= self.most:
            bounds = f"from {kind.write(self.least)} to {kind.write(self.most)}"
            raise ValueError(f"must be {bounds}, not {text.strip()}")
        if kind is quantities.PERCENTAGE:
            return Fraction(value)
        if not isinstance(value, int):
            raise ValueError(f"'{text.strip()}' is finer than {kind.write(1)}")
        return Price(value) if kind is quantities.AMOUNT else value


_DAY = 24 * 3600 * SECOND
_MILLION = 1_000_000
_ITERATION = ("EDGX-21.17(a)(4)(C)(i)",)
_NO_BID = ("EDGX-21.17(a)(5)(A)(i)", "EDGX-21.17(a)(5)(A)(ii)")
_ENTITLEMENTS = ("EDGX-21.8(f)(1)", "EDGX-21.8(g)(1)")
_PRICE_ADJUST = ("Cboe-5.32(b)(1)(C)(i)", "Cboe-5.32(b)(1)(C)(ii)", "Cboe-5.32(b)(2)(B)")
_QDP = ("EDGX-11.8(g)(10)",)
_OBLIGATION = ("EDGX-11.20(d)(1)",)

PARAMETERS = {
    each.name: each
    for each in (
        Parameter("longest iteration", _ITERATION, quantities.TIME, MILLISECOND, _DAY),
        Parameter("no-bid offer", _NO_BID, quantities.AMOUNT, 0, _MILLION * DOLLAR),
        Parameter("entitlement against one other", _ENTITLEMENTS, quantities.PERCENTAGE, 0, 1),
        Parameter("entitlement against several", _ENTITLEMENTS, quantities.PERCENTAGE, 0, 1),
        Parameter("small order size", ("EDGX-21.8(g)(2)",), quantities.CONTRACTS, 0, _MILLION),
        Parameter("price adjust ticks", _PRICE_ADJUST, quantities.TICKS, 1, 100),
        Parameter("QDP period", _QDP, quantities.TIME, 1, _DAY),
        Parameter("QDP round lots", _QDP, quantities.LOTS, 1, _MILLION),
        Parameter("QDP offset ticks", _QDP, quantities.TICKS, 0, 100),
        Parameter("obligation units", _OBLIGATION, quantities.LOTS, 1, _MILLION),
        Parameter("former unit of trading", _OBLIGATION, quantities.SHARES, 1, _MILLION),
    )
}


def parameter_named(name: str) -> Parameter:
    """In any letter case. Raises `ValueError`, with the nearest name."""
    return PARAMETERS[choose(name, PARAMETERS, "parameter")]
