"""The steps that say what should have happened."""

from collections.abc import Sequence

from bookcheck.protocol.commands import CreditLimit
from bookcheck.protocol.events import Alert, AlertKind
from bookcheck.steps import script, values
from bookcheck.steps.forms import IN_SYMBOL, Forms, Phrase
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import ORDER_COLUMNS, Action
from bookcheck.steps.script import TRADE_COLUMNS as TRADE_COLUMNS

FORMS = Forms()


@FORMS.add("the trades are:")
def _trades(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.TradesAre(_fills(stage, phrase))]


@FORMS.add("the trades are, in any order:", "the trades are,? in any order")
def _trades_in_any_order(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.TradesAre(_fills(stage, phrase), ordered=False)]


def _fills(stage: Stage, phrase: Phrase) -> tuple[script.Fill, ...]:
    def read(row: dict[str, str]) -> script.Fill:
        buy, sell = stage.names.order(row["buy"]), stage.names.order(row["sell"])
        return script.Fill(buy, sell, _size(row["qty"]), values.price(row["price"]))

    return tuple(values.records(phrase.table, TRADE_COLUMNS, read))


def _size(text: str) -> int:
    if not (size := values.quantity(text)):
        raise ValueError("no trade or resting order has a quantity of 0")
    return size


@FORMS.add("nothing trades")
def _nothing_trades(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.TradesAre(())]


@FORMS.add("B1 rests with 5 at 2.10", r"(\S+) rests with (\S+) at (\S+)")
def _rests(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    id, qty, price = phrase.words
    return [script.Rests(stage.names.order(id), _size(qty), values.price(price))]


@FORMS.add("the book is:")
def _book(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    listed = set()

    def read(row: dict[str, str]) -> script.BookRow:
        if (id := stage.names.order(row["id"])) in listed:
            raise ValueError(f"{id} is listed twice")
        listed.add(id)
        price = values.price_or("market", row["price"])
        return script.BookRow(id, values.side(row["side"]), _size(row["qty"]), price)

    return [script.BookIs(tuple(values.records(phrase.table, ORDER_COLUMNS, read)))]


@FORMS.add("the book is empty")
def _book_is_empty(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.BookIs(())]


@FORMS.add("B1 is cancelled or rejected", r"(\S+) is cancell?ed or rejected")
def _ended(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.Ended(stage.names.order(phrase.words[0]))]


@FORMS.add("B1 is queued at 2.50", r"(\S+) is queued at (\S+)")
def _queued(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    id, price = phrase.words
    return [script.IsQueued(stage.names.order(id), values.price_or("market", price))]


@FORMS.add("the change to B1 is refused", r"the change to (\S+) is refused()")
@FORMS.add(
    "the change to B1 is refused, or B1 is cancelled",
    r"the change to (\S+) is refused,? or (\1) is cancell?ed",
)
def _change_refused(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    if (id := stage.names.order(phrase.words[0])) not in stage.changed_orders:
        raise ValueError(f"no earlier step changes or withdraws {id}")
    return [script.ChangeRefused(id, or_cancelled=bool(phrase.words[1]))]


@FORMS.add("the request is refused")
def _request_refused(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    if not stage.has_request:
        raise ValueError("no earlier step makes a member's request")
    return [script.RequestRefused()]


@FORMS.add("these settings are refused:")
def _settings_refused(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.SettingsRefused(stage.settings_to_refuse(phrase.table))]


@FORMS.add(
    "CLR may view the risk settings of ACM1", r"(\S+) may (not )?view the risk settings of (\S+)"
)
def _may_view(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    by, negated, mpid = phrase.words
    return [script.MayView(stage.names.firm(by), stage.names.firm(mpid), not negated)]


@FORMS.add(
    "ACME sees a gross credit limit of 10000 for ACM1",
    r"(\S+) sees a (gross|net) credit limit of (\S+) for (\S+)",
)
def _sees_limit(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    by, limit, amount, mpid = phrase.words
    firm = stage.names.firm
    kind = CreditLimit(limit.lower())
    return [script.SeesLimit(firm(by), firm(mpid), kind, values.price(amount))]


@FORMS.add(
    "CLR is alerted that ACM1 is approaching its gross credit limit",
    r"(\S+) is alerted that (\S+) is (approaching) its (gross|net) credit limit",
)
@FORMS.add(
    "ACME is told that ACM1 has breached its gross credit limit",
    r"(\S+) is told that (\S+) has (breached) its (gross|net) credit limit",
)
def _is_told(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    to, mpid = map(stage.names.firm, phrase.words[:2])
    kind, limit = map(str.lower, phrase.words[2:])
    return [script.IsTold(Alert(to, mpid, CreditLimit(limit), AlertKind(kind)))]


@FORMS.add("CLR is told nothing", r"(\S+) is told nothing")
def _told_nothing(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [script.ToldNothing(stage.names.known_firm(phrase.words[0]))]


@FORMS.add(
    "MM1 meets its two-sided obligation",
    rf"(\S+) (?:meets|does (not) meet) its two-sided obligation{IN_SYMBOL}",
)
def _meets_obligation(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    firm, negated, symbol = phrase.words
    return [script.MeetsObligation(stage.names.firm(firm), stage.symbol(symbol), not negated)]
