"""A built wheel is whole, and works from a vendor's own project."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile

import pytest

NOT_SOURCE = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "node_modules")


@pytest.fixture(scope="module")
def source(checkout, tmp_path_factory):
    return shutil.copytree(checkout, tmp_path_factory.mktemp("wheel") / "source", ignore=NOT_SOURCE)


@pytest.fixture(scope="module")
def wheel(source):
    out = source.parent / "dist"
    build = [sys.executable, "-P", "-m", "build", "--wheel", "--no-isolation", "--outdir", out]
    subprocess.run([*build, source], check=True, capture_output=True)
    [built] = out.iterdir()
    return built


def test_the_wheel_holds_every_source_and_data_file_and_nothing_else(source, wheel):
    packages = [marker.parent for marker in source.glob("*/__init__.py")]
    files = [each for package in packages for each in package.rglob("*") if each.is_file()]
    expected = {f"bookcheck/{each.relative_to(source).as_posix()}" for each in files}
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


def test_an_installed_copy_runs_in_a_vendors_project(wheel, tmp_path):
    home = tmp_path / "venv"
    venv.create(home)
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(paths["purelib"])
    # A folder named in a .pth file lends its libraries, but not its editable link to the checkout.
    (home / paths["purelib"] / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    project = tmp_path / "project"
    for name in ("adapters/__init__.py", "steps/__init__.py", "conftest.py"):
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text("raise SystemExit('a file of the vendor was imported')")
    (project / "pytest.ini").write_text("[pytest]\naddopts = --no-such-option\n")
    python = shutil.which("python", path=paths["scripts"])

    def run(*arguments):
        env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        command = [python, "-P", *arguments]
        return subprocess.run(command, cwd=project, env=env, capture_output=True, text=True)

    assert str(home) in run("-c", "import bookcheck.steps as steps; print(steps.__file__)").stdout
    done = run("-m", "bookcheck.cli", "run", "--rule", "EDGX-22.2", "--soak", "400", "--seed", "1")
    assert done.returncode == 0, done.stderr
    assert [line for line in done.stderr.splitlines() if not line.startswith("Scenarios:")] == []
    assert "Verdict: conforms" in done.stdout
    assert (project / "bookcheck-results" / "report.html").is_file()
