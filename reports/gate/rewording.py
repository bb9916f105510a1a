"""Notes on the changes that are taken on trust, as no scenario has to show them."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from bookcheck.reports.gate.subject import Subject, needs_scenario
from bookcheck.reports.phrases import listed
from bookcheck.rulebook.citations import is_within
from bookcheck.rulebook.model import Paragraph, Version


def rewording_notes(subject: Subject) -> Iterator[str]:
    bundled = []
    for paragraph, version in subject.versions():
        if subject.catalogue.is_a_users(version.filing):
            if note := _note(paragraph, version, subject):
                yield f"{paragraph.citation} is {version.change} by {version.filing}{note}"
        elif version.change in ("added", "amended") and not version.behaviour:
            bundled.append(paragraph.citation)
    if bundled and not subject.everything:
        yield (
            f"Reworded with 'behaviour: false', so no scenario shows a change: "
            f"{listed(bundled, 40)}. 'bookcheck rules CITATION' says what changed."
        )


def _note(paragraph: Paragraph, version: Version, subject: Subject) -> str | None:
    earlier = paragraph.versions[: paragraph.versions.index(version)]
    last = earlier[-1] if earlier else None
    if needs_scenario(paragraph, version):
        if last and version.change == "amended" and last.summary == version.summary:
            return f", but its summary has not changed. {_what_changed(last, version)}"
        return None
    if version.change in ("unchanged", "renumbered") and not _differs(earlier, version):
        return None
    if version.behaviour and paragraph.kind == "lead-in" and _introduces(paragraph, subject):
        return None
    why = f"'kind: {paragraph.kind}'" if version.behaviour else "'behaviour: false'"
    return f" with {why}, so no scenario has to show it. {_what_changed(last, version)}"


def _differs(earlier: tuple[Version, ...], version: Version) -> bool:
    """Whether text that is said to be the same has other words, or another summary."""
    known = [each.fingerprint for each in earlier if each.fingerprint]
    if known and version.fingerprint:
        return bool(version.words) or known[-1] != version.fingerprint
    return bool(version.words or (earlier and earlier[-1].summary != version.summary))


def _introduces(lead_in: Paragraph, subject: Subject) -> bool:
    return any(
        is_within(each.citation, lead_in.citation) for each, _ in subject.behaviour_changes()
    )


def _what_changed(last: Version | None, version: Version) -> str:
    if version.words:
        return f"The words changed: {version.words}"
    if not last or version.change == "deleted":
        return f'Its summary: "{version.summary or (last.summary if last else "")}"'
    if last.summary == version.summary:
        return f'The filing gives no words. Its summary, before and after: "{version.summary}"'
    changes = " ... ".join(_differences(last.summary.split(), version.summary.split()))
    return f'Its summary changes {changes}. Before: "{last.summary}" After: "{version.summary}"'


def _differences(old: list[str], new: list[str]) -> Iterator[str]:
    for op, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if op != "equal":
            gone, come = " ".join(old[start:end]), " ".join(new[new_start:new_end])
            yield (gone and f"[-{gone}-]") + (come and f"{{+{come}+}}")
