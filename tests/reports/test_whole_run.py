"""The layers of a run where they meet its scope, its shards and its profile."""

import json
import shlex
import sys
from datetime import date

import pytest
from msgspec.structs import replace

from bookcheck.adapters.profile import KnownFailure, Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import PLAIN_BOOK
from bookcheck.reports import whole_run
from bookcheck.reports.layers import Layers
from bookcheck.reports.merging import merge
from bookcheck.reports.results import Verdict
from bookcheck.reports.verdict import exit_code_of_whole
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_scenarios

DAY = date(2026, 6, 1)
SMALL = ("EDGX-11.13",)


class Tires(ReferenceAdapter):
    """Takes what the written scenarios send, and little more."""

    def handle(self, command):
        self.count = 0 if isinstance(command, commands.Reset) else self.count + 1
        return [events.Unsupported()] if self.count > 25 else super().handle(command)


class ForgetsToCancel(ReferenceAdapter):
    """From its thirtieth command on."""

    def handle(self, command):
        self.count = 0 if isinstance(command, commands.Reset) else self.count + 1
        if self.count > 30 and isinstance(command, commands.Cancel):
            return [events.ChangeRejected(command.id)]
        return super().handle(command)


@pytest.fixture(scope="module")
def suite():
    return load_scenarios(load_catalogue())


@pytest.fixture
def run(suite, monkeypatch):
    def run(scope, engine=ReferenceAdapter, profile=None, seed=1, **options):
        monkeypatch.setattr(whole_run, "open_adapter", lambda *_: engine())
        layers = Layers(seed, variations=0, soak=900)
        profile = profile or Profile()
        return whole_run.run_suite(
            profile, load_catalogue(), suite, scope, layers=layers, **options
        )

    return run


def test_an_engine_that_declines_the_soak_does_not_conform(run):
    results = run(Scope(DAY, SMALL), Tires)
    assert {each.outcome for each in results.scenarios if not each.is_soak} == {"passed"}
    assert results.verdict == "partial"


def test_a_soak_does_not_make_up_for_scenarios_that_cannot_run(run):
    class Plain(ReferenceAdapter):
        def info(self):
            return type(super().info())("plain", "1", PLAIN_BOOK)

    assert run(Scope(DAY, SMALL), Plain).exit_code == 2


def test_a_finding_on_another_rule_neither_binds_nor_ends_the_run(run):
    results = run(Scope(DAY, SMALL), ForgetsToCancel, max_failures=1)
    assert any(each.failure for each in results.scenarios)
    assert (results.verdict, results.complete) == ("conforms", True)


def test_an_interrupted_soak_keeps_what_it_found(run):
    class Interrupted(ForgetsToCancel):
        def handle(self, command):
            if isinstance(command, commands.Reset) and command.product == "stock":
                raise KeyboardInterrupt
            return super().handle(command)

    results = run(Scope(DAY, ids=("soak.options.book", "soak.stocks.book")), Interrupted)
    assert (results.verdict, results.interrupted, results.exit_code) == ("fails", True, 1)


def test_shards_with_seeds_of_their_own_merge(run, tmp_path):
    shards = [run(Scope(DAY, SMALL, shard=(n, 2)), seed=None) for n in (1, 2)]
    merged = merge([(tmp_path, each) for each in shards])
    assert (merged.verdict, merged.planned) == ("conforms", len(merged.scenarios))
    assert merged.layers.shard_seeds == (shards[0].seed, shards[1].seed)
    assert merged.layers.soak_sent == shards[0].layers.soak_sent > 0


def test_a_missing_shard_is_bad_input_whatever_is_required(run):
    shard = run(Scope(DAY, SMALL, shard=(2, 2)), require=Verdict.CONFORMS)
    assert (shard.exit_code, exit_code_of_whole(shard)) == (1, 2)


class MiscountsLargeTrades(ReferenceAdapter):
    def handle(self, command):
        return [
            replace(each, qty=each.qty - 1)
            if isinstance(each, events.Trade) and 200_000 < each.qty < 999_999
            else each
            for each in super().handle(command)
        ]


def test_the_soak_knows_a_failure_that_shows_only_when_varied_though_it_is_out_of_scope(
    suite, monkeypatch
):
    monkeypatch.setattr(whole_run, "open_adapter", lambda *_: MiscountsLargeTrades())
    known = Profile(known_failures=(KnownFailure("replace-down-keeps-place.buy", "Due."),))
    scope = Scope(DAY, ids=("soak.options.book",))
    verdicts = [
        whole_run.run_suite(profile, load_catalogue(), suite, scope, layers=Layers(3)).verdict
        for profile in (Profile(), known)
    ]
    assert verdicts == ["fails", "partial"]


def test_a_known_failure_must_name_a_part_of_the_soak(run):
    profile = Profile(known_failures=(KnownFailure("soak.typo", "Due."),))
    assert run(Scope(DAY, ids=("fok-one-short",)), profile=profile).verdict == "fails"


def test_a_soaks_failure_comes_back_by_its_command_and_by_its_replay(cli, tmp_path):
    fault = "exec:" + shlex.join([sys.executable, "-P", "-m", "bookcheck.cli", "serve"])
    engine = f"{fault} --fault last-in-first-out"
    code, said = cli(
        "run", "--engine", engine, "--id", "soak.stocks.book", "--soak", 9000, "--seed", 2
    )
    [failed] = json.loads((tmp_path / "bookcheck-results/results.json").read_text())["scenarios"]
    [command] = (line for line in said.splitlines() if line.strip().startswith("bookcheck run"))
    assert code == 1
    assert f"--seed {failed['seed']} --soak 9000" in command
    assert cli(*shlex.split(command)[1:])[0] == 1

    replay = tmp_path / "bookcheck-results" / failed["failure"]["saved_as"]
    assert cli("run", "--engine", engine, "--features", replay, "--variations", 0)[0] == 1
    assert cli("run", "--features", replay.parent, "--variations", 0)[0] == 0
