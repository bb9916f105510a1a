"""Reading features: what they may hold, and the place and cause of each mistake."""

import pytest

from bookcheck.files.errors import InputError
from bookcheck.protocol import commands
from bookcheck.protocol.commands import Capacity, TimeInForce
from bookcheck.protocol.prices import Price
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.script import actions_of
from bookcheck.steps.wording import describe_command, settings_in_words

BUY = "B1 buys 5 at 1.00"
HOLDS = "the book holds:"
CHANGE = "the settings change to:"
BODY = "Given a stock on EDGX\nThen nothing trades\n"
OUTLINE = "Feature: F\n@id:x\nScenario Outline: O\nGiven a stock on EDGX\n" + (
    "When B1 buys 1 at 9, MDO, offset <by>\nThen nothing trades\nExamples:\n"
)


@pytest.mark.parametrize(
    ("steps", "line", "words"),
    [
        ("nothing trdes", 4, "unknown step 'nothing trdes'; did you mean 'nothing trades'?"),
        (f"{BUY}; B2 rests with 5 at 1", 5, "unknown order id 'B2'; did you mean 'B1'?"),
        (f"{BUY}; {BUY}", 5, "'B1' is used twice"),
        ("Ab buys 1 at 1; aB buys 1 at 1; AB is withdrawn", 6, "could be Ab or aB"),
        (f"{BUY}, post onyl", 4, "unknown term 'post onyl'; did you mean 'post only'?"),
        (f"{BUY}, IOC, FOK", 4, "'IOC' and 'FOK' contradict"),
        (f"{BUY}, GTD 2027-02-30", 4, "is not a date"),
        (f"{BUY}, offset 0.01", 4, "only an MDO has an offset"),
        ("B1 buys 1.5 at 1", 4, "not a whole number"),
        ("B1 buys -1 at 1", 4, "is negative"),
        ("B1 buys 1 at 1,05", 4, "'1,05' is not an amount"),
        ("B1 buys 1 at markt", 4, "did you mean 'market'?"),
        ("B1 buys <qty> at 1", 4, "'<qty>' is not a column"),
        ("B\x1b1 buys 1 at markt\x1b", 4, "'markt\\x1b'"),
        (f"{HOLDS}; |id|side|qyt|price|", 5, "unknown column 'qyt'; did you mean 'qty'?"),
        (f"{HOLDS}; |id|side|qty|", 5, "the column 'price' is missing"),
        (f"{HOLDS}; |id|side|qty|price|qty|", 5, "the column 'qty' appears twice"),
        (f"{HOLDS}; |id|side|qty|price|; |A|buy|1|1|; |B|bye|1|1|", 7, "unknown side 'bye'"),
        (f"{HOLDS}; |id|side|qty|price|; |A|buy|1|1| IOC", 6, "does not end in '|'"),
        (f"{HOLDS}; |id|side|qty|price|; |A|buy|1|", 6, "inconsistent cell count"),
        (HOLDS, 4, "needs a table"),
        ("nothing trades; |a|", 4, "takes no table"),
        (f"{CHANGE}; |alocation|pro-rata|", 5, "did you mean 'allocation'?"),
        (f"{CHANGE}; |DPM|A|; |drill-through buffer|-0.10|", 6, "drill-through buffer: must be"),
        (f"{CHANGE}; |market width|5%, min 2, max 1|", 5, "market width: the minimum 2.00"),
        (f"{CHANGE}; |DPM|A|; |dpm|B|", 6, "'DPM' appears twice"),
        (f"{CHANGE}; |DPM|A|B|", 5, "two columns"),
        (f"{CHANGE}; |trading day|2027-01-05|", 5, "only the first step"),
        ("-1 second passes", 4, "the clock cannot move"),
        ("the GTH session ends", 4, "it is not open"),
        ("the RTH session opens", 4, "open already"),
        ("the GTH session opens; the GTH session ends; the GTH session opens", 6, "cannot open"),
        ("the GTH session opens; the next trading day begins", 5, "RTH is still to come"),
        ("the GTH session opens with a collar of 2 x 1", 4, "is above its offer"),
        ("a stock on EDGX", 4, "can only be the first step"),
        ("ACME clears through CLR; CLRR is told nothing", 5, "firm 'CLRR'; did you mean 'CLR'"),
        ("B1 buys 5 at 1.05, Book Only", 4, "leave out the term 'Book Only'"),
        ("the request is refused", 4, "no earlier step makes"),
        (f"{BUY}; the change to B1 is refused", 5, "no earlier step changes"),
        (BUY, 2, "checks nothing"),
    ],
)
def test_a_mistake_in_a_step_is_named_with_its_line(scenario, steps, line, words):
    with pytest.raises(InputError) as raised:
        scenario(steps)
    assert f"mine.feature:{line}: " in str(raised.value)
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("tags", "words"),
    [
        ("@rule:EDGX-21.8(z)", "unknown rule"),
        ("@from:SR-CBOE-2021-043", "did you mean 'SR-CBOE-2021-042'?"),
        ("@from:SR-CBOE-2021-042 @until:SR-CBOE-2021-042", "no date is both"),
        ("@reading:odd-lot=add-up", "did you mean 'odd-lots'?"),
        ("@reading:odd-lots=sum", "one of separate, add-up"),
        ("@reading:odd-lots", "NAME=VALUE"),
        ("@reading:odd-lots=add-up @reading:odd-lots=separate", "never runs"),
        ("@rules:EDGX-21.8(d)", "did you mean '@rule:EDGX-21.8(d)'?"),
        ("@form:SR-CBOE-2021-042", "did you mean '@from:"),
        ("@EDGX-21.8(d)", "as @rule:EDGX-21.8(d)"),
        ("@advisry", "did you mean '@advisory'?"),
        ("@advisory:yes", "takes no value"),
        ("@id=x", "as @id:slug"),
        ("@id:a/b", "must be letters"),
        ("@id:a @id:b", "only one @id"),
    ],
)
def test_a_mistake_in_a_tag_is_named_with_its_line(scenario, tags, words):
    with pytest.raises(InputError) as raised:
        scenario("nothing trades", tags=tags)
    assert "mine.feature:2: " in str(raised.value)
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "has no 'Feature:' line"),
        ("Scenario: S\n", ":1: is not valid Gherkin: expected 'Feature:'"),
        ("Feature: F\n", "has no scenarios"),
        (f"Feature: F\nScenario: S\n{BODY}Thn the book is empty\n", ":5: is not valid Gherkin"),
        (f"Feature: F\nScenaro: S\n{BODY}Scenario: T\n{BODY}", ":3: 'Given a stock on EDGX' is"),
        (f"Feature: F\nscenario: S\n{BODY}", ":2: 'scenario: S' is not read as a heading"),
        (f"Feature: F\nBackground:\n{BODY}Scenario: S\nWehn 1 second passes\n", ":6: 'Wehn 1"),
        ("Feature: F\nScenario: S\nThen nothing trades\n", ":3: 'an option series on EDGX', "),
        ("Feature: F\nScenario: S\nGiven a stock on Cboe\n", "Cboe trades no stocks"),
        (f'Feature: F\nScenario: S\n{BODY}"""\nx\n"""\n', ":5: no step takes a doc string"),
        (f"{OUTLINE}|by|\n", ":7: these Examples have no rows"),
        (f"{OUTLINE}|by|by|\n|1|2|\n", ":8: two columns have the same name"),
        (f"{OUTLINE}|case|by|\n|a|1|\n|a|2|\n", ":10: duplicate id 'x.a'"),
        (f"Feature: F\n@id:a\nScenario: S\n{BODY}@id:A\nScenario: T\n{BODY}", ":7: duplicate id"),
        (f"Feature: {'x' * 20_000}", "a line is longer than"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_malformed_file_is_named(load, text, words):
    with pytest.raises(InputError, match=r"mine\.feature") as raised:
        load(text)
    assert words in str(raised.value)


def test_every_mistaken_scenario_is_listed(load):
    with pytest.raises(InputError) as raised:
        load("Feature: F\nScenario: S\nGiven one\nScenario: T\nGiven two\n")
    assert len(str(raised.value).splitlines()) == 2


def test_tags_and_backgrounds_reach_all_that_is_under_them(load):
    [plain, row] = load("""
        @rule:edgx-21.8(d) @smoke @role:admin @jira:ABC-1 @ready
        Feature: F
          Prose may say that, after an order,
          nothing trades.
          Background:
            Given a stock on EDGX
          Scenario: S
            Then nothing trades
          @From:SR-CBOE-2021-042
          Rule: R
            Background:
              Given B1 buys 1 at 1
            @reading:odd-lots=add-up @rule:EDGX-22.2(c)
            Scenario Outline: At <price>
              Then B1 rests with 1 at <price>
              @advisory
              Examples:
                | price |
                | 1.00  |
    """)
    assert (plain.rules, plain.since, plain.standing) == (("EDGX-21.8(d)",), None, Standing.BINDING)
    assert (row.rules, row.since) == (("EDGX-21.8(d)", "EDGX-22.2(c)"), "SR-CBOE-2021-042")
    assert (row.standing, row.readings) == (Standing.ADVISORY, {"odd-lots": "add-up"})
    assert (row.id, row.name, row.line) == ("mine.at-price.1.00", "At 1.00", 19)
    assert row.gherkin.splitlines() == [
        "Given a stock on EDGX",
        "Given B1 buys 1 at 1",
        "Then B1 rests with 1 at 1.00",
    ]


def test_a_row_is_named_by_its_case_or_values_and_never_its_position(load):
    def ids(*rows):
        return [each.id for each in load(OUTLINE + "\n".join(rows))]

    assert ids("|by|Case|", "|0.01|One tick|") == ["x.one-tick"]
    forwards = ids("|by|", "|0.01|", "|-0.01|")
    assert forwards == ids("|by|", "|-0.01|", "|0.01|")[::-1]
    assert forwards[0] == "x.0.01" != forwards[1]


def test_untagged_namesakes_all_load_under_stable_ids(load):
    one, two = f"Scenario: S\n{BODY}", f"Scenario: S\n{BODY}And the book is empty\n"
    ids = [each.id for each in load(f"Feature: F\n{one}{two}")]
    assert ids == [each.id for each in load(f"Feature: F\n{two}{one}")][::-1]
    assert len({each.id for each in load(f"Feature: F\n{one}{two}{one}")}) == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, catalogue, encoding):
    path = tmp_path / "Mine.FEATURE"
    path.write_text(f"Feature: Café\nScenario: S\n{BODY}", encoding, newline="\r\n")
    [scenario] = load_scenarios(catalogue, [tmp_path, path])
    assert (scenario.feature, scenario.id, len(scenario.steps)) == ("Café", "mine.s", 2)


