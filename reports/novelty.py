"""Whether a failure is news about the engine, or comes of a check that an earlier run lacked."""

from bookcheck.reports.results import Results
from bookcheck.steps.checking.outcomes import ScenarioResult


def is_drawn(result: ScenarioResult) -> bool:
    """Whether its failure came of the seed: it is the soak's, or a variation's alone."""
    return result.failure is not None and (result.is_soak or bool(result.failure.only_with))


def had_layer(was: ScenarioResult | None) -> bool:
    return was is not None and (was.is_soak or was.variations > 0)


def why_not_comparable(
    old: Results, was: ScenarioResult | None, new: Results, now: ScenarioResult
) -> str | None:
    """None where the old run put the engine to the very test that it fails in the new."""
    if not is_drawn(now):
        return None
    layer = "soak" if now.is_soak else "variations of it"
    finding = f"seed {_seed(new)} found it, and the other run"
    if not had_layer(was):
        return f"{finding} had no {'such soak' if old.layers.soak and now.is_soak else layer}"
    if _seed(old) != _seed(new):
        return f"{finding} had seed {_seed(old)}"
    is_smaller = (
        old.layers.soak != new.layers.soak
        if now.is_soak
        else old.layers.variations < new.layers.variations
    )
    if is_smaller:
        return f"{finding} had another amount of {layer}"
    if old.suite.version != new.suite.version or (now.is_soak and _ground(old) != _ground(new)):
        return f"{finding} drew other commands from that seed"
    return None


def _seed(results: Results) -> str:
    return ", ".join(map(str, results.layers.shard_seeds or [results.seed]))


def _ground(results: Results) -> object:
    """What the soak draws on, besides its seed."""
    scope, engine = results.scope, results.engine
    choices = [(each.name, each.choice) for each in results.readings]
    return scope.as_of, scope.rules, scope.product, engine.capabilities, engine.settings, choices
