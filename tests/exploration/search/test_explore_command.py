import signal
import subprocess
import sys

import pytest

from bookcheck.cli.main import main

ADAPTER = """
import os, time
from bookcheck.adapters.templates.my_adapter import MyAdapter

class Forgetful(MyAdapter):
    def new_order(self, order):
        self.book = self.book[-1:]
        return super().new_order(order)

class Slow(Forgetful):
    def reset(self, command):
        time.sleep(0.005)
        super().reset(command)

class Crashing(MyAdapter):
    def new_order(self, order):
        reply = super().new_order(order)
        return os._exit(1) if len(reply) > 1 else reply

class Useless(MyAdapter):
    capabilities = ()
"""


@pytest.fixture
def bookcheck(tmp_path, monkeypatch, capsys):
    """In this process, which spares each call the imports."""

    def run(*arguments):
        monkeypatch.chdir(tmp_path)
        with pytest.raises(SystemExit) as ending:
            main(list(arguments))
        return subprocess.CompletedProcess(arguments, ending.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def explore(bookcheck, tmp_path):
    (tmp_path / "toys.py").write_text(ADAPTER)
    return lambda name, *more: bookcheck("explore", "--engine", f"python:toys:{name}", *more)


def written(folder):
    return {path.name: path.read_text() for path in folder.glob("*.feature")}


def test_a_sound_engine_exits_0_with_its_seed_shown_and_leaves_nothing(explore, tmp_path):
    done = explore("MyAdapter", "--seconds", "0.3")
    assert done.returncode == 0
    assert "with seed" in done.stdout
    assert {path.name for path in tmp_path.iterdir()} <= {"toys.py", "__pycache__"}


def test_a_finding_replays_and_its_seed_repeats_it_at_another_speed(explore, bookcheck, tmp_path):
    for name in ("Forgetful", "Slow"):
        assert explore(name, "--seed", "7", "--seconds", "0.001", "--out", name).returncode == 1
    assert written(tmp_path / "Forgetful") == written(tmp_path / "Slow") != {}
    replay = "run", "--features", "Slow", "--variations", "0", "--soak", "0"
    assert bookcheck(*replay, "--engine", "python:toys:Slow").returncode == 1
    assert bookcheck(*replay).returncode == 0


def test_a_crash_exits_3_with_the_feature_that_causes_it(explore, tmp_path, monkeypatch):
    monkeypatch.setattr("bookcheck.exploration.search.failures.shrinking.MOST_BREAKS", 2)
    done = explore("Crashing", "--seed", "1")
    assert done.returncode == 3
    [text] = written(tmp_path / "bookcheck-findings").values()
    assert "the trades are" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("Useless",), "nothing was compared"),
        (("MyAdapter", "--seconds", "0"), "above zero"),
        (("MyAdapter", "--out", "toys.py/sub"), "a file is in the way"),
    ],
)
def test_bad_input_exits_2(explore, arguments, cause):
    done = explore(*arguments)
    assert done.returncode == 2
    assert cause in done.stderr


def test_ctrl_c_ends_it_with_a_summary(tmp_path):
    command = [sys.executable, "-u", "-m", "bookcheck.cli", "explore", "--engine", "reference"]
    command += ["--seed", "1"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        said, complaints = child.communicate(timeout=60)
    assert (child.returncode, complaints) == (130, "")
    assert "Interrupted" in said
    assert list(tmp_path.iterdir()) == []
