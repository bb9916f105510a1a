"""`bookcheck lint`."""

import typer

from bookcheck.cli.options import FeaturesOption, RulebookOption
from bookcheck.reports.formats.console import say
from bookcheck.reports.phrases import counted
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.lint import lint


def command(features: FeaturesOption = None, rulebooks: RulebookOption = None) -> None:
    """Check features against the vocabulary and the catalogue."""
    suite = lint(load_catalogue(rulebooks or []), features or [], rulebooks or [])
    problems = dict.fromkeys(map(str, suite.problems))
    for problem in problems:
        say(problem)
    if problems:
        say(f"{counted(len(problems), 'problem')}.")
        raise typer.Exit(1)
    say(f"No problems in {counted(len(suite.scenarios), 'scenario')}.")
