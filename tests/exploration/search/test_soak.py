"""What the soak sends, what it catches, and what it lets be."""

import time
from datetime import date
from importlib.util import find_spec

import pytest
from msgspec.structs import replace

from bookcheck.adapters.interface import EngineError, Wrapper
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.exploration.search import soak as soaking
from bookcheck.exploration.search.bounds import Bounds
from bookcheck.exploration.search.comparison import attempt
from bookcheck.exploration.search.failures.findings import loaded
from bookcheck.exploration.search.moves import long_runs
from bookcheck.exploration.search.moves.parts import PARTS
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import DOLLAR
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps

from ...restricted_engines import EveryRestriction

CATALOGUE = load_catalogue()
TODAY = date(2026, 6, 1)
ANYTHING = Bounds(Profile(), frozenset(Capability), CATALOGUE, TODAY)


def soak(adapter, commands, seed=1, profile=None, **more):
    profile = profile or Profile()
    return soaking.soak(
        adapter, profile, CATALOGUE, as_of=TODAY, seed=seed, commands=commands, **more
    )


def outcomes(run):
    return {each.id: each.outcome.value for each in run.results}


def error_of(planned, adapter):
    steps = fitted_steps(planned, Profile(), adapter.info().capabilities, CATALOGUE)
    return attempt(steps, adapter).error


@pytest.fixture
def only(monkeypatch):
    def only(id):
        monkeypatch.setattr(long_runs, "PARTS", [part for part in PARTS if part.id == id])

    return only


class Plain(ReferenceAdapter):
    def __init__(self, *more):
        super().__init__()
        self.capabilities = {*PLAIN_BOOK, *more}

    @property
    def exchange(self):
        return self._engine._exchange


def test_an_engine_under_every_restriction_and_other_readings_passes_every_part():
    readings = {name: list(each.choices)[-1] for name, each in CATALOGUE.readings.items()}
    run = soak(EveryRestriction(), 3_000, profile=Profile(readings=readings))
    assert outcomes(run) == dict.fromkeys((part.id for part in PARTS), "passed")
    assert 2_500 < run.commands < 4_500


def test_an_engine_gets_the_parts_that_it_can_take_whatever_the_seed():
    for seed in (1, 2):
        run = soak(Plain(), 200, seed, product=Product.STOCK)
        assert list(outcomes(run)) == ["soak.stocks.book", "soak.stocks.large-book"]


def test_a_seed_fixes_the_commands():
    def sent(seed):
        return [episode.commands for episode in soaking.recorded(ANYTHING, seed, 400)]

    assert sent(1) == sent(1) != sent(2)


def test_one_order_sweeps_ten_thousand_at_a_thousand_prices():
    part = next(part for part in PARTS if part.has_a_large_book)
    rng = long_runs.dice_of(part, 1, 0)
    episode = long_runs.episode_for(part, ANYTHING, rng)
    for command in long_runs.LongRun(episode, part, rng).commands(part.weight):
        trades = episode.extend([command]).turns[-1].trades
        if len(trades) > 5_000:
            break
    assert len(trades) >= 10_000
    assert len({trade.price for trade in trades}) >= 1_000


class SaleReachesEverySymbol(Plain):
    def handle(self, command):
        if not isinstance(command, commands.AwayTrade):
            return super().handle(command)
        everywhere = [replace(command, symbol=each) for each in self.exchange.markets]
        return [event for each in everywhere for event in Plain.handle(self, each)]


class ClockStopsAfter32Bits(Plain):
    def handle(self, command):
        is_late = isinstance(command, commands.AdvanceClock) and self.exchange.now >= 2**32
        return [] if is_late else super().handle(command)


class LosesTheOrderAfter32(Plain):
    def handle(self, command):
        reply = super().handle(command)
        if isinstance(command, NewOrder) and len(self.exchange.orders) > 32:
            super().handle(commands.Cancel(command.id))
        return reply


