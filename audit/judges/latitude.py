"""Where the rules allow several answers, so that one unlike the reference's proves nothing."""

from collections.abc import Iterator

from msgspec.structs import replace

from bookcheck.audit.judges.differences import Difference
from bookcheck.audit.judges.extremes import Largest
from bookcheck.exploration.search.open_reference import Guide, Turn, View, held_now
from bookcheck.exploration.unsettled import GROUNDS
from bookcheck.exploration.unsettled.book import self_trade
from bookcheck.exploration.unsettled.scale import several_symbols_at_once
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, NewOrder, Replace, Reset, TimeInForce
from bookcheck.protocol.events import Alert, AlertKind
from bookcheck.protocol.prices import DOLLAR, Side
from bookcheck.protocol.settings import Settings
from bookcheck.reference_engine import credit, order_flow, requests
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import DISPLAYED, IMMEDIATE, Order

OPEN_PLACE = "the rules allow several answers: the place of an order that was changed or sent again"
RESEQUENCED = "orders are repriced in another sequence, which only their trades can prove wrong"
TURNED_AWAY = "an engine may turn away an order or a request of this size or kind"
UNSEEN_MARKET = "the outcome turns on the NBBO, the clock or sales elsewhere, which the log lacks"
SELF_TRADE = "an exchange may keep a firm from trading with itself"

_CREDIT_REQUESTS = (
    commands.SetCreditLimit,
    commands.AllocateResponsibility,
    commands.RevokeResponsibility,
    commands.EnableAlerts,
    commands.ViewRiskSettings,
)
_NO_RULE_REFUSES = (
    commands.EndSession,
    commands.OpenSession,
    commands.AdvanceClock,
    commands.DeclareMember,
    commands.IdentifyInterest,
)


class _Probe(Guide):
    """A guide that takes up an exchange in mid-life, and sees the whole of a book however large."""

    def __init__(self, exchange: Exchange, reset: Reset, capabilities: frozenset[Capability]):
        super().__init__(replace(reset, settings=Settings()), capabilities)
        self._exchange, self.reset, self.books = exchange, reset, {}
        self.terms = {id: order.terms for id, order in exchange.orders.items()}
        for id, order in exchange.orders.items():
            self.books.setdefault(order.terms.symbol, {})[id] = held_now(order)
        self._views = {symbol: self._look(symbol, {}) for symbol in self.books}

    def _look(self, symbol: str, changes: object) -> View:
        view = super()._look(symbol, {})
        best = {side: national_best(self.exchange.market(symbol), side) for side in Side}
        return view._replace(orders=self.books[symbol].copy(), best=best, is_partial=False)


def play_and_excuse(
    difference: Difference,
    exchange: Exchange,
    reset: Reset,
    capabilities: frozenset[Capability],
    largest: Largest,
) -> str:
    """Plays the command on the exchange, and says why the log's answer may be lawful, if it may."""
    command = difference.command
    guide = _Probe(exchange, reset, capabilities)
    id = getattr(command, "id", None)
    if id is not None and isinstance(command, NewOrder) == (id in exchange.orders):
        guide.handle(command)
        return TURNED_AWAY if isinstance(command, NewOrder | commands.IdentifyInterest) else ""
    beforehand = next(_grounds_in_the_past(difference, exchange, reset), "")
    turn = guide.play(command)
    if _is_turned_away(difference) and largest.may_turn_away(turn):
        return TURNED_AWAY
    if difference.due.is_refused != difference.done.is_refused:
        is_early = isinstance(command, _CREDIT_REQUESTS) and not requests.offers_credit_limits(
            exchange
        )
        if isinstance(command, _NO_RULE_REFUSES) or (is_early and difference.due.is_refused):
            return TURNED_AWAY
    ground = beforehand or next(_grounds(turn, difference), "")
    return ground and f"the rules allow several answers: {_in_words(ground)}"


