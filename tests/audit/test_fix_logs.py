import pytest

from bookcheck.exploration.faults.registry import fault_named

from .made_up_logs import as_fix, day

LAWFUL = list(day(300, symbols=2, replaces=True))


def report(number, fields):
    head = f"8=FIX.4.4|9=1|35=8|34={number}|49=X|56=ME|52=20260105-14:30:{number:02}"
    return f"{head}|17={number}|11=A|37=1|55=Z|54=1|38=100|40=2|44=10|{fields}|10=000|"


ACK = "150=0|39=0|14=0|151=100"
HALF = "150=F|39=1|32=50|31=10|14=50|151=50"


@pytest.mark.parametrize(
    ("reports", "words"),
    [
        ([ACK, "150=F|39=1|32=50|31=10.01|14=50|151=50"], "through its limit"),
        ([ACK, HALF, "150=F|39=2|32=60|31=10|14=110|151=0"], "more than it has open"),
        ([ACK, "150=4|39=4|14=0|151=0", HALF], "after it has finished"),
        ([ACK, "150=F|39=1|32=50|31=10|14=40|151=60"], "do not add up"),
        ([ACK, "150=4|39=4|14=0|151=0", "150=5|39=0|14=0|151=100"], "after it has finished"),
        ([f"{ACK}|59=4", HALF, "150=4|39=4|14=50|151=0"], "trades in part"),
    ],
)
def test_a_drop_copy_shows_each_orders_life(audit, reports, words):
    result = audit([report(*each) for each in enumerate(reports, 1)])
    assert result.found == [(len(reports), {"A"})]
    assert words in result["causes"][0]["summary"]


def test_a_resend_or_a_lost_report_is_no_finding(audit):
    last = report(9, "150=F|39=2|32=20|31=10|14=100|151=0")
    again = report(2, f"43=Y|{HALF}").replace("14:30:02", "14:30:05")
    result = audit([report(1, ACK), report(2, HALF), again, last])
    assert (result.code, result["skipped"]) == (0, 1)
    assert result["not_judged_by_reason"]["reports on the order are missing from the log"] == 1


@pytest.mark.parametrize("delimiter", ["\x01", "|", ";", "^A"])
def test_a_lawful_market_is_judged_in_full(audit, delimiter):
    result = audit([line.replace("\x01", delimiter) for line in as_fix(LAWFUL)])
    assert (result.code, result["not_judged"], result["skipped"]) == (0, 0, 0)


def test_priority_shows_in_a_markets_logs_and_not_in_one_firms(audit):
    with fault_named("last-in-first-out").applied():
        turns = list(day(300))
    whole = audit(as_fix(turns))
    merged = audit(*(as_fix(turns, f"F{n}") for n in range(7)))
    assert [ids for _, ids in whole.found]
    assert sorted(map(sorted, (x for _, x in merged.found))) == sorted(
        map(sorted, (x for _, x in whole.found))
    )
    alone = audit(as_fix(turns, "F1"))
    assert alone.code == 0
    assert any("priority" in reason for reason in alone["not_judged_by_reason"])


def test_no_password_reaches_a_report(audit):
    logon = "8=FIX.4.4|9=1|35=A|553=hunter1|554=hunter2|96=hunter3|925=hunter4"
    fault = report(3, "150=F|39=1|32=50|31=11|14=50|151=50|58=hunter5")
    store = f"{logon}|10=000|{report(2, ACK)}"
    result = audit([store, logon, "hunter6|10=000|", fault])
    assert (result.code, result["skipped"]) == (1, 2)
    assert "hunter" not in result.everything
    assert "hunter" not in audit(["action,id,side,qty,price", "new,1,buy,1,1", logon]).everything


def test_an_ioc_order_is_left_open_only_after_two_seconds(audit):
    other = report(2, ACK).replace("11=A|37=1", "11=B|37=2")
    assert audit([report(1, f"{ACK}|59=3"), other]).code == 0
    assert audit([report(1, f"{ACK}|59=3"), other.replace(":30:02", ":30:04")]).found == [
        (1, {"A"})
    ]


