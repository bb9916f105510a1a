"""What exploration reports, and above all what it does not."""

import time
from datetime import date
from importlib.util import find_spec
from random import Random

import pytest
from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.found_by_explore import finds_fault
from bookcheck.exploration.faults.model import Fault, swap
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.exploration.faults.tampering import keeps_its_timestamp
from bookcheck.exploration.search import drawing
from bookcheck.exploration.search.comparison import attempt
from bookcheck.exploration.search.drawing import MOVES
from bookcheck.exploration.search.episodes import episode_from
from bookcheck.exploration.search.explore import examiner_for, explore
from bookcheck.exploration.search.gherkin import written_steps
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.reference_engine import matching, order_flow, stops
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps

CATALOGUE = load_catalogue()
TODAY = date(2026, 6, 1)
BUDGET = 8_000
"""About one round of short sequences in every theme."""


class Faulty(ReferenceAdapter):
    def __init__(self, fault, *capabilities):
        super().__init__()
        self.fault = fault_named(fault)
        self.capabilities = PLAIN_BOOK | set(capabilities)

    def handle(self, command):
        with self.fault.applied():
            return super().handle(command)


class Limited(ReferenceAdapter):
    """It remembers what it was sent."""

    def __init__(self, *capabilities, as_of=None):
        super().__init__(as_of)
        self.capabilities = set(capabilities)
        self.sent = []

    def handle(self, command):
        self.sent.append(command)
        return super().handle(command)


def findings_of(adapter, profile=None, seed=1, budget=3_000, as_of=TODAY):
    examiner = examiner_for(adapter, profile or Profile(), CATALOGUE, as_of)
    return explore(examiner, seed, lambda: examiner.commands > budget)


def test_every_theme_is_written_as_steps_that_pass_on_the_reference(tmp_path):
    bounds = examiner_for(ReferenceAdapter(), Profile(), CATALOGUE, TODAY).bounds
    rng, lines = Random(1), ["Feature: All"]
    for theme in bounds.themes() * 2:
        episode = episode_from([rng.randbytes(16) for _ in range(MOVES + 1)], theme, bounds)
        lines += [f"Scenario: {theme.name} {len(lines)}", *written_steps(episode)]
    (tmp_path / "all.feature").write_text("\n".join(lines))
    for scenario in load_scenarios(CATALOGUE, [tmp_path]):
        steps = fitted_steps(Planned(scenario, TODAY), Profile(), bounds.capabilities, CATALOGUE)
        assert attempt(steps, ReferenceAdapter()).error is None, scenario.gherkin


def test_the_reference_agrees_with_itself_on_other_readings_and_earlier_rules(monkeypatch):
    monkeypatch.setattr(drawing, "SEQUENCES_A_ROUND", 3)
    readings = {name: list(each.choices)[-1] for name, each in CATALOGUE.readings.items()}
    found = findings_of(ReferenceAdapter(), Profile(readings=readings), 2, 3_000, date(2018, 1, 2))
    assert list(found) == []


def stops_in_entry_order(market, trigger=stops.trigger):
    trigger(market)
    lined_up = sorted(market.triggered, key=lambda each: each[0].entered)
    market.triggered.clear()
    market.triggered.extend(lined_up)


def idle_replace_keeps_place(exchange, command, change=order_flow.change):
    order = exchange.orders.get(command.id)
    if order and (order.open, order.limit) == (command.qty, command.price):
        exchange.events.append(events.Replaced(command.id, command.qty, command.price))
    else:
        change(exchange, command)


def prevents_self_trades(order, bound, take=matching.take):
    if any(resting.firm == order.firm for resting, _, _ in matching.fills(order, bound)):
        order.market.cancel(order, "it would trade with its own firm")
    else:
        take(order, bound)


def smallest_share_first(order, kind, interest, qty, allocate=matching.allocate):
    shares = allocate(order, kind, interest, qty)
    is_pro_rata = order.market.exchange.settings.allocation == "pro-rata"
    has_limits = any(each.controls for each in order.market.exchange.accounts.values())
    return shares[::-1] if is_pro_rata and not has_limits else shares


LAWFUL = {
    "stops in entry order": swap(stops.trigger, stops_in_entry_order),
    "idle replace keeps its place": swap(order_flow.change, idle_replace_keeps_place),
    "self-trade prevention": swap(matching.take, prevents_self_trades),
    "pro-rata fills in another order": swap(matching.allocate, smallest_share_first),
    "pegs keep their timestamps": keeps_its_timestamp(lambda order: order.terms.mdo),
    "AON orders keep their timestamps": keeps_its_timestamp(lambda order: order.terms.all_or_none),
}


@pytest.mark.parametrize("choice", LAWFUL)
def test_another_lawful_choice_is_not_reported(choice):
    assert not finds_fault(Fault(choice, "foundations", "", LAWFUL[choice]), commands=BUDGET)


