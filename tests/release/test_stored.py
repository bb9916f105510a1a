"""What commit 06fc853 wrote, or was given, opens whole. Never regenerate the files in stored/."""

import json
from pathlib import Path

from bookcheck.adapters.profile import load_profile
from bookcheck.reports.merging import merge
from bookcheck.reports.storage import read_results, write_results
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios

STORED = Path(__file__).with_name("stored")


def test_every_scenario_id_remains():
    ids = {each.id for each in load_scenarios(load_catalogue())}
    assert set((STORED / "scenario-ids.txt").read_text().split()) - ids == set()


def test_a_profile_opens():
    profile = load_profile(str(STORED / "profile.yaml"), load_catalogue())
    assert profile.readings == {"pro-rata-fractions": "down"}
    assert profile.settings == {"allocation": "price-time"}
    assert [each.id for each in profile.known_failures] == ["replace-down-keeps-place"]


def test_shards_merge_with_their_outcomes_and_gain_causes(tmp_path):
    files = sorted(STORED.glob("shard-*.json"))
    stored = [each for file in files for each in json.loads(file.read_text())["scenarios"]]

    write_results(merge([(file, read_results(file)) for file in files]), tmp_path)

    merged = json.loads((tmp_path / "results.json").read_text())
    now = {each["id"]: each for each in merged["scenarios"]}
    for old in stored:
        failure = old.pop("failure") or {}
        assert old.items() <= now[old["id"]].items()
        assert failure.items() <= (now[old["id"]]["failure"] or {}).items()
    assert (merged["verdict"], merged["complete"], merged["seed"]) == ("fails", True, None)
    assert [(each["kind"], sorted(each["scenarios"])) for each in merged["causes"]] == [
        ("mismatch", ["market-empty-book"]),
        ("known", ["replace-down-keeps-place.buy", "replace-down-keeps-place.sell"]),
    ]
