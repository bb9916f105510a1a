"""The real engines get the verdicts, and have the defects, that docs/engines.md says."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

NODE = "nodejs-order-book"


def reproductions():
    for path in sorted(Path(__file__).with_name("reproductions").glob("*.yaml")):
        file = yaml.safe_load(path.read_text("utf-8"))
        for title, each in file["findings"].items():
            code = file["setup"] + each["run"]
            yield pytest.param(path.stem, code, each["prints"], id=f"{path.stem}: {title}")


@pytest.fixture(scope="module")
def node_example(tmp_path_factory, checkout, require):
    require(shutil.which("node") and shutil.which("npm"), "node and npm")
    folder = tmp_path_factory.mktemp("node") / NODE
    shutil.copytree(
        checkout / "examples" / NODE, folder, ignore=shutil.ignore_patterns("node_modules")
    )
    install = ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]
    done = subprocess.run(install, cwd=folder, capture_output=True, text=True, timeout=200)
    require(done.returncode == 0, f"{NODE} from npm: {done.stderr[-300:]}")
    return folder


@pytest.fixture
def results_of(bookcheck, checkout, tmp_path):
    def results_of(engine):
        foundations = checkout / "features" / "foundations"
        done = bookcheck("run", "--engine", engine, "--features", foundations, "--variations", 0)
        assert done.returncode in (0, 1), done.stdout + done.stderr
        results = json.loads((tmp_path / "bookcheck-results" / "results.json").read_text())
        ids = {"passed": [], "failed": [], "not-supported": []}
        for scenario in results["scenarios"]:
            ids[scenario["outcome"]].append(scenario["id"])
        return results["verdict"], ids["passed"], ids["failed"], results["causes"]

    return results_of


@pytest.mark.parametrize(("engine", "code", "printed"), list(reproductions()))
def test_a_reproduction_still_holds(request, tmp_path, engine, code, printed):
    command, folder = [sys.executable, "-c", code], tmp_path
    if engine == NODE:
        command, folder = ["node", "-e", code], request.getfixturevalue("node_example")
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60)
    assert (re.sub(r"\x1b\[\d+m", "", done.stdout).strip(), done.stderr) == (printed, "")


def test_obook_is_partial_and_fails_nothing(results_of):
    verdict, passed, failed, _ = results_of("obook")
    assert (verdict, failed) == ("partial", [])
    assert len(passed) >= 30


@pytest.mark.parametrize("engine", ["liquibook", NODE])
def test_an_engines_causes_are_the_findings_on_the_page(request, results_of, checkout, engine):
    connection = engine
    if engine == NODE:
        connection = request.getfixturevalue("node_example") / "profile.yaml"
    page = (checkout / "docs" / "engines.md").read_text("utf-8")
    examples = set(re.findall(rf"^\| {engine} \| (?:Defect|Policy).* `(.*)` \|$", page, re.M))

    verdict, passed, _, causes = results_of(connection)

    shown = [examples & {id.partition(".")[0] for id in each["scenarios"]} for each in causes]
    assert set().union(*shown) == examples
    assert all(
        found for found, each in zip(shown, causes, strict=True) if each["kind"] != "advisory"
    )
    assert abs(len(causes) - len(examples)) <= 1
    assert (verdict, causes[0]["kind"]) == ("fails", "invariant")
    assert len(passed) >= 100


def test_the_starter_adapter_fails_nothing(bookcheck, results_of):
    advice = bookcheck("init", "my engine").stdout
    assert "bookcheck run --engine 'my engine/bookcheck.yaml'" in advice
    verdict, passed, failed, _ = results_of("my engine/bookcheck.yaml")
    assert (verdict, failed) == ("partial", [])
    assert len(passed) >= 30
