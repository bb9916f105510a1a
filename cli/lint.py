"""`bookcheck lint`."""

import typer

from bookcheck.cli.options import FeaturesOption, RulebookOption, StepsOption
from bookcheck.reports.formats.console import say, wrapped
from bookcheck.reports.gate.lint import changes_not_shown, changes_on_trust, outdated_scenarios
from bookcheck.reports.phrases import counted
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.lint import lint


def command(
    features: FeaturesOption = None, rulebooks: RulebookOption = None, steps: StepsOption = None
) -> None:
    """Check features against the vocabulary, the catalogue and the rules that they replace."""
    catalogue = load_catalogue(rulebooks or [])
    suite = lint(catalogue, features or [], rulebooks or [], steps or [])
    # A scenario that did not load, or is a draft, would show again as a change with none.
    is_finished = not any(each.path for each in suite.problems)
    suite.problems += outdated_scenarios(suite.scenarios, catalogue)
    if not features:
        suite.problems += changes_not_shown(suite.scenarios, catalogue) if is_finished else ()
        for note in changes_on_trust(catalogue):
            say(wrapped(note, "Note: "))
    problems = dict.fromkeys(map(str, suite.problems))
    for problem in problems:
        say(problem)
    if problems:
        say(f"{counted(len(problems), 'problem')}.")
        raise typer.Exit(1)
    say(f"No problems in {counted(len(suite.scenarios), 'scenario')}.")
