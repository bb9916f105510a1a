"""From the leads, and the paragraphs that govern the orders: whom to name, and what to cite."""

from collections import defaultdict
from collections.abc import Sequence

from bookcheck.audit.explaining.suspects import Lead
from bookcheck.audit.judges.paragraphs import MOST

_WEIGHT_OF_A_FIT = 0.9
_WEIGHT_OF_A_CLEARED_FIT = 0.6
_WEIGHT_OF_A_FIT_AT_ONCE = 0.35
_MOST_BESIDE_ONE_ANSWER = 2


def best_of(leads: Sequence[Lead]) -> list[Lead]:
    """Those that nothing clears, and that give the most of the log's wrong answers."""
    standing = [each for each in leads if each.trial.fits and not each.trial.is_cleared]
    most = max((each.trial.explained for each in standing), default=0)
    return [each for each in standing if each.trial.explained == most]


def culprit(leads: Sequence[Lead]) -> Lead | None:
    """A wrong name is worse than none. A reading that the text allows goes before a misreading
    with the same answers."""
    best = best_of(leads)
    best = [each for each in best if each.suspect.readings] or best
    return best[0] if len(best) == 1 else None


def cited(leads: Sequence[Lead], governing: Sequence[str]) -> tuple[str, ...]:
    """The likeliest first. Only a lead that gives several wrong answers, and misses none, rules
    out the paragraphs that govern the orders."""
    weights: defaultdict[str, float] = defaultdict(float)
    for lead in leads:
        for rule in lead.rules:
            weights[rule] = max(weights[rule], _weight(lead))
    for rank, rule in enumerate(governing):
        weights[rule] += 2 / (2 + rank)
    ranked = sorted(weights, key=lambda rule: -weights[rule])
    flawless = [each for each in best_of(leads) if each.trial.is_flawless]
    if named := culprit(flawless):
        ranked.sort(key=lambda rule: rule not in named.rules)
    sure = [rule for rule in ranked if any(rule in each.rules for each in flawless)]
    if flawless and flawless[0].trial.explained > 1:
        return tuple(sure[:MOST])
    most = max(len(sure), _MOST_BESIDE_ONE_ANSWER) if flawless else MOST
    return tuple(dict.fromkeys(sure + ranked))[: min(most, MOST)]


def _weight(lead: Lead) -> float:
    if not lead.trial.fits:
        return _WEIGHT_OF_A_FIT_AT_ONCE
    return _WEIGHT_OF_A_CLEARED_FIT if lead.trial.is_cleared else _WEIGHT_OF_A_FIT
