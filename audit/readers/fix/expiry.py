"""When a Day or GTD order is surely over. FIX gives times in UTC, and no exchange's calendar."""

from datetime import date

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.fix.fields import Message

EXPIRE_DATE, EXPIRE_TIME = "432", "126"

_HOUR = 3600 * cells.SECOND
_SURELY_RTH = range(14 * _HOUR + _HOUR // 2, 20 * _HOUR)
"""In summer and in winter. An order of any other hour may belong to the next trading day."""
_NEXT_MORNING = cells.DAY + 8 * _HOUR
"""From the start of a date, to a moment at which its last session has long closed."""
_GRACE = 2 * cells.SECOND
_FRIDAY = 4


def term_of(request: Message, report: Message) -> tuple[str, str] | None:
    """The tag that says when it ends, if any, and that tag's value or else the time of entry. A
    report that leaves out the time in force does not show a Day order."""
    duration = request.time_in_force or report.time_in_force
    if duration == "6":
        rare = (report.rare or {}) | (request.rare or {})
        return next(((tag, rare[tag]) for tag in (EXPIRE_TIME, EXPIRE_DATE) if tag in rare), None)
    is_for_the_day = duration == "0" or (duration is None and request.msg_type == "D")
    return ("", report.sending_time) if is_for_the_day and report.sending_time else None


def after_a_change(
    term: tuple[str, str] | None, request: Message, report: Message
) -> tuple[str, str] | None:
    """A Day order's day does not begin again."""
    new = term_of(request, report)
    return term if term and new and term[0] == new[0] == "" else new


def is_within_the_day(term: tuple[str, str], report: Message) -> bool:
    """Whether it ends at a time on the report's own date."""
    return term[0] == EXPIRE_TIME and term[1][:8] == (report.sending_time or "")[:8]


def has_expired(term: tuple[str, str], report: Message) -> bool:
    tag, text = term
    now = report.transact_time or report.sending_time
    if not now or (not tag and now[:8] == text[:8]):
        return False
    try:
        then = cells.moment(f"{text}-00:00" if tag == EXPIRE_DATE else text)
        waited, (days, hour) = cells.moment(now) - then, divmod(then, cells.DAY)
        is_weekday = date.fromordinal(days).weekday() <= _FRIDAY
    except (ValueError, OverflowError):
        return False
    if tag == EXPIRE_TIME:
        return waited > _GRACE
    is_of_that_day = tag == EXPIRE_DATE or (is_weekday and hour in _SURELY_RTH)
    return is_of_that_day and hour + waited > _NEXT_MORNING
