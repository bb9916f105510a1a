"""Puts mutmut's mutants of the reference engine to the bundled scenarios, and to nothing else.

mutmut makes the mutants. Its own runner would pass over constants and decorated functions, which
is most of the rules, so each mutant is imported here, from memory, in a forked process.
"""

import ast
import gc
import multiprocessing
import random
import re
import resource
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import chdir
from dataclasses import dataclass
from functools import cache
from importlib import import_module, metadata
from importlib.abc import InspectLoader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import CodeType, FrameType
from typing import Annotated, Any, NamedTuple

import libcst
import typer
import yaml
from mutmut.mutation.file_mutation import Mutation, create_mutations

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import Profile
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.script import Step

PACKAGE = "bookcheck.reference_engine"
ADAPTER = "bookcheck.adapters.reference"
FOLDER = Path(import_module(PACKAGE).__path__[0])
SOURCES = {path.stem: path.read_text("utf-8") for path in sorted(FOLDER.glob("[!_]*.py"))}
CAUSES = Path(__file__).with_name("mutation-survivors.yaml")
CPU_SECONDS_A_SCENARIO = 2
MEMORY = 2**30
HIDDEN = "#hidden "


class Case(NamedTuple):
    steps: Sequence[Step]
    binds: bool
    reached: set[tuple[str, int]]
    """The engine's files and lines that it runs."""


class Verdict(NamedTuple):
    function: str
    change: str
    fate: str
    binds: bool = False
    """Whether a binding or a reading scenario caught the mutant."""


@dataclass
class Mutant:
    module: str
    tree: libcst.Module
    mutation: Mutation

    @property
    def function(self) -> str:
        node = self.mutation.contained_by_top_level_function
        is_function = isinstance(node, libcst.FunctionDef)
        return f"{self.module}.{node.name.value}" if node and is_function else self.module

    @property
    def lines(self) -> range:
        span = self.mutation.source_span
        assert span
        return range(span.start_line, span.end_line + 1)

    def source(self) -> str:
        tree = self.tree.deep_replace(self.mutation.original_node, self.mutation.mutated_node)
        assert isinstance(tree, libcst.Module)
        return tree.code.replace(HIDDEN, "")

    def change(self, source: str) -> str:
        """The mutated lines, as one."""
        growth = source.count("\n") - SOURCES[self.module].count("\n")
        lines = source.splitlines()[self.lines[0] - 1 : self.lines[-1] + growth]
        return " ".join(" ".join(lines).split())

    def cases(self) -> list[Case]:
        """Those that reach its statement; all of them, if that runs on import."""
        starts = [line for line in statement_starts(self.module) if line <= self.lines[0]]
        lines = {(self.module, line) for line in range(max(starts), self.lines.stop)}
        is_signature = re.match(r"\s*def ", SOURCES[self.module].splitlines()[max(starts) - 1])
        if is_signature or self.function == self.module:
            return cases()
        return [case for case in cases() if not lines.isdisjoint(case.reached)]


class Importer(MetaPathFinder, InspectLoader):
    """Serves the engine as it was when the run began, with any modules replaced."""

    def __init__(self, replaced: dict[str, str]) -> None:
        self.sources = SOURCES | replaced

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name.startswith(f"{PACKAGE}.") else None

    def get_source(self, name: str) -> str:
        return self.sources[name.removeprefix(f"{PACKAGE}.")]

    def get_code(self, name: str) -> CodeType:
        return compiled(self.get_source(name), name.removeprefix(f"{PACKAGE}."))


class HangError(BaseException):
    """Not an `Exception`, which the checker would report as the engine's own."""


@cache
def compiled(source: str, module: str) -> CodeType:
    return compile(source, module, "exec")


@cache
def statement_starts(module: str) -> list[int]:
    nodes = ast.walk(ast.parse(SOURCES[module]))
    return [node.lineno for node in nodes if isinstance(node, ast.stmt)]


def load_engine(replaced: dict[str, str]) -> Adapter:
    for name in list(sys.modules):
        if name.startswith((PACKAGE, ADAPTER)):
            del sys.modules[name]
    sys.meta_path.insert(0, Importer(replaced))
    adapter: Adapter = import_module(ADAPTER).ReferenceAdapter()
    return adapter


def run(steps: Sequence[Step], adapter: Adapter) -> None:
    trial = Trial(steps, adapter)
    for _ in steps:
        trial.take_step()
    trial.conclude()


def lines_reached(steps: Sequence[Step], adapter: Adapter) -> set[tuple[str, int]]:
    reached = set()

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        if frame.f_code.co_filename not in SOURCES:
            return None
        reached.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)
    try:
        run(steps, adapter)
    finally:
        sys.settrace(None)
    return reached


