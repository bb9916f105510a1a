"""Ways to ask for GO, with a filing of one's own, for an engine that has not changed."""

import json
from datetime import date
from textwrap import dedent

import pytest
import yaml
from msgspec.structs import replace

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, Reset, TimeInForce
from bookcheck.protocol.events import Rejected
from bookcheck.reports.gate.lint import changes_not_shown
from bookcheck.rulebook import catalogue as catalogues
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios

CAP, RESTING = "EDGX-21.17(a)(4)(C)(i)", "EDGX-21.17(a)(4)(C)"
OTHER = "EDGX-21.17(a)(1)"
DRILLS = "Given an option series on EDGX with:\n| drill-through buffer | 0.10 |\n"
RESTS = "Given an option series on EDGX\nWhen B1 buys 5 at 1.00{}\nThen B1 rests with 5 at 1.00"
NO_GTC = (
    "Given an option series on EDGX\nWhen B1 buys {} at 1.00, GTC\nThen B1 is cancelled or rejected"
)
TWO_SECONDS = {"longest iteration": "2 seconds"}


def refuses(period):
    return f"{DRILLS}Then these settings are refused:\n| drill-through period | {period} |"


def filing(id="NEXT", citation=CAP, effective="2099-01-01", entry=(), also=(), **keys):
    paragraphs = [{"citation": citation, "change": "amended"} | dict(entry), *also]
    day = date.fromisoformat(effective)
    return {"format": 1, "id": id, "title": id, "effective": day, "paragraphs": paragraphs} | keys


class RejectsGtc(ReferenceAdapter):
    """From a filing on, or with none on every date. It may keep its dates to itself."""

    def __init__(self, since=None, has_dates=True):
        super().__init__()
        self.since = since
        self.capabilities -= set() if has_dates else {Capability.RULE_DATES}

    def handle(self, command):
        if isinstance(command, Reset):
            self.rejects = self.since is None or self.since in command.filings
        if (
            isinstance(command, NewOrder)
            and command.time_in_force is TimeInForce.GTC
            and self.rejects
        ):
            return [Rejected(command.id, "no GTC")]
        return super().handle(command)


@pytest.fixture
def rulebook(write, tmp_path):
    def rulebook(filings, scenarios):
        for each in filings:
            write(f"ours/filings/{each['id']}.yaml", yaml.safe_dump(each))
        text = "".join(
            f"@id:s{number} {tags}\nScenario: S\n{steps}\n"
            for number, (tags, steps) in enumerate(scenarios, 1)
        )
        plain = f"@id:plain\nScenario: S\n{RESTS.format('')}\n"
        write("ours/features/a.feature", f"Feature: F\n{text}{plain}")
        catalogues._load.cache_clear()
        return tmp_path / "ours"

    return rulebook


@pytest.fixture
def gate(cli, rulebook, write, monkeypatch):
    """On the user's scenarios alone. The engine is by default one that knows no new filing."""

    def load(catalogue, features, rulebooks, steps):
        return load_scenarios(catalogue, [rulebooks[0] / "features"], (), steps)

    def gate(filings, *scenarios, engine=ReferenceAdapter, profile=(), options=()):
        folder = rulebook(filings, scenarios)
        monkeypatch.setattr("bookcheck.cli.gate.load_scenarios", load)
        monkeypatch.setattr(
            "bookcheck.reports.whole_run.open_adapter",
            lambda *_: engine() if engine else ReferenceAdapter(None, load_catalogue([folder])),
        )
        write("p.yaml", yaml.safe_dump({"engine": "reference"} | dict(profile)))
        arguments = ["--rulebook", folder, "--engine", "p.yaml", "--format", "json", *options]
        code, printed = cli("gate", "--filing", "NEXT", "--variations=0", "--soak=0", *arguments)
        assert code in (0, 1), printed
        decision = json.JSONDecoder().raw_decode(printed)[0]
        assert (decision["decision"] == "GO") == (code == 0)
        return decision

    return gate


def said(decision):
    return "\n".join(f"{each['cause']}: {each['message']}" for each in decision["reasons"])


