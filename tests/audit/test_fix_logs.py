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