class CancelsFinishedOrders(Plain):
    def handle(self, command):
        reply = super().handle(command)
        return [events.Cancelled(command.id)] if isinstance(command, commands.Cancel) else reply


class BreachDoesNotBlock(Plain):
    fault = fault_named("breach-does-not-block")

    def handle(self, command):
        with self.fault.applied():
            return super().handle(command)


class CreditInWholeDollars(Plain):
    def handle(self, command):
        for account in self.exchange.accounts.values() if self.exchange else ():
            account.bought -= account.bought % DOLLAR
            account.sold -= account.sold % DOLLAR
        return super().handle(command)


class RefusedChangeLosesItsPlace(Plain):
    def handle(self, command):
        reply = super().handle(command)
        order = self.exchange.orders.get(getattr(command, "id", None))
        if order and [type(each) for each in reply] == [events.ChangeRejected]:
            for qty in (order.open + 1, order.open):
                super().handle(commands.Replace(order.id, qty, order.limit))
        return reply


class KeepsItsFirstIncrement(Plain):
    def handle(self, command):
        return [] if isinstance(command, commands.Configure) else super().handle(command)


@pytest.mark.parametrize(
    ("adapter", "part", "length", "most_steps", "cited"),
    [
        (
            SaleReachesEverySymbol("stop-limit", "symbols", "away-market"),
            "stocks.book",
            2000,
            3,
            "",
        ),
        (ClockStopsAfter32Bits("drill-through", "clock"), "options.protections", 2000, 9, "21.17"),
        (LosesTheOrderAfter32(), "options.large-book", 150, 40, ""),
        (CancelsFinishedOrders(), "options.book", 500, 4, ""),
        (RefusedChangeLosesItsPlace("replace", "increments"), "stocks.book", 3000, 6, ""),
        (KeepsItsFirstIncrement("configure", "increments"), "options.book", 3000, 3, ""),
        (BreachDoesNotBlock("credit-limits"), "stocks.credit", 500, 8, "11.10"),
        (CreditInWholeDollars("credit-limits", "increments"), "stocks.credit", 2000, 20, "11.10"),
    ],
    ids=lambda each: type(each).__name__ if isinstance(each, Plain) else "",
)
def test_a_fault_is_shrunk_to_a_feature_that_replays(
    only, adapter, part, length, most_steps, cited
):
    only(f"soak.{part}")
    [result] = soak(adapter, length).results
    assert result.outcome == "failed"
    assert cited in " ".join(result.rules)
    assert len(result.failure.transcript) <= 42
    planned = loaded(result.failure.replay, ANYTHING)
    sent = [a for step in planned.scenario.steps[1:] for a in step.actions]
    assert sum(isinstance(each, commands.Command) for each in sent) <= most_steps
    assert error_of(planned, adapter)
    assert not error_of(planned, ReferenceAdapter())


class CancelsInPlaceOfRefusing(ReferenceAdapter):
    cancelled = 0

    def handle(self, command):
        reply = super().handle(command)
        is_refused = [type(each) for each in reply] == [events.ChangeRejected]
        if is_refused and command.id in self._engine._exchange.orders:
            self.cancelled += 1
            return super().handle(commands.Cancel(command.id))
        return reply


def test_an_engine_may_cancel_an_order_whose_change_it_cannot_make():
    adapter = CancelsInPlaceOfRefusing()
    assert set(outcomes(soak(adapter, 4_000)).values()) == {"passed"}
    assert adapter.cancelled > 5


class Modest(ReferenceAdapter):
    """It openly turns away large sizes, high prices and more than 150 orders."""

    refusals = 0

    def handle(self, command):
        if isinstance(command, NewOrder | commands.Replace):
            is_full = isinstance(command, NewOrder) and len(self._engine._exchange.orders) >= 150
            if is_full or command.qty > 10_000 or (command.price or 0) > 1_000 * DOLLAR:
                self.refusals += 1
                # The reference refuses this, and cancels the quote that it would have replaced.
                command = replace(command, qty=0)
        return super().handle(command)


