"""Finds the other readings, and the known misreadings, that give exactly a log's answers."""

from collections.abc import Sequence
from typing import NamedTuple

from bookcheck.audit.explaining.scenes import Scene
from bookcheck.exploration.diagnosis.explanations import Suspect, misreadings, other_readings
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.protocol.settings import Product
from bookcheck.steps.loading.selection import FOUNDATIONS

MOST_WORK = 400_000
"""For one audit, in commands played and orders copied."""

_WORK_TO_APPLY_A_SUSPECT = 50
_WORK_TO_COPY_AN_ORDER = 4
_RULES_OF = {Product.STOCK: ("EDGX-11.",), Product.OPTION: ("Cboe-", "EDGX-2")}


class Fit(NamedTuple):
    suspect: Suspect
    rules: tuple[str, ...]


class Detective:
    def __init__(self) -> None:
        self._work_left = MOST_WORK
        self._named: list[Fit] = []

    def fitting(self, scene: Scene, likely: Sequence[str]) -> list[Fit]:
        """A mistake may lie long before its first sign, which is costly to look for, so that is
        done last, and first for the rules that the finding points to."""
        for known in self._named:
            if self._fits(known, scene, True):
                return [known]
        suspects = _suspects(scene)
        at_once = [each for each in suspects if self._fits(each, scene, False)]
        found = [each for each in at_once if self._fits(each, scene, True)]
        rules = {_rule(each) for each in (*likely, FOUNDATIONS)}
        for is_likely in (True, False) if scene.lead_up else ():
            rest = (each for each in suspects if each not in at_once)
            group = [x for x in rest if bool(rules & set(map(_rule, x.rules))) == is_likely]
            found = found or [each for each in group if self._fits(each, scene, True)]
        found = [each for each in found if each.suspect.readings] or found
        self._named += found * (len(found) == 1)
        return sorted(found, key=lambda each: not set(each.rules) & set(likely))

    def _fits(self, fit: Fit, scene: Scene, from_the_start: bool) -> bool:
        if self._work_left <= 0:
            return False
        played = len(scene.lead_up) if from_the_start else 0
        self._work_left -= _WORK_TO_APPLY_A_SUSPECT + _WORK_TO_COPY_AN_ORDER * scene.size + played
        with fit.suspect.applied():
            return scene.fits(fit.suspect.readings, from_the_start)


def _suspects(scene: Scene) -> list[Fit]:
    reset, catalogue = scene.case.reset, scene.catalogue
    readings = [
        Fit(each, catalogue.readings[name].rules or (FOUNDATIONS,))
        for each in other_readings(catalogue, reset.readings)
        for name in each.readings
    ]
    faults = zip(misreadings(FAULTS), ((fault.citation,) for fault in FAULTS), strict=True)
    governing = (FOUNDATIONS, *_RULES_OF[reset.product])
    return [x for x in (*readings, *map(Fit._make, faults)) if x.rules[0].startswith(governing)]


def _rule(citation: str) -> str:
    return citation.partition("(")[0]