@cache
def cases() -> list[Case]:
    """Every scenario under its own readings and date, advisory ones last. All must pass."""
    catalogue, adapter = load_catalogue(), load_engine({})
    found = []
    for scenario in load_scenarios(catalogue):
        [planned] = plan([scenario], Scope(as_of=None), catalogue, scenario.readings)
        profile = Profile(readings=scenario.readings)
        steps = fitted_steps(planned, profile, frozenset(Capability), catalogue)
        binds = scenario.standing is not Standing.ADVISORY
        try:
            found.append(Case(steps, binds, lines_reached(steps, adapter)))
        except (MismatchError, InvariantError) as error:
            sys.exit(f"{scenario.id} fails with no mutant: {error}")
    # Neighbours test the same thing, so a shuffle brings the first failure sooner.
    random.Random(1).shuffle(found)
    return sorted(found, key=lambda case: not case.binds)


def with_decorators_hidden(source: str) -> str:
    lines = source.splitlines(keepends=True)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef) and node.decorator_list:
            for index in range(node.decorator_list[0].lineno - 1, node.lineno - 1):
                lines[index] = HIDDEN + lines[index]
    return "".join(lines)


@cache
def mutants() -> list[Mutant]:
    found = []
    # mutmut reads its settings from the current folder, and wants a source folder there.
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("src").mkdir()
        for module in sorted(SOURCES.keys() - {"citing", "former_constants"}):
            tree, mutations, *_ = create_mutations(module, with_decorators_hidden(SOURCES[module]))
            found += [Mutant(module, tree, mutation) for mutation in mutations]
    return found


def give_up(number: int, frame: FrameType | None) -> None:
    raise HangError


def judge(index: int) -> Verdict:
    """Runs in a process of its own, as far as the first scenario that does not pass."""
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    signal.signal(signal.SIGPROF, give_up)
    mutant = mutants()[index]
    source, reaching = mutant.source(), mutant.cases()
    fate, binds = "survived", True
    try:
        adapter = load_engine({mutant.module: source})
        for case in reaching:
            binds = case.binds
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS_A_SCENARIO)
            run(case.steps, adapter)
        binds = False
    except (MismatchError, InvariantError):
        fate = "failed a scenario"
    except HangError:
        fate = "hung"
    except Exception:
        fate = "broke down"
    signal.setitimer(signal.ITIMER_PROF, 0)
    return Verdict(mutant.function, mutant.change(source), fate, binds)


def share(count: int, total: int) -> str:
    return f"{count:,} ({count / total:.1%})"


def report(verdicts: Sequence[Verdict]) -> Iterator[str]:
    cause_of = {
        (function, change): cause
        for cause, functions in yaml.safe_load(CAUSES.read_text("utf-8")).items()
        for function, changes in functions.items()
        for change in changes
    }
    survivors = defaultdict(list)
    for each in verdicts:
        if each.fate == "survived":
            survivors[cause_of.get((each.function, each.change), "unexplained")].append(each)
    for cause, group in sorted(survivors.items()):
        yield f"{cause}: {len(group)}"
        yield from (f"  {each.function}: {each.change}" for each in group)
    total, fates = len(verdicts), Counter(each.fate for each in verdicts)
    yield f"\nmutmut {metadata.version('mutmut')}: {total:,} mutants, {len(cases()):,} scenarios"
    yield from (f"  {fate}: {share(count, total)}" for fate, count in fates.most_common())
    yield f"Caught: {share(total - fates['survived'], total)}"
    binding = sum(each.binds for each in verdicts)
    yield f"Caught by binding and reading scenarios alone: {share(binding, total)}"
    if running := total - fates["broke down"]:
        caught = share(running - fates["survived"], running)
        yield f"Caught, of the {running:,} that did not break down: {caught}"


def main(
    names: Annotated[
        list[str] | None, typer.Argument(help="Only these modules, or functions as MODULE.NAME.")
    ] = None,
    jobs: Annotated[int, typer.Option(min=1, help="Mutants to judge at a time.")] = 1,
) -> None:
    started = time.monotonic()
    chosen = [
        index
        for index, mutant in enumerate(mutants())
        if not names or {mutant.module, mutant.function} & set(names)
    ]
    if not chosen:
        raise typer.BadParameter("the reference engine has no such module or function")
    cases()
    gc.freeze()
    with multiprocessing.get_context("fork").Pool(jobs, maxtasksperchild=1) as pool:
        judged = pool.imap(judge, chosen)
        with typer.progressbar(judged, len(chosen), file=sys.stderr) as progress:
            verdicts = list(progress)
    print(*report(verdicts), f"Took {time.monotonic() - started:.0f} s.", sep="\n")


if __name__ == "__main__":
    typer.run(main)