def test_a_scenario_that_the_old_rule_passes_shows_nothing(gate):
    weak = (f"@rule:{CAP} @from:NEXT", refuses("3001 ms"))
    assert f"not-shown: {CAP} is amended by NEXT" in said(gate([filing()], weak))
    advisory = (f"@rule:{CAP} @from:NEXT @advisory", refuses("2001 ms"))
    unread = (f"@rule:{CAP} @from:NEXT @reading:odd-lots=add-up", refuses("2001 ms"))
    assert "s1 passes under the old rule too" in said(gate([filing()], weak, advisory, unread))


def test_lint_says_so_too(rulebook):
    def problems(period):
        folder = rulebook([filing()], [(f"@rule:{CAP} @from:NEXT", refuses(period))])
        catalogue = load_catalogue([folder])
        found = changes_not_shown(load_scenarios(catalogue, [folder / "features"]), catalogue)
        return [each.cause for each in found if "NEXT" in each.cause]

    assert problems("2001 ms") == []
    assert "s1 passes under the old rule too" in problems("3001 ms")[0]


def test_every_bundled_change_has_a_scenario_that_the_old_rule_fails():
    catalogue = load_catalogue()
    assert [each.cause for each in changes_not_shown(load_scenarios(catalogue), catalogue)] == []


def test_a_true_scenario_tells_the_old_engine_from_the_new(gate):
    case = [filing(parameters=TWO_SECONDS)], (f"@rule:{CAP} @from:NEXT", refuses("2001 ms"))
    assert said(gate(*case)).startswith("failed: ")
    assert said(gate(*case, engine=None)) == ""
    assert said(gate(*case, engine=None, profile={"go-live": {"NEXT": date(2099, 6, 1)}})) == ""


def test_an_added_paragraph_is_held_to_the_same_test(gate):
    added = filing(citation=f"{RESTING}(ix)", entry={"change": "added", "summary": "No GTC."})
    assert "old rule too" in said(gate([added], (f"@rule:{RESTING}(ix)", RESTS.format(""))))


@pytest.mark.parametrize(
    ("changed", "change", "cited"),
    [
        (OTHER, "deleted", "EDGX-21.17"),
        ("EDGX-21.17(a)(5)(A)", "amended", "EDGX-21.17(a)(5)(A)(i)"),
    ],
)
def test_so_are_a_deletion_and_a_lead_in(gate, changed, change, cited):
    filings = [filing(citation=changed, entry={"change": change})]
    assert "old rule too" in said(gate(filings, (f"@rule:{cited} @from:NEXT", RESTS.format(""))))
    true = (f"@rule:{cited} @from:NEXT", NO_GTC.format(5))
    assert said(gate(filings, true, engine=lambda: RejectsGtc("NEXT"))) == ""


def test_a_waiver_cannot_cover_all_that_shows_the_change(gate):
    waiver = {"known-failures": [{"id": "s1", "reason": "later", "expires": date(2100, 1, 1)}]}
    decision = gate([filing()], (f"@rule:{CAP} @from:NEXT", refuses("2001 ms")), profile=waiver)
    assert "the engine passes nothing that shows it: s1" in said(decision)


def test_another_filing_of_the_same_day_lends_no_failure(gate):
    filings = [filing(citation=OTHER), filing("TWIN", parameters=TWO_SECONDS)]
    decision = gate(filings, (f"@rule:{OTHER} @from:NEXT", refuses("2001 ms")), engine=None)
    assert "only for another filing's sake" in said(decision)


def test_nor_does_one_whose_scenario_is_copied(gate):
    filings = [filing(citation=OTHER), filing("TWIN", RESTING)]
    twins = (f"@rule:{RESTING} @from:TWIN", NO_GTC.format(5))
    copy = (f"@rule:{OTHER} @from:NEXT", NO_GTC.format(5))
    assert "repeats s1 of TWIN" in said(
        gate(filings, twins, copy, engine=lambda: RejectsGtc("TWIN"))
    )


