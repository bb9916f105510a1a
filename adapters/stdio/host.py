"""The child process in which a Python adapter runs, given `TIMEOUT TARGET CLASS FOLDER...`."""

import faulthandler
import inspect
import sys
import threading
import time
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.replies import events_in
from bookcheck.adapters.stdio import wire
from bookcheck.adapters.stdio.server import claim_stdio, describe_exception, serve_lines
from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.capabilities import EngineInfo
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event

_NEVER_SHADOWED = sys.stdlib_module_names | {"bookcheck", "msgspec", "sortedcontainers", "yaml"}
_STDERR = 2


class _VendorFirst:
    """A vendor's modules come before installed ones, bar those that we depend on."""

    def __init__(self, folders: Sequence[str]) -> None:
        self._folders = folders

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if path is not None or name in _NEVER_SHADOWED:
            return None
        spec = PathFinder.find_spec(name, self._folders)
        return spec if spec and spec.origin else None


class _Watched(Adapter):
    """Checks what the vendor's adapter returns, and logs its stack just before it times out."""

    def __init__(self, adapter: Adapter, timeout: float) -> None:
        self._adapter, self._timeout = adapter, timeout
        self._calls = 0
        self._is_busy = False
        threading.Thread(target=self._put_off_the_alarm, daemon=True).start()

    def info(self) -> EngineInfo:
        return self._adapter.info()

    def handle(self, command: Command) -> Sequence[Event]:
        self._calls += 1
        self._is_busy = True
        try:
            return events_in(self._adapter.handle(command))
        finally:
            self._is_busy = False

    def _put_off_the_alarm(self) -> None:
        """For as long as no call is stuck. Setting it takes longer than most commands do."""
        seen = None
        while True:
            if not self._is_busy or self._calls != seen:
                faulthandler.dump_traceback_later(0.7 * self._timeout, file=_STDERR)
            seen = self._calls
            time.sleep(min(0.1 * self._timeout, 60))


def _import(target: str, folders: list[str]) -> ModuleType:
    files = [Path(folder, target) for folder in folders] if target.lower().endswith(".py") else []
    file = next((each for each in files if each.is_file()), None)
    if files and not file:
        raise InputError(f"there is no file {' or '.join(dict.fromkeys(map(str, files)))}")
    searched = [str(file.parent), *folders] if file else folders
    sys.meta_path.insert(0, _VendorFirst(searched))
    sys.path.extend(searched)
    try:
        return _import_file(file) if file else import_module(target)
    except (Exception, SystemExit) as error:
        cause = describe_exception(error)
        if isinstance(error, ModuleNotFoundError) and folders:
            cause += f"; looked in {', '.join(folders)} and the packages of {sys.executable}"
        raise InputError(f"cannot import {target}: {cause}") from None


def _import_file(file: Path) -> ModuleType:
    name = f"_{file.stem}" if file.stem in _NEVER_SHADOWED else file.stem
    spec = spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise ImportError("it is not a Python file")
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _adapter_class(module: ModuleType, name: str) -> type[Adapter]:
    if not hasattr(module, name):
        classes = (each for each, value in vars(module).items() if isinstance(value, type))
        place = getattr(module, "__file__", None) or module.__name__
        raise InputError(f"{place} has no class '{name}'{suggestion(name, classes)}")
    kind = getattr(module, name)
    if not (isinstance(kind, type) and issubclass(kind, Adapter)):
        what = "a subclass of bookcheck.adapters.interface.Adapter"
        if isinstance(kind, Adapter):
            what = f"a class; name {type(kind).__name__} itself"
        raise InputError(f"{name} is not {what}")
    try:
        inspect.signature(kind).bind()
    except TypeError as error:
        raise InputError(f"{name} must be made without arguments: {error}") from None
    return kind


def _start(kind: type[Adapter]) -> Adapter:
    try:
        adapter = kind()
    except Exception as error:
        sys.exit(f"{kind.__name__}() raised {describe_exception(error)}")
    try:
        adapter.info()
    except Exception as error:
        raise InputError(f"{kind.__name__}: {error}") from None
    return adapter


def main(timeout: str, target: str, class_name: str, *folders: str) -> None:
    requests, replies = claim_stdio()
    faulthandler.enable(all_threads=False)
    try:
        adapter = _start(_adapter_class(_import(target, list(folders)), class_name))
    except InputError as error:
        requests.readline()
        replies.write(wire.line_of(wire.Complaint(str(error))))
        replies.flush()
        return
    try:
        serve_lines(_Watched(adapter, float(timeout)), requests, replies)
    finally:
        adapter.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
