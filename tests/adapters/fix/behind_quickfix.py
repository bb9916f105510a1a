"""Runs bookcheck against `quickfix_gateway.py`, in a network namespace with loopback alone."""

import json
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import yaml

PRIVATE_NETWORK = ["unshare", "--map-root-user", "--net"]
BOOKCHECK = [sys.executable, "-P", "-m", "bookcheck.cli"]
WRITTEN_ONLY = ["--variations", "0", "--soak", "0"]
WITH_CONTROL = {"port": 9878, "control": {"port": 9879}}


def can_run():
    if not (find_spec("quickfix") and shutil.which("unshare") and shutil.which("ip")):
        return False
    return subprocess.run([*PRIVATE_NETWORK, "true"], capture_output=True).returncode == 0


@dataclass
class Session:
    folder: Path
    done: subprocess.CompletedProcess

    @property
    def results(self):
        path = self.folder / "out" / "results.json"
        assert path.exists(), self.done.stdout + self.done.stderr
        return json.loads(path.read_text())

    def ending(self, *outcomes):
        return {e["id"]: e for e in self.results["scenarios"] if e["outcome"] in outcomes}

    @property
    def broken(self):
        return {id: e["failure"]["message"] for id, e in self.ending("failed", "error").items()}

    @property
    def tally(self):
        binding = (each for each in self.results["scenarios"] if each["standing"] != "advisory")
        return Counter(each["outcome"] for each in binding)

    @property
    def open_orders(self):
        return int((self.folder / "open-orders.txt").read_text())

    def messages(self, kinds):
        """From the gateway's own log, in both directions."""
        [log] = (self.folder / "log").glob("FIX*.messages.current.log")
        lines = (line.partition(" : ")[2] for line in log.read_text().splitlines())
        every = (dict(f.split("=", 1) for f in line.split("\x01") if f) for line in lines)
        return [message for message in every if message["35"] in kinds]


def behind_quickfix(folder, profile, habits, *command):
    """With no control channel, the gateway is set up as the profile says."""
    folder.mkdir(exist_ok=True)
    (folder / "profile.yaml").write_text(yaml.safe_dump(profile))
    if "control" not in profile["fix"]:
        habits = {"profile": "profile.yaml"} | habits
    gateway = [sys.executable, "-P", Path(__file__).with_name("quickfix_gateway.py")]
    whole = [*PRIVATE_NETWORK, *gateway, json.dumps(habits), *command]
    return Session(folder, subprocess.run(whole, cwd=folder, capture_output=True, text=True))


def run_command(*options):
    return [*BOOKCHECK, "run", "--engine", "profile.yaml", "--out", "out", *options]


def run(folder, profile, habits, *options):
    return behind_quickfix(folder, profile, habits, *run_command(*WRITTEN_ONLY, *options))
