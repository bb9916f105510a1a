"""Finds the other readings, and the known misreadings, that come nearest to a log's answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bookcheck.audit.explaining.scenes import Opening, Scene
from bookcheck.audit.explaining.trials import Trial, gives_it_at_once, trial_from
from bookcheck.exploration.diagnosis.explanations import Suspect, misreadings, other_readings
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.citations import rule_of
from bookcheck.steps.loading.selection import FOUNDATIONS

MOST_WORK = 400_000
"""For one audit, in commands played and orders copied."""
ENOUGH_ANSWERS = 3
"""A suspect that gives so many wrong answers, and misses none, ends the search."""

_WORK_TO_APPLY_A_SUSPECT = 50
_WORK_TO_COPY_AN_ORDER = 4
_RULES_OF = {Product.STOCK: ("EDGX-11.",), Product.OPTION: ("Cboe-", "EDGX-2")}


@dataclass
class Lead:
    suspect: Suspect
    rules: tuple[str, ...]
    fits_at_once: bool = False
    """From the reference's state just before, it gives the wrong answer."""
    trial: Trial = field(default_factory=Trial)


class Detective:
    def __init__(self) -> None:
        self._work_left = MOST_WORK
        self.named: list[Lead] = []
        """Those that explain earlier findings, and so are tried first."""

    def leads(self, scene: Scene, likely: Sequence[str]) -> list[Lead]:
        """A mistake may lie long before its first sign, which is costly to look for, so that is
        done last, and first for the rules that the finding points to."""
        for known in self.named:
            lead = Lead(known.suspect, known.rules)
            self._try(lead, scene)
            if lead.trial.fits and not lead.trial.is_cleared:
                return [lead]
        leads = _suspects(scene)
        for lead in leads:
            if self._can_afford(scene):
                with lead.suspect.applied():
                    lead.fits_at_once = gives_it_at_once(scene, lead.suspect.readings)
        rules = {rule_of(each) for each in (*likely, FOUNDATIONS)}
        rest = [each for each in leads if not each.fits_at_once and scene.whole.lead_up]
        near = [each for each in rest if rules & set(map(rule_of, each.rules))]
        far = [each for each in rest if not rules & set(map(rule_of, each.rules))]
        for group in ([each for each in leads if each.fits_at_once], near, far):
            if any(x.trial.is_flawless and x.trial.explained >= ENOUGH_ANSWERS for x in leads):
                break
            for lead in group:
                self._try(lead, scene)
        return [each for each in leads if each.fits_at_once or each.trial.fits]

    def _try(self, lead: Lead, scene: Scene) -> None:
        """Another fault may have thrown it off before the last mend."""
        openings: list[Opening] = [scene.whole]
        if len(scene.since_last_mend.lead_up) < len(scene.whole.lead_up):
            openings.append(scene.since_last_mend)
        for opening in openings:
            if not lead.trial.fits and self._can_afford(scene):
                with lead.suspect.applied():
                    lead.trial = trial_from(opening, scene, lead.suspect.readings)
                self._work_left -= lead.trial.played

    def _can_afford(self, scene: Scene) -> bool:
        self._work_left -= _WORK_TO_APPLY_A_SUSPECT + _WORK_TO_COPY_AN_ORDER * scene.size
        return self._work_left > 0


def _suspects(scene: Scene) -> list[Lead]:
    reset, catalogue = scene.case.reset, scene.catalogue
    readings = [
        Lead(each, catalogue.readings[name].rules or (FOUNDATIONS,))
        for each in other_readings(catalogue, reset.readings)
        for name in each.readings
    ]
    faults = map(Lead, misreadings(FAULTS), ((fault.citation,) for fault in FAULTS))
    governing = (FOUNDATIONS, *_RULES_OF[reset.product])
    return [each for each in (*readings, *faults) if each.rules[0].startswith(governing)]
