"""Default runs of engines that should never fail, seed after seed. It exits 1 if one does."""

import argparse
import sys
from dataclasses import replace
from datetime import date

from bookcheck.adapters.profile import load_profile
from bookcheck.exploration.search.moves.parts import PARTS
from bookcheck.protocol.settings import Product
from bookcheck.reports.layers import Layers
from bookcheck.reports.results import Verdict
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_scenarios

TIMEOUT = 60


def runs_of(scope: Scope, seed: int, is_whole: bool) -> list[tuple[Scope, Layers]]:
    """Without the large books, the rest of the soak still sends what a default run would."""
    if is_whole:
        return [(scope, Layers(seed))]
    parts = tuple(part.id for part in PARTS if not part.has_a_large_book)
    return [(scope, Layers(seed, soak=0)), (replace(scope, ids=parts), Layers(seed))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engines", nargs="+", help="anything that --engine takes")
    parser.add_argument("--product", type=Product, choices=list(Product))
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument(
        "--large-books-every",
        type=int,
        default=1,
        metavar="SEEDS",
        help="an engine that scans its book at each command spends most of a run in them",
    )
    options = parser.parse_args()
    catalogue = load_catalogue()
    suite, scope = load_scenarios(catalogue), Scope(date.today(), product=options.product)
    failed = 0
    for seed in range(options.first, options.first + options.seeds):
        for engine in options.engines:
            profile = load_profile(engine, catalogue)
            runs = []
            for part, layers in runs_of(scope, seed, not seed % options.large_books_every):
                runs.append(
                    run_suite(profile, catalogue, suite, part, layers=layers, timeout=TIMEOUT)
                )
                if runs[-1].interrupted:
                    return 130
            failed += any(run.verdict is Verdict.FAILS for run in runs)
            wrong = [e.id for run in runs for e in run.scenarios if e.failure and e.binds]
            verdicts = " and ".join(run.verdict for run in runs)
            print(f"{runs[0].engine}, seed {seed}: {verdicts}", *wrong, flush=True)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
