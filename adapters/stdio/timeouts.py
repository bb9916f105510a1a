"""How long an engine has to answer. An order that may sweep thousands gets longer."""

from bookcheck.protocol.commands import Command, NewOrder, Reset

FILLS_A_TIMEOUT = 2_000


class Timeouts:
    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._orders = 0

    def allowed_for(self, command: Command) -> float:
        """In seconds. It must be asked of every command, in turn."""
        if type(command) is Reset:
            self._orders = 0
        if type(command) is not NewOrder:
            return self._timeout
        self._orders += 1
        most_fills = max(min(command.qty, self._orders), 0)
        return self._timeout * (1 + min(most_fills // FILLS_A_TIMEOUT, 10))
