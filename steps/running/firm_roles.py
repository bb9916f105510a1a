"""Gives each of a scenario's firms to a firm of the engine's that can play its part."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from bookcheck.protocol.commands import Capacity, NewOrder
from bookcheck.protocol.settings import Settings
from bookcheck.steps.checking.dialogue import NotSupportedError

Roles = Mapping[str, frozenset[Capacity]]


class Part(StrEnum):
    DPM = "the DPM"
    MARKET_MAKER = "a market maker in the class"
    OUTSIDER = "a market maker that is not registered in the class"
    ORDINARY = "an ordinary member"


@dataclass
class Firm:
    part: Part = Part.ORDINARY
    capacities: set[Capacity] = field(default_factory=set)


def firms_in(orders: Iterable[NewOrder], settings: Settings) -> dict[str, Firm]:
    """Registration has a bearing only on a firm that makes markets, or is preferred."""
    firms: dict[str, Firm] = {}
    for order in orders:
        firms.setdefault(order.firm, Firm()).capacities.add(order.capacity)
        makes_markets = order.quote or order.capacity is Capacity.MARKET_MAKER
        for name in filter(None, (order.firm if makes_markets else None, order.preferred_to)):
            firms.setdefault(name, Firm()).part = _part_of(name, settings)
    return firms


def cast(firms: Mapping[str, Firm], own: Settings, roles: Roles) -> dict[str, str]:
    """Raises `NotSupportedError`. A firm keeps its name where it can.

    With `roles`, only those firms exist. Any that can will do for an ordinary member, so the
    adapter chooses one.
    """
    named = [*filter(None, [own.dpm]), *(own.market_makers or ())]

    def can_play(id: str, firm: Firm) -> bool:
        if firm.part is Part.ORDINARY:
            return id not in named and id not in roles
        # With no DPM in the class, whether the scenario can do without is a matter of settings.
        part = Part.MARKET_MAKER if firm.part is Part.DPM and not own.dpm else firm.part
        is_allowed = not roles or (id in roles and firm.capacities <= roles[id])
        return is_allowed and _part_of(id, own) is part

    ids = {name: name for name, firm in firms.items() if can_play(name, firm)}
    for name in [each for each in firms if each not in ids]:
        spare = _spare_name(name, {*firms, *named, *roles, *ids.values()})
        free = (id for id in (*named, *roles, spare) if id not in ids.values())
        if not (id := next((each for each in free if can_play(each, firms[name])), None)):
            part = firms[name].part
            raise NotSupportedError(f"the profile's settings and firms leave nobody to be {part}")
        ids[name] = id
    return ids


def _part_of(firm: str, settings: Settings) -> Part:
    if firm == settings.dpm:
        return Part.DPM
    is_registered = settings.market_makers is None or firm in settings.market_makers
    return Part.MARKET_MAKER if is_registered else Part.OUTSIDER


def _spare_name(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "X"
    return name
