"""Keeps every module path and name of an earlier release importable after it has moved.

Each package that can have a row in `ALIASES` calls `install` as it is imported.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType

_ROOT = "bookcheck."


class Moved:
    """The modules that now hold an old one's names, and the new spelling of any that changed."""

    def __init__(self, *homes: str, **renamed: str) -> None:
        self.homes = [_ROOT + home for home in homes]
        self.renamed = renamed

    def find(self, name: str) -> object:
        for home in () if name.startswith("__") else self.homes:
            module = import_module(home)
            if hasattr(module, self.renamed.get(name, name)):
                return getattr(module, self.renamed.get(name, name))
        if name == "__all__":
            return self.public_names()
        raise AttributeError(f"module {self.homes[0]!r} has no attribute {name!r}")

    def public_names(self) -> list[str]:
        held = (each for home in self.homes for each in vars(import_module(home)))
        return [each for each in (*held, *self.renamed) if not each.startswith("_")]


ALIASES = {
    "adapters.child": Moved("adapters.stdio.child"),
    "adapters.client": Moved("adapters.stdio.client"),
    "adapters.fix.acceptor": Moved("adapters.fix.serving.acceptor"),
    "adapters.fix.endpoints": Moved("adapters.fix.transport.endpoints"),
    "adapters.fix.firms": Moved("adapters.fix.markets.firms"),
    "adapters.fix.gateway": Moved("adapters.fix.serving.gateway"),
    "adapters.fix.initiator": Moved("adapters.fix.transport.initiator"),
    "adapters.fix.ledger": Moved("adapters.fix.orders.ledger"),
    "adapters.fix.link": Moved("adapters.fix.transport.link"),
    "adapters.fix.order_entry": Moved("adapters.fix.orders.order_entry"),
    "adapters.fix.pairing": Moved("adapters.fix.orders.pairing"),
    "adapters.fix.security": Moved("adapters.fix.transport.security"),
    "adapters.fix.session": Moved("adapters.fix.transport.session"),
    "adapters.fix.terms": Moved("adapters.fix.orders.terms"),
    "adapters.host": Moved("adapters.stdio.host"),
    "adapters.keeper": Moved("adapters.stdio.process_group"),
    "adapters.links": Moved("adapters.stdio.links"),
    "adapters.schema": Moved("adapters.stdio.schema"),
    "adapters.server": Moved("adapters.stdio.server"),
    "adapters.wire": Moved("adapters.stdio.wire"),
    "exploration.attribution": Moved("exploration.search.failures.attribution"),
    "exploration.comparison": Moved("exploration.search.comparison"),
    "exploration.episodes": Moved("exploration.search.episodes"),
    "exploration.explore": Moved("exploration.search.explore"),
    "exploration.fault_search": Moved("exploration.faults.found_by_explore"),
    "exploration.findings": Moved("exploration.search.failures.findings"),
    "exploration.gherkin": Moved("exploration.search.gherkin"),
    "exploration.guide": Moved("exploration.search.open_reference"),
    "exploration.market_moves": Moved("exploration.search.moves.market_moves"),
    "exploration.order_moves": Moved("exploration.search.moves.order_moves"),
    "exploration.scene": Moved("exploration.search.moves.dice"),
    "exploration.search": Moved("exploration.search.drawing"),
    "exploration.shrinking": Moved("exploration.search.failures.shrinking"),
    "exploration.strength": Moved("exploration.faults.strength"),
    "exploration.themes": Moved("exploration.search.themes"),
    "exploration.traits": Moved("exploration.search.traits"),
    "reference_engine.entitlements": Moved("reference_engine.former_constants"),
    "reference_engine.market_orders": Moved("reference_engine.former_constants"),
    "reference_engine.obligation": Moved("reference_engine.former_constants"),
    "reference_engine.quote_depletion": Moved("reference_engine.former_constants"),
    "reports.allure_marks": Moved("reports.formats.allure_marks"),
    "reports.conduct": Moved("reports.whole_run", conduct="run_suite"),
    "reports.console": Moved("reports.formats.console"),
    "reports.draft": Moved("reports.changes.draft"),
    "reports.engine_code": Moved("reports.changes.engine_code"),
    "reports.failure_note": Moved("reports.formats.failure_note"),
    "reports.failure_view": Moved("reports.formats.failure_view"),
    "reports.gate": Moved("reports.gate.decision"),
    "reports.gate_output": Moved("reports.gate.output"),
    "reports.gate_runs": Moved("reports.gate.runs"),
    "reports.gate_subject": Moved("reports.gate.subject"),
    "reports.html": Moved("reports.formats.html"),
    "reports.impact": Moved("reports.changes.impact"),
    "reports.impact_text": Moved("reports.changes.impact_text"),
    "reports.junit": Moved("reports.formats.junit"),
    "reports.terminal": Moved("reports.formats.terminal"),
    "reports.trace": Moved("reports.changes.trace"),
    "reports.trace_output": Moved("reports.changes.trace_output"),
    "rulebook.redline.blocks": Moved("rulebook.redline.structure.blocks"),
    "rulebook.redline.brackets": Moved("rulebook.redline.exhibit.brackets"),
    "rulebook.redline.exchanges": Moved("rulebook.redline.structure.exchanges"),
    "rulebook.redline.formats": Moved("rulebook.redline.formats.detection"),
    "rulebook.redline.furniture": Moved("rulebook.redline.exhibit.furniture"),
    "rulebook.redline.heads": Moved(
        "rulebook.redline.structure.heads", "rulebook.redline.structure.rule_heads"
    ),
    "rulebook.redline.labels": Moved("rulebook.redline.structure.labels"),
    "rulebook.redline.openings": Moved("rulebook.redline.structure.openings"),
    "rulebook.redline.outline": Moved("rulebook.redline.structure.outline"),
    "rulebook.redline.pdf": Moved("rulebook.redline.formats.pdf"),
    "rulebook.redline.pdf_page": Moved("rulebook.redline.formats.pdf_page"),
    "rulebook.redline.plain": Moved("rulebook.redline.formats.plain"),
    "rulebook.redline.web": Moved("rulebook.redline.formats.web"),
    "rulebook.redline.word": Moved("rulebook.redline.formats.word"),
    "steps.acting": Moved("steps.when", "steps.loading.compiler", FORMS="ACTING"),
    "steps.allure_results": Moved("steps.running.allure_results"),
    "steps.audits": Moved(
        "steps.checking.closing_checks",
        audit_open_orders="confirm_open_orders",
        audit_cancelled_orders="confirm_cancelled_orders",
        audit_acceptance="confirm_acceptance",
    ),
    "steps.bdd": Moved("steps.running.bdd"),
    "steps.bench": Moved("steps.running.engine_under_test"),
    "steps.checks": Moved("steps.checking.checks"),
    "steps.compiler": Moved("steps.loading.compiler"),
    "steps.dialogue": Moved("steps.checking.dialogue"),
    "steps.expecting": Moved("steps.then"),
    "steps.fitting": Moved("steps.running.fixed_settings"),
    "steps.gherkin_files": Moved("steps.loading.gherkin_files"),
    "steps.interrupts": Moved("steps.running.interrupts"),
    "steps.invariants": Moved("steps.checking.invariants"),
    "steps.ledger": Moved("steps.checking.ledger"),
    "steps.lint": Moved("steps.loading.lint"),
    "steps.loading": Moved("steps.loading.suite"),
    "steps.needs": Moved("steps.loading.needs"),
    "steps.observer": Moved("steps.checking.observer"),
    "steps.outcomes": Moved("steps.checking.outcomes"),
    "steps.plugin": Moved("steps.running.workers"),
    "steps.repricing": Moved("steps.loading.repricing_needs"),
    "steps.runner": Moved("steps.running.session"),
    "steps.scenario": Moved("steps.loading.scenario"),
    "steps.selection": Moved("steps.loading.selection"),
    "steps.stage": Moved("steps.market_state"),
    "steps.tags": Moved("steps.loading.tags"),
    "steps.tracked": Moved("steps.checking.tracked_order"),
    "steps.trial": Moved("steps.checking.scenario_run"),
}


