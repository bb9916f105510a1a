import pytest

from bookcheck.exploration.faults.registry import fault_named

from .made_up_logs import as_lobster, as_pitch, day


@pytest.mark.parametrize("write", [as_pitch, as_lobster])
def test_a_feed_shows_displayed_priority(audit, write):
    lawful = audit(write(day(500)))
    assert (lawful.code, lawful["not_judged"]) == (0, 0)
    assert audit(list(write(day(500)))[200:]).code == 0
    with fault_named("last-in-first-out").applied():
        turns = list(day(500))
    [cause] = audit(write(turns))["causes"]
    assert cause["summary"] == "An order trades ahead of an earlier one."
    assert cause["feature"]


def lobster(*rows):
    return [f"34200.{n},{row},-1" for n, row in enumerate(rows)]


def test_an_order_out_of_view_counts_only_if_it_is_seen_again(audit):
    rows = ["1,1,5,100000", "1,2,5,99900", "3,2,5,99900", "1,3,5,100000", "4,3,5,100000"]
    unseen = audit(lobster(*rows))
    assert (unseen.code, unseen["not_judged"]) == (0, 1)
    assert audit(lobster(*rows, "3,1,5,100000")).found == [(5, {"1", "3"})]


@pytest.mark.parametrize(
    ("name", "most", "least"),
    [
        ("exchange-stock-1.csv", 0, 0),
        ("exchange-stock-2.csv", 1, 1),
        ("bats-pitch.txt", 0, 0),
        ("lobster-aapl.csv.gz", 9, 1),
    ],
)
def test_real_logs_give_the_known_results(audit, checkout, require, name, most, least):
    log = checkout.parent / "shared" / "logs" / name
    require(log.is_file(), "the logs in ../shared/logs")
    result = audit(log)
    assert least <= len(result.found) <= most
    assert result["judged"] > 30 * result["not_judged"]


def test_orders_may_cross_only_while_pitch_shows_a_halt(audit):
    offer, bid = (f"S34200000A{n:012}{side}000100ABC   0000100000Y" for n, side in enumerate("SB"))
    halt, trading = (f"S34200000HABC     {status}0  " for status in "HT")
    assert audit([halt, offer, bid, trading]).code == 0
    assert audit([offer, trading, bid]).code == 1
    assert audit([halt, trading, offer, bid]).code == 1
