"""The ways to name an engine. Mistakes raise `ValueError`."""

from bookcheck.adapters.stdio.child import split_command
from bookcheck.files.errors import suggestion

REFERENCE = "reference"
FIX = "fix"
PYTHON = "python:"
EXEC = "exec:"
BUNDLED = {"liquibook": "LiquibookAdapter", "obook": "ObookAdapter"}


def check_connection(text: str) -> str:
    """The connection in its usual spelling."""
    text = text.strip()
    kind, colon, rest = text.partition(":")
    if text.lower() in (REFERENCE, FIX, *BUNDLED):
        return text.lower()
    if kind.lower() + colon == PYTHON:
        python_target(rest)
        return PYTHON + rest.strip()
    if kind.lower() + colon == EXEC:
        try:
            split_command(rest)
        except ValueError as error:
            raise ValueError(f"cannot read the command of '{text}': {error}") from None
        return EXEC + rest.strip()
    raise ValueError(
        f"unknown engine '{text}'{suggestion(text, (REFERENCE, *BUNDLED)) or '.'} "
        f"An engine is {REFERENCE}, {', '.join(BUNDLED)}, python:module:Class, exec:COMMAND "
        "or the path of a YAML profile."
    )


def python_target(text: str) -> tuple[str, str]:
    """The module or file, and the class."""
    target, _, class_name = (part.strip() for part in text.rpartition(":"))
    if not target or not class_name.isidentifier():
        raise ValueError(f"'{PYTHON}{text}' does not read like python:module:Class")
    return target, class_name
