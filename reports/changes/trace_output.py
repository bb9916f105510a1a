"""The trace matrix as text and as CSV."""

import csv
import io
from collections.abc import Iterator, Sequence

from bookcheck.files.printable import one_line
from bookcheck.reports.changes.trace import DatedVersion, ScenarioLink, Trace
from bookcheck.reports.formats.console import heading, say, wrapped
from bookcheck.reports.formats.failure_note import aligned
from bookcheck.reports.phrases import counted
from bookcheck.steps.checking.outcomes import Standing

COLUMNS = (
    "citation",
    "kind",
    "summary",
    "filing",
    "effective",
    "change",
    "behaviour",
    "formerly",
    "note",
    "readings",
    "scenarios",
    "advisory_scenarios",
    "draft_scenarios",
    "functions",
    "procedure",
    "fingerprint",
    "evidence",
)


def print_matrix(traces: Sequence[Trace]) -> None:
    """One line for each version of each paragraph."""
    rows = [["Paragraph", "Filing", "Effective", "Change", "Scenarios", "Engine code"]]
    for trace in traces:
        binding, advisory, drafts = map(len, _by_weight(trace))
        counts = [str(binding or ("none" if trace.kind == "engine" else trace.kind))]
        counts += [f"+{n} {what}" for n, what in ((advisory, "advisory"), (drafts, "draft")) if n]
        code = counted(len(trace.functions), "function") if trace.functions else ""
        for index, version in enumerate(trace.versions):
            dated = [version.filing, str(version.effective), version.change]
            rows.append(["", *dated] if index else [trace.citation, *dated, " ".join(counts), code])
    say("\n".join(aligned(rows)))
    say(f"\n{counted(len(traces), 'paragraph')}. 'bookcheck rules CITATION' shows one in full.")


def print_details(traces: Sequence[Trace]) -> None:
    for trace in traces:
        heading(trace.citation + ("" if trace.kind == "engine" else f"  ({trace.kind})"))
        say(wrapped(trace.summary, "  "))
        sections = {
            "Versions": [_version_in_words(each) for each in trace.versions],
            "Procedure that no engine can show": [trace.procedure] if trace.procedure else [],
            "Readings": [
                f"{each.name}: {each.question} {each.default} (the default), "
                + ", ".join(list(each.choices)[1:])
                for each in trace.readings
            ],
            "Facts from outside the text": [
                f"{each.text} [{': '.join(filter(None, (each.evidence, each.source)))}]"
                for each in trace.facts
            ],
            "Scenarios": [_scenario_in_words(each) for each in trace.scenarios],
            "Engine code": trace.functions,
        }
        for title, lines in sections.items():
            if lines or (trace.kind == "engine" and title in ("Scenarios", "Engine code")):
                say(f"  {title}:" + ("" if lines else " none"))
            for line in lines:
                say(wrapped(line, "    - "))


def as_csv(traces: Sequence[Trace]) -> bytes:
    """One row for each version of each paragraph."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(COLUMNS)
    writer.writerows(map(_inert, row) for trace in traces for row in _rows(trace))
    text = buffer.getvalue()
    # Excel needs the byte-order mark to read UTF-8, and other programs are happier without it.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _rows(trace: Trace) -> Iterator[list[str]]:
    for version in trace.versions:
        yield [
            trace.citation,
            trace.kind,
            trace.summary,
            version.filing,
            str(version.effective),
            version.change,
            "yes" if version.behaviour else "no",
            version.formerly or "",
            version.note,
            "; ".join(each.name for each in trace.readings),
            *("; ".join(each.id for each in group) for group in _by_weight(trace)),
            "; ".join(trace.functions),
            trace.procedure or "",
            f"sha256:{version.fingerprint}" if version.fingerprint else "",
            version.evidence,
        ]


def _inert(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    text = one_line(cell)
    return f"'{text}" if text.startswith(tuple("=+-@\uff1d\uff0b\uff0d\uff20")) else text


def _by_weight(trace: Trace) -> tuple[list[ScenarioLink], ...]:
    """Those that bind, the advisory ones, and the stubs."""
    written = [each for each in trace.scenarios if not each.draft]
    return (
        [each for each in written if each.standing is not Standing.ADVISORY],
        [each for each in written if each.standing is Standing.ADVISORY],
        [each for each in trace.scenarios if each.draft],
    )


def _version_in_words(version: DatedVersion) -> str:
    remarks = [
        version.change,
        f"formerly {version.formerly}" if version.formerly else "",
        "changes behaviour" if version.behaviour else "",
        version.evidence if version.evidence != "seen" else "",
    ]
    said = ", ".join(filter(None, remarks))
    return f"{version.effective} {version.filing}: {said}. {version.note} {version.words}"


def _scenario_in_words(link: ScenarioLink) -> str:
    tags = [
        "draft" if link.draft else "",
        "advisory" if link.standing is Standing.ADVISORY else "",
        *(f"{name}={choice}" for name, choice in link.readings.items()),
        f"from {link.since}" if link.since else "",
        f"until {link.until}" if link.until else "",
    ]
    said = ", ".join(filter(None, tags))
    return f"{link.id}: {link.name}" + (f" [{said}]" if said else "")
