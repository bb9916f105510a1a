"""Adds to Allure's results what only the whole run knows: the soak, and what is excused."""

from hashlib import sha256
from pathlib import Path
from typing import Any

import msgspec

from bookcheck.files.atomic import write_atomically
from bookcheck.reports.results import Results
from bookcheck.reports.summary import SOAK_HEADING
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult

_STATUS = {Outcome.PASSED: "passed", Outcome.FAILED: "failed", Outcome.ERROR: "broken"}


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


def add_soak(results: Results, folder: Path) -> None:
    """The soak runs outside pytest, so nothing else tells Allure of it."""
    started = int(results.started.timestamp() * 1000)
    for part in (each for each in results.scenarios if each.is_soak):
        key = sha256(part.id.encode()).hexdigest()[:32]
        test = {
            "uuid": key,
            "historyId": key,
            "name": part.name,
            "fullName": part.id,
            "status": _STATUS.get(part.outcome, "skipped"),
            "statusDetails": {"message": part.failure.message if part.failure else part.reason},
            "start": started,
            "stop": started + int(part.seconds * 1000),
            "labels": [{"name": name, "value": SOAK_HEADING} for name in ("parentSuite", "epic")],
        }
        write_atomically(folder / f"{key}-result.json", msgspec.json.encode(test))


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
