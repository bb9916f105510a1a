"""Keeps a credit limit as far from the day's total as it was, when shrinking takes trades out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from bookcheck.exploration.search.episodes import Episode
from bookcheck.protocol.commands import Command, EndSession, SetCreditLimit
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine.accounts import Account
from bookcheck.reference_engine.credit import total_against


def margins_of(episode: Episode) -> dict[SetCreditLimit, int]:
    """How far above its firm's total each limit was set."""
    accounts: defaultdict[str, Account] = defaultdict(Account)
    terms, rules = episode.guide.terms, episode.guide.exchange.rules
    margins = {}
    for turn in episode.turns:
        if isinstance(request := turn.command, SetCreditLimit):
            total = total_against(request.limit, accounts[request.mpid], rules)
            margins[request] = request.amount - total
        for trade in turn.trades:
            accounts[terms[trade.buy].firm].bought += trade.qty * trade.price
            accounts[terms[trade.sell].firm].sold += trade.qty * trade.price
        if request == EndSession(Session.RTH):
            accounts.clear()
    return margins


def at_margins(
    commands: Iterable[Command], margins: dict[SetCreditLimit, int], growing: Episode
) -> Iterator[Command]:
    """For the episode that is being extended with them."""
    for command in commands:
        if isinstance(command, SetCreditLimit) and command in margins:
            exchange = growing.guide.exchange
            total = total_against(command.limit, exchange.accounts[command.mpid], exchange.rules)
            yield replace(command, amount=max(Price(total + margins[command]), DOLLAR))
        else:
            yield command