def test_a_number_does_not_show_the_change_to_another_paragraph(gate):
    both = filing(parameters=TWO_SECONDS, also=[{"citation": OTHER, "change": "amended"}])
    decision = gate(
        [both], (f"@rule:{CAP} @rule:{OTHER} @from:NEXT", refuses("2001 ms")), engine=None
    )
    assert [each["rules"] for each in decision["reasons"]] == [[OTHER]]


def test_each_number_needs_a_scenario_whatever_the_paragraphs_say(gate):
    quiet = filing(entry={"behaviour": False}, parameters=TWO_SECONDS)
    assert "no-scenario: NEXT changes 'longest iteration'" in said(gate([quiet]))
    two = filing(parameters=TWO_SECONDS | {"small order size": 9})
    decision = gate([two], (f"@rule:{CAP} @from:NEXT", refuses("2001 ms")), engine=None)
    assert said(decision).startswith("not-shown: NEXT changes 'small order size' from 5 to 9")


def test_the_old_rule_has_the_numbers_of_an_earlier_filing(gate):
    first = filing("FIRST", effective="2098-01-01", parameters=TWO_SECONDS)
    decision = gate([first, filing()], (f"@rule:{CAP} @from:NEXT", refuses("2001 ms")), engine=None)
    assert "passes under the old rule too" in said(decision)


def test_an_earlier_filing_that_the_reference_cannot_follow_lends_no_failure(gate):
    filings = [filing("FIRST", OTHER, "2098-01-01"), filing(citation=OTHER)]
    first = (f"@rule:{OTHER} @from:FIRST", NO_GTC.format(5))
    copy, alike = ((f"@rule:{OTHER} @from:NEXT", NO_GTC.format(qty)) for qty in (5, 6))
    dated, undated = (lambda: RejectsGtc("FIRST")), (lambda: RejectsGtc(has_dates=False))
    assert "repeats s1 of FIRST" in said(gate(filings, first, copy, engine=dated))
    assert "it has not changed, or is early" in said(gate(filings, first, alike, engine=dated))
    assert "fails no scenario of the old paragraph" in said(
        gate(filings, first, alike, engine=undated)
    )


def test_an_engine_without_dates_shows_a_second_change_by_leaving_the_first(gate):
    filings = [filing("FIRST", OTHER, "2098-01-01"), filing(citation=OTHER)]
    old = (f"@rule:{OTHER} @from:FIRST @until:NEXT", RESTS.format(", GTC"))
    new = (f"@rule:{OTHER} @from:NEXT", NO_GTC.format(5))
    assert said(gate(filings, old, new, engine=lambda: RejectsGtc(has_dates=False))) == ""


def test_the_old_rule_is_read_as_the_engine_reads_it(gate):
    steps = dedent("""\
        Given an option series on EDGX with:
        | drill-through buffer | published |
        When S1 sells 10 at 4.80
        And B1 buys 15 at 6.00
        Then the trades are:
        | buy | sell | qty | price |
        | B1  | S1   | 10  | 4.80  |
        When 3 seconds pass
        Then B1 rests with 5 at {}""")
    moving = (f"@rule:{CAP} @from:NEXT", steps.format("5.30"))
    reading = {"drill-buffer-tier": "moving"}
    assert "old rule too" in said(gate([filing()], moving, profile={"readings": reading}))

    class Misdeclared(ReferenceAdapter):
        def handle(self, command):
            if isinstance(command, Reset):
                command.readings.update(reading)
            return super().handle(command)

    fixed = ("@rule:EDGX-21.8(d) @reading:drill-buffer-tier=fixed", steps.format("5.20"))
    decision = gate([filing()], moving, fixed, engine=Misdeclared)
    assert "with the reading drill-buffer-tier=moving" in said(decision)


