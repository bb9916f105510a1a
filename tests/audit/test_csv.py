import gzip

import pytest

HEAD = "action,id,side,qty,price,buy,sell"
OFFERS = [HEAD, "new,S1,sell,100,10.00,,", "new,S2,sell,100,10.00,,"]
BID = "new,B1,buy,100,10.00,,"
JUMPED = [*OFFERS, BID, "trade,,,100,10.00,B1,S2"]
TEXT = "".join(f"{line}\n" for line in JUMPED)


@pytest.mark.parametrize(
    ("rows", "line", "words"),
    [
        ([BID, "trade,,,100,,B1,S2"], 5, "ahead of an earlier one"),
        ([BID], 4, "misses a trade"),
        ([BID, "trade,,,150,,B1,S1"], 5, "more than it has open"),
        (["new,B1,buy,100,10.05,,", "trade,,,100,10.05,B1,S1"], 5, "wrong price"),
        (["new,B1,buy,100,9.99,,", "trade,,,100,,B1,S1"], 5, "through its limit"),
        (["cancel,S1,,,,,", BID, "trade,,,100,,B1,S1"], 6, "not open"),
        (["new,S3,sell,100,9.99,,", BID, "trade,,,100,,B1,S1"], 6, "a better price"),
        (["replace,S1,,200,10.00,,", BID, "trade,,,100,,B1,S1"], 6, "an earlier one"),
    ],
)
def test_each_kind_of_fault_is_one_finding(audit, rows, line, words):
    result = audit([*OFFERS, *rows])
    assert (result.code, [at for at, _ in result.found]) == (1, [line])
    assert words in result["causes"][0]["summary"]


def test_a_dropped_order_is_found_once_and_hides_no_other_fault(audit):
    rows = list(OFFERS[:2])
    for n in range(2, 6):
        rows += [
            f"new,S{n},sell,100,10.00,,",
            f"new,B{n},buy,100,10.00,,",
            f"trade,,,100,,B{n},S{n}",
        ]
    rows += ["new,X,sell,100,10.00,,", "new,Y,sell,100,10.00,,", BID, "trade,,,100,,B1,Y"]
    assert audit(rows).found == [(5, {"S1", "S2", "B2"}), (18, {"X", "Y", "B1"})]


def test_an_order_from_before_the_log_is_not_judged_but_limits_still_hold(audit):
    result = audit([*OFFERS, BID, "trade,,,100,,B1,OLD", "cancel,OLDER,,,,,"])
    assert (result.code, result["judged"], result["not_judged"]) == (0, 2, 2)
    assert audit([*OFFERS, BID, "trade,,,100,10.01,B1,OLD"]).code == 1


@pytest.mark.parametrize(
    ("log", "line"),
    [
        (TEXT.encode("utf-16"), 5),
        (gzip.compress(TEXT.encode(), mtime=0), 5),
        (TEXT.replace("\n", "\r").upper(), 5),
        (TEXT.replace(",", ";").replace(".", ","), 5),
        ("Café's day\n\n".encode("cp1252") + TEXT.replace(",", "\t").encode(), 7),
        (TEXT.replace(BID, f"-- page 2 --\n{HEAD}\n{BID}") + "new,B9,bu", 7),
        (TEXT.rstrip(), 5),
    ],
)
def test_a_messy_log_gives_the_same_finding(audit, log, line):
    assert audit(log).found == [(line, {"B1", "S1", "S2"})]


@pytest.mark.parametrize("end", ["tra", "trade,,,100,10.00,B", "trade,,,100,10.00,B1,S"])
def test_a_cut_off_trade_is_no_missed_trade(audit, end):
    result = audit("\n".join([*OFFERS, BID, end]))
    assert (result.code, result["skipped_lines"][0]["line"], result["not_judged"]) == (0, 5, 1)


def test_a_profile_gives_the_market_and_the_headings(audit):
    log = ["Event,Ref,side,qty,price,buy,sell", "E,S1,2,30,1.00,,", "E,S2,2,10,1.00,,"]
    log += ["E,B1,1,4,1.00,,", "T,,,3,,B1,S1", "T,,,1,,B1,S2"]
    names = "log: {columns: {action: Event, id: Ref}, words: {new: E, trade: T, buy: 1, sell: 2}}"
    assert audit(log, profile=f"{names}\nsettings: {{allocation: pro-rata}}").code == 0
    assert audit(log, profile=names).code == 1
    assert "log0:1: the header has no column for action, id" in audit(log).said


def test_logs_merge_by_time_in_either_order(audit):
    orders = ["time,action,id,side,qty,price", "9:30:00,new,S1,sell,5,1", "9:30:01,new,S2,sell,5,1"]
    orders += ["9:30:02,new,B1,buy,5,1", "9:30:02,new,B2,buy,5,1"]
    trades = ["time,action,qty,buy,sell", "9:30:02,trade,5,B1,S1", "9:30:02,trade,5,B2,S2"]
    for logs in ((orders, trades), (trades, orders)):
        result = audit(*logs)
        assert (result.code, result["judged"], result["not_judged"]) == (0, 4, 0)


def test_symbols_may_share_ids_and_never_trade_together(audit):
    rows = [f"{HEAD},symbol", "new,1,sell,5,1,,,X", "new,1,sell,5,1,,,Y", "new,2,buy,5,1,,,Y"]
    assert audit([*rows, "trade,,,5,,2,1,Y"]).code == 0
    assert audit([*rows[:2], "new,2,buy,5,1,,,Y", "trade,,,5,,2,1,"]).found == [(4, {"1", "2"})]


