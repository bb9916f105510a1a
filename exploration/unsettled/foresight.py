"""Unsettled ground that shows before a command is played. Taking one back costs far more."""

from bookcheck.exploration.search.open_reference import Guide
from bookcheck.protocol.commands import Command


def is_plainly_unsettled(command: Command, guide: Guide) -> bool:
    return False