@pytest.mark.parametrize(
    "name",
    [
        "size-cut-loses-place",
        "stops-latest-first",
        "sixty-percent-against-several",
        "one-iteration-only",
        "width-at-limit-rejected",
        "single-is-multiple",
        "fat-finger-at-buffer",
        "gth-close-cancels",
        "no-discretion",
        "qdp-never-starts",
        "one-side-is-enough",
    ],
)
def test_each_corner_of_the_rules_is_reached(name):
    assert finds_fault(fault_named(name), commands=BUDGET)


def test_a_finding_is_small_and_cites_what_the_reference_applied():
    adapter = Faulty("one-iteration-only", Capability.DRILL_THROUGH, Capability.CLOCK)
    finding = next(findings_of(adapter))
    tags = finding.scenario.splitlines()[0]
    assert "@rule:EDGX-21.17(a)(4)(C)(ii)" in tags
    assert "21.8" not in tags
    assert "(a)(1)" not in tags
    assert len(finding.failure.transcript) <= 6


def test_a_finding_names_the_reading_that_it_turns_on():
    class RoundsDown(Limited):
        def handle(self, command):
            if isinstance(command, commands.Reset):
                command = replace(command, readings={"pro-rata-fractions": "down"})
            return super().handle(command)

    adapter = RoundsDown(Capability.OPTIONS, Capability.PRO_RATA)
    assert "@reading:pro-rata-fractions=nearest" in next(findings_of(adapter)).scenario
    profile = Profile(readings={"pro-rata-fractions": "down"})
    assert list(findings_of(adapter, profile, budget=len(adapter.sent))) == []


def test_an_engine_that_is_not_upgraded_is_found_only_after_its_go_live_date():
    old = Limited(*PLAIN_BOOK, Capability.QUOTES, Capability.PRICE_ADJUST, as_of=date(2021, 1, 4))
    assert "@from:SR-CBOE-2021-042" in next(findings_of(old, budget=BUDGET)).scenario
    sent = len(old.sent)
    profile = Profile(go_live={"SR-CBOE-2021-042": date(2030, 1, 1)})
    assert list(findings_of(old, profile, budget=sent)) == []


def test_commands_stay_within_the_capabilities_and_the_fixed_settings():
    adapter = Limited(Capability.OPTIONS, Capability.IOC)
    profile = Profile(settings={"allocation": "pro-rata", "increment": "0.05"})
    assert list(findings_of(adapter, profile, budget=1_000)) == []
    assert set(map(type, adapter.sent)) == {commands.Reset, commands.NewOrder, commands.Cancel}
    for command in adapter.sent:
        if isinstance(command, commands.Reset):
            assert (command.product, command.settings.allocation) == ("option", "pro-rata")
        elif isinstance(command, commands.NewOrder):
            assert command.price
            assert command.time_in_force in ("day", "ioc")


def test_an_engine_that_does_not_repeat_itself_counts_as_broken():
    class Once(Limited):
        def handle(self, command):
            reply = super().handle(command)
            if isinstance(command, commands.NewOrder) and not hasattr(self, "has_erred"):
                self.has_erred = True
                return [events.Rejected(command.id)]
            return reply

    [finding] = findings_of(Once(*PLAIN_BOOK))
    assert finding.broke
    assert "in two ways" in finding.failure.message


@pytest.fixture
def bundled(require):
    def bundled(name) -> Adapter:
        require(find_spec(name), name)
        module = __import__(f"bookcheck.adapters.bundled.{name}", fromlist=["*"])
        return getattr(module, f"{name.title()}Adapter")()

    return bundled


def test_obook_has_no_finding(bundled):
    assert list(findings_of(bundled("obook"), budget=2_000)) == []


def test_liquibooks_defects_are_found_behind_its_policies(bundled, monkeypatch):
    monkeypatch.setattr(drawing, "SHRINKS_BY_HYPOTHESIS", 0)
    wanted = ["several stops", "IOC stop", "blocked AON"]
    for finding in findings_of(bundled("liquibook"), budget=60_000):
        wanted = [trait for trait in wanted if trait not in finding.traits]
        if not wanted:
            break
    assert wanted == []


def test_no_hang_is_begun_that_would_outlast_the_deadline():
    class Hangs(Limited):
        hangs = 0

        def handle(self, command):
            if isinstance(command, commands.Cancel):
                self.hangs += 1
                raise EngineError("It did not answer.")
            return super().handle(command)

    adapter = Hangs(*PLAIN_BOOK)
    examiner = examiner_for(adapter, Profile(), CATALOGUE, TODAY)
    examiner.deadline = time.monotonic()
    [finding] = explore(examiner, 1, lambda: False)
    assert finding.broke
    assert adapter.hangs == 1
