import re

import pytest

from bookcheck.adapters.profile import load_profile
from bookcheck.rulebook.catalogue import load_catalogue


@pytest.mark.parametrize("name", ["my_adapter.py", "bookcheck.yaml"])
def test_nothing_is_written_if_either_file_is_there(bookcheck, tmp_path, name):
    (tmp_path / name).write_text("mine")
    done = bookcheck("init")
    assert done.returncode == 2
    assert name in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "mine"}


def test_a_folder_that_cannot_be_made_is_bad_input(bookcheck, tmp_path):
    (tmp_path / "file").touch()
    done = bookcheck("init", "file/below")
    assert done.returncode == 2
    assert "cannot be written" in done.stderr


def test_the_profiles_commented_examples_are_valid(bookcheck, tmp_path):
    bookcheck("init")
    path = tmp_path / "bookcheck.yaml"
    path.write_text(re.sub(r"(?m)^# (?=  |(?!engine)[a-z-]+:)", "", path.read_text()))
    profile = load_profile(str(path), load_catalogue())
    assert all((profile.name, profile.readings, profile.go_live, profile.known_failures))
