"""Takes a command, and returns every event that it caused."""

from collections.abc import Callable
from typing import Any

from bookcheck.protocol import commands
from bookcheck.protocol.events import Event, Refused
from bookcheck.protocol.settings import Settings
from bookcheck.reference_engine import (
    entitlements,
    hidden_orders,
    obligation,
    order_flow,
    reactions,
    requests,
    sessions,
)
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.orders import SIDES
from bookcheck.reference_engine.rules import Rules
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import bundled_parameters


@implements("EDGX-21.17(a)(4)(C)(i)")
def refusal_of(settings: Settings, rules: Rules | None = None) -> str:
    parameters = rules.parameters if rules else bundled_parameters()
    return "; ".join(settings.problems(parameters.longest_iteration))


def configure(exchange: Exchange, command: commands.Configure) -> str | None:
    if reason := refusal_of(command.settings, exchange.rules):
        return reason
    exchange.settings = command.settings
    entitlements.end_lapsed_quotes(exchange)
    for market in exchange.markets.values():
        market.reconsider()
    return None


def away_market(exchange: Exchange, command: commands.AwayMarket) -> None:
    """A price of zero is no price."""
    market = exchange.market(command.symbol)
    for side, price in zip(SIDES, (command.bid, command.offer), strict=True):
        market.vacate(side, market.away[side])
        market.away[side] = price or None
    if exchange.is_open:
        hidden_orders.give_way(market)
    market.stir()


def away_trade(exchange: Exchange, command: commands.AwayTrade) -> None:
    if exchange.is_open:
        market = exchange.market(command.symbol)
        market.record_sale(command.price)
        market.stir()


# A handler that refuses its command returns the reason.
HANDLERS: dict[type, Callable[[Exchange, Any], str | None]] = {
    commands.Configure: configure,
    commands.NewOrder: order_flow.new_order,
    commands.Cancel: order_flow.cancel,
    commands.Replace: order_flow.change,
    commands.AwayMarket: away_market,
    commands.AwayTrade: away_trade,
    commands.AdvanceClock: reactions.advance_clock,
    commands.EndSession: sessions.end_session,
    commands.OpenSession: sessions.open_session,
    commands.DeclareMember: requests.declare_member,
    commands.SetCreditLimit: requests.set_credit_limit,
    commands.AllocateResponsibility: requests.allocate_responsibility,
    commands.RevokeResponsibility: requests.revoke_responsibility,
    commands.EnableAlerts: requests.enable_alerts,
    commands.ViewRiskSettings: requests.view_risk_settings,
    commands.DisableProtection: requests.disable_protection,
    commands.IdentifyInterest: obligation.identify_interest,
    commands.CheckObligation: obligation.check_obligation,
}


class Engine:
    """It follows the numbers of the catalogue's filings, which by default are the bundled ones."""

    def __init__(self, catalogue: Catalogue | None = None) -> None:
        self._catalogue = catalogue
        self._exchange: Exchange | None = None

    def handle(self, command: commands.Command) -> list[Event]:
        if isinstance(command, commands.Reset):
            return self._reset(command)
        exchange = self._exchange
        if exchange is None:
            return [Refused("the first command must be a reset")]
        events = exchange.events = []
        if refusal := HANDLERS[type(command)](exchange, command):
            events.append(Refused(refusal))
        if exchange.agenda.stirred:
            reactions.settle(exchange)
        return events

    def _reset(self, command: commands.Reset) -> list[Event]:
        rules = Rules.of(command, self._catalogue)
        if reason := refusal_of(command.settings, rules):
            return [Refused(reason)]
        self._exchange = Exchange(command, rules)
        return []