def test_a_new_term_must_be_declared_and_make_a_difference(gate):
    class Declares(RejectsGtc):
        terms = ("ISO",)

        def handle(self, command):
            if getattr(command, "terms", ()):
                command = replace(
                    command,
                    terms=(),
                    time_in_force=command.time_in_force if ignores else TimeInForce.GTC,
                )
            return super().handle(command)

    filings, tags = [filing(citation=OTHER, terms=["ISO"])], f"@rule:{OTHER} @from:NEXT"
    idle, telling = (tags, RESTS.format(", ISO")), (tags, NO_GTC.format(5).replace("GTC", "ISO"))
    assert said(gate(filings, telling)).startswith("not-supported: ")
    ignores = True
    assert "if its new order term is ignored" in said(gate(filings, idle, engine=Declares))
    ignores = False
    assert said(gate(filings, telling, engine=Declares)) == ""
    quiet = [filing(entry={"behaviour": False}, terms=["ISO"])]
    assert "adds the order term ISO, and no binding scenario uses it" in said(gate(quiet))


def test_a_scenario_that_a_number_makes_wrong_is_named_and_not_blamed_on_the_engine(gate):
    raised = {"longest iteration": "5 seconds"}
    takes_five = f"{DRILLS}| drill-through period | 5 seconds |\nThen nothing trades"
    scenarios = (f"@rule:{CAP}", refuses("3001 ms")), (f"@rule:{CAP} @from:NEXT", takes_five)
    (reason,) = gate([filing(parameters=raised)], *scenarios, engine=None)["reasons"]
    assert (reason["cause"], reason["scenario"]) == ("outdated", "s1")
    assert "retire it" in reason["message"]
    assert said(gate([filing(parameters=raised, retires=["s1"])], *scenarios, engine=None)) == ""


def test_another_product_is_no_way_round(gate):
    true = (f"@rule:{CAP} @from:NEXT", refuses("2001 ms"))
    stock = ("", "Given a stock on EDGX\nThen nothing trades")
    decision = gate([filing()], true, stock, options=["--product", "stocks"])
    assert "None of the changes binds this engine" in said(decision)


def test_a_vendors_own_steps_are_tried_under_the_old_rule(gate, write):
    definitions = """
        from pytest_bdd import when

        @when("the desk bids for good")
        def bid(market):
            market.step("B1 buys 5 at 1.00, GTC")
    """
    options = ["--steps", write("desk_steps.py", definitions)]
    start = "Given an option series on EDGX\nWhen the desk bids for good\nThen B1 "
    filings, tags = [filing(citation=OTHER)], f"@rule:{OTHER} @from:NEXT"
    weak, true = (tags, f"{start}rests with 5 at 1.00"), (tags, f"{start}is cancelled or rejected")
    assert "old rule too" in said(gate(filings, weak, options=options))
    assert said(gate(filings, true, engine=lambda: RejectsGtc("NEXT"), options=options)) == ""


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"behaviour": False, "words": "[-three-]{+two+}"}, "words changed: [-three-]{+two+}"),
        (
            {"behaviour": False, "summary": "Two at most."},
            'seconds at most." After: "Two at most."',
        ),
        ({"behaviour": False}, "Its summary, before and after"),
        ({"kind": "procedure", "summary": "Two at most."}, "with 'kind: procedure'"),
        ({"change": "unchanged", "summary": "Two at most."}, "{+Two+}"),
        ({"change": "unchanged", "fingerprint": "ab" * 32}, "no scenario has to show it"),
    ],
)
def test_a_change_that_is_taken_on_trust_gets_a_note(gate, entry, words):
    decision = gate([filing(entry=entry)])
    assert said(decision) == ""
    assert [words in each for each in decision["notes"] if each.startswith(CAP)] == [True]


def test_an_amendment_with_its_old_summary_gets_a_note(gate):
    assert any("its summary has not changed" in each for each in gate([filing()])["notes"])
    reworded = gate([filing(entry={"summary": "Two at most."})])
    assert not any(each.startswith(CAP) for each in reworded["notes"])


def test_the_seed_is_the_baselines_unless_one_is_given(gate):
    quiet = [filing(entry={"change": "unchanged"})]
    assert gate(quiet, options=["--seed", "41", "--out", "first"])["seed"] == 41
    assert gate(quiet, options=["--baseline", "first"])["seed"] == 41
    assert gate(quiet, options=["--baseline", "first", "--seed", "0"])["seed"] == 0
