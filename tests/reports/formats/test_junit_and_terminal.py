import shlex
from datetime import date
from xml.etree import ElementTree

import pytest

from bookcheck.reports.formats.junit import render_junit
from bookcheck.reports.formats.terminal import print_results
from bookcheck.reports.phrases import rerun_command
from bookcheck.reports.results import (
    EngineRecord,
    KnownFailureRecord,
    ParagraphRecord,
    ScopeRecord,
    Shards,
)


def red(results):
    root = ElementTree.fromstring(render_junit(results))
    found = len(root.findall(".//failure")) + len(root.findall(".//error"))
    assert found == int(root.get("failures")) + int(root.get("errors"))
    return found


def test_junit_is_green_when_nothing_binding_failed(build):
    results = build.results(
        build.scenario("a"),
        build.scenario("b", "failed", "advisory"),
        build.scenario("c", "not-supported"),
        build.scenario("d", "failed"),
        known_failures=(KnownFailureRecord(id="d", reason="ticket", covers=("d",)),),
    )
    assert red(results) == 0
    assert len(ElementTree.fromstring(render_junit(results)).findall(".//skipped")) == 3


@pytest.mark.parametrize(
    ("outcome", "fields"),
    [
        ("failed", {}),
        ("error", {}),
        ("not-supported", {}),
        ("passed", {"interrupted": True}),
        ("passed", {"shards": Shards((1,), 2)}),
        ("passed", {"known_failures": (KnownFailureRecord(id="a", reason="r", covers=("a",)),)}),
        ("passed", {"known_failures": (KnownFailureRecord(id="typo", reason="r"),)}),
    ],
)
def test_junit_is_red_when_the_run_fails_or_is_incomplete(build, outcome, fields):
    assert red(build.results(build.scenario("a", outcome), **fields)) == 1


def test_an_engines_text_stays_text(build, capsys):
    text = build.hostile + "\ud800\uffff"
    failure = build.failure(text, stderr=text, actual=((text, text),))
    results = build.results(
        build.scenario("a", "error", name=text, failure=failure),
        engine=EngineRecord(name=text, version=text, source="x", capabilities=()),
    )
    message = ElementTree.fromstring(render_junit(results)).find(".//error").get("message")
    assert message.startswith("<img src=x onerror=alert(1)>]]>&\"'\\x1b[31m\\x00\\u202e")
    print_results(results, None)
    printed = capsys.readouterr().out
    assert "[bold]" in printed
    assert not set(printed) & set("\x1b\x00\u202e")


def test_a_failure_reads_like_a_note(build, capsys):
    paragraph = ParagraphRecord(citation="EDGX-21.8(d)", kind="engine", summary="Customers first.")
    print_results(build.results(build.scenario("a", "failed"), paragraphs=(paragraph,)), None)
    printed = " ".join(capsys.readouterr().out.split())
    for part in (
        "EDGX-21.8(d) Customers first.",
        "Expected | What happened",
        "B1 S1 5 | B2 S1 3",
        "> S1 sells 8 at 9.95 S1 is accepted",
        "bookcheck run --engine acme.yaml --id a Binding scenarios by rule",
    ):
        assert part in printed


def test_the_rerun_command_survives_a_shell(build):
    source = "exec:./my engine --name 'a; b' $HOME"
    results = build.results(
        build.scenario("a.buy", "failed", as_of=date(2021, 9, 14)),
        engine=EngineRecord(name="e", version="1", source=source, capabilities=()),
        scope=ScopeRecord(as_of=None, features=("my features",), rulebooks=("ours",)),
    )
    assert shlex.split(rerun_command(results, results.scenarios[0]))[2:] == [
        *("--engine", source, "--id", "a.buy", "--as-of", "2021-09-14"),
        *("--features", "my features", "--rulebook", "ours"),
    ]


def test_the_terminal_stays_short(build, capsys):
    results = build.results(
        *(build.scenario(f"f{n}", "failed") for n in range(40)),
        *(build.scenario(f"u{n}", "not-supported") for n in range(500)),
    )
    print_results(results, None)
    printed = capsys.readouterr().out
    assert len(printed.splitlines()) < 170
    assert all(f"f{n}," in printed or f"f{n}\n" in printed for n in range(40))
    assert printed.count("stop") == 1
