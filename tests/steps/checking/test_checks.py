"""Every checking step passes on the right expectation, and fails on each wrong one."""

import pytest

from bookcheck.protocol import commands, events
from bookcheck.steps import then
from bookcheck.steps.checking.outcomes import Outcome

OPTION, STOCK = "an option series on Cboe", "a stock on EDGX"
SWEEP = "S1 sells 4 at 1.00; S2 sells 4 at 1.01; B1 buys 8 at 1.01"
TRADES = "| buy | sell | qty | price |"
FIRST, SECOND = "| B1 | S1 | 4 | 1.00 |", "| B1 | S2 | 4 | 1.01 |"
BOOK = "the book is:; | id | side | qty | price |"
LIMIT = "ACME sets the gross credit limit of ACME to 1000"
TRADE = "B1 buys 100 at {0}, firm ACME; S1 sells 100 at {0}; the trades are:; " + (
    TRADES + "; | B1 | S1 | 100 | {0} |"
)
NEAR = f"{LIMIT}; ACME enables alerts at 80% of the credit limits of ACME; {TRADE.format(9)}"
ALERT = "ACME is alerted that ACME is approaching its {} credit limit"
BREACH = "{} is told that ACME has breached its gross credit limit"
QUOTES = "B1 buys 100 at 9.99, quote, firm MM; S1 sells 100 at 10.01, quote, firm MM"

