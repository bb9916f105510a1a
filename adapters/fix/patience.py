"""How long to wait for a gateway, which grows when the gateway proves slower than its profile."""

_LEAST_QUIET = 0.025
_LEAST_SETTLE = 0.06
_GROWTH = 4
_LONGEST_LEARNED = 0.5


class Patience:
    """All in seconds. A scenario that is tried again gets longer waits."""

    def __init__(self, quiet: float, settle: float) -> None:
        self._quiet = quiet
        self._settle = self._feed = settle
        self._boost = self._next_boost = 1
        self._was_late = False

    @property
    def quiet(self) -> float:
        """The silence that ends a reply."""
        return max(self._quiet, _LEAST_QUIET) * self._boost if self._was_late else self._quiet

    @property
    def grace(self) -> float:
        """How long a report may yet take, once a check has missed it."""
        return max(self.quiet, _LEAST_QUIET) * _GROWTH

    @property
    def settle(self) -> float:
        """For a change on the control channel to reach the engine."""
        return self._settle * self._boost

    @property
    def feed(self) -> float:
        """The same for market data, which lags more often than a profile says."""
        return max(self._feed, _LEAST_SETTLE) * self._boost if self._boost > 1 else self._feed

    def begin(self) -> None:
        self._boost, self._next_boost = self._next_boost, 1
        self._was_late &= self._boost > 1

    def extend(self, was_late: bool) -> None:
        self._next_boost = self._boost * _GROWTH
        self._was_late |= was_late

    def keep(self) -> None:
        """The scenario has passed. If that took longer waits, the rest get a part of them."""
        if self._was_late:
            self._quiet = _grown(self._quiet, _LEAST_QUIET)
        elif self._boost > 1:
            self._feed = _grown(self._feed, _LEAST_SETTLE)


def _grown(seconds: float, least: float) -> float:
    return max(seconds, least, min(seconds * 1.5, _LONGEST_LEARNED))
