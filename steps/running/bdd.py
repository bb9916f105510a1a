"""Runs a trial through pytest-bdd. Load this module as a pytest plugin.

pytest-bdd tries every definition for every step, so there is one. It takes the step that was
compiled from the same text before the run began.

PYTEST_DONT_REWRITE: it has no assertions, and may be imported before pytest loads it.
"""

import inspect
import os
from collections import OrderedDict
from collections.abc import Callable

import pytest
import pytest_bdd
from pytest_bdd import parser, parsers
from pytest_bdd.feature import features as parsed_features
from pytest_bdd.reporting import scenario_reports_registry

from bookcheck.steps.loading.scenario import Scenario

_TAKE_STEP = pytest.StashKey[Callable[[], None]]()


@pytest_bdd.step(parsers.re("(?s).*"))
def any_step(request: pytest.FixtureRequest) -> None:
    request.node.stash[_TAKE_STEP]()


# pytest-bdd asks for the signature twice a step, which takes as long as the step itself.
vars(any_step)["__signature__"] = inspect.signature(any_step)


def run_steps(
    scenario: Scenario, request: pytest.FixtureRequest, take_step: Callable[[], None]
) -> None:
    feature = _feature_of(scenario)
    # pytest-bdd would read the file again, as UTF-8, and keep one of any scenarios named alike.
    parsed_features[feature.filename] = feature
    try:
        bind = pytest_bdd.scenario(feature.filename, scenario.name, features_base_dir="")
    finally:
        del parsed_features[feature.filename]
    request.node.stash[_TAKE_STEP] = take_step
    try:
        bind(lambda: None)(request, {})
    finally:
        del request.node.stash[_TAKE_STEP]
        # Results come from the trial, and pytest-bdd's own would be kept until the session ends.
        scenario_reports_registry.pop(request.node, None)


def _feature_of(scenario: Scenario) -> parser.Feature:
    feature = parser.Feature(
        scenarios=OrderedDict(),
        filename=os.path.abspath(scenario.path),  # noqa: PTH100 (pytest-bdd's own key)
        rel_filename=scenario.file,
        language="en",
        keyword="Feature",
        name=scenario.feature,
        tags=set(),
        background=None,
        line_number=1,
        description="",
    )
    template = parser.ScenarioTemplate(feature, "Scenario", scenario.name, scenario.line, False, "")
    kind = "given"
    for step in scenario.steps:
        kind = step.keyword.lower() if step.keyword in ("When", "Then") else kind
        template.add_step(parser.Step(step.text, kind, 0, step.line, step.keyword))
    feature.scenarios[scenario.name] = template
    return feature
