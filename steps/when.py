"""The steps that act on a market."""

import re
from collections.abc import Sequence

from bookcheck.protocol import commands
from bookcheck.protocol.commands import Command, CreditLimit, NewOrder, Protection
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Session
from bookcheck.protocol.settings_text import parse_choice, parse_duration, parse_number
from bookcheck.steps import values
from bookcheck.steps.forms import IN_SYMBOL, TWO_SIDES, Forms, Phrase
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import ORDER_COLUMNS as ORDER_COLUMNS
from bookcheck.steps.script import Action
from bookcheck.steps.terms import new_order, split_terms

FORMS = Forms()


@FORMS.add("the settings change to:")
def _settings_change(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return stage.change_settings(phrase.table)


@FORMS.add("a trade prints away at 1.10", rf"a trade prints away at (\S+){IN_SYMBOL}")
def _away_trade(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    price, symbol = phrase.words
    return [commands.AwayTrade(values.price(price), stage.symbol(symbol))]


@FORMS.add("1 second passes", r"([-+.,0-9]+ ?[a-z]+) pass(?:es)?")
def _time_passes(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    microseconds = parse_duration(phrase.words[0])
    if not 0 <= microseconds < 2**53:
        raise ValueError(f"the clock cannot move by {phrase.words[0]}")
    return [commands.AdvanceClock(microseconds)]


@FORMS.add("the RTH session ends", "the (RTH|GTH) session ends")
def _session_ends(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return stage.days.end(Session(phrase.words[0].upper()))


@FORMS.add(
    "the RTH session opens with a collar of 1.00 x 1.20",
    f"the (RTH|GTH) session opens(?: with a collar of {TWO_SIDES})?",
)
def _session_opens(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    session, bid, offer = phrase.words
    collar = commands.Collar(values.price(bid), values.price(offer)) if bid else None
    if collar and collar.bid > collar.offer:
        raise ValueError(f"the collar's bid, {collar.bid}, is above its offer, {collar.offer}")
    return stage.days.open(Session(session.upper()), collar)


@FORMS.add("the next trading day begins")
def _next_day(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return stage.days.next_day()


@FORMS.add("B1 buys 10 at 1.05", r"(\S+) (buy|sell)s (\S+) at (.+)")
def _order(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    id, side, qty, rest = phrase.words
    if decimal_comma := re.match(r"\$?[0-9]+,[0-9]{1,2}\b", rest):
        raise ValueError(f"{decimal_comma[0]!r} is not an amount like 1.05")
    price, *terms = split_terms(rest) or [rest]
    return [_new_order(stage, id, side, qty, price, terms)]


def _new_order(stage: Stage, id: str, side: str, qty: str, at: str, terms: list[str]) -> NewOrder:
    price, size = values.price_or("market", at), values.quantity(qty)
    return new_order(id, values.side(side), size, price, terms, stage.names, stage.additions)


@FORMS.add("these orders arrive:")
def _orders_arrive(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return orders_in(stage, phrase)


def orders_in(stage: Stage, phrase: Phrase) -> list[NewOrder]:
    def read(row: dict[str, str]) -> NewOrder:
        terms = split_terms(row.get("terms", ""))
        if firm := row.get("firm"):
            terms.append(f"firm {stage.names.firm(firm)}")
        return _new_order(stage, row["id"], row["side"], row["qty"], row["price"], terms)

    return values.records(phrase.table, ORDER_COLUMNS, read, optional=("firm", "terms"))


@FORMS.add("B1 is withdrawn", r"(\S+) is withdrawn")
def _withdrawn(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [commands.Cancel(_changed(stage, phrase.words[0]))]


@FORMS.add("B1 is changed to 5 at 1.04", r"(\S+) is changed to (\S+) at (\S+)")
def _replaced(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    id, qty, price = phrase.words
    limit = values.price_or("market", price)
    return [commands.Replace(_changed(stage, id), values.quantity(qty), limit)]


def _changed(stage: Stage, name: str) -> str:
    id = stage.names.order(name)
    stage.changed_orders.add(id)
    return id


def _request(stage: Stage, command: Command) -> Sequence[Action]:
    stage.has_request = True
    return [command]


@FORMS.add(
    "ACME allocates responsibility for its credit limits to CLR",
    r"(\S+) allocates responsibility for its credit limits to (\S+)",
)
def _allocates(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return _request(stage, commands.AllocateResponsibility(*map(stage.names.firm, phrase.words)))


@FORMS.add(
    "ACME revokes responsibility for its credit limits",
    r"(\S+) revokes responsibility for its credit limits",
)
def _revokes(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return _request(stage, commands.RevokeResponsibility(stage.names.firm(phrase.words[0])))


@FORMS.add(
    "ACME sets the gross credit limit of ACM1 to 10000",
    r"(\S+) sets the (gross|net) credit limit of (\S+) to (\S+)",
)
def _sets_limit(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    by, limit, mpid, amount = phrase.words
    firm = stage.names.firm
    kind = CreditLimit(limit.lower())
    return _request(stage, commands.SetCreditLimit(firm(by), firm(mpid), kind, Price.parse(amount)))


@FORMS.add(
    "CLR enables alerts at 80% of the credit limits of ACM1",
    r"(\S+) enables alerts at (\S+?) ?% of the credit limits of (\S+)",
)
def _enables_alerts(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    by, percent, mpid = phrase.words
    firm = stage.names.firm
    return _request(stage, commands.EnableAlerts(firm(by), firm(mpid), parse_number(percent)))


@FORMS.add(
    "ACME asks to switch off the drill-through protection",
    r"(\S+) asks to switch off the (.+) protection",
)
def _asks_to_switch_off(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    protection = parse_choice(phrase.words[1], Protection, "protection")
    by = stage.names.firm(phrase.words[0])
    return _request(stage, commands.DisableProtection(by, protection))


@FORMS.add(
    "MM1 identifies B2 for its two-sided obligation",
    r"(\S+) identifies (\S+) for its two-sided obligation",
)
def _identifies(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    by, id = phrase.words
    return _request(stage, commands.IdentifyInterest(stage.names.firm(by), stage.names.order(id)))
