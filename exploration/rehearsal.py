"""One scenario on the reference engine, in this process and with no pytest session."""

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import fitted_steps


def outcome_on_the_reference(planned: Planned, profile: Profile, catalogue: Catalogue) -> Outcome:
    """A scenario with a user's own steps cannot run this way."""
    if not planned.scenario.steps:
        return Outcome.NOT_SUPPORTED
    try:
        steps = fitted_steps(planned, profile, frozenset(Capability), catalogue)
        Trial(steps, ReferenceAdapter(catalogue=catalogue)).run()
    except NotSupportedError:
        return Outcome.NOT_SUPPORTED
    except (MismatchError, InvariantError):
        return Outcome.FAILED
    except EngineError:
        return Outcome.ERROR
    return Outcome.PASSED
