import json

import pytest

FILING = """format: 1
id: OURS-1
title: A longer period
effective: 2099-03-02
retires: [{}]
paragraphs:
  - {{citation: EDGX-21.17(a)(4)(C)(ii), change: amended}}
"""
RETIRED = "drill-steps-by-one-buffer"


@pytest.fixture
def run_with(cli, tmp_path):
    def run(retired, day):
        (tmp_path / "ours/filings").mkdir(parents=True, exist_ok=True)
        (tmp_path / "ours/filings/one.yaml").write_text(FILING.format(retired))
        rule = "EDGX-21.17(a)(4)(C)(ii)"
        layers = ("--variations=0", "--soak=0")
        return cli("run", "--rulebook", "ours", "--rule", rule, "--as-of", day, *layers)

    return run


@pytest.mark.parametrize(("day", "applies"), [("2099-03-01", True), ("2099-03-02", False)])
def test_a_retired_scenario_applies_only_before_the_filing(run_with, tmp_path, day, applies):
    run_with(RETIRED, day)
    results = json.loads((tmp_path / "bookcheck-results/results.json").read_text())
    assert (RETIRED in [each["id"] for each in results["scenarios"]]) is applies


def test_retiring_an_unknown_id_is_refused(run_with):
    code, printed = run_with(RETIRED + "z", "2099-03-02")
    assert code == 2
    assert f"did you mean '{RETIRED}'" in printed
