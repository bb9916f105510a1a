"""Several CSV logs as one, in order of time."""

import heapq
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.csv_rows import DAMAGED, NEW, REPLACE, TRADE, Row, Table
from bookcheck.audit.records import LINES

MOST_AT_ONE_TIME = 100_000


def merged(tables: Sequence[Table]) -> Iterator[tuple[Row, bool]]:
    """Each row, and whether another log has an order for its book at the very same time."""
    timed = heapq.merge(*map(_timed, tables), key=itemgetter(0))
    for _, group in groupby(timed, itemgetter(0)):
        queues: dict[int, deque[Row]] = {}
        for count, (_, row) in enumerate(group):
            queues.setdefault(row.place // LINES, deque()).append(row)
            if count > MOST_AT_ONE_TIME:
                log = next(each.log for each in tables if each.log.start // LINES in queues)
                raise log.error(f"over {MOST_AT_ONE_TIME:,} rows have one time, so cannot merge")
        if len(queues) == 1:
            yield from ((row, False) for row in queues.popitem()[1])
        else:
            yield from _in_turn(list(queues.values()))


def _timed(table: Table) -> Iterator[tuple[int, Row]]:
    """A row with no time has that of the row above."""
    time = 0
    for row in table.rows():
        try:
            if row.time and row.action != DAMAGED:
                time = cells.moment(row.time)
        except ValueError as error:
            raise table.log.error(str(error), row.place) from None
        yield time, row


def _in_turn(queues: list[deque[Row]]) -> Iterator[tuple[Row, bool]]:
    """A trade goes as soon as its orders have arrived, and so does a change to an order."""
    awaited = {row.id for queue in queues for row in queue if row.action in (NEW, REPLACE)}
    books = [{row.symbol for row in queue if row.action != TRADE} for queue in queues]

    def rank(queue: deque[Row]) -> int:
        row = queue[0]
        if row.action == TRADE:
            return 3 if row.buy in awaited or row.sell in awaited else 0
        return 2 if row.action not in (NEW, REPLACE) and row.id in awaited else 1

    while waiting := [queue for queue in queues if queue]:
        row = min(waiting, key=rank).popleft()
        if row.action in (NEW, REPLACE):
            awaited.discard(row.id)
        rivals = sum(bool(each and (not row.symbol or {row.symbol, ""} & each)) for each in books)
        yield row, row.action != TRADE and rivals > 1
