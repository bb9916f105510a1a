"""How far the reference, as it is now patched, gives a log's answers round a finding."""

from collections.abc import Mapping
from dataclasses import dataclass

from bookcheck.audit.explaining.scenes import Beat, Opening, Scene
from bookcheck.audit.judges.history import Running
from bookcheck.protocol.events import Event
from bookcheck.steps.loading.selection import FOUNDATIONS


@dataclass
class Trial:
    played: int = 0
    fits: bool = False
    """It gives the answer that went wrong, and changes none that the log had right before it."""
    explained: int = 0
    """How many wrong answers it gives, that one among them."""
    unexplained: int = 0
    """How many later ones it does not."""
    is_cleared: bool = False
    """It changes a later answer that the log has right, or misses a finding like this one."""

    @property
    def is_flawless(self) -> bool:
        return self.fits and not (self.is_cleared or self.unexplained)


def gives_it_at_once(scene: Scene, readings: Mapping[str, str]) -> bool:
    would = _answer(scene.engine_at(scene.at_once, readings), scene.beat)
    return would is not None and scene.beat.is_as_logged(would)


def trial_from(opening: Opening, scene: Scene, readings: Mapping[str, str]) -> Trial:
    engine, trial = scene.engine_at(opening, readings), Trial()
    for beat in (*opening.lead_up, scene.beat, *scene.sequel):
        trial.played += 1
        would = _answer(engine, beat)
        if would is not None and beat.is_as_logged(would):
            trial.explained += beat.is_wrong
            trial.fits |= beat is scene.beat
            continue
        if trial.fits:
            trial.is_cleared |= (
                _is_like(beat, scene.beat) if beat.is_wrong else not trial.unexplained
            )
            trial.unexplained += beat.is_wrong
        is_someone_elses = would is not None and beat.mends and beat.is_as_due(would)
        if beat is scene.beat or not (is_someone_elses and _mended(engine, beat)):
            break
    return trial


def _is_like(beat: Beat, other: Beat) -> bool:
    """Findings of one cause, or of one paragraph. The foundations are too wide to count as one."""
    one, two = (each.parting and each.parting.cause for each in (beat, other))
    return bool(one and two and (one == two or one[1][0] == two[1][0] != FOUNDATIONS))


def _answer(engine: Running, beat: Beat) -> list[Event] | None:
    try:
        return engine.handle(beat.command)
    except Exception:  # A seeded fault may break the reference on what it was not written for.
        return None


def _mended(engine: Running, beat: Beat) -> bool:
    try:
        for mend in beat.mends:
            engine.take(mend)
    except Exception:  # The same.
        return False
    return True
