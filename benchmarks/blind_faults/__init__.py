"""Faults of state and scale in the reference engine, model-written without sight of the suite.

They are a random half, within each product, of a list of 128. Each acts in one product, and has a
witness: commands whose answers it makes wrong under the default readings.
"""

from . import (
    options_book,
    options_entitlements,
    options_protections,
    options_quotes,
    options_sessions,
    stocks_book,
    stocks_credit,
    stocks_hidden,
    stocks_lots,
    stocks_pegs,
)
from .model import BlindFault, is_observable

__all__ = ["SAMPLE", "BlindFault", "is_observable"]

SAMPLE: tuple[BlindFault, ...] = (
    *options_book.FAULTS,
    *options_entitlements.FAULTS,
    *options_protections.FAULTS,
    *options_quotes.FAULTS,
    *options_sessions.FAULTS,
    *stocks_book.FAULTS,
    *stocks_hidden.FAULTS,
    *stocks_pegs.FAULTS,
    *stocks_lots.FAULTS,
    *stocks_credit.FAULTS,
)
