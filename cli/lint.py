"""`bookcheck lint`."""

import typer

from bookcheck.cli.options import FeaturesOption, RulebookOption
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.lint import lint


def command(features: FeaturesOption = None, rulebooks: RulebookOption = None) -> None:
    """Check features against the vocabulary and the catalogue."""
    suite = lint(load_catalogue(rulebooks or []), features or [], rulebooks or [])
    problems = dict.fromkeys(map(str, suite.problems))
    for problem in problems:
        print(problem)
    if problems:
        print(f"{_count(len(problems), 'problem')}.")
        raise typer.Exit(1)
    print(f"No problems in {_count(len(suite.scenarios), 'scenario')}.")


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
