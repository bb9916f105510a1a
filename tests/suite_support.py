"""The sweep of readings in `benchmarks`, which loads the suite once and runs a scenario cheaply."""

from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

_spec = spec_from_file_location("sweep", Path(__file__).parents[1] / "benchmarks" / "readings.py")
sweep = module_from_spec(_spec)
_spec.loader.exec_module(sweep)