def test_an_engine_may_openly_turn_away_extremes():
    adapter = Modest()
    assert set(outcomes(soak(adapter, 4_000)).values()) == {"passed"}
    assert adapter.refusals > 10


class WhenLarge(Plain):
    """With over 150 orders open, it answers one kind of command otherwise."""

    def __init__(self, kind, answer):
        super().__init__("replace", "symbols")
        self.kind, self.answer = kind, answer

    def handle(self, command):
        if isinstance(command, self.kind) and len(self.exchange.orders) > 150:
            return self.answer(super().handle, command)
        return super().handle(command)


@pytest.mark.parametrize(
    ("kind", "answer", "outcome"),
    [
        (NewOrder, lambda _, order: [events.Rejected(order.id)], "passed"),
        (commands.Replace, lambda handle, each: handle(commands.Cancel(each.id)), "failed"),
        (commands.Cancel, lambda *_: [events.Unsupported("no")], "not-supported"),
        (commands.Replace, lambda *_: [events.Unsupported("no")], "not-supported"),
    ],
)
def test_a_full_book_excuses_no_cut_in_size_and_no_cancel(only, kind, answer, outcome):
    only("soak.stocks.large-book")
    [result] = soak(WhenLarge(kind, answer), 1_500).results
    assert result.outcome == outcome


@pytest.mark.parametrize(("most", "outcome"), [(20, "passed"), (10, "failed")])
def test_an_engine_may_list_only_so_many_symbols(only, most, outcome):
    class Short(Plain):
        def handle(self, command):
            listed = self.exchange.markets if self.exchange else {}
            is_further = isinstance(command, NewOrder) and command.symbol not in listed
            if is_further and len(listed) >= most:
                return [events.Rejected(command.id)]
            return super().handle(command)

    only("soak.stocks.large-book")
    [result] = soak(Short("symbols"), 2_500).results
    assert result.outcome == outcome


class Capped(Plain):
    """It takes 110 prices a side and 40 symbols, and goes wrong only deep into what it takes."""

    def __init__(self, is_deep):
        super().__init__("symbols")
        self.is_deep = is_deep

    def handle(self, command):
        if not isinstance(command, NewOrder):
            return super().handle(command)
        market = self.exchange.markets.get(command.symbol)
        prices = [level.price for level in market.book[command.side]] if market else []
        is_full = len(prices) >= 110 and command.price not in prices
        if is_full or (not market and len(self.exchange.markets) >= 40):
            return [events.Rejected(command.id)]
        is_wrong = self.is_deep(self.exchange, market)
        reply = super().handle(command)
        return [each for each in reply if not (is_wrong and isinstance(each, events.Trade))]


@pytest.mark.parametrize(
    ("is_deep", "outcome"),
    [
        (lambda *_: False, "passed"),
        (lambda exchange, _: len(exchange.orders) > 1_000, "failed"),
        (lambda _, market: market and market.number > 30, "failed"),
    ],
    ids=["never", "orders", "symbols"],
)
def test_a_cap_hides_no_fault_below_it(only, monkeypatch, is_deep, outcome):
    only("soak.stocks.large-book")
    monkeypatch.setattr(soaking, "_MOST_TO_SHRINK", 200)
    [result] = soak(Capped(is_deep), 4_000).results
    assert result.outcome == outcome


class AtADistance(Wrapper):
    """If it `is_eager` it takes commands ahead, as an engine on the wire does."""

    def __init__(self, adapter, is_eager):
        super().__init__(adapter)
        self.is_eager, self.ahead, self.early, self.sent = is_eager, None, 0, []

    def send_ahead(self, command):
        assert self.ahead is None
        self.ahead = command if self.is_eager else None
        self.early += self.is_eager
        return self.is_eager

    def handle(self, command):
        assert self.ahead in (None, command)
        self.ahead = None
        self.sent.append(command)
        return super().handle(command)


