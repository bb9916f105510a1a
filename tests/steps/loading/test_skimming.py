"""A run of a few ids reads a few files, and knows all that it would have known from the rest."""

import pickle
import shutil
from datetime import date

import pytest

from bookcheck.files.errors import InputError
from bookcheck.reports import recording
from bookcheck.reports.results import ScopeRecord
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading import suite
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import bundled_digest, load_around, load_scenarios

CATALOGUE = load_catalogue()
DAY = date(2026, 1, 5)
ID = "small-order-in-full"


@pytest.fixture(scope="module")
def whole():
    return load_scenarios(CATALOGUE)


def facts(scenarios, id):
    def planned(*ids):
        return [each.scenario for each in plan(scenarios, Scope(DAY, ids=ids), CATALOGUE, {})]

    scope = ScopeRecord(as_of=DAY, ids=(id,))
    paragraphs = recording.paragraph_records(CATALOGUE, scope, planned(id), planned())
    return planned(id), paragraphs, recording.caveats(CATALOGUE, DAY, paragraphs, planned())


def test_scenarios_paragraphs_and_caveats_are_those_of_the_whole_suite(whole):
    last_in_each_folder = {each.path.parent: each.id for each in whole}.values()
    for id in (*last_in_each_folder, ID.upper()):
        around = load_around(CATALOGUE, [id])
        assert len(around) < len(whole) / 2
        assert facts(around, id) == facts(whole, id)


@pytest.mark.parametrize("slip", ["smal-order-in-full", f"{ID}.none"])
def test_a_slip_still_gets_its_suggestion(slip):
    with pytest.raises(InputError, match=f"did you mean '{ID}"):
        plan(load_around(CATALOGUE, [slip]), Scope(DAY, ids=(slip,)), CATALOGUE, {})


def test_a_scenario_that_is_not_yet_compiled_can_go_to_a_worker():
    scenario = load_around(CATALOGUE, [ID])[0]
    copy = pickle.loads(pickle.dumps(scenario))
    assert copy.steps and (copy.steps, copy.needs) == (scenario.steps, scenario.needs)


def test_an_edit_shows_at_once_and_a_comment_is_no_edit(tmp_path, monkeypatch):
    shutil.copytree(suite.BUNDLED / "edgx-21.8", tmp_path / "features")
    monkeypatch.setattr(suite, "BUNDLED", tmp_path / "features")
    path = next(e.path for e in load_around(CATALOGUE, [ID]) if e.id.startswith(ID))
    before, text = bundled_digest(), path.read_text("utf-8")

    path.write_text(f"# a note\n{text}", "utf-16", newline="\r\n")
    assert bundled_digest() == before

    path.write_text(text.replace(f"@id:{ID}", f"@id:{ID} @advisory"), "utf-8")
    assert bundled_digest() != before
    edited = [each for each in load_around(CATALOGUE, [ID]) if each.id.startswith(ID)]
    assert {each.standing for each in edited} == {"advisory"}
