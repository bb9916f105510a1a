"""Options that several commands share."""

import math
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.files.errors import InputError
from bookcheck.protocol.settings import Product

MOST_JOBS = 256
LONGEST_TIMEOUT = 24 * 3600


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


class ProductName(StrEnum):
    OPTIONS = "options"
    STOCKS = "stocks"

    @property
    def product(self) -> Product:
        return Product.OPTION if self is ProductName.OPTIONS else Product.STOCK


class Required(StrEnum):
    CONFORMS = "conforms"


def _timeout(seconds: float) -> float:
    if math.isnan(seconds) or not 0 < seconds <= LONGEST_TIMEOUT:
        raise typer.BadParameter(f"must be above zero and at most {LONGEST_TIMEOUT} seconds")
    return seconds


EngineOption = Annotated[
    str,
    typer.Option(
        "--engine",
        metavar="ENGINE",
        help="reference, a bundled engine, python:module:Class, exec:COMMAND or a YAML profile.",
    ),
]
RulebookOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--rulebook", metavar="DIR", help="A folder of your own filings and features. May repeat."
    ),
]
FeaturesOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--features",
        metavar="PATH",
        help="Your feature files or folders, in place of the bundled ones. May repeat.",
    ),
]
StepsOption = Annotated[
    list[Path] | None,
    typer.Option("--steps", metavar="FILE", help="Your own pytest-bdd steps. May repeat."),
]
RuleOption = Annotated[
    list[str] | None,
    typer.Option(
        "--rule",
        metavar="CITATION",
        help="Only a paragraph and all below it, or 'foundations'. May repeat.",
    ),
]
FormatOption = Annotated[Format, typer.Option("--format", case_sensitive=False)]
OutOption = Annotated[Path, typer.Option("--out", metavar="DIR", help="Where the results go.")]
JobsOption = Annotated[
    int,
    typer.Option(
        "--jobs", metavar="N", min=1, max=MOST_JOBS, help="Workers, each with its own engine."
    ),
]
TimeoutOption = Annotated[
    float,
    typer.Option(
        "--timeout",
        metavar="SECONDS",
        callback=_timeout,
        help="How long the engine has to answer one command.",
    ),
]
AsOfOption = Annotated[
    str | None,
    typer.Option("--as-of", metavar="DATE", help="The date whose rules apply; today by default."),
]
SeedOption = Annotated[
    int | None,
    typer.Option(
        "--seed",
        metavar="N",
        min=0,
        max=2**53,
        help="Fixes the variations and the soak; fresh by default.",
    ),
]
VariationsOption = Annotated[
    int | None,
    typer.Option(
        "--variations", metavar="N", min=0, max=10_000, help="Variations of each binding scenario."
    ),
]
SoakOption = Annotated[
    int | None,
    typer.Option(
        "--soak", metavar="COMMANDS", min=0, max=10**7, help="The length of the soak; 0 for none."
    ),
]
ProductOption = Annotated[
    ProductName | None,
    typer.Option(
        "--product", case_sensitive=False, help="All that binds an engine for this product."
    ),
]
RequireOption = Annotated[
    Required | None,
    typer.Option("--require", case_sensitive=False, help="Exit 1 on 'partial' too."),
]


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError as error:
        cause = "" if "isoformat" in str(error) else f": {error}"
        raise InputError(f"{text!r} is not a date like 2025-11-03{cause}") from None
