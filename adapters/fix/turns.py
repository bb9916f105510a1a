"""Lets processes that would disturb each other at one engine take turns."""

import getpass
import hashlib
import sqlite3
import tempfile
import time
from pathlib import Path

from bookcheck.adapters.fix.wire import FixError

_PAUSE = 0.02


class Turn:
    """Waits for the turn, and holds it until `close` or the end of the process.

    An SQLite transaction is the one file lock that Python offers on every platform.
    """

    def __init__(self, key: str) -> None:
        digest = hashlib.sha256(f"{getpass.getuser()} {key}".encode()).hexdigest()[:16]
        path = Path(tempfile.gettempdir()) / f"bookcheck-fix-{digest}.lock"
        try:
            self._database = sqlite3.connect(path, timeout=0, check_same_thread=False)
            while not self._try():
                time.sleep(_PAUSE)
        except sqlite3.Error as error:
            raise FixError(f"{path} cannot be locked: {error}") from None

    def _try(self) -> bool:
        try:
            self._database.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            return False
        return True

    def close(self) -> None:
        self._database.close()