def on(day, line):
    return line.replace("52=20260105", f"52=202601{day:02}")


@pytest.mark.parametrize(
    ("entered", "terms", "filled", "is_late"),
    [
        (5, "59=0", 5, False),
        (5, "59=0", 6, True),
        (4, "59=0", 5, False),  # From a Sunday, it waits for Monday.
        (5, "59=1", 9, False),
        (5, "21=1", 9, False),  # A report need not repeat the time in force.
        (5, "59=6|432=20260107", 7, False),
        (5, "59=6|432=20260107", 8, True),
        (5, "59=6|126=20260107-14:30:01", 7, False),
        (5, "59=6|126=20260107-14:29:00", 7, True),
    ],
)
def test_an_order_may_not_trade_once_it_has_surely_expired(audit, entered, terms, filled, is_late):
    result = audit([on(entered, report(1, f"{ACK}|{terms}")), on(filled, report(2, HALF))])
    assert result.found == [(2, {"A"})] * is_late


def test_an_order_with_some_left_is_not_filled(audit):
    assert audit([report(1, ACK), report(2, HALF.replace("39=1", "39=2"))]).found == [(2, {"A"})]


def test_a_rejected_namesake_leaves_the_order_open(audit):
    rejection = report(2, "150=8|39=8|14=0|151=0").replace("37=1", "37=NONE")
    assert audit([report(1, ACK), rejection, report(3, HALF)]).code == 0
    assert audit([report(1, ACK), rejection.replace("NONE", "1"), report(3, HALF)]).code == 1


def test_a_drop_copy_beside_its_session_counts_nothing_twice(audit):
    own = [report(1, ACK), report(2, HALF)]
    result = audit(own, [each.replace("56=ME", "56=COPY") for each in own])
    assert (result.code, result["judged"], result["skipped"]) == (0, 2, 2)


def test_a_market_order_that_stays_open_has_not_passed(audit):
    other = report(9, ACK).replace("11=A|37=1", "11=B|37=2")
    result = audit([report(1, ACK).replace("40=2|44=10", "40=1"), other])
    assert [each for each in result["not_judged_by_reason"] if "market order" in each]


class Venue:
    """Writes a market's reports, a second apart. Each order is for 100 at 10, from its own firm."""

    def __init__(self):
        self.lines, self.numbers = [], {}

    def says(self, id, fields, kind="8"):
        number = self.numbers[id] = self.numbers.get(id, 0) + 1
        second = len(self.lines)
        self.lines.append(
            f"8=FIX.4.4|9=1|35={kind}|34={number}|49=X|56={id}|52=20260105-14:30:{second:02}|"
            f"17={second}|11={id}|37={id}|{fields}|55=Z|54={1 + (id[0] == 'S')}|38=100|40=2|44=10|"
            "10=000|"
        )
        return self

    def takes(self, *ids, terms=""):
        for id in ids:
            self.says(id, f"{terms}{ACK}")
        return self

    def fills(self, *ids, qty=100, price=10):
        for id in ids:
            self.says(id, f"150=F|39=1|32={qty}|31={price}|14={qty}|151={100 - qty}|880=T")
        return self


MARKET = "log: {shows: market}"


@pytest.mark.parametrize(("qty", "price", "findings"), [(100, 10, 0), (60, 10, 1), (100, 11, 1)])
def test_both_sides_of_a_trade_are_told_the_same(audit, qty, price, findings):
    venue = Venue().takes("S1", "B1").fills("B1").fills("S1", qty=qty, price=price)
    assert audit(venue.lines, profile=MARKET).found == [(4, {"B1", "S1"})] * findings


def test_a_purchase_and_a_later_sale_are_not_one_trade(audit):
    venue = Venue().takes("B1").fills("B1").takes("S1").fills("S1")
    later = [each.replace("-14:30:", "-14:31:") for each in venue.lines[2:]]
    assert "one firm's" in audit([*venue.lines[:2], *later]).said


