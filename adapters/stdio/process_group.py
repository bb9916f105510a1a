"""Runs an engine on POSIX, and sees that nothing it started outlives it or the suite.

Run as a script: `keeper.py FD COMMAND...`. FD is a socket to the suite, which the kernel closes
however the suite ends, even by SIGKILL. The keeper writes on it how the engine ended.
"""

import contextlib
import ctypes
import os
import signal
import sys
import threading

PR_SET_CHILD_SUBREAPER = 36


def main(lifeline: int, command: list[str]) -> None:
    os.set_inheritable(lifeline, False)
    if sys.platform == "linux":
        # Orphans become our children, so even a daemon that leaves the group can be found.
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        defaults = (signal.SIGPIPE, signal.SIGXFSZ)
        engine = os.posix_spawnp(command[0], command, os.environ, setpgroup=0, setsigdef=defaults)
    except OSError as error:
        ending = f"could not be started ({command[0]}: {error.strerror})"
    else:
        ending = _keep(engine, lifeline)
    with contextlib.suppress(OSError):
        os.write(lifeline, ending.encode(errors="replace"))
    os._exit(0)


def _keep(engine: int, lifeline: int) -> str:
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda *_: _kill(engine))
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    threading.Thread(target=_kill_when_cut, args=(lifeline, engine), daemon=True).start()
    while (ended := os.wait())[0] != engine:
        pass
    _kill(engine)
    while orphans := _children():
        for orphan in orphans:
            _kill(orphan)
            os.waitpid(orphan, 0)
    return describe(os.waitstatus_to_exitcode(ended[1]))


def describe(code: int) -> str:
    if code >= 0:
        return f"exited with status {code}"
    return f"was killed by signal {-code} ({signal.strsignal(-code)})"


def _kill_when_cut(lifeline: int, engine: int) -> None:
    with contextlib.suppress(OSError):
        os.read(lifeline, 1)
    _kill(engine)


def _kill(leader: int) -> None:
    for kill in (os.killpg, os.kill):
        with contextlib.suppress(OSError):
            kill(leader, signal.SIGKILL)


def _children() -> list[int]:
    try:
        os.waitpid(-1, os.WNOHANG)
        processes = [name for name in os.listdir("/proc") if name.isdigit()]  # noqa: PTH208
    except OSError:
        return []
    return [int(name) for name in processes if _parent_of(name) == os.getpid()]


def _parent_of(pid: str) -> int | None:
    try:
        with open(f"/proc/{pid}/stat", "rb") as stat:  # noqa: PTH123
            return int(stat.read().rpartition(b")")[2].split()[1])
    except (OSError, IndexError):
        return None


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
