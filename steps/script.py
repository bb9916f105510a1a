"""What the steps of a scenario mean, once read: commands to send and checks to make."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, TypeGuard, get_args

from bookcheck.protocol.commands import Command, CreditLimit, NewOrder
from bookcheck.protocol.events import Alert
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Settings


class Fill(NamedTuple):
    buy: str
    sell: str
    qty: int
    price: Price


class BookRow(NamedTuple):
    id: str
    side: Side
    qty: int
    price: Price | None


TRADE_COLUMNS, ORDER_COLUMNS = Fill._fields, BookRow._fields


@dataclass(frozen=True, slots=True)
class Seed:
    """An order that must be accepted and must not trade."""

    order: NewOrder


@dataclass(frozen=True, slots=True)
class TradesAre:
    fills: tuple[Fill, ...]
    ordered: bool = True


@dataclass(frozen=True, slots=True)
class Rests:
    id: str
    qty: int
    price: Price


@dataclass(frozen=True, slots=True)
class BookIs:
    rows: tuple[BookRow, ...]


@dataclass(frozen=True, slots=True)
class Ended:
    """The exchange cancelled or rejected the order."""

    id: str


@dataclass(frozen=True, slots=True)
class IsQueued:
    id: str
    price: Price | None


@dataclass(frozen=True, slots=True)
class ChangeRefused:
    id: str
    or_cancelled: bool = False


@dataclass(frozen=True, slots=True)
class RequestRefused:
    pass


@dataclass(frozen=True, slots=True)
class SettingsRefused:
    settings: Settings


@dataclass(frozen=True, slots=True)
class MayView:
    by: str
    mpid: str
    allowed: bool


@dataclass(frozen=True, slots=True)
class SeesLimit:
    by: str
    mpid: str
    limit: CreditLimit
    amount: Price


@dataclass(frozen=True, slots=True)
class IsTold:
    alert: Alert


@dataclass(frozen=True, slots=True)
class ToldNothing:
    firm: str


@dataclass(frozen=True, slots=True)
class MeetsObligation:
    firm: str
    symbol: str
    met: bool


Check: TypeAlias = (
    TradesAre
    | Rests
    | BookIs
    | Ended
    | IsQueued
    | ChangeRefused
    | RequestRefused
    | SettingsRefused
    | MayView
    | SeesLimit
    | IsTold
    | ToldNothing
    | MeetsObligation
)
Action: TypeAlias = Command | Seed | Check

_COMMANDS = frozenset(get_args(Command))


def is_command(action: Action) -> TypeGuard[Command]:
    """`isinstance` would try each kind in turn."""
    return type(action) in _COMMANDS


@dataclass(slots=True, unsafe_hash=True)
class Step:
    """`form` is the entry of the vocabulary that the text matched. Never change one: it is not
    frozen only because a frozen class is four times as slow to make."""

    keyword: str
    text: str
    line: int
    form: str
    actions: tuple[Action, ...]


def actions_of(steps: Iterable[Step]) -> Iterator[Action]:
    """Every action in order, with a seeded order as a plain one."""
    for step in steps:
        for action in step.actions:
            yield action.order if type(action) is Seed else action
