"""What one MPID has traded today, and the limits set on it."""

from dataclasses import dataclass, field
from fractions import Fraction

from bookcheck.protocol.commands import CreditLimit
from bookcheck.protocol.prices import Price

Limits = dict[CreditLimit, Price]


@dataclass(slots=True)
class Controls:
    limits: Limits = field(default_factory=dict)
    own_limits: Limits = field(default_factory=dict)
    """Those that the member itself last set."""
    breached: set[CreditLimit] = field(default_factory=set)
    alert_levels: dict[str, Fraction] = field(default_factory=dict)
    """For each firm that enabled alerts, the fraction of a limit that sets one off."""
    alerted: set[tuple[str, CreditLimit]] = field(default_factory=set)


@dataclass(slots=True)
class Account:
    bought: int = 0
    sold: int = 0
    controls: Controls | None = None
