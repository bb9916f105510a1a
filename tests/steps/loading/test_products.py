from datetime import date

import pytest

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product
from bookcheck.steps.loading.products import OPTIONAL, is_optional
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.tags import Source

from ...suite_support import sweep

BOTH = """
    @both-products
    Feature: F
      @id:fill
      Scenario Outline: An order fills
        Given an option series on Cboe
        And the book holds:
          | id | side | Qty | price |
          | S1 | sell | 10  | 1.05  |
        When S1 is changed to 1,200 at 1.05
        And B1 BUYS <size> at 1.05, GTD 2027-01-15
        Then S1 rests with 1196 at 1.05

        Examples:
          | case | size |
          | few  | 4    |

      @id:alone @options-only
      Scenario: Options alone
        Given an option series on EDGX
        Then nothing trades

      @id:share
      Scenario: Already a stock
        Given a stock on EDGX
        Then nothing trades
    """


def test_a_twin_has_a_round_lot_for_each_contract_and_all_else_the_same(load):
    written, twin, *_ = load(BOTH)
    assert (twin.id, twin.twin_of, written.twin_of) == ("stock.fill.few", "fill.few", None)
    assert (written.product, twin.product) == (Product.OPTION, Product.STOCK)
    assert twin.gherkin.splitlines() == [
        "Given a stock on EDGX",
        "And the book holds:",
        "  | id | side | Qty  | price |",
        "  | S1 | sell | 1000 | 1.05  |",
        "When S1 is changed to 120000 at 1.05",
        "And B1 BUYS 400 at 1.05, GTD 2027-01-15",
        "Then S1 rests with 119600 at 1.05",
    ]


@pytest.mark.parametrize(
    ("ids", "product", "planned"),
    [
        ((), None, "fill.few stock.fill.few alone share"),
        ((), Product.OPTION, "fill.few alone"),
        ((), Product.STOCK, "stock.fill.few share"),
        (("fill",), None, "fill.few"),
        (("stock.fill",), None, "stock.fill.few"),
        (("fill",), Product.STOCK, "stock.fill.few"),
        (("alone",), Product.STOCK, ""),
    ],
)
def test_a_product_and_ids_select(load, catalogue, ids, product, planned):
    scope = Scope(date(2026, 1, 5), ids=ids, product=product)
    assert [each.scenario.id for each in plan(load(BOTH), scope, catalogue, {})] == planned.split()


@pytest.mark.parametrize(
    ("market", "steps", "lacks", "expected"),
    [
        ("a stock on EDGX", "ACME may view the risk settings of ACME", "risk-sharing", True),
        ("a stock on EDGX", "ACME may view the risk settings of ACME", "alerts", False),
        ("a stock on EDGX", "B1 buys 1 at 1.00, AON; nothing trades", "aon", True),
        ("an option series on Cboe", "B1 buys 1 at 1.00, AON; nothing trades", "aon", False),
        ("a stock on EDGX", "B1 buys 1 at 1.00, hidden; nothing trades", "hidden", False),
    ],
)
def test_only_what_an_engine_may_lack_and_does_is_optional(
    scenario, market, steps, lacks, expected
):
    assert is_optional(scenario(steps, market), set(Capability) - {lacks}) == expected


@pytest.mark.parametrize(
    ("product", "foreign"),
    [
        (
            Product.OPTION,
            "stocks hidden round-lots mdo qdp members credit-limits obligation-monitoring",
        ),
        (
            Product.STOCK,
            "options pro-rata bulk-port customer-overlay entitlements drill-through market-width "
            "no-bid fat-finger",
        ),
    ],
)
def test_a_product_demands_every_capability_that_is_neither_optional_nor_foreign(product, foreign):
    least = set(Capability) - OPTIONAL[product]
    own = [each for each in sweep.binding_scenarios() if each.product is product]
    demanded = set().union(*(each.needs for each in own if not is_optional(each, least)))
    assert demanded == least - set(foreign.split())


@pytest.mark.parametrize(
    ("tags", "sources"),
    [
        ("@foundation", ()),
        ("@source:Convention @source:cboe-spec", (Source.CBOE_SPEC, Source.CONVENTION)),
        ("@rule:EDGX-11.8(g) @source:convention", (Source.FILING, Source.CONVENTION)),
        ("@source:ticket-12 @source", ()),
    ],
)
def test_sources_come_from_citations_and_our_own_tags(scenario, tags, sources):
    assert scenario("nothing trades", tags=tags).sources == sources
