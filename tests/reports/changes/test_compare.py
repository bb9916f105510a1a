import json
from datetime import date

import pytest

from bookcheck.reports.changes.compare import compare
from bookcheck.reports.results import (
    LayerRecord,
    ParagraphRecord,
    ReadingRecord,
    ScopeRecord,
    Shards,
)
from bookcheck.reports.storage import as_json

A, B = "EDGX-21.8(d)", "EDGX-21.8(e)"


def changes(comparison):
    return {each.id: str(each.change) for each in comparison.scenarios}


@pytest.mark.parametrize(
    ("old", "new", "change", "code"),
    [
        ("passed", "passed", None, 0),
        ("failed", "error", None, 0),
        ("passed", "failed", "regressed", 1),
        ("passed", "error", "regressed", 1),
        ("passed", "not-supported", "no-longer-supported", 1),
        ("failed", "not-supported", "no-longer-supported", 0),
        ("failed", "passed", "fixed", 0),
        ("not-supported", "passed", "newly-supported", 0),
        ("not-supported", "failed", "newly-supported", 0),
        (None, "failed", "new", 0),
        ("passed", None, "gone", 0),
    ],
)
def test_each_pair_of_outcomes(build, old, new, change, code):
    runs = (
        build.results(build.scenario("same"), *([build.scenario("a", each)] if each else []))
        for each in (old, new)
    )
    comparison = compare(*runs)
    assert (changes(comparison).get("a"), comparison.exit_code) == (change, code)
    assert [each.changes for each in comparison.paragraphs] == [{change: ["a"]}] * bool(change)


def test_advice_regresses_only_by_breaking_an_invariant(build):
    def code(**failure):
        failed = build.scenario("a", "failed", "advisory", failure=build.failure(**failure))
        old = build.results(build.scenario("a", standing="advisory"))
        return compare(old, build.results(failed)).exit_code

    assert (code(), code(invariant=True)) == (0, 1)


@pytest.mark.parametrize("id", ["a", "soak.options"])
def test_what_a_seed_found_is_said_to_be_so(build, id):
    def run(seed, outcome="passed"):
        failure = build.failure(only_with=("when mirrored",)) if outcome == "failed" else None
        result = build.scenario(id, outcome, failure=failure, variations=3, line=0)
        layers = LayerRecord(variations=3, soak=100)
        return build.results(build.scenario("b"), result, seed=seed, layers=layers)

    def shift(old, new):
        comparison = compare(old, new)
        (each,) = comparison.scenarios
        return str(each.change), comparison.exit_code, "seed" in each.remark

    unlayered = build.results(*map(build.scenario, ("a", "b") if id == "a" else ("b",)))
    assert shift(run(1), run(1, "failed")) == ("regressed", 1, False)
    assert shift(run(2), run(1, "failed")) == ("regressed", 1, True)
    assert shift(unlayered, run(1, "failed")) == ("new-finding", 0, True)
    assert shift(run(1, "failed"), run(1)) == ("fixed", 0, False)
    assert shift(run(1, "failed"), run(2)) == ("not-seen-again", 0, True)


def test_a_status_is_set_beside_that_of_the_same_text(build):
    def run(failing, passing, **scope):
        return build.results(
            build.scenario("a", "failed", rules=(failing,)),
            build.scenario("b", rules=(passing,)),
            paragraphs=tuple(
                ParagraphRecord(citation=e, kind="engine", summary="") for e in (A, B)
            ),
            scope=ScopeRecord(as_of=build.today, **scope),
        )

    swapped = compare(run(A, B), run(B, A, rulebooks=("ours",)))
    assert [(each.citation, each.formerly, each.old, each.new) for each in swapped.paragraphs] == [
        (A, B, "verified", "verified"),
        (B, A, "failed", "failed"),
    ]


def test_it_names_what_differs_between_the_runs(build):
    def run(choice, day, seed):
        reading = ReadingRecord(name="r", question="", choice=choice, meaning="", is_default=True)
        scope = ScopeRecord(as_of=date(2026, 1, day))
        return build.results(build.scenario("a"), readings=(reading,), scope=scope, seed=seed)

    assert [
        (e.what, e.old, e.new) for e in compare(run("x", 1, None), run("y", 2, 0)).differences
    ] == [
        ("date", "2026-01-01", "2026-01-02"),
        ("seed", "none", "0"),
        ("reading r", "x", "y"),
    ]


def test_runs_that_could_hide_a_regression_do_not_exit_0(build):
    a, b = build.scenario("a"), build.scenario("b")
    whole, shard = build.results(a, b), build.results(a, planned=2, shards=Shards((1,), 2))
    assert compare(whole, build.results(a, planned=2, interrupted=True)).exit_code == 2
    assert compare(whole, shard).exit_code == 2
    assert compare(build.results(a), build.results(b)).exit_code == 2
    assert compare(shard, shard).exit_code == 0


def test_the_command_opens_the_first_format_and_shards(cli, build, write):
    stored = json.loads(as_json(build.results(build.scenario("a"), build.scenario("b", "failed"))))
    for key in ("seed", "layers", "causes"):
        del stored[key]
    write("old/results.json", json.dumps(stored))
    failed = build.scenario("a", "failed", failure=build.failure(build.hostile))
    for index, each in enumerate((failed, build.scenario("b")), 1):
        shard = build.results(each, planned=2, shards=Shards((index,), 2))
        write(f"new/{index}/results.json", as_json(shard).decode())
    code, printed = cli("compare", "old/results.json", "new")
    assert (code, "regressed: a (failed)" in printed, "fixed: b" in printed) == (1, True, True)
    assert "\x1b" not in printed
    assert json.loads(cli("compare", "old", "new", "--format", "json")[1])["regressions"] == 1
    assert cli("compare", "old", "absent")[0] == 2
