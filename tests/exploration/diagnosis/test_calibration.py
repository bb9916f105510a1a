import json
import random
from functools import partial

import pytest
import yaml

from bookcheck.adapters.profile import Profile, load_profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.diagnosis.calibration import Calibrated, calibrate, probes
from bookcheck.exploration.diagnosis.reading_examples import examples_of
from bookcheck.protocol.capabilities import PLAIN_BOOK
from bookcheck.reports.calibrated_profile import profile_text
from bookcheck.steps.running.session import run_scenarios


@pytest.fixture(scope="module")
def planned(scenarios, catalogue):
    return probes(scenarios, catalogue, None)


@pytest.fixture
def choices_of(planned, catalogue):
    def choices_of(engine, only=None, capabilities=None):
        profile = Profile(capabilities=capabilities)
        some = [each for each in planned if not only or only in each.scenario.readings]
        results = run_scenarios(some, profile, catalogue, engine).results
        found = calibrate(list(zip(some, results, strict=True)), profile, catalogue)
        return {name: each.choice for name, each in found.items()}

    return choices_of


def test_a_random_mix_is_found(choices_of, catalogue, with_readings):
    dice = random.Random(1)
    mix = {name: dice.choice(list(each.choices)) for name, each in catalogue.readings.items()}
    assert choices_of(partial(with_readings, mix)) == mix


def test_what_cannot_run_is_null(choices_of):
    found = choices_of(ReferenceAdapter, "qdp-boundary", capabilities=PLAIN_BOOK)
    assert found["qdp-boundary"] is None


def test_what_no_choice_fits_is_null(choices_of):
    class TakesNothing(ReferenceAdapter):
        def handle(self, command):
            return [each for each in super().handle(command) if not hasattr(each, "buy")]

    assert choices_of(TakesNothing, "pro-rata-fractions")["pro-rata-fractions"] is None


def test_each_reading_has_examples_that_tell_all_its_choices_apart(planned, catalogue):
    for reading in catalogue.readings.values():
        examples = examples_of(reading, planned, catalogue)
        told = {tuple(each.outcomes[choice] for each in examples) for choice in reading.choices}
        assert len(told) == len(reading.choices), reading.name


@pytest.mark.parametrize(
    "text",
    [
        "# Ours.\nengine: exec:./match --fast\nREADINGS:\n  odd-lots: add-up\nname: Acme\n",
        "readings: {odd-lots: add-up}\nname: Acme\nengine: exec:./match --fast",
        "{name: Acme, readings: {odd-lots: add-up}, engine: 'exec:./match --fast'}",
        "---\nname: Acme\nengine: exec:./match --fast\nreadings:\n...\n",
    ],
)
def test_a_profile_keeps_all_but_its_readings_and_still_finds_its_engine(tmp_path, catalogue, text):
    (tmp_path / "match").touch()
    (tmp_path / "old.yaml").write_text(text, "utf-16")
    old = load_profile(str(tmp_path / "old.yaml"), catalogue)
    found = {"odd-lots": Calibrated(None, "Why."), "net-credit": Calibrated("purchases", "Why.")}
    (tmp_path / "new").mkdir()

    written = profile_text(old, found, catalogue, tmp_path / "new")

    (tmp_path / "new" / "new.yaml").write_text(written)
    new = load_profile(str(tmp_path / "new" / "new.yaml"), catalogue)
    assert (new.name, new.engine) == ("Acme", "exec:../match --fast")
    assert new.readings == {"net-credit": "purchases"}
    assert ("# Ours." in written) == ("# Ours." in text)


def test_the_command_writes_a_profile_and_overwrites_none_unasked(bookcheck, tmp_path):
    (tmp_path / "in.yaml").write_text("engine: reference\nreadings: {odd-lots: add-up}\n")
    refused = bookcheck("calibrate", "--engine", "in.yaml", "--out", "in.yaml")
    assert (refused.returncode, "--force" in refused.stderr) == (2, True)

    done = bookcheck("calibrate", "--engine", "in.yaml", "--out", "out.yaml", "--format", "json")

    readings = json.loads(done.stdout)["readings"]
    assert readings["odd-lots"] == "add-up"
    assert yaml.safe_load((tmp_path / "out.yaml").read_text()) == {
        "engine": "reference",
        "readings": readings,
    }


def test_an_unknown_reading_gets_a_suggestion(bookcheck):
    done = bookcheck("readings", "odd-lot")
    assert (done.returncode, "odd-lots" in done.stderr) == (2, True)