@pytest.mark.parametrize(
    ("engine", "begins_again"),
    [(ReferenceAdapter, False), (Modest, True), (CancelsFinishedOrders, False)],
)
def test_working_ahead_of_the_engine_changes_no_result(only, engine, begins_again):
    only("soak.options.book")
    eager, patient = (AtADistance(engine(), is_eager) for is_eager in (True, False))
    runs = [soak(each, 1_000) for each in (eager, patient)]
    ahead, in_step = ([replace(each, seconds=0) for each in run.results] for run in runs)
    assert (ahead, runs[0].commands) == (in_step, runs[1].commands)
    assert eager.early > 0
    assert eager.sent[-len(patient.sent) :] == patient.sent
    assert (len(eager.sent) > len(patient.sent)) == begins_again


def test_it_may_not_turn_away_an_ordinary_order(only):
    class Leaks(Plain):
        def handle(self, command):
            self.seen = 0 if isinstance(command, commands.Reset) else self.seen + 1
            is_worn_out = isinstance(command, NewOrder) and self.seen > 30
            return [events.Rejected(command.id)] if is_worn_out else super().handle(command)

    only("soak.options.book")
    assert outcomes(soak(Leaks(), 200)) == {"soak.options.book": "failed"}


def test_an_engine_that_goes_by_ids_is_told_so(only):
    class ById(Plain):
        def handle(self, command):
            reply = super().handle(command)
            for order in sorted(self.exchange.orders.values(), key=lambda order: order.id):
                level = next(at for at in order.market.book[order.side] if at.price == order.ranked)
                level.queues[0].move_to_end(order)
            return reply

    only("soak.options.book")
    [result] = soak(ById(), 500).results
    assert result.outcome == "failed"
    assert "other ids" in result.failure.message


def test_a_hang_is_not_waited_for_again_and_again(monkeypatch):
    class Hangs(Plain):
        hangs = 0

        def handle(self, command):
            if isinstance(command, commands.Cancel):
                self.hangs += 1
                time.sleep(0.02)
                raise EngineError("It did not answer.")
            return super().handle(command)

    monkeypatch.setattr(soaking, "SECONDS_TO_SHRINK_A_BREAKDOWN", 0.01)
    adapter = Hangs()
    assert list(outcomes(soak(adapter, 2_000)).values()) == ["error", "error"]
    assert adapter.hangs == 2


def test_a_disagreement_that_cannot_be_replayed_still_fails(monkeypatch):
    monkeypatch.setattr(soaking, "confirmed", lambda *_: None)
    [result] = soak(
        CancelsFinishedOrders(), 2_000, is_enough=lambda result: bool(result.failure)
    ).results
    assert result.outcome == "failed"
    assert "is withdrawn" in result.failure.replay


def test_ctrl_c_passes_through():
    class Interrupted(Plain):
        def handle(self, command):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        soak(Interrupted(), 200)


def failing(adapter, *id_starts):
    """As `run` would pass them on."""
    [passed, *_] = soak(Plain(), 40).results
    capabilities = adapter.info().capabilities
    return [
        (scenario, passed)
        for scenario in load_scenarios(CATALOGUE)
        if scenario.id.startswith(id_starts) and not scenario.readings
        if scenario.needs <= capabilities and error_of(Planned(scenario, TODAY), adapter)
    ]


def test_a_known_failure_does_not_fail_the_soak_nor_hide_another_fault(require, only):
    require(find_spec("liquibook"), "liquibook")
    from bookcheck.adapters.bundled.liquibook import LiquibookAdapter

    class Worse(LiquibookAdapter):
        def new_order(self, order):
            return super().new_order(replace(order, qty=order.qty % 2**16 or 1))

    only("soak.options.book")
    known = failing(LiquibookAdapter(), "replace-down", "market-", "stop-")
    for seed in (1, 2):
        assert soak(LiquibookAdapter(), 800, seed, known=known).results[0].outcome == "passed"
    assert soak(LiquibookAdapter(), 800).results[0].outcome == "failed"
    assert soak(Worse(), 800, known=known).results[0].outcome == "failed"
