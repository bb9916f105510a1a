"""The set-up that `bookcheck symbols` asks for, and how scenarios are fitted to test symbols."""

import json
from collections import Counter
from datetime import date

import pytest

from bookcheck.adapters.profile import load_profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.cli.main import main
from bookcheck.protocol import codec
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.settings import Settings
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Planned, Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.script import actions_of

DAY = date(2026, 1, 5)
VENDORS = """
capabilities: [options, quotes, capacity]
fix:
  port: 1
  firms: {LEAD: market-maker, MAKR: market maker, AWAY: market-maker, ANYA: [customer]}
  symbols:
    - {name: PLAIN, settings: {market makers: [MAKR]}}
    - name: RICH
      settings: {allocation: pro-rata, overlays: [customer, DPM], DPM: LEAD, market makers: LEAD}
"""


def symbols(capsysbinary, *options):
    with pytest.raises(SystemExit) as ended:
        main(["symbols", "--as-of", str(DAY), *map(str, options)])
    said = capsysbinary.readouterr()
    return ended.value.code, (said.out + said.err).decode()


def test_the_reference_passes_all_that_the_set_up_promises(tmp_path, capsysbinary):
    _, said = symbols(capsysbinary, "--real-clock", "--format", "json", "--out", tmp_path)
    promised = json.loads(said)["symbols"]
    catalogue = load_catalogue()
    profile = load_profile(str(tmp_path / "profile.yaml"), catalogue)
    stated = {name: each.settings for each in profile.setups() for name in each.names}
    read = codec.decoder(Settings).decode
    assert stated == {
        e["name"]: read((tmp_path / f"{e['name']}.json").read_text()) for e in promised
    }

    ran, short = 0, Counter()
    for each in plan(load_scenarios(catalogue), Scope(DAY), catalogue, {}):
        if each.scenario.standing != "advisory":
            try:
                steps = fitted_steps(each, profile, profile.capabilities, catalogue)
            except NotSupportedError:
                short.update(each.scenario.rules)
            else:
                Trial(steps, ReferenceAdapter()).run()
                ran += 1
    assert ran == sum(each["scenarios"] for each in promised) >= 600
    paragraphs = [citation for each in promised for citation in each["paragraphs"]]
    assert not short.keys() & paragraphs
    assert len(promised[0]["paragraphs"]) == max(len(each["paragraphs"]) for each in promised)
    assert sum(citation.startswith("EDGX-21.8") for citation in paragraphs) >= 5


def test_a_profile_that_has_been_filled_in_is_not_overwritten(tmp_path, capsysbinary):
    (tmp_path / "profile.yaml").write_text("mine")
    code, said = symbols(capsysbinary, "--rule", "EDGX-21.8(g)(2)", "--out", tmp_path)
    assert (code, "is there already" in said) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.fixture
def fit(tmp_path, scenario, catalogue):
    (tmp_path / "vendor.yaml").write_text(VENDORS)
    profile = load_profile(str(tmp_path / "vendor.yaml"), catalogue)

    def fit(settings, steps, venue="Cboe"):
        written = scenario(
            f"{settings}; {steps}; nothing trades", f"an option series on {venue} with:"
        )
        steps = fitted_steps(Planned(written, DAY), profile, profile.capabilities, catalogue)
        reset, *actions = actions_of(steps)
        [setup] = [each for each in profile.setups() if each.settings == reset.settings]
        return *setup.names, *(each.firm for each in actions if isinstance(each, NewOrder))

    return fit


def test_a_firm_gets_the_vendors_firm_that_has_its_part(fit):
    quotes = "B1 buys 1 at 1.00, quote, firm MM1; B2 buys 1 at 1.00, quote, firm MM2"
    name, outsider, registered = fit("| market makers | MM2 |", quotes)
    assert (name, registered) == ("PLAIN", "MAKR")
    assert outsider in ("LEAD", "AWAY")
    entitled = "| overlays | customer, DPM |; | DPM | MM1 |"
    assert fit(entitled, "B1 buys 1 at 1.00, quote, firm MM1", "EDGX") == ("RICH", "LEAD")


def test_an_overlay_that_no_order_calls_on_does_no_harm(fit):
    assert fit("| overlays | none |", "B1 buys 1 at 1.00", "EDGX") == ("RICH", "B1")
    with pytest.raises(NotSupportedError, match="no symbol of the profile fits"):
        fit("| overlays | none |", "B1 buys 1 at 1.00, customer", "EDGX")


def test_a_scenario_that_needs_more_than_the_vendor_has_is_not_supported(fit):
    quotes = "B1 buys 1 at 1.00, quote, firm MM1; B2 buys 1 at 1.00, quote, firm MM2"
    with pytest.raises(NotSupportedError, match="nobody to be a market maker in the class"):
        fit("| overlays | none |", quotes)
