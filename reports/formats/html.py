"""`report.html`: one file that needs no network."""

import base64
import hashlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from bookcheck.files.printable import printable
from bookcheck.reports import causes, phrases
from bookcheck.reports.formats.failure_note import place_of, summaries_in
from bookcheck.reports.formats.failure_view import ladders, marked_rows
from bookcheck.reports.results import ParagraphRecord, Results, Status
from bookcheck.reports.summary import (
    RuleSummary,
    by_rule,
    group_causes,
    not_offered,
    why_unsupported,
)
from bookcheck.reports.verdict import by_citation, status_of
from bookcheck.rulebook.catalogue import DISCLAIMER
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult

TEMPLATES = Path(__file__).parent / "templates"

# Every status and outcome has a sign and a name, so that none is told by colour alone.
LABELS: dict[str, tuple[str, str]] = {
    Status.VERIFIED: ("✓", "Verified"),
    Status.PARTLY_VERIFIED: ("◐", "Partly verified"),
    Outcome.PASSED: ("✓", "Passed"),
    Outcome.FAILED: ("✗", "Failed"),
    Outcome.ERROR: ("!", "Error"),
    Outcome.KNOWN_FAILURE: ("△", "Known failure"),
    Outcome.NOT_SUPPORTED: ("○", "Not supported"),
    Status.NOT_RUN: ("…", "Not run"),
    Status.ADVISORY_ONLY: ("~", "Advisory only"),
    Status.NO_SCENARIO: ("?", "No scenario"),
    Status.PROCEDURE: ("§", "Procedure"),
    Status.LEAD_IN: ("¶", "Lead-in"),
}


@dataclass(frozen=True)
class Topic:
    """A tile of the map: a paragraph, or a feature whose scenarios cite none."""

    anchor: str
    title: str
    label: str
    summary: str
    status: Status
    scenarios: list[ScenarioResult]


def render_html(results: Results) -> str:
    rules = by_rule(results)
    citing = by_citation(results.scenarios)
    topics = {rule: _topics(rule, each, citing, results) for rule, each in rules.items()}
    failures = {each.id: each for each in results.scenarios if each.failure}
    missing, other_causes = group_causes(why_unsupported(results))
    script = (TEMPLATES / "report.js").read_text("utf-8")
    page = environment().get_template("report.html.j2")
    return page.render(
        results=results,
        rules=rules,
        topics=topics,
        statuses=Counter(topic.status for each in topics.values() for topic in each),
        outcomes=Counter(each.outcome for each in results.scenarios),
        binding=Counter(each.outcome for each in results.scenarios if each.binds),
        failures=failures,
        to_mend=[each for each in results.causes if causes.fails_the_run(each)],
        not_offered=not_offered(results),
        summaries=summaries_in(results),
        missing=missing,
        other_causes=other_causes,
        procedures=[
            each
            for each in results.paragraphs
            if each.in_scope and (each.procedure or each.kind == "procedure")
        ],
        style=Markup((TEMPLATES / "report.css").read_text("utf-8")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _topics(
    rule: str, summary: RuleSummary, citing: dict[str, list[ScenarioResult]], results: Results
) -> list[Topic]:
    topics = [
        Topic(
            each.citation,
            each.citation,
            each.citation.removeprefix(rule) or "opening",
            each.summary,
            each.status,
            citing[each.citation],
        )
        for each in summary.paragraphs
    ]
    features = defaultdict(list)
    for scenario in summary.scenarios:
        if not scenario.rules or scenario.is_soak:
            features[scenario.file, scenario.feature].append(scenario)
    # No count is stored for a feature, so only a whole run can call one verified.
    unseen = not results.complete or bool(results.scope.ids)
    for (file, feature), scenarios in features.items():
        binding = sum(each.binds for each in scenarios)
        record = ParagraphRecord(
            citation=file, kind="engine", summary=feature, binding=binding and binding + unseen
        )
        label = Path(file).stem.replace("-", " ")
        topics.append(Topic(file, label, label, feature, status_of(record, scenarios), scenarios))
    return topics


@cache
def environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals.update(
        LABELS=LABELS,
        DISCLAIMER=DISCLAIMER,
        OUTCOMES=list(Outcome),
        counted=phrases.counted,
        tally=phrases.tally,
        scope_in_words=phrases.scope_in_words,
        rerun_command=phrases.rerun_command,
        layers_left_out=phrases.layers_left_out,
        layers_in_words=phrases.layers_in_words,
        failure_message=phrases.failure_message,
        listed=phrases.listed,
        place_of=place_of,
        KINDS=causes.KINDS,
        explanation_in_words=causes.explanation_in_words,
        profile_lines=causes.profile_lines,
        ladders=ladders,
        marked_rows=marked_rows,
    )
    return environment
