"""What binds an engine for one product, and how one written scenario comes to bind both.

A scenario tagged `@both-products` is written for an option series. It has a twin in a stock, with
the same prices and a round lot for each contract: odd lots set no NBBO and make no last sale.
"""

import re
from collections.abc import Collection
from dataclasses import replace

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product, Settings
from bookcheck.steps.loading.gherkin_files import Row, WrittenScenario, WrittenStep
from bookcheck.steps.loading.scenario import Scenario

TWIN_PREFIX = "stock."

_OPTIONAL_IN_BOTH = frozenset(
    {
        # 11.10 .03(d), 11.13(f) and 21.17 say "may".
        Capability.ALERTS,
        Capability.RISK_SHARING,
        # A protection cannot be switched off where there is no way to ask.
        Capability.PROTECTION_REQUESTS,
        # No rule asks an engine to keep the rules that it has replaced.
        Capability.RULE_DATES,
    }
)
OPTIONAL = {
    Product.OPTION: _OPTIONAL_IN_BOTH,
    # No rule on file for stocks names these.
    Product.STOCK: _OPTIONAL_IN_BOTH
    | {
        Capability.AON,
        Capability.CAPACITY,
        Capability.ON_CLOSE,
        Capability.POST_ONLY,
        Capability.PRICE_ADJUST,
        Capability.STOP,
        Capability.STOP_LIMIT,
    },
}
"""What an engine for each product may lack and still conform. One that declares it is bound."""

_OPTION_SERIES = re.compile(r"an\s+option\s+series\s+on\s+\S+", re.IGNORECASE)
_SIZE_IN_STEP = re.compile(
    r"(\S+\s+(?:buys|sells|is\s+changed\s+to|rests\s+with)\s+)(\S+)(?=\s+at\s)", re.IGNORECASE
)
_ROUND_LOT = Settings().round_lot


def is_optional(scenario: Scenario, capabilities: Collection[Capability]) -> bool:
    """Whether the scenario needs something that this engine lacks, and is free to lack."""
    if scenario.product is None:
        return False
    return any(need not in capabilities for need in scenario.needs & OPTIONAL[scenario.product])


def twin_id(id: str) -> str:
    return TWIN_PREFIX + id


def in_a_stock(written: WrittenScenario) -> WrittenScenario:
    return replace(written, steps=tuple(map(step_in_a_stock, written.steps)))


def step_in_a_stock(step: WrittenStep) -> WrittenStep:
    text = step.text
    if market := _OPTION_SERIES.match(text):
        text = "a stock on EDGX" + text[market.end() :]
    elif size := _SIZE_IN_STEP.match(text):
        text = size[1] + _in_lots(size[2]) + text[size.end() :]
    return step._replace(text=text, table=_table_in_lots(step.table))


def _table_in_lots(table: tuple[Row, ...]) -> tuple[Row, ...]:
    if not table:
        return table
    heading, *rows = table

    def in_lots(row: Row) -> Row:
        named = zip(heading.cells, row.cells, strict=True)
        cells = (_in_lots(cell) if name.lower() == "qty" else cell for name, cell in named)
        return Row(tuple(cells), row.line)

    return (heading, *map(in_lots, rows))


def _in_lots(contracts: str) -> str:
    """What is no number stays as it is, for the step's reader to refuse."""
    digits = contracts.replace(",", "")
    return str(int(digits) * _ROUND_LOT) if re.fullmatch("-?[0-9]{1,18}", digits) else contracts