@pytest.mark.parametrize(("name", "words"), [(".", "no .feature files"), ("x", "cannot be read")])
def test_a_path_without_features_is_refused(tmp_path, catalogue, name, words):
    with pytest.raises(InputError, match=words):
        load_scenarios(catalogue, [tmp_path / name])


def test_case_dollars_and_thousands_make_no_difference(scenario):
    steps = "B1 BUYS  1,000 at $1,200.50,ioc , Stop $1,100, Post-Only, QUOTE; Nothing Trades"
    [order] = scenario(steps).steps[1].actions
    assert (order.qty, order.price) == (1000, Price.parse("1200.50"))
    assert (order.stop_price, order.time_in_force) == (Price.parse("1100"), TimeInForce.IOC)
    assert (order.post_only, order.capacity) == (True, Capacity.MARKET_MAKER)


def test_sessions_follow_the_weekdays(scenario):
    market = "a stock on EDGX with:; | trading day | 2027-01-08 |"
    steps = (
        f"the GTH session opens; {CHANGE}; | session | RTH |; the next trading day begins; "
        "nothing trades"
    )
    actions = actions_of(scenario(steps, market).steps)
    opened = [
        (a.session, a.trading_day.day) for a in actions if isinstance(a, commands.OpenSession)
    ]
    assert opened == [("GTH", 11), ("RTH", 11), ("RTH", 12)]


