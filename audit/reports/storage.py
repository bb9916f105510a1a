"""An audit's files: `audit.json`, JUnit, the page, and a feature for each cause."""

from collections.abc import Iterator
from pathlib import Path

import msgspec

from bookcheck.audit.reports import words
from bookcheck.audit.results import Audit, Cause
from bookcheck.files.atomic import write_atomically
from bookcheck.reports.formats.junit import junit_case, junit_document
from bookcheck.reports.phrases import counted
from bookcheck.reports.storage import HTML, JUNIT, RESULTS, as_json, clear_results

AUDIT = "audit.json"
FORMAT = 1


def _own(name: str, out: Path) -> str:
    """In a folder that holds a run, that run's reports keep their names."""
    return f"audit-{name}" if (out / RESULTS).exists() else name


def clear_audit(out: Path) -> None:
    """Removes an earlier audit's files, so that they cannot pass for those of one that dies."""
    features = [f"{words.FEATURES}/{x.name}" for x in out.glob(f"{words.FEATURES}/cause-*.feature")]
    clear_results(out, [AUDIT, _own(JUNIT, out), _own(HTML, out), *features])


def write_audit(audit: Audit, out: Path) -> Path:
    """Returns the path of the page."""
    from bookcheck.audit.reports.page import render_page

    for number, cause in enumerate(audit.causes, 1):
        if cause.feature:
            write_atomically(out / words.feature_file(number), cause.feature)
    write_atomically(out / AUDIT, _json_pieces(audit))
    write_atomically(out / _own(JUNIT, out), render_junit(audit))
    write_atomically(page := out / _own(HTML, out), render_page(audit))
    return page


def _json_pieces(audit: Audit) -> Iterator[bytes]:
    """A line for each finding, written as it is read back."""
    tally = audit.tally
    head = {
        "format": FORMAT,
        "logs": [{"name": _text(name), "format": format} for name, format in audit.logs],
        "as_of": audit.dates,
        "judged": tally.judged,
        "not_judged": tally.not_judged.total(),
        "not_judged_by_reason": dict(audit.not_judged),
        "skipped": tally.skipped.total(),
        "skipped_by_cause": dict(tally.skipped),
        "skipped_lines": [
            _where(audit, place) | {"cause": cause, "text": text}
            for place, cause, text in sorted(tally.skips)
        ],
        "notes": [*tally.notes, *audit.caveats],
        "found": audit.found,
        "causes": [_cause(each, number, audit) for number, each in enumerate(audit.causes, 1)],
    }
    yield as_json(head).rstrip().removesuffix(b"}").rstrip() + b',\n  "findings": ['
    for count, (finding, number) in enumerate(audit.findings()):
        fields = ("orders", "rules", "message", "command", "expected", "actual", "book")
        entry = _where(audit, finding.place) | {"symbol": finding.part, "cause": number}
        entry |= {name: getattr(finding, name) for name in fields}
        yield b"," * bool(count) + b"\n    " + msgspec.json.encode(entry)
    yield b"\n  ]\n}\n"


def _text(name: str) -> str:
    return name.encode(errors="replace").decode()


def _where(audit: Audit, place: int) -> dict[str, object]:
    name, line = audit.where(place)
    return {"log": _text(name), "line": line}


def _cause(cause: Cause, number: int, audit: Audit) -> dict[str, object]:
    explanation = cause.explanation
    return {
        "summary": cause.summary,
        "kind": "invariant" if cause.is_invariant else "mismatch",
        "count": cause.count,
        "rules": cause.rules,
        "reading": explanation and explanation.reading,
        "misreading": explanation and explanation.misreading,
        "example": _where(audit, cause.examples[0].place),
        "feature": words.feature_file(number) if cause.feature else None,
    }


def render_junit(audit: Audit) -> bytes:
    """A failure for each cause, and a skipped case for each reason for not judging."""
    cases = [
        junit_case(
            cause.rules[0],
            f"{number}. {cause.summary}",
            "failure",
            f"{counted(cause.count, 'finding')}. {cause.examples[0].message}",
            "\n\n".join(words.note(each, cause, audit) for each in cause.examples),
        )
        for number, cause in enumerate(audit.causes, 1)
    ]
    if not cases:
        tag, message = ("error", "Nothing could be judged.") if audit.exit_code else ("", "")
        cases.append(junit_case("audit", "what was judged follows the rules", tag, message))
    for group, counts in (("not judged", audit.not_judged), ("lines", audit.tally.skipped.items())):
        cases += [junit_case(group, why, "skipped", f"{count:,}: {why}") for why, count in counts]
    properties = {"logs": words.subject(audit), "counts": words.counts(audit)}
    return junit_document({"audit": cases}, properties)
