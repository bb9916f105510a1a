"""Lawful engines that others wrote, against every layer. benchmarks/lawful.py has more seeds."""

import json
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def second_engines(checkout, require, tmp_path_factory):
    """A folder with `options.yaml` and `stocks.yaml`, and the engines that they start."""
    source = checkout.parent / "shared" / "engines"
    require(source.is_dir(), "the engines in ../shared/engines")
    require(shutil.which("node") and shutil.which("g++"), "node and g++")
    require(Path("/usr/include/nlohmann/json.hpp").exists(), "nlohmann-json3-dev")
    folder = tmp_path_factory.mktemp("engines")
    for name in ("options.js", "options.yaml", "stocks.yaml"):
        shutil.copy(source / name, folder)
    build = ["g++", "-std=c++20", "-o", folder / "stocks", source / "stocks.cpp"]
    subprocess.run(build, check=True, timeout=280)
    return folder


@pytest.fixture
def run(bookcheck, tmp_path):
    def run(profile, *arguments):
        done = bookcheck("run", "--engine", profile, "--variations", 0, "--soak", 0, *arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        results = json.loads((tmp_path / "bookcheck-results" / "results.json").read_text())
        return results["verdict"], sum(each["outcome"] == "passed" for each in results["scenarios"])

    return run


@pytest.mark.parametrize("product", ["options", "stocks"])
def test_a_second_implementation_conforms_for_its_product(run, second_engines, product):
    verdict, passed = run(second_engines / f"{product}.yaml", "--product", product)
    assert verdict == "conforms"
    assert passed > 750


@pytest.mark.parametrize("engine", ["pyorderbook", "tracebook"])
def test_a_sound_plain_book_is_partial_and_fails_nothing(run, checkout, require, engine):
    require(find_spec(engine), f"the Python package {engine}")
    profile = checkout / "examples" / "adapters" / f"{engine}.yaml"
    verdict, passed = run(profile, "--rule", "foundations")
    assert verdict == "partial"
    assert passed > 100


@pytest.mark.parametrize(
    ("engine", "seed"),
    [
        ("options", 1),
        ("options", 2),
        ("stocks", 1),
        ("stocks", 2),
        ("obook", 1),
        ("pyorderbook", 1),
        ("tracebook", 1),
    ],
)
def test_no_variation_or_soak_fails_one(request, bookcheck, checkout, tmp_path, engine, seed):
    if engine in ("options", "stocks"):
        engine = request.getfixturevalue("second_engines") / f"{engine}.yaml"
    elif engine != "obook":
        engine = checkout / "examples" / "adapters" / f"{engine}.yaml"
    done = bookcheck("run", "--engine", engine, "--seed", seed, "--shard", "1/25", "--soak", 1500)
    results = json.loads((tmp_path / "bookcheck-results" / "results.json").read_text())
    assert done.returncode == 0, done.stdout
    assert results["layers"]["soak_sent"] > 500
    assert sum(each["variations"] for each in results["scenarios"]) > 5
