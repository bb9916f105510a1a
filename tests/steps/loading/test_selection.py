from datetime import date, timedelta

import pytest

from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import Capability
from bookcheck.steps.loading.selection import Scope, plan

FILING, EFFECTIVE = "SR-CBOE-2021-042", date(2021, 9, 15)
EVE = EFFECTIVE - timedelta(days=1)
TAGS = {
    "old": f"@until:{FILING} @rule:EDGX-21.8(d)(2)",
    "new": f"@from:{FILING} @rule:EDGX-21.17(a)(1)",
    "row.a": "@foundation",
    "row.b": "@reading:odd-lots=add-up",
}


@pytest.fixture
def scenarios(load):
    body = "Scenario: S\nGiven a stock on EDGX\nThen nothing trades\n"
    return load("Feature: F\n" + "".join(f"@id:{id} {tags}\n{body}" for id, tags in TAGS.items()))


@pytest.mark.parametrize(
    ("scope", "readings", "ids"),
    [
        (Scope(EVE), {}, "old row.a"),
        (Scope(EFFECTIVE), {}, "new row.a"),
        (Scope(None), {"odd-lots": "add-up"}, "old new row.a row.b"),
        (Scope(None, rules=("edgx-21.8(d)",)), {}, "old"),
        (Scope(None, rules=("EDGX-21.17", "Foundations")), {}, "new row.a"),
        (Scope(None, ids=("NEW", "row")), {"odd-lots": "add-up"}, "new row.a row.b"),
    ],
)
def test_a_scope_selects(scenarios, catalogue, scope, readings, ids):
    assert [each.scenario.id for each in plan(scenarios, scope, catalogue, readings)] == ids.split()


@pytest.mark.parametrize(
    ("scope", "words"),
    [(Scope(None, rules=("EDGX-99",)), "unknown rule"), (Scope(None, ids=("nwe",)), "mean 'new'")],
)
def test_an_unknown_rule_or_id_is_refused(scenarios, catalogue, scope, words):
    with pytest.raises(InputError, match=words):
        plan(scenarios, scope, catalogue, {})


@pytest.mark.parametrize("is_future", [False, True])
def test_all_versions_takes_the_nearest_date_and_then_needs_rule_dates(
    scenarios, catalogue, is_future
):
    today = date.today()
    live = today + timedelta(days=30) if is_future else EFFECTIVE
    old, new, _ = plan(scenarios, Scope(None), catalogue.with_dates({FILING: live}), {})
    assert (old.as_of, new.as_of) == ((today, live) if is_future else (EVE, today))
    dated = [Capability.RULE_DATES in each.scenario.needs for each in (old, new)]
    assert dated == [not is_future, is_future]


def test_a_named_date_does_not_need_rule_dates(scenarios, catalogue):
    assert Capability.RULE_DATES not in plan(scenarios, Scope(EVE), catalogue, {})[0].scenario.needs


def test_shards_split_by_id_alone(scenarios, catalogue):
    def shards(given):
        plans = (plan(given, Scope(None, shard=(i, 3)), catalogue, {}) for i in (1, 2, 3))
        return [{each.scenario.id for each in planned} for planned in plans]

    whole = shards(scenarios)
    assert sorted(id for shard in whole for id in shard) == ["new", "old", "row.a"]
    assert shards(scenarios[:0:-1]) == [shard - {"old"} for shard in whole]