@pytest.mark.parametrize(
    ("kind", "keep", "findings"),
    [("0", slice(None), 1), ("8", slice(40), 0), ("8", slice(0), 1), ("r", slice(None), 0)],
    ids=["a heartbeat", "a damaged report", "a bare gap", "a mass cancel"],
)
def test_an_order_may_have_ended_unseen_only_where_the_log_shows_why(audit, kind, keep, findings):
    venue = Venue().takes("S1", "S2").says("S1", "150=4|39=4|14=0|151=0", kind)
    venue.lines[-1] = venue.lines[-1][keep]
    result = audit(venue.says("S1", "58=", "0").takes("B1").fills("B1", "S2").lines)
    assert len(result.found) == findings
    assert ("have gaps" in result.said) == (kind == "8")


def test_junk_that_leaves_no_gap_hides_nothing(audit):
    venue = Venue().takes("S1", "S2")
    venue.lines.append(venue.lines[0][:40])
    assert audit(venue.says("S1", "58=", "0").takes("B1").fills("B1", "S2").lines).code == 1


def test_yesterdays_order_need_not_trade(audit):
    first, second = Venue().takes("S1", "B1").lines
    assert [audit([first, on(day, second)]).code for day in (5, 6)] == [1, 0]


@pytest.mark.parametrize("names", ["55=[N/A]|48={}|", "65={}|"])
def test_instruments_that_share_a_symbol_do_not_share_a_book(audit, names):
    for other, code in (("A", 1), ("B", 0)):
        venue = Venue().takes("S1", terms=names.format("A")).takes("B1", terms=names.format(other))
        assert audit(venue.lines).code == code


def test_customer_or_firm_names_a_customer(audit):
    profile = f"settings: {{allocation: pro-rata, overlays: [customer]}}\n{MARKET}"
    for capacity, code in (("204=0|", 0), ("204=1|", 1)):
        venue = Venue().takes("S1").takes("S2", terms=capacity).takes("B1").fills("B1", "S2")
        assert audit(venue.lines, profile=profile).code == code


def test_an_fok_order_that_trades_in_part_is_one_finding(audit):
    venue = Venue().takes("S1").takes("B1", terms="59=4|").fills("B1", "S1", qty=50)
    assert len(audit(venue.says("B1", "150=4|39=4|14=50|151=0").lines).found) == 1


def test_a_fill_is_in_its_orders_symbol(audit):
    assert audit([report(1, ACK), report(2, HALF).replace("55=Z", "55=Y")]).found == [(2, {"A"})]


def test_a_change_gives_a_day_order_no_new_day(audit):
    change = report(2, "150=5|39=0|14=0|151=100|59=0")
    assert audit([report(1, f"{ACK}|59=0"), on(6, change), on(6, report(3, HALF))]).code == 1


def test_heartbeats_show_that_an_ioc_order_is_left_open(audit):
    heartbeat = report(2, "58=").replace("35=8", "35=0").replace(":30:02", ":31:02")
    assert audit([report(1, f"{ACK}|59=3"), heartbeat]).found == [(1, {"A"})]


def test_a_fill_is_no_side_of_a_trade_with_an_order_that_was_sent_later(audit):
    lines = Venue().takes("S1").fills("S1").takes("B1").fills("B1").lines
    request = lines[2].replace("35=8", "35=D").replace("49=X|56=B1", "49=B1|56=X")
    assert "one firm's" in audit([*lines[:2], request, *lines[2:]]).said


def test_a_damaged_report_that_names_its_order_needs_no_later_gap(audit):
    venue = Venue().takes("S1", "S2").says("S1", "150=4|39=4|14=0|151=0")
    venue.lines[-1] = venue.lines[-1][:-12]
    result = audit(venue.takes("B1").fills("B1", "S2").lines)
    assert (result.code, result["not_judged"]) == (0, 1)


def test_a_refused_mass_cancel_excuses_nothing(audit):
    venue = Venue().takes("S1", "S2").says("S1", "531=0", "r")
    assert audit(venue.takes("B1").fills("B1", "S2").lines).code == 1
