import json
import shlex
import sys

import pytest

from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.exploration.faults.strength import Judges, faults_within
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios

CATALOGUE = load_catalogue()
SMALL_ORDERS = "EDGX-21.8(g)(2)"
WEAK = """Feature: Weak
  @rule:EDGX-21.8(g)(2)
  Scenario: An order of five goes to the DPM
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | Q1            |
    And Q1 sells 10 at 1.05, quote
    And Q2 sells 10 at 1.05, quote
    When B1 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 5   | 1.05  |

  @rule:EDGX-21.8(g)(2)
  Scenario: One that fails on any engine catches nothing
    Given an option series on EDGX
    When B1 buys 5 at 1.05
    Then the book is empty
"""


@pytest.fixture(scope="module")
def judges():
    return Judges(FAULTS, load_scenarios(CATALOGUE), CATALOGUE)


def test_every_engine_paragraph_has_a_fault_and_every_fault_a_paragraph():
    engine = {each.citation for each in CATALOGUE.paragraphs.values() if each.kind == "engine"}
    assert {fault.citation for fault in FAULTS} == engine | {"foundations"}
    assert len({fault.name for fault in faults_within((), CATALOGUE)}) == len(FAULTS) >= 100


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_the_scenarios_that_cite_its_paragraph_catch(fault, judges):
    assert judges.first_to_catch(fault)


def test_a_fault_leaves_nothing_behind(judges):
    for fault in FAULTS:
        with fault.applied():
            pass
    again = Judges(FAULTS, load_scenarios(CATALOGUE), CATALOGUE)
    assert again.planned == judges.planned


def test_weak_scenarios_are_shown_to_be_weak(bookcheck, tmp_path):
    (tmp_path / "weak.feature").write_text(WEAK)
    options = ("--rule", SMALL_ORDERS, "--features", "weak.feature", "--no-explore")
    done = bookcheck("strength", *options, "--format", "json")
    caught = [each["fault"] for each in json.loads(done.stdout)["faults"] if each["caught_by"]]
    assert (done.returncode, caught) == (1, ["small-size-under-five"])
    assert "small-size-six (EDGX-21.8(g)(2))" in bookcheck("strength", *options).stdout


def test_a_served_fault_fails_the_suite(bookcheck):
    assert "small-size-six" in bookcheck("strength", "--list").stdout
    engine = f"exec:{shlex.quote(sys.executable)} -P -m bookcheck.cli serve --fault small-size-six"
    assert bookcheck("run", "--engine", engine, "--rule", SMALL_ORDERS, "--soak", 0).returncode == 1
