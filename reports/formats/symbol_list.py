"""A set-up of test symbols as a list for the vendor, as a profile, and as JSON."""

import yaml

from bookcheck.protocol import codec
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.reports.formats.console import wrapped
from bookcheck.reports.phrases import counted
from bookcheck.steps.running.smallest_setup import NeededSymbol, SmallestSetup
from bookcheck.steps.wording import settings_in_words

_MAKERS = "market makers"
_PREAMBLE = """\
# Give the gateway's host, port and CompIDs, and the vendor's names for these symbols and firms.
# Leave out any symbol or capability that the vendor does not offer.
"""


def as_text(setup: SmallestSetup) -> str:
    total = sum(each.scenarios for each in setup.symbols)
    paragraphs = sum(len(each.paragraphs) for each in setup.symbols)
    lines = [
        f"{counted(len(setup.symbols), 'test symbol')} and {counted(len(setup.firms), 'firm')} "
        f"let {total:,} of {setup.binding:,} binding scenarios run, "
        f"and can verify {counted(paragraphs, 'paragraph')}.",
        "Each book must be empty, with no away market, and nobody else may trade in it.",
        "A protection that a symbol does not list is off.",
    ]
    for symbol in setup.symbols:
        lines += ["", f"{symbol.name} ({symbol.product}): {_gain(symbol)}"]
        lines += [f"  {name}: {text}" for name, text in _for_the_vendor(symbol).items()]
        if symbol.paragraphs:
            lines.append(wrapped(", ".join(symbol.paragraphs), "  verifies: "))
    lines += ["", "Firms, which are the same in every symbol:"]
    for part, roles in dict.fromkeys((each.part, each.roles) for each in setup.firms):
        ids = ", ".join(each.id for each in setup.firms if each.part is part)
        lines.append(wrapped(f"{ids}: {part}, with orders as {' or '.join(roles)}", "  "))
    return "\n".join(lines) + "\n"


def as_profile(setup: SmallestSetup, *, real_clock: bool) -> str:
    symbols = [
        {"name": each.name, "product": each.product.value, "settings": _unusual(each)}
        for each in setup.symbols
    ]
    profile = {
        "capabilities": sorted(map(str, setup.capabilities)),
        **({"clock": "real"} if real_clock else {}),
        "settings": {_MAKERS: list(setup.symbols[0].settings.market_makers or ())},
        "fix": {
            "port": 9878,
            "extensions": True,
            "firms": {each.id: list(map(str, each.roles)) for each in setup.firms},
            "symbols": symbols,
        },
    }
    return _PREAMBLE + yaml.safe_dump(profile, sort_keys=False, default_flow_style=None, width=96)


def as_json(setup: SmallestSetup) -> dict[str, object]:
    symbols, firms = codec.to_builtins([setup.symbols, setup.firms])
    return {"format": 1, "binding": setup.binding, "symbols": symbols, "firms": firms}


def _gain(symbol: NeededSymbol) -> str:
    scenarios = counted(symbol.scenarios, "scenario")
    return f"adds {counted(len(symbol.paragraphs), 'paragraph')} and {scenarios}"


def _unusual(symbol: NeededSymbol) -> dict[str, str]:
    usual = settings_in_words(Settings.default(Venue.CBOE, symbol.product))
    return {
        name: text
        for name, text in settings_in_words(symbol.settings).items()
        if name == "allocation" or (name != _MAKERS and text != usual[name])
    }


def _for_the_vendor(symbol: NeededSymbol) -> dict[str, str]:
    """In full, with no name that only bookcheck knows."""
    settings, words = symbol.settings, settings_in_words(symbol.settings)
    tick = settings.increment
    rows = {"allocation": "", "increment": "", **_unusual(symbol)} | {"increment": str(tick.below)}
    if tick.below != tick.above:
        rows["increment"] = f"{tick.below} below {tick.threshold}, and {tick.above} from there"
    if tiers := settings.drill_through_buffer:
        rows["drill-through buffer"] = ", ".join(
            f"{each.buffer} to {each.up_to}" if each.up_to else str(each.buffer) for each in tiers
        )
        rows |= {name: words[name] for name in ("drill-through period", "highest price")}
    return rows | ({"round lot": words["round lot"]} if symbol.product is Product.STOCK else {})
