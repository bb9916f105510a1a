"""Exploration and the soak follow a number that a user's filing changes."""

import json
import shlex
import sys
from datetime import date
from itertools import islice

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.cli.main import main
from bookcheck.exploration.search import drawing
from bookcheck.exploration.search.explore import explore
from bookcheck.exploration.search.moves import long_runs
from bookcheck.exploration.search.moves.parts import PARTS
from bookcheck.exploration.search.soak import soak
from bookcheck.rulebook.catalogue import load_catalogue

FILING = """format: 1
id: OURS-1
title: Two ticks away
effective: 2026-01-05
parameters:
  price adjust ticks: 2
paragraphs:
  - {citation: "Cboe-5.32(b)(1)(C)(i)", change: amended}
"""
PROFILE = "engine: {engine}\ncapabilities: [options, price-time, away-market, price-adjust]\n"
DAY = date(2026, 6, 1)


@pytest.fixture
def rulebook(tmp_path):
    (tmp_path / "filings").mkdir()
    (tmp_path / "filings" / "OURS-1.yaml").write_text(FILING)
    return tmp_path


def served(rulebook, is_upgraded):
    options = ["--rulebook", str(rulebook)] * is_upgraded
    return f"exec:{shlex.join([sys.executable, '-P', '-m', 'bookcheck.cli', 'serve', *options])}"


@pytest.mark.parametrize(("is_upgraded", "outcome"), [(True, "passed"), (False, "failed")])
def test_the_soak_passes_only_an_upgraded_engine(rulebook, monkeypatch, is_upgraded, outcome):
    monkeypatch.setattr(long_runs, "PARTS", [each for each in PARTS if each.name == "bulk-ports"])
    catalogue = load_catalogue([rulebook])
    adapter = ReferenceAdapter(catalogue=catalogue if is_upgraded else None)
    run = soak(adapter, Profile(), catalogue, as_of=DAY, seed=1, commands=300)
    assert [each.outcome for each in run.results] == [outcome]


@pytest.mark.parametrize(("is_upgraded", "status"), [(True, 0), (False, 1)])
def test_explore_passes_only_an_upgraded_engine(rulebook, monkeypatch, is_upgraded, status):
    def by_count(examiner, seed, _):
        """Not by the clock, so that both engines meet the same commands on any machine."""
        return islice(explore(examiner, seed, lambda: examiner.commands > 600), 1)

    monkeypatch.setattr("bookcheck.cli.explore.explore", by_count)
    monkeypatch.setattr(drawing, "SEQUENCES_A_ROUND", 4)
    monkeypatch.chdir(rulebook)
    engine = json.dumps(served(rulebook, is_upgraded))
    (rulebook / "engine.yaml").write_text(PROFILE.format(engine=engine))
    options = ["--rulebook", ".", "--seed", "1", "--as-of", str(DAY), "--timeout", "60"]
    with pytest.raises(SystemExit) as ending:
        main(["explore", "--engine", "engine.yaml", *options])
    assert ending.value.code == status
