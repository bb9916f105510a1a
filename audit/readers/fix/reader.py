"""Reads FIX logs as one firm's or as a whole market's, whichever they are."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from bookcheck.adapters.fix.tags import tag_map
from bookcheck.adapters.profile import Profile
from bookcheck.audit.readers.fix.fields import Parser
from bookcheck.audit.readers.fix.lives import Lives
from bookcheck.audit.readers.fix.messages import merged, messages
from bookcheck.audit.readers.fix.orders import Terms
from bookcheck.audit.readers.fix.turns import ONE_FIRM, Listener, Turns
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.records import Finding, Record
from bookcheck.audit.tally import Tally

FIRST_MESSAGES = 5000
"""For each log. These decide whose it is."""
_BATCH = 500

_READ_AS_ONE_FIRMS = (
    "The FIX log was read as one firm's, since it does not hold both sides of its trades. "
    "If it holds every order, say 'log: {shows: market}' in a profile."
)
_HAS_GAPS = (
    "The FIX sequence numbers have gaps. If more than heartbeats is missing there, a finding on "
    "priority may come from a cancel or a fill that the log lacks."
)


def read_fix(logs: Sequence[Log], profile: Profile, tally: Tally) -> Iterator[Record]:
    terms = Terms(tag_map(profile.fix.tags if profile.fix else {}))
    stream = merged([messages(log, Parser(terms.firm_tag, terms.rare_tags), tally) for log in logs])
    shows, turns = profile.log.shows, Turns(tally, is_merged=len(logs) > 1)
    lives = Lives(terms, Listener(tally) if shows == "firm" else turns, tally)
    if not shows:
        lives.follow(islice(stream, FIRST_MESSAGES * len(logs)))
        if not turns.has_heard_a_market():
            tally.notes[_READ_AS_ONE_FIRMS] = None
            tally.not_judged[ONE_FIRM] += turns.fills
            lives.listener = Listener(tally)
            yield from (each for each in turns.records if isinstance(each, Finding))
    records = lives.listener.records
    for first in stream:
        lives.follow(chain([first], islice(stream, _BATCH)))
        yield from records
        records.clear()
    lives.listener.finish()
    yield from records
    if lives.listener is turns and lives.gaps():
        tally.notes[_HAS_GAPS] = None