class _Gone:
    """Loads a path that has no file any more."""

    def __init__(self, moved: Moved) -> None:
        self._moved = moved

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if len(self._moved.homes) == 1 and not self._moved.renamed:
            # The very module, so that whatever is patched under one path holds under both.
            sys.modules[module.__name__] = import_module(self._moved.homes[0])
        else:
            vars(module)["__getattr__"] = self._moved.find

    def get_code(self, name: str) -> CodeType:
        """For `python -m`."""
        run = f"import runpy; runpy.run_module({self._moved.homes[0]!r}, run_name='__main__')"
        return compile(run, name, "exec")


class _StillThere(SourceFileLoader):
    """Loads a file or a package that has given up some of the names it had."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        moved = ALIASES[self.name.removeprefix(_ROOT)]

        def find(name: str) -> object:
            # `from package import child` asks for the attribute before it imports the child.
            below = vars(module).get("__path__")
            if below and PathFinder.find_spec(f"{self.name}.{name}", below):
                return import_module(f"{self.name}.{name}")
            if name == "__all__":
                own = [each for each in vars(module) if not each.startswith("_")]
                return [*own, *moved.public_names()]
            return moved.find(name)

        vars(module)["__getattr__"] = find


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        moved = ALIASES.get(name.removeprefix(_ROOT)) if name.startswith(_ROOT) else None
        if moved is None:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:
            return ModuleSpec(name, _Gone(moved))  # type: ignore[arg-type]
        spec.loader = _StillThere(name, spec.origin)
        return spec


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
