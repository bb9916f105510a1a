"""Reads FIX logs as one firm's or as a whole market's, whichever they are."""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import closing

from bookcheck.adapters.fix.tags import tag_map
from bookcheck.adapters.profile import Profile
from bookcheck.audit.readers.fix.lives import Lives
from bookcheck.audit.readers.fix.messages import START, merged, messages
from bookcheck.audit.readers.fix.orders import Terms
from bookcheck.audit.readers.fix.turns import Listener, Turns
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.records import Record
from bookcheck.audit.tally import Tally

_ONE_FIRM = (
    "The FIX log was read as one firm's, since it does not hold both sides of its trades. "
    "If it holds every order, say 'log: {shows: market}' in a profile."
)


def read_fix(logs: Sequence[Log], profile: Profile, tally: Tally) -> Iterator[Record]:
    terms = Terms(tag_map(profile.fix.tags if profile.fix else {}))
    shows = profile.log.shows
    is_market = shows == "market" if shows else _holds_a_market(logs, terms)
    if not (shows or is_market):
        tally.notes[_ONE_FIRM] = None
    listener = Turns(tally, is_merged=len(logs) > 1) if is_market else Listener(tally)
    streams = [messages(log.lines(starter=START), log, tally) for log in logs]
    return Lives(terms, listener, tally).records(merged(streams))


def _holds_a_market(logs: Sequence[Log], terms: Terms) -> bool:
    """Most of its first fills have their other side in it; or it has none, and several firms."""
    with closing(Tally()) as scratch:
        turns = Turns(scratch)
        heads = [messages(enumerate(log.head, log.start + 1), log, scratch) for log in logs]
        deque(Lives(terms, turns, scratch).records(merged(heads)), maxlen=0)
    if turns.paired or turns.unpaired:
        return turns.paired >= 2 * turns.unpaired
    return len(turns.firms) > 1
