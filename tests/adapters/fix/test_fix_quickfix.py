"""Against QuickFIX's ordermatch, which listens on every interface and so gets a private network."""

import gzip
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from .behind_quickfix import PRIVATE_NETWORK, WRITTEN_ONLY

SOURCE = Path("/usr/share/doc/libquickfix-doc/examples/ordermatch")

# The engine reads its stdin in a loop, so that stays open until it is told to quit.
INSIDE = """
import socket, subprocess, sys, time

assert [name for _, name in socket.if_nameindex()] == ["lo"]
subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
program, settings, *command = sys.argv[1:]
engine = subprocess.Popen([program, settings], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
try:
    for _ in range(200):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", 9878)) == 0:
                break
        time.sleep(0.05)
    sys.exit(subprocess.run(command, timeout=240).returncode)
finally:
    engine.kill()
"""


@pytest.fixture(scope="module")
def ordermatch(tmp_path_factory, require):
    require(SOURCE.is_dir(), "libquickfix-doc")
    require(Path("/usr/include/quickfix").is_dir(), "libquickfix-dev")
    require(all(map(shutil.which, ("g++", "unshare", "ip"))), "g++, unshare and ip")
    allowed = subprocess.run([*PRIVATE_NETWORK, "true"], capture_output=True).returncode == 0
    require(allowed, "leave to make a network namespace")
    folder = tmp_path_factory.mktemp("ordermatch")
    for path in [*SOURCE.glob("*.h*"), *SOURCE.glob("*.cpp*")]:
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        (folder / path.name.removesuffix(".gz")).write_bytes(data)
    (folder / "config.h").touch()
    # One translation unit reads QuickFIX's headers once.
    includes = "".join(f'#include "{path.name}"\n' for path in sorted(folder.glob("*.cpp")))
    (folder / "all.cc").write_text(includes)
    build = ["g++", "-std=c++11", "-w", "all.cc", "-o", "ordermatch", "-lquickfix", "-lpthread"]
    subprocess.run(build, cwd=folder, check=True)
    return folder / "ordermatch"


@pytest.fixture(scope="module")
def findings(ordermatch, checkout, tmp_path_factory):
    examples, folder = checkout / "examples" / "fix", tmp_path_factory.mktemp("run")
    run = [sys.executable, "-P", "-m", "bookcheck.cli", "run", "--out", "out"]
    run += ["--engine", examples / "ordermatch.yaml", *WRITTEN_ONLY]
    inside = [sys.executable, "-c", INSIDE, ordermatch, examples / "ordermatch.cfg", *run]
    done = subprocess.run([*PRIVATE_NETWORK, *inside], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 1, done.stdout + done.stderr
    return json.loads((folder / "out" / "results.json").read_text())


def test_the_suite_runs_without_an_error(findings):
    outcomes = [each["outcome"] for each in findings["scenarios"]]
    assert findings["verdict"] == "fails"
    assert set(outcomes) == {"passed", "failed", "not-supported"}
    assert outcomes.count("passed") > outcomes.count("failed")


def test_each_failure_is_a_trade_at_the_sells_limit_or_an_order_for_nothing(findings):
    failed = [each["failure"] for each in findings["scenarios"] if each["outcome"] == "failed"]
    others = [each["message"] for each in failed if not sells_below_the_bid(each)]
    assert len(others) < len(failed)
    assert set(others) == {"T1 was accepted with a quantity of 0."}


def sells_below_the_bid(failure):
    limits = {}
    for exchange in failure["transcript"]:
        command = exchange["wire_command"]
        if command["type"] == "new_order":
            limits[command["id"]] = command["price"]
            for event in exchange["wire_events"]:
                if event.get("sell") == command["id"] and event["price"] != limits[event["buy"]]:
                    return event["price"] == command["price"]
    return False
