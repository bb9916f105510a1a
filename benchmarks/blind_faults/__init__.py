"""Faults of state and scale in the reference engine, model-written without sight of the suite.

They are a random half, within each product, of a list of 128. Each acts in one product, and has a
witness: commands whose answers it makes wrong under the default readings.
"""

from . import (
    options_book,
    options_drill_through,
    options_entitlements,
    options_price_adjust,
    options_quotes,
    options_replaces,
    options_sessions,
    options_stops,
    stocks_book,
    stocks_credit,
    stocks_depletion,
    stocks_members,
    stocks_nbbo,
    stocks_pegs,
    stocks_replaces,
    stocks_waiting,
)
from .model import BlindFault, is_observable

__all__ = ["SAMPLE", "BlindFault", "is_observable"]

SAMPLE: tuple[BlindFault, ...] = (
    *options_book.FAULTS,
    *options_drill_through.FAULTS,
    *options_entitlements.FAULTS,
    *options_price_adjust.FAULTS,
    *options_quotes.FAULTS,
    *options_replaces.FAULTS,
    *options_sessions.FAULTS,
    *options_stops.FAULTS,
    *stocks_book.FAULTS,
    *stocks_credit.FAULTS,
    *stocks_depletion.FAULTS,
    *stocks_members.FAULTS,
    *stocks_nbbo.FAULTS,
    *stocks_pegs.FAULTS,
    *stocks_replaces.FAULTS,
    *stocks_waiting.FAULTS,
)
