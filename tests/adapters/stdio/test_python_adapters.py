import time
from contextlib import closing

import pytest

from bookcheck.adapters import opening
from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.protocol.commands import AdvanceClock, Cancel
from bookcheck.protocol.events import Cancelled, Unsupported

ADAPTER = """\
import ctypes, os, sys
from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.events import Cancelled, Repriced
print("loading")

class Mine(Adapter):
    def cancel(self, command):
        print("from Python")
        os.write(1, b"from C\\n")
        assert sys.stdin.read() == ""
        match command.id:
            case "raise": raise KeyError("B9")
            case "segfault": ctypes.string_at(0)
            case "hang": ctypes.PyDLL(None).sleep(600)
            case "float": return [Repriced("B1", 1.05)]
            case "units": return [Repriced("B1", 1_050_000)]
            case "object": return [object()]
            case "bare": return Cancelled("B1")
            case "async": return later()
        return [Cancelled(command.id)]

async def later(): pass

class Plain: pass

class Terse(Adapter):
    capabilities = "options"

instance = Mine()

class Needy(Adapter):
    def __init__(self, port): pass

class Boastful(Adapter):
    capabilities = ["iceberg"]

class Unlicensed(Adapter):
    def __init__(self): raise OSError("no licence")
"""


@pytest.fixture
def start(tmp_path):
    (tmp_path / "mine.py").write_text(ADAPTER)

    def start(target, timeout=30, folder=tmp_path):
        profile = Profile(f"python:{target}", folder=folder, started_in=tmp_path)
        return closing(open_adapter(profile, timeout))

    return start


def test_printing_does_not_corrupt_the_wire(start):
    with start("mine:Mine") as engine:
        assert engine.info().name == "Mine"
        assert engine.handle(Cancel("B1")) == [Cancelled("B1")]
        assert isinstance(engine.handle(AdvanceClock(1))[0], Unsupported)


@pytest.mark.parametrize(
    ("manner", "cause"),
    [
        ("raise", r"KeyError: 'B9' \(.*mine\.py, line 12\)"),
        ("segfault", "killed by signal 11"),
        ("float", "is a plain float; give Price.parse"),
        ("units", "is a plain int; give Price.parse"),
        ("object", "as an event; make one from"),
        ("bare", r"returned Cancelled\(.*; return a list of events"),
        ("async", "cannot be async"),
    ],
)
def test_a_broken_adapter_is_an_error_with_what_it_printed(start, manner, cause):
    with start("mine:Mine") as engine, pytest.raises(EngineError, match=cause) as raised:
        engine.handle(Cancel(manner))
    assert "loading\nfrom Python\nfrom C" in raised.value.stderr


def test_an_adapter_that_is_only_idle_has_no_stack_logged(start):
    with start("mine:Mine", timeout=2) as engine:
        engine.handle(Cancel("B1"))
        time.sleep(2)
        assert engine.recent_stderr() == "loading\nfrom Python\nfrom C"


def test_a_hang_in_native_code_is_survived_and_located(start, monkeypatch):
    monkeypatch.setattr("bookcheck.adapters.stdio.client.SHORTEST_START", 30)
    with start("mine:Mine", timeout=6) as engine:
        with pytest.raises(EngineError, match=r"did not answer.*it is stuck") as raised:
            engine.handle(Cancel("hang"))
        assert 'mine.py", line 14 in cancel' in raised.value.stderr
        engine.restart()
        assert engine.handle(Cancel("B1")) == [Cancelled("B1")]


def test_a_vendors_packages_load_and_shadow_none_of_ours(start, tmp_path):
    (tmp_path / "adapters").mkdir()
    (tmp_path / "adapters" / "__init__.py").touch()
    (tmp_path / "adapters" / "ours.py").write_text(
        "import bookcheck.adapters.reference, fractions, csv\nfrom rich import Mine"
    )
    (tmp_path / "rich.py").write_text("from mine import Mine")
    for name in ("bookcheck", "msgspec", "yaml", "csv", "typing"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('shadowed')")
    with start("adapters.ours:Mine") as engine:
        assert engine.handle(Cancel("B1")) == [Cancelled("B1")]


@pytest.mark.parametrize("target", ["mine:Mine", "beside:Mine", "deep/in-a-file.py:Mine"])
def test_an_adapter_is_found_from_either_folder_or_by_path(start, tmp_path, target):
    folder = tmp_path / "profiles"
    (folder / "deep").mkdir(parents=True)
    (folder / "beside.py").write_text(ADAPTER)
    (folder / "deep" / "sibling.py").write_text(ADAPTER)
    (folder / "deep" / "in-a-file.py").write_text("from sibling import Mine")
    with start(target, folder=folder) as engine:
        assert engine.info().name == "Mine"


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("absent:Mine", "No module named 'absent'; looked in"),
        ("absent.py:Mine", "there is no file"),
        ("broken:Mine", r"SyntaxError: .*broken\.py, line 1"),
        ("mine:Mien", "has no class 'Mien'; did you mean 'Mine'"),
        ("mine:Plain", "not a subclass"),
        ("mine:instance", "not a class; name Mine itself"),
        ("mine:Terse", "must be a list of names, not 'options'"),
        ("mine:Needy", "without arguments"),
        ("mine:Boastful", "unknown capability 'iceberg'"),
    ],
)
def test_an_adapter_that_will_not_load_is_bad_input(start, tmp_path, target, cause):
    (tmp_path / "broken.py").write_text("def (")
    with pytest.raises(InputError, match=cause):
        start(target)


def test_an_adapter_whose_engine_will_not_start_is_an_engine_error(start):
    with pytest.raises(EngineStartError, match="OSError: no licence"):
        start("mine:Unlicensed")


def test_a_missing_bundled_engine_names_the_extra(monkeypatch):
    monkeypatch.setattr(opening, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"bookcheck\[engines\]"):
        open_adapter(Profile("obook"), 30)
