"""The base algorithms that share an incoming quantity among the orders at one price."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor

from bookcheck.reference_engine.orders import Order, Share
from bookcheck.reference_engine.rules import Rules


def total(shares: Iterable[Share]) -> int:
    return sum(qty for _, qty in shares)


def size_of(orders: Iterable[Order]) -> int:
    return sum(order.open for order in orders)


def nearest(amount: Fraction) -> int:
    """Halves go up."""
    return floor(amount + Fraction(1, 2))


def in_time_order(orders: Iterable[Order], qty: int) -> list[Share]:
    """An AON order that the quantity cannot fill is passed over."""
    shares = []
    for order in orders:
        if not qty:
            break
        if order.open <= qty or not order.terms.all_or_none:
            share = min(order.open, qty)
            shares.append((order, share))
            qty -= share
    return shares


def pro_rata(orders: Sequence[Order], qty: int, rules: Rules) -> list[Share]:
    size = size_of(orders)
    left = qty = min(qty, size)
    rounds_down = rules.reads("pro-rata-fractions", "down")
    shares = dict.fromkeys(orders, 0)
    rounded_down = []
    for order in sorted(orders, key=lambda order: -order.open):
        exact = Fraction(qty * order.open, size)
        shares[order] = min(floor(exact) if rounds_down else nearest(exact), left)
        left -= shares[order]
        if rounds_down or shares[order] < exact:
            rounded_down.append(order)
    for order in rounded_down[:left]:
        shares[order] += 1
    return [(order, share) for order, share in shares.items() if share]
