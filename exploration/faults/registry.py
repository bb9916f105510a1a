"""Every seeded fault, by name."""

from bookcheck.exploration.faults import (
    credit,
    drill_through,
    entitlements,
    foundations,
    market_orders,
    midpoint,
    price_adjust,
    round_lots,
    stocks,
)
from bookcheck.exploration.faults.model import Fault
from bookcheck.files.errors import InputError, suggestion

_AREAS = (
    foundations,
    stocks,
    entitlements,
    market_orders,
    drill_through,
    price_adjust,
    round_lots,
    midpoint,
    credit,
)
FAULTS: tuple[Fault, ...] = tuple(fault for area in _AREAS for fault in area.FAULTS)


def fault_named(name: str) -> Fault:
    by_name = {fault.name: fault for fault in FAULTS}
    if name.lower() not in by_name:
        hint = suggestion(name, by_name) or "."
        raise InputError(f"unknown fault '{name}'{hint} 'bookcheck strength --list' names them all")
    return by_name[name.lower()]