def _is_turned_away(difference: Difference) -> bool:
    id = difference.subject
    if id is None:
        return difference.done.is_refused
    refusals: tuple[type[events.Rejected | events.ChangeRejected | events.Cancelled], ...]
    refusals = (events.Rejected, events.ChangeRejected)
    terms = difference.terms(id)
    if terms and (terms.time_in_force not in IMMEDIATE or terms.stop_price):
        refusals += (events.Cancelled,)
    is_refused = any(isinstance(each, refusals) and each.id == id for each in difference.actual)
    return is_refused and not difference.done.traded[id]


def _grounds(turn: Turn, difference: Difference) -> Iterator[str]:
    """Trading within a firm is open only to an answer that ends an order to prevent it."""
    prevents = any(difference.done.orders.get(id) is None for id in difference.misplaced)
    symbols = difference.symbols
    for part in turn.parts:
        if not symbols or part.after.symbol in symbols:
            for test in GROUNDS:
                if (prevents or test is not self_trade) and test(part):
                    yield test.__name__
    if several_symbols_at_once(turn):
        yield several_symbols_at_once.__name__


def _grounds_in_the_past(difference: Difference, before: Exchange, reset: Reset) -> Iterator[str]:
    """Exploration never lets these come about, so its grounds have no test for what follows."""
    command, moving = difference.command, (difference.before.get(x) for x in difference.orders)
    if any(each and each.terms.all_or_none and each.motion for each in moving):
        yield "the release of an adjusted AON order"
    if isinstance(command, NewOrder):
        if _makes_no_sense(command, before) and command.id in difference.misplaced:
            yield "terms that do not go together"
        has_reopened = (before.session, before.trading_day) != (reset.session, reset.trading_day)
        counts_old_sales = before.rules.reads("stop-on-entry", "quote-or-sale")
        if command.stop_price and has_reopened and counts_old_sales:
            yield "a stop and the sale of an earlier session"
    elif isinstance(command, commands.AwayMarket):
        if _only_moves_overtaken_orders(difference, before, command):
            yield "a hidden order that the away market has moved through"
    elif isinstance(command, commands.AdvanceClock):
        if any(each.time_in_force is TimeInForce.ON_CLOSE for each in difference.all_terms):
            yield "how long before the close an on-close order enters"
    elif isinstance(command, commands.AllocateResponsibility):
        if command.by in before.members.allocated:
            yield "responsibility that is allocated twice"
    elif isinstance(command, commands.CheckObligation):
        own = (each for each in before.orders.values() if each.firm == command.firm)
        if any(x.identified and not (x.is_market_maker and x.queue == DISPLAYED) for x in own):
            yield "identified interest that is hidden or not a market maker's"


def _only_moves_overtaken_orders(
    difference: Difference, exchange: Exchange, away: commands.AwayMarket
) -> bool:
    def is_overtaken(order: Order | None) -> bool:
        if not (order and order.ranked) or order.queue == DISPLAYED or order.terms.mdo:
            return False
        contra = away.offer if order.side is Side.BUY else away.bid
        return contra is not None and order.side.is_beyond(order.ranked, contra)

    orders = [exchange.orders.get(id) for id in difference.orders]
    is_open = bool(orders) and not (exchange.trades_options or difference.mistraded)
    return is_open and all(map(is_overtaken, orders))


def _makes_no_sense(order: NewOrder, exchange: Exchange) -> bool:
    is_on_close = order.time_in_force is TimeInForce.ON_CLOSE
    return bool(
        (order.price is None and (order.quote or order.post_only))
        or (order.stop_price is not None and (is_on_close or order.quote))
        or (order.mdo and exchange.trades_options)
    )


def _in_words(name: str) -> str:
    words = {"aon": "AON", "aons": "AON orders", "qdp": "QDP", "nbbo": "NBBO", "cboe": "Cboe"}
    return " ".join(words.get(each, each) for each in name.split("_"))


