"""Marks in Allure's results the failures that do not decide the verdict."""

from pathlib import Path
from typing import Any

import msgspec

from bookcheck.files.atomic import write_atomically
from bookcheck.reports.results import Results
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult


def mark_excused(results: Results, folder: Path) -> None:
    """They become skipped with the reason, which is how Allure shows an expected failure."""
    excused = {each.id: each for each in results.scenarios if _is_excused(each)}
    for path in folder.glob("*-result.json") if excused else ():
        try:
            test = msgspec.json.decode(path.read_bytes(), type=dict[str, Any])
        except msgspec.DecodeError:
            continue  # A run that was killed can leave half a file, which Allure passes over too.
        if scenario := excused.get(test.get("fullName", "")):
            write_atomically(path, msgspec.json.encode(_marked(test, scenario)))


def _is_excused(scenario: ScenarioResult) -> bool:
    is_advice = scenario.outcome is Outcome.FAILED and not scenario.binds
    return is_advice or scenario.outcome is Outcome.KNOWN_FAILURE


def _marked(test: dict[str, Any], scenario: ScenarioResult) -> dict[str, Any]:
    is_known = scenario.outcome is Outcome.KNOWN_FAILURE
    heading = f"Known failure: {scenario.reason}" if is_known else "Advisory failure"
    message = f"{heading}\n{scenario.failure.message if scenario.failure else ''}"
    tag = {"name": "tag", "value": "known-failure" if is_known else "advisory"}
    return test | {
        "status": "skipped",
        "statusDetails": test.get("statusDetails", {}) | {"message": message, "known": is_known},
        "labels": [*(each for each in test.get("labels", []) if each != tag), tag],
    }
