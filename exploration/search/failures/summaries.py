"""A long failure, cut to what a person can read. Its replay holds the whole."""

from msgspec.structs import replace

from bookcheck.steps.checking.observer import Rows
from bookcheck.steps.checking.outcomes import Exchange, Failure

MOST_EXCHANGES = 40
MOST_ROWS = 30


def summarised(failure: Failure) -> Failure:
    transcript = failure.transcript
    if (left_out := len(transcript) - MOST_EXCHANGES) > 1:
        gap = Exchange(f"... {left_out:,} commands are left out here", (), {}, ())
        transcript = (transcript[0], gap, *transcript[left_out + 1 :])
    failure = replace(failure, transcript=transcript, book=failure.book[-MOST_ROWS:])
    expected, actual = failure.expected, failure.actual
    if max(len(expected), len(actual)) <= MOST_ROWS:
        return failure
    start = max(_rows_in_common(expected, actual) - 3, 0)
    note = (
        f" Of {len(expected):,} rows expected and {len(actual):,} seen, the tables show those "
        f"from row {start + 1:,}."
    )
    rows = slice(start, start + MOST_ROWS)
    return replace(
        failure, message=failure.message + note, expected=expected[rows], actual=actual[rows]
    )


def _rows_in_common(one: Rows, other: Rows) -> int:
    differing = (
        place for place, pair in enumerate(zip(one, other, strict=False)) if len(set(pair)) > 1
    )
    return next(differing, min(len(one), len(other)))