def leaves_its_place_open(command: Command, exchange: Exchange) -> bool:
    """Engines that give the same answer to this change or quote may queue the order apart."""
    if isinstance(command, Replace):
        order = exchange.orders.get(command.id)
        if order is None:
            return False
        is_unchanged = (command.qty, command.price) == (order.open, order.limit)
        return is_unchanged or not _is_at_its_limit(order) or order.terms.quote
    assert isinstance(command, NewOrder)
    market = exchange.markets.get(command.symbol)
    last = market.quotes.get((command.firm, command.side)) if market else None
    if not (last and command.qty <= last.open and command.price in (last.ranked, last.limit)):
        return False
    return not (_is_at_its_limit(last) and order_flow.only_reduces(last, command))


def _is_at_its_limit(order: Order) -> bool:
    has_moved = order.timestamp > order.entered + 1 and order.terms.stop_price is None
    return order.ranked == order.terms.price and not (order.terms.mdo or has_moved)


def wrong_alerts(
    difference: Difference, before: Exchange, after: Exchange, capabilities: frozenset[Capability]
) -> list[Alert]:
    """An alert may be repeated or added while it is true. A breach stands for a warning, and one
    notice stands for as long as the block does."""
    due, done = difference.due.alerts, difference.done.alerts
    breached = {(each.mpid, each.limit) for each in due if each.kind is AlertKind.BREACHED}
    missing = [
        each
        for each in due - done
        if Capability.ALERTS in capabilities
        and not (each.kind is AlertKind.BREACHED and _is_true(each, before))
        and (each.kind is AlertKind.BREACHED or (each.mpid, each.limit) not in breached)
    ]
    untrue = [each for each in done - due if not _is_true(each, after)]
    return sorted(missing + untrue, key=repr)


def _is_true(alert: Alert, exchange: Exchange) -> bool:
    account = exchange.accounts.get(alert.mpid)
    controls = account and account.controls
    if not (account and controls and alert.limit in controls.limits):
        return False
    if alert.kind is AlertKind.BREACHED:
        is_party = alert.to == alert.mpid or exchange.members.may_see(alert.to, alert.mpid)
        return alert.limit in controls.breached and is_party
    level = controls.alert_levels.get(alert.to)
    total = credit.total_against(alert.limit, account, exchange.rules)
    return level is not None and total >= level * controls.limits[alert.limit]


def takes_though_post_only(difference: Difference) -> bool:
    """Whether it is then repriced or cancelled may be open, and so may a trade that betters its
    limit or is under a dollar. A trade at its limit with a plain displayed order is not."""
    order = difference.command
    if not (isinstance(order, NewOrder) and order.post_only) or order.mdo or order.stop_price:
        return False
    if not order.price or order.price < DOLLAR or difference.due.traded[order.id]:
        return False
    return any(
        id != order.id
        and difference.rests_plainly(id)
        and difference.before[id].terms.displayed is not False
        and difference.before[id].price == order.price
        for trade in difference.done.trades
        if order.id in (trade.buy, trade.sell)
        for id in difference.before.keys() & {trade.buy, trade.sell}
    )


def turns_on_the_unseen(difference: Difference, exchange: Exchange) -> bool:
    """For a log that has no away market and no clock."""
    settings = difference.settings
    is_protected = settings.drill_through_buffer or settings.market_width
    if exchange.trades_options and (is_protected or settings.bulk_fat_finger):
        subject = difference.subject or ""
        if not difference.is_plain or difference.gain(subject):
            return True
    if difference.is_plain:
        return False
    return any(
        each.stop_price or each.mdo or (each.price is None and exchange.trades_options)
        for each in difference.all_terms
    ) or any(isinstance(each, events.Triggered) for each in difference.expected)


def may_prevent_a_self_trade(difference: Difference) -> bool:
    """For a log that need not show the cancels by which it is done."""
    subject = difference.terms(difference.subject or "")
    if not (subject and difference.shorted):
        return False

    def is_own(id: str) -> bool:
        terms = difference.terms(id)
        return bool(terms and id != subject.id and terms.firm == subject.firm)

    return all(map(is_own, difference.shorted)) and not any(map(is_own, difference.done.traded))
