"""What a FIX engine's failure becomes for the suite, with no secret in it."""

from collections.abc import Iterator
from contextlib import contextmanager

from bookcheck.adapters.fix.orders.order_entry import OccupiedError
from bookcheck.adapters.fix.transport.initiator import LogonDroppedError
from bookcheck.adapters.fix.transport.security import Secrets
from bookcheck.adapters.fix.wire import FixError, one_line
from bookcheck.adapters.interface import EngineError, EngineStartError, OccupiedBookError

LONGEST_TEXT = 1000


class UnknownSessionError(EngineStartError):
    """The engine has no session of these CompIDs in this version of FIX."""


def cleaned(text: str, secrets: Secrets) -> str:
    return one_line(secrets.mask(text))[:LONGEST_TEXT]


@contextmanager
def reported_as(kind: type[EngineError], secrets: Secrets) -> Iterator[None]:
    try:
        yield
    except OccupiedError as error:
        raise OccupiedBookError(cleaned(str(error), secrets)) from None
    except FixError as error:
        kind = UnknownSessionError if isinstance(error, LogonDroppedError) else kind
        raise kind(cleaned(f"over FIX, the engine failed: {error}", secrets)) from None
    except OccupiedBookError:
        raise
    except EngineError as error:
        raise kind(cleaned(error.cause, secrets), secrets.mask(error.stderr)) from None
