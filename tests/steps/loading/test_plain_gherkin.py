"""The quick reader gives what Gherkin's own parser gives, or declines."""

import random

import pytest

from bookcheck.files.errors import InputError
from bookcheck.steps.loading import gherkin_files
from bookcheck.steps.loading.plain_gherkin import parse_plain
from bookcheck.steps.loading.suite import BUNDLED

SAMPLE = """\
@a @b:c
Feature: F
  And some prose
  Background:
    Given one
  # a comment
  Scenario Outline: O <x>
    Why: so
    When two <x>:
      | a | <x> |
      |   | d   |
    * three
    @e
    Examples: E
      | x |
      | 1 |
  Rule: R
    Example: S
      But four
""".splitlines()
ODD = [
    *("", "Given", "Given  x", "Givenx y", "Then\tx", "*x", "given x", "|", "| a", "| a | # b"),
    *("| a \\| b |", "@", "@a#b", "@a #b", "@a b", "@a@b", "Scenario : x", "Scenarios:", "Rule:"),
    *("Ability: x", "# language: fr", '"""', "prose", "\x0c", "| \u2003a\x1f |", "Background:"),
]


def read_both_ways(path, monkeypatch):
    def read():
        try:
            return gherkin_files.read_feature(path)
        except InputError as error:
            return str(error)

    quick = read()
    with monkeypatch.context() as patch:
        patch.setattr(gherkin_files, "parse_plain", lambda text: None)
        return quick, read()


def test_every_bundled_feature_reads_alike(monkeypatch):
    for path in BUNDLED.rglob("*.feature"):
        quick, official = read_both_ways(path, monkeypatch)
        assert quick == official


@pytest.mark.parametrize("seed", range(3))
def test_a_disordered_feature_reads_alike(seed, tmp_path, monkeypatch):
    dice, path, taken = random.Random(seed), tmp_path / "f.feature", 0
    for _ in range(150):
        lines = list(SAMPLE)
        for _ in range(dice.randint(1, 3)):
            at = dice.randrange(len(lines))
            lines[at : at + dice.randint(0, 2)] = dice.sample(SAMPLE + ODD, dice.randint(0, 1))
        path.write_text(text := "\n".join(lines), encoding="utf-8")
        quick, official = read_both_ways(path, monkeypatch)
        assert quick == official, text
        taken += parse_plain(text) is not None
    assert 20 < taken < 130
