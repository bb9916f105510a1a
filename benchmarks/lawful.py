"""Default runs of engines that should never fail, seed after seed. It exits 1 if one does."""

import argparse
import sys
from datetime import date

from bookcheck.adapters.profile import load_profile
from bookcheck.protocol.settings import Product
from bookcheck.reports.layers import Layers
from bookcheck.reports.results import Verdict
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_scenarios


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engines", nargs="+", help="anything that --engine takes")
    parser.add_argument("--product", type=Product, choices=list(Product))
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=100)
    options = parser.parse_args()
    catalogue = load_catalogue()
    suite, scope = load_scenarios(catalogue), Scope(date.today(), product=options.product)
    failed = 0
    for seed in range(options.first, options.first + options.seeds):
        for engine in options.engines:
            profile = load_profile(engine, catalogue)
            results = run_suite(profile, catalogue, suite, scope, layers=Layers(seed))
            if results.interrupted:
                return 130
            failed += results.verdict is Verdict.FAILS
            wrong = [each.id for each in results.scenarios if each.failure and each.binds]
            print(f"{results.engine}, seed {seed}: {results.verdict}", *wrong, flush=True)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
