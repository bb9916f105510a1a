import json
from datetime import date
from pathlib import Path

import pytest

from bookcheck.reports.results import (
    EngineRecord,
    ReadingRecord,
    ScopeRecord,
    Shards,
    SuiteRecord,
)
from bookcheck.reports.storage import as_json, read_results

FORMAT_1 = Path(__file__).parent / "results-format-1.json"


@pytest.fixture
def shard(build, write):
    def shard(index, outcome="passed", folder=None, **fields):
        folder = f"shards/{folder or index}"
        defaults = {"shards": Shards((index,), 2), "planned": 2}
        results = build.results(build.scenario(f"s{index}", outcome), **defaults | fields)
        write(f"{folder}/allure-results/{index}-result.json", "{}")
        return write(f"{folder}/results.json", as_json(results).decode())

    return shard


def merged(tmp_path):
    return json.loads((tmp_path / "all/results.json").read_text())


def test_shards_merge_into_a_whole(cli, shard, write, tmp_path):
    write("all/allure-results/old-result.json", "{}")
    assert cli("report", shard(2), shard(1).parent, "--out", "all")[0] == 0
    assert (merged(tmp_path)["verdict"], merged(tmp_path)["complete"]) == ("conforms", True)
    written = {path.name for path in (tmp_path / "all").rglob("*.*")}
    assert written == {"results.json", "junit.xml", "report.html", "1-result.json", "2-result.json"}


def test_a_folder_of_shards_merges_twice_over(cli, shard):
    shard(1), shard(2, "failed")
    for _ in range(2):
        code, printed = cli("report", "shards", "--out", "shards/all")
        assert (code, "Verdict: fails" in printed) == (1, True)


def test_rendering_in_place_keeps_the_allure_results(cli, shard):
    folder = shard(1, shards=Shards(), planned=1).parent
    assert cli("report", folder, "--out", folder)[0] == 0
    assert (folder / "allure-results/1-result.json").exists()


def test_a_missing_shard_is_named(cli, shard, tmp_path):
    code, printed = cli("report", shard(1), "--out", "all")
    assert (code, "Shard 2/2 is missing" in printed) == (2, True)
    assert (merged(tmp_path)["verdict"], merged(tmp_path)["complete"]) == ("partial", False)


def test_an_interrupted_shard_leaves_the_whole_incomplete(cli, shard, tmp_path):
    assert cli("report", shard(1), shard(2, interrupted=True), "--out", "all")[0] == 130
    assert not merged(tmp_path)["complete"]


def engine(name="acme", version="2.1", capabilities=()):
    return EngineRecord(name=name, version=version, source="x", capabilities=capabilities)


READING = ReadingRecord(name="r", question="?", choice="down", meaning="", is_default=False)


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"engine": engine(name="other")}, "engine, with other"),
        ({"engine": engine(version="2.2")}, "engine version, with 2.2"),
        ({"engine": engine(capabilities=("stop",))}, "capabilities, with stop"),
        ({"suite": SuiteRecord("9.0", "sha256:00")}, "bookcheck version"),
        ({"suite": SuiteRecord("0.1.0", "sha256:01")}, "features digest"),
        ({"scope": ScopeRecord(as_of=None)}, "date, with all versions"),
        ({"scope": ScopeRecord(as_of=date(2026, 6, 1), rules=("EDGX-21.8",))}, "--rule"),
        ({"readings": (READING,)}, "readings, with r=down"),
        ({"go_live": {"F": date(2027, 1, 1)}}, "go-live dates"),
        ({"shards": Shards((2,), 3)}, "number of shards"),
    ],
)
def test_parts_of_different_runs_are_refused(cli, shard, tmp_path, fields, named):
    code, printed = cli("report", shard(1), shard(2, **fields), "--out", "all")
    assert (code, f"differs in {named}" in printed) == (2, True)
    assert not (tmp_path / "all").exists()


def test_a_shard_given_twice_is_refused(cli, shard):
    code, printed = cli("report", shard(1), shard(1, folder="again"), shard(2), "--out", "all")
    assert (code, "repeats shard 1/2" in printed) == (2, True)


def test_a_stored_verdict_is_not_believed(cli, shard, tmp_path):
    path = shard(1, "failed", shards=Shards(), planned=1)
    forged = json.loads(path.read_text()) | {"verdict": "conforms", "exit_code": 0, "reasons": []}
    path.write_text(json.dumps(forged), encoding="utf-16")
    assert cli("report", path, "--out", "all")[0] == 1
    assert merged(tmp_path)["verdict"] == "fails"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is not a bookcheck results.json"),
        ('{"format": 1, "scenarios": [', "is not a bookcheck results.json"),
        ('{"format": 1}', "missing required field"),
        ('{"format": 2}', "upgrade bookcheck"),
        pytest.param('{"x": ' + "[" * 100_000, "is not a bookcheck results.json", id="deep"),
    ],
)
def test_other_files_are_refused(cli, write, text, cause):
    code, printed = cli("report", write("bad.json", text), "--out", "all")
    assert (code, "bad.json" in printed, cause in printed) == (2, True, True)


def holds(whole, part):
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


def test_format_1_opens_whole(cli, tmp_path):
    """The fixture stands for users' stored files. Never regenerate it."""
    stored = json.loads(FORMAT_1.read_text())
    del stored["reasons"]
    assert holds(json.loads(as_json(read_results(FORMAT_1))), stored)
    assert cli("report", FORMAT_1, "--out", "all")[0] == 1
    assert stored["paragraphs"][0]["summary"] in (tmp_path / "all/report.html").read_text("utf-8")