# The market, the steps before, the right check, and wrong ones.
CASES = [
    (
        OPTION,
        SWEEP,
        f"the trades are:; {TRADES}; {FIRST}; {SECOND}",
        [
            f"the trades are:; {TRADES}; {SECOND}; {FIRST}",
            f"the trades are:; {TRADES}; {FIRST}",
            f"the trades are:; {TRADES}; {FIRST}; {SECOND}; {SECOND}",
            f"the trades are:; {TRADES}; {FIRST}; | B1 | S2 | 3 | 1.01 |",
            f"the trades are:; {TRADES}; {FIRST}; | B1 | S2 | 4 | 1.00 |",
            f"the trades are:; {TRADES}; {FIRST}; | B1 | S1 | 4 | 1.01 |",
            "nothing trades",
        ],
    ),
    (
        OPTION,
        SWEEP,
        f"the trades are, in any order:; {TRADES}; {SECOND}; |B1|S1|1|1.00|; |B1|S1|3|1.00|",
        [
            f"the trades are, in any order:; {TRADES}; {SECOND}",
            f"the trades are, in any order:; {TRADES}; {SECOND}; {FIRST}; {FIRST}",
        ],
    ),
    (OPTION, "B1 buys 4 at 1.00; S1 sells 4 at 1.01", "nothing trades", []),
    (
        OPTION,
        "B1 buys 5 at 1.00; B2 buys 5 at 1.00, stop 2.00",
        "B1 rests with 5 at 1.00",
        ["B1 rests with 4 at 1.00", "B1 rests with 5 at 1.01", "B2 rests with 5 at 1.00"],
    ),
    (
        OPTION,
        "B1 buys 5 at 1.00; S1 sells 6 at 1.10",
        f"{BOOK}; | S1 | sell | 6 | 1.10 |; | B1 | buy | 5 | 1.00 |",
        [
            f"{BOOK}; | S1 | sell | 6 | 1.10 |",
            f"{BOOK}; | S1 | buy | 6 | 1.10 |; | B1 | buy | 5 | 1.00 |",
            f"{BOOK}; | S1 | sell | 5 | 1.10 |; | B1 | buy | 5 | 1.00 |",
            f"{BOOK}; | S1 | sell | 6 | market |; | B1 | buy | 5 | 1.00 |",
            "the book is empty",
        ],
    ),
    (OPTION, "B1 buys 5 at 1.00; B1 is withdrawn", "the book is empty", []),
    *(
        (
            OPTION,
            "S1 sells 5 at 1.05; B1 buys 5 at 1.00, post only, cancel back; B2 buys 5 at 1.00; "
            f"B1 is changed to 5 at {price}; B2 is changed to 5 at 1.01",
            "the change to B1 is refused, or B1 is cancelled",
            ["the change to B2 is refused, or B2 is cancelled"],
        )
        for price in ("1.05", "1.005")
    ),
    (
        OPTION,
        "B1 buys 5 at 1.00, IOC; B2 buys 5 at 1.00; B3 buys 5 at 1.00; B3 is withdrawn",
        "b1 is Canceled or rejected",
        ["B2 is cancelled or rejected", "B3 is cancelled or rejected"],
    ),
    (
        OPTION,
        "the RTH session ends; B1 buys 5 at 1.00",
        "B1 is queued at 1.00",
        ["B1 is queued at 1.01", "B1 is queued at market", "B1 rests with 5 at 1.00"],
    ),
    (OPTION, "B1 buys 5 at 1.00", "B1 rests with 5 at $1", ["B1 is queued at 1.00"]),
    (
        OPTION,
        "B1 buys 5 at 1; B2 buys 5 at 1; B1 is changed to 5 at 1.005; B2 is changed to 4 at 1",
        "the change to B1 is refused",
        ["the change to B2 is refused"],
    ),
    (
        STOCK,
        "OTHER sets the gross credit limit of ACME to 5",
        "the request is refused",
        [f"{LIMIT}; the request is refused"],
    ),
    (
        OPTION,
        "",
        "these settings are refused:; | drill-through period | 3001 ms |",
        ["these settings are refused:; | drill-through period | 3000 ms |"],
    ),
    (
        STOCK,
        "ACME clears through CLR",
        "CLR may view the risk settings of ACME; OTHER may not view the risk settings of ACME",
        ["CLR may not view the risk settings of ACME", "OTHER may view the risk settings of ACME"],
    ),
    (
        STOCK,
        LIMIT,
        "acme sees a gross credit limit of $1,000 for Acme",
        [
            "ACME sees a gross credit limit of 1001 for ACME",
            "ACME sees a net credit limit of 1000 for ACME",
            "OTHER sees a gross credit limit of 1000 for ACME",
        ],
    ),
    (
        STOCK,
        NEAR,
        f"{ALERT.format('gross')}; ACME is told nothing",
        [ALERT.format("net"), "ACME is told nothing", BREACH.format("ACME")],
    ),
    (
        STOCK,
        f"{LIMIT}; {TRADE.format(11)}",
        BREACH.format("ACME"),
        [BREACH.format("OTHER"), f"{BREACH.format('ACME')}; {BREACH.format('ACME')}"],
    ),
    (
        STOCK,
        QUOTES,
        "MM meets its two-sided obligation",
        [
            "MM does not meet its two-sided obligation",
            "B1 is withdrawn; MM meets its two-sided obligation",
        ],
    ),
]


@pytest.mark.parametrize(("market", "before", "right"), [case[:3] for case in CASES])
def test_a_right_expectation_passes(play, market, before, right):
    result = play(f"{before}; {right}", market=market)
    assert (result.outcome, result.failure) == (Outcome.PASSED, None)


@pytest.mark.parametrize(
    ("market", "before", "wrong"), [(*case[:2], wrong) for case in CASES for wrong in case[3]]
)
def test_a_wrong_expectation_fails_at_its_own_step(play, market, before, wrong):
    result = play(f"{before}; {wrong}", market=market)
    last_step = [part.strip() for part in wrong.split(";") if "|" not in part][-1]
    assert (result.outcome, result.failure.step) == (Outcome.FAILED, f"* {last_step}")


def test_every_checking_step_has_a_wrong_case_above(scenario):
    failing = {
        scenario(f"{before}; {wrong}", market).steps[-1].form
        for market, before, _, wrongs in CASES
        for wrong in wrongs
    }
    assert failing == {form.example for form in then.FORMS}