@pytest.mark.parametrize(
    "step",
    [
        "B2 sells 5 at market, FOK, customer, AON, stop 1.10, preferred to M, firm F, in XYZ",
        "B2 buys 5 at 1.00, quote, post only, hidden, MDO, QDP, GTD 2027-01-15, offset -0.01",
        "B1 is changed to 4 at market",
        "the away market is none x 1.20 in XYZ",
        "a trade prints away at 1.10",
        "1 second passes",
        "1999 microseconds pass",
        "the GTH session opens with a collar of 1.00 x 1.20",
        "A sets the net credit limit of B to 10.00",
        "A allocates responsibility for its credit limits to C",
        "A enables alerts at 80% of the credit limits of B",
        "A asks to switch off the market-width protection",
        "A identifies B1 for its two-sided obligation",
    ],
)
def test_a_command_is_described_in_the_words_of_its_step(scenario, step):
    compiled = scenario(f"{BUY}; {step}; nothing trades").steps[2]
    assert describe_command(compiled.actions[-1]) == step


def test_settings_are_described_in_the_words_of_their_table(scenario):
    rows = {
        "overlays": "customer, DPM",
        "market makers": "none",
        "increment": "penny",
        "drill-through buffer": "0.05 to 3.00, 0.25",
        "drill-through period": "250 ms",
        "market width": "100%, min 5.00, max 10.00",
    }
    table = "; ".join(f"| {name} | {value} |" for name, value in rows.items())
    [reset] = (
        scenario("nothing trades", f"an option series on Cboe with:; {table}").steps[0].actions
    )
    assert rows.items() <= settings_in_words(reset.settings).items()


def test_a_term_may_be_written_in_full(scenario):
    in_full = scenario(f"{BUY}, Priority Customer, All-or-None, fill or kill; nothing trades")
    short = scenario(f"{BUY}, customer, AON, FOK; nothing trades")
    assert in_full.steps[1].actions == short.steps[1].actions
