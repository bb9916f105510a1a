"""The `bookcheck` command: finds the subcommand, and turns errors into exit codes."""

import atexit
import gc
import os
import sys
from importlib import import_module, metadata

import typer

from bookcheck.adapters.interface import EngineError
from bookcheck.files.errors import InputError, suggestion

# Each is a module of this package with a function `command`. Only the one named is imported, so
# that no command pays at start-up for the libraries of another.
COMMANDS = {
    "run": "Run scenarios against an engine and give a verdict.",
    "calibrate": "Work out an engine's readings, and write its profile.",
    "readings": "Explain the questions that the text leaves open, and their choices.",
    "rules": "Trace paragraphs to their filings, scenarios and engine code.",
    "impact": "Read a redline and list what it touches.",
    "gate": "Go or no-go for an effective date.",
    "compare": "Set two runs side by side, by paragraph.",
    "explore": "Search for a disagreement between an engine and the reference.",
    "audit": "Judge what an engine really did, from its logs.",
    "strength": "Measure how many seeded faults the scenarios catch.",
    "serve": "Offer the reference engine over stdio or FIX.",
    "symbols": "List the test symbols and firms that a FIX gateway must offer.",
    "report": "Merge the results of shards and render them again.",
    "init": "Write an adapter and a profile to start from.",
    "lint": "Check features against the vocabulary and the catalogue.",
}


def usage() -> str:
    commands = "\n".join(f"  {name:<11}{job}" for name, job in COMMANDS.items())
    return (
        "Usage: bookcheck COMMAND [OPTIONS]\n\n"
        "Checks a matching engine against Cboe's order-handling rules.\n\n"
        f"Commands:\n{commands}\n\n"
        "'bookcheck COMMAND --help' lists a command's options.\n"
        "'bookcheck --version' prints the version."
    )


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        _collect_garbage_less_often()
    try:
        _dispatch(sys.argv[1:] if arguments is None else arguments)
    except (InputError, EngineError) as error:
        print(f"bookcheck: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 3)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)


def _collect_garbage_less_often() -> None:
    """Most of what a short run makes, it keeps. Only a process of our own may be tuned so."""
    gc.set_threshold(250_000)
    atexit.register(gc.freeze)


def _dispatch(arguments: list[str]) -> None:
    if not arguments:
        raise InputError(f"name a command\n\n{usage()}")
    name, *options = arguments
    if name in ("-h", "--help"):
        print(usage())
    elif name == "--version":
        print(f"bookcheck {metadata.version('bookcheck')}")
    elif name in COMMANDS:
        app = typer.Typer(
            add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
        )
        settings = {"help_option_names": ["-h", "--help"]}
        app.command(context_settings=settings)(import_module(f"bookcheck.cli.{name}").command)
        app(options, prog_name=f"bookcheck {name}")
    else:
        raise InputError(f"unknown command '{name}'{suggestion(name, COMMANDS)}")