def test_a_failure_holds_the_tables_the_book_and_the_transcript(play):
    failure = play("S1 sells 9 at 1.00; B1 buys 4 at 1.05, IOC; nothing trades").failure
    assert (failure.line, failure.columns) == (6, ("buy", "sell", "qty", "price"))
    assert (failure.expected, failure.actual) == ((), (("B1", "S1", "4", "1.00"),))
    assert [(each.id, each.qty, each.price) for each in failure.book] == [("S1", 5, "1.00")]
    last = failure.transcript[-1]
    assert last.command == "B1 buys 4 at 1.05, IOC"
    assert last.events == ("B1 is accepted", "B1 buys 4 from S1 at 1.00")
    assert last.wire_command["price"] == "1.05"


@pytest.mark.parametrize(
    ("unchecked", "words"),
    [
        ("S1 sells 5 at 1.00", "B1 buys 5 from S1 at 1.00"),
        ("B2 buys 5 at 1.00, IOC", "B2 is cancelled"),
        ("B2 buys 5 at 1.005", "B2 is rejected"),
        ("the RTH session ends", "B1 is cancelled"),
        ("B1 is changed to 5 at 1.005", "the change to B1 is refused"),
        ("B1 asks to switch off the no-bid protection", "refused"),
    ],
)
def test_what_no_step_expects_fails_the_step_that_caused_it(play, unchecked, words):
    result = play(f"B1 buys 5 at 1.00; nothing trades; {unchecked}; 1 second passes")
    assert (result.outcome, result.failure.step) == (Outcome.FAILED, f"* {unchecked}")
    assert words in result.failure.message


@pytest.mark.parametrize("row", ["| B1 | buy | 5 | 1.00 |", "| B1 | buy | 5 | 0.995 |"])
def test_an_order_that_the_book_holds_must_rest_quietly(play, row):
    held = f"the book holds:; | id | side | qty | price |; | S1 | sell | 5 | 1.00 |; {row}"
    assert "should be accepted without trading" in play(f"{held}; nothing trades").failure.message


@pytest.mark.parametrize("check", ["nothing trades", "Q1 is cancelled or rejected"])
def test_a_replaced_quote_may_be_checked_or_not(play, check):
    quotes = "Q1 buys 5 at 1.00, quote, firm MM; Q2 buys 5 at 1.01, quote, firm mm"
    assert play(f"{quotes}; {check}").outcome is Outcome.PASSED


@pytest.mark.parametrize("is_silent", [True, False])
@pytest.mark.parametrize("check", ["the book is empty", "the change to B1 is refused"])
def test_a_change_to_a_finished_order_may_be_refused_or_ignored(play, tampered, is_silent, check):
    def change(command, reply):
        return [e for e in reply if not (is_silent and isinstance(e, events.ChangeRejected))]

    steps = f"B1 buys 5 at 1.00; B1 is withdrawn; B1 is withdrawn; {check}"
    assert play(steps, tampered(change)).outcome is Outcome.PASSED


def test_an_order_that_rests_between_sessions_counts_as_queued(play, tampered):
    engine = tampered(lambda _, reply: [e for e in reply if not isinstance(e, events.Queued)])
    steps = "the RTH session ends; B1 buys 5 at 1.00; B1 is queued at 1.00"
    assert play(steps, engine).outcome is Outcome.PASSED


@pytest.mark.parametrize(("year", "outcome"), [(2019, Outcome.PASSED), (2021, Outcome.FAILED)])
def test_a_refused_credit_request_needs_a_check_once_the_rule_exists(play, tampered, year, outcome):
    def refuse(command, reply):
        return [events.Refused()] if isinstance(command, commands.SetCreditLimit) else reply

    day = commands.FIRST_TRADING_DAY.replace(year=year)
    result = play(f"{LIMIT}; nothing trades", tampered(refuse), market=STOCK, as_of=day)
    assert result.outcome is outcome


def test_a_withdrawal_is_not_explained_twice(play):
    result = play("B1 buys 5 at 1.00; B1 is withdrawn; B1 is cancelled or rejected")
    assert result.failure.message.endswith("but it was withdrawn by its user.")
