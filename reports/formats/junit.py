"""`junit.xml`, which is red whenever the run fails, is incomplete or ran nothing."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bookcheck.files.printable import one_line, printable
from bookcheck.reports.formats.failure_note import failure_note, summaries_in
from bookcheck.reports.phrases import failure_message, layers_in_words, scope_in_words
from bookcheck.reports.results import Results, Verdict
from bookcheck.reports.summary import rules_of
from bookcheck.reports.verdict import could_not_run, known_failure_faults, why_incomplete
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult

_TOTALS = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render_junit(results: Results) -> bytes:
    """A test case for each scenario, and one more for each fault of the run as a whole."""
    summaries = summaries_in(results)
    suites = defaultdict(list)
    for scenario in results.scenarios:
        rule = rules_of(scenario)[0]
        suites[rule].append(_scenario_case(results, scenario, rule, summaries))
    if faults := list(_faults_of_the_run(results)):
        suites["bookcheck"] = faults
    properties = {
        "verdict": str(results.verdict),
        "complete": str(results.complete).lower(),
        "engine": str(results.engine),
        "scope": scope_in_words(results.scope),
        "seed": str(results.seed),
        "layers": layers_in_words(results),
        "suite": f"{results.suite.version} {results.suite.digest}",
    }
    return junit_document(suites, properties)


def junit_case(
    group: str, name: str, tag: str = "", message: str = "", text: str = "", seconds: float = 0
) -> Element:
    """`tag` is `failure`, `error` or `skipped`, or empty for a pass."""
    # Jenkins takes what precedes a dot for a package, and would show EDGX-21.8 as "8" in "EDGX-21".
    classname = group.replace(".", "_")
    case = Element("testcase", classname=classname, name=one_line(name), time=f"{seconds:.3f}")
    if tag:
        SubElement(case, tag, message=one_line(message)).text = printable(text or message)
    return case


def junit_document(suites: Mapping[str, list[Element]], properties: Mapping[str, str]) -> bytes:
    everything = [case for cases in suites.values() for case in cases]
    root = Element("testsuites", _totals(everything), name="bookcheck")
    del root.attrib["skipped"]  # The schema that CI servers use allows it only on a suite.
    for name, cases in suites.items():
        suite = SubElement(root, "testsuite", _totals(cases), name=one_line(name))
        holder = SubElement(suite, "properties")
        for key, value in properties.items():
            SubElement(holder, "property", name=key, value=one_line(value))
        suite.extend(cases)
    indent(root)
    document: bytes = tostring(root, "utf-8", xml_declaration=True)
    return document + b"\n"


def _totals(cases: list[Element]) -> dict[str, str]:
    counts = {key: sum(c.find(tag) is not None for c in cases) for key, tag in _TOTALS.items()}
    seconds = sum(float(case.attrib["time"]) for case in cases)
    return {key: str(n) for key, n in ({"tests": len(cases)} | counts).items()} | {
        "time": f"{seconds:.3f}"
    }


def _scenario_case(
    results: Results, scenario: ScenarioResult, rule: str, summaries: Mapping[str, str]
) -> Element:
    cause = failure_message(scenario.failure) if scenario.failure else scenario.reason
    tag, message = {
        Outcome.PASSED: ("", ""),
        Outcome.FAILED: ("failure", cause) if scenario.binds else ("skipped", f"advisory: {cause}"),
        Outcome.ERROR: ("error", cause),
        Outcome.KNOWN_FAILURE: ("skipped", f"known failure: {scenario.reason}"),
        Outcome.NOT_SUPPORTED: ("skipped", f"not supported: {scenario.reason}"),
    }[scenario.outcome]
    text = ""
    if scenario.failure:
        text = f"{scenario.name}\n\n{failure_note(results, scenario, summaries)}"
    return junit_case(one_line(rule), scenario.id, tag, message, text, scenario.seconds)


def _faults_of_the_run(results: Results) -> Iterable[Element]:
    if faults := "\n".join(known_failure_faults(results)):
        yield junit_case("bookcheck", "the known failures are current", "failure", faults)
    if gaps := "\n".join(why_incomplete(results)):
        yield junit_case("bookcheck", "the run is complete", "error", gaps)
    elif could_not_run(results):
        yield junit_case(
            "bookcheck", "a scenario ran", "error", "The engine supports none of them."
        )
    elif results.require and results.verdict is Verdict.PARTIAL:
        name = f"the verdict is {results.require}"
        yield junit_case("bookcheck", name, "failure", " ".join(results.reasons))