@pytest.mark.parametrize(
    ("log", "words"),
    [
        (TEXT + "x" * 2**21, "log0:6: the line is longer than the limit"),
        (
            gzip.compress(TEXT.encode() + (b" " * 9999 + b"\n") * 4000, mtime=0),
            "expands past the limit",
        ),
        ("Dear diary\n", "none of the formats"),
        (f"{HEAD}\n", "Nothing could be judged"),
    ],
    ids=["long line", "gzip", "unknown", "no rows"],
)
def test_what_cannot_be_judged_exits_2(audit, log, words):
    result = audit(log)
    assert result.code == 2
    assert words in result.said


def test_a_trade_under_an_unknown_word_is_no_missed_trade(audit):
    result = audit([*OFFERS, BID, "executed,,,100,1.0E+01,B1,S1"])
    assert (result.code, result["skipped"], result["not_judged"]) == (0, 1, 1)


@pytest.mark.parametrize(
    ("blank", "rows"),
    [
        ("", ["new,B0,buy,100,{},,", "cancel,B0,,,,,"]),
        ("NA", ["new,B0,buy,100,{},,", "new,S0,sell,100,9.00,,", "trade,,,100,9.50,B0,S0"]),
        ("-", ["new,S0,sell,40,9.00,,", "new,B0,buy,100,{},,", "trade,,,40,9.00,B0,S0"]),
    ],
    ids=["cancelled", "trades later", "trades in part"],
)
def test_a_lost_limit_is_shown_and_changes_no_finding(audit, rows, blank):
    log = [*OFFERS, *rows, *JUMPED[-2:]]
    whole, holed = (audit([each.format(price) for each in log]) for price in ("9.50", blank))
    assert holed.found == whole.found == [(len(log), {"B1", "S1", "S2"})]
    [shown] = holed["skipped_lines"]
    assert "{}" in log[shown["line"] - 1]
    assert holed["not_judged"]


@pytest.mark.parametrize("qty", [100, 300])
def test_an_order_with_no_price_must_still_trade_in_priority(audit, qty):
    result = audit([*OFFERS, f"new,B1,buy,{qty},,,", "trade,,,100,,B1,S2"])
    assert result.found == [(5, {"B1", "S1", "S2"})]
    assert "no price" in result.said


@pytest.mark.parametrize(("price", "words"), [("MKT", "{}"), ("", '{market: ""}')])
def test_an_order_that_is_known_to_be_at_market_may_miss_no_trade(audit, price, words):
    result = audit([*OFFERS, f"new,B1,buy,100,{price},,"], profile=f"log: {{words: {words}}}")
    assert (result.found, result["skipped"]) == ([(4, {"B1", "S1"})], 0)


def test_a_quote_with_no_price_is_not_judged(audit):
    result = audit([f"{HEAD},terms", OFFERS[1], "new,B1,buy,100,,,,quote", "trade,,,100,,B1,S1"])
    assert (result.code, result["not_judged"], result["skipped_lines"][0]["line"]) == (0, 1, 3)


def test_a_row_that_may_end_an_order_is_heeded(audit):
    assert audit([*OFFERS, BID, "reject,B1,,,,,"]).code == 0
    assert audit([*OFFERS, "expired,S1,,,,,", BID, "trade,,,100,,B1,S2"]).code == 0
    assert audit([f"{HEAD},tif", f"{OFFERS[1]},IOC", f"{BID},DAY"]).code == 0


def test_yesterdays_order_need_not_trade(audit):
    for day, code in ((5, 1), (6, 0)):
        rows = [f"{OFFERS[1]},2026-01-05 10:00", f"{BID},2026-01-0{day} 11:00"]
        assert audit([f"{HEAD},time", *rows]).code == code


def test_an_ioc_order_that_rests_is_one_finding(audit):
    rows = [f"{HEAD},terms", "new,B1,buy,200,10,,,IOC"]
    for id in ("S1", "S2"):
        rows += [f"new,{id},sell,100,10,,,", f"trade,,,100,10,B1,{id},"]
    assert [line for line, _ in audit(rows).found] == [4]


@pytest.mark.parametrize(("offer", "limit", "code"), [(10, 10, 1), (10, 10.05, 0), (0.5, 0.5, 0)])
def test_a_post_only_order_may_not_take_at_its_limit_from_a_dollar_up(audit, offer, limit, code):
    rows = [f"new,S1,sell,100,{offer},,,", f"new,B1,buy,100,{limit},,,post only"]
    assert audit([f"{HEAD},terms", *rows, "trade,,,100,,B1,S1,"]).code == code


def test_a_change_that_changes_nothing_leaves_only_its_place_open(audit):
    rows = [*OFFERS, "replace,S1,,100,10.00,,"]
    assert audit([*rows, BID, "trade,,,100,,B1,S1"]).code == 0
    assert audit([*rows, BID, "trade,,,100,,B1,S2"]).code == 0
    assert audit([*rows[:2], rows[3], BID]).code == 1
    dearer = ["new,S3,sell,100,10.05,,", "new,B1,buy,100,10.05,,", "trade,,,100,,B1,S3"]
    assert audit([*rows[:2], rows[3], *dearer]).code == 1
