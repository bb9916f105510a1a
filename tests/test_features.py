"""Every bundled scenario, in all versions, on the reference engine."""

from datetime import date

import pytest

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.steps.loading.lint import lint

from .suite_support import sweep

FOLDERS = sorted({each.file.partition("/")[0] for each in sweep.all_scenarios()})


@pytest.mark.parametrize("folder", FOLDERS)
def test_the_reference_engine_passes(folder):
    scenarios = [each for each in sweep.all_scenarios() if each.file.startswith(f"{folder}/")]
    causes = (sweep.why_it_fails(each, each.readings, ReferenceAdapter()) for each in scenarios)
    assert list(filter(None, causes)) == []


def test_the_bundled_features_cover_the_catalogue():
    assert [str(problem) for problem in lint(sweep.CATALOGUE).problems] == []


def test_every_binding_scenario_has_a_source():
    assert [each.id for each in sweep.binding_scenarios() if not each.sources] == []


@pytest.mark.parametrize(
    ("day", "citation", "filing", "is_named"),
    [
        ("2025-11-18", "Cboe-5.34(a)(5)", "FR-2025-21404", False),
        ("2025-11-19", "Cboe-5.34(a)(5)", "FR-2025-21404", True),
        ("2024-01-18", "EDGX-11.6(s)(1)", "SR-CboeEDGX-2024-007", False),
        ("2024-01-19", "EDGX-11.6(s)(1)", "SR-CboeEDGX-2024-007", True),
        ("2026-01-05", "EDGX-11.10.03(e)", "SR-CboeEDGX-2024-007", True),
        ("2026-01-05", "EDGX-21.17(a)(1)", "SR-CboeEDGX-2024-007", False),
    ],
)
def test_a_later_filing_is_a_caveat_on_its_rule_from_its_date(day, citation, filing, is_named):
    caveats = sweep.CATALOGUE.caveats(date.fromisoformat(day), [citation])
    assert any(filing in each for each in caveats) == is_named
