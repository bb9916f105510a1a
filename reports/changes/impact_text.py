"""The impact of a redline, for a person at a terminal."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from bookcheck.reports.changes.impact import Impact, ParagraphImpact, UnplacedText, Words
from bookcheck.reports.phrases import listed

WIDTH = 100
CONTEXT_WORDS = 8

_FORMS = {"kept": "{}", "added": "{{+{}+}}", "deleted": "[-{}-]"}
_CHANGE = re.compile(r"(\{\+.*?\+\})|\[-.*?-\]", re.DOTALL)
_GREEN, _RED, _PLAIN = "\x1b[32m", "\x1b[31m", "\x1b[0m"


def render(impact: Impact, colour: bool = False) -> str:
    title = impact.file if impact.filing is None else f"{impact.file} ({impact.filing})"
    sections = [f"{title}\nChanges read [-deleted-] and {{+added+}}."]
    sections += ["\n".join(_paragraph(each, colour)) for each in impact.paragraphs]
    sections += ["\n".join(_unplaced(each, colour)) for each in impact.unplaced]
    sections += [_field("Warning:", warning, indent="") for warning in impact.warnings]
    sections.append("\n".join(_totals(impact)))
    return "\n\n".join(sections)


def word_diff(diff: Sequence[Words], in_full: bool = False) -> str:
    """The text with its changes marked, and long unchanged stretches cut short."""
    parts = []
    for index, words in enumerate(diff):
        if words.op != "kept" and (core := words.text.strip()):
            parts.append(words.text.replace(core, _FORMS[words.op].format(core), 1))
        elif in_full:
            parts.append(words.text)
        else:
            parts.append(_shortened(words.text, index > 0, index < len(diff) - 1))
    return "".join(parts)


def changed_words(diff: Sequence[Words]) -> str:
    """Each change, with one word on either side."""
    parts = []
    for index, words in enumerate(diff):
        kept = words.text.split(" ")
        if words.op == "kept" and len(kept) > 3 + bool(index):
            opening = kept[:2] if index else []
            closing = kept[-2:] if index < len(diff) - 1 else []
            words = Words("kept", " ".join([*opening, "...", *closing]))
        parts.append(words)
    return word_diff(parts, in_full=True) if {each.op for each in diff} - {"kept"} else ""


def _shortened(text: str, follows_change: bool, precedes_change: bool) -> str:
    words = text.split(" ")
    if len(words) <= 3 * CONTEXT_WORDS:
        return text
    opening = words[:CONTEXT_WORDS] if follows_change or not precedes_change else []
    return " ".join([*opening, "...", *(words[-CONTEXT_WORDS:] if precedes_change else [])])


def _paragraph(paragraph: ParagraphImpact, colour: bool) -> Iterator[str]:
    formerly = f", formerly {paragraph.formerly}" if paragraph.formerly else ""
    standing = (
        f"transcribed ({paragraph.transcribed_by})" if paragraph.transcribed else "NOT TRANSCRIBED"
    )
    yield f"{paragraph.citation}  {paragraph.change}{formerly}  {standing}"
    is_marked = any(words.op != "kept" for words in paragraph.diff)
    if paragraph.diff and (is_marked or not paragraph.transcribed):
        yield _text(word_diff(paragraph.diff, in_full=not is_marked), colour)
    yield from (_field("number", f"{name}: {new}") for name, new in paragraph.parameters.items())
    yield from (_field("note", note) for note in paragraph.notes)
    if not _is_touched(paragraph):
        yield _field("scenarios", listed(paragraph.scenarios) or "none")
        return
    if paragraph.kind == "procedure" and not paragraph.scenarios:
        yield _field("scenarios", "none: this is an exchange procedure, which no engine can show")
    else:
        yield _field("scenarios", ", ".join(paragraph.scenarios) or "none")
    if nearby := paragraph.nearby_scenarios:
        yield _field("nearby", listed(nearby))
    if paragraph.code:
        yield _field("code", ", ".join(paragraph.code))


def _is_touched(paragraph: ParagraphImpact) -> bool:
    return paragraph.change != "unchanged" or not paragraph.transcribed


def _unplaced(text: UnplacedText, colour: bool) -> Iterator[str]:
    follows = f", after {text.follows}" if text.follows else ""
    yield f"NOT PLACED, {text.place}{follows}: {text.reason}"
    if text.diff:
        yield _text(word_diff(text.diff), colour)
    if text.nearby_scenarios:
        yield _field("nearby", listed(text.nearby_scenarios))


def _text(marked: str, colour: bool) -> str:
    wrapped = _field("text", marked)
    if not colour:
        return wrapped
    return _CHANGE.sub(lambda found: f"{_GREEN if found[1] else _RED}{found[0]}{_PLAIN}", wrapped)


def _field(name: str, text: str, indent: str = "  ") -> str:
    label = f"{indent}{name:<9} "
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _totals(impact: Impact) -> Iterator[str]:
    paragraphs = impact.paragraphs
    changes = Counter(each.change for each in paragraphs)
    kinds = ", ".join(f"{count} {change}" for change, count in changes.most_common())
    yield f"Paragraphs: {len(paragraphs)}" + (f" ({kinds})" if kinds else "")
    changed = list(filter(_is_touched, paragraphs))
    yield f"Scenarios touched: {len({id for each in changed for id in each.scenarios})}"
    yield f"Engine functions touched: {len({name for each in changed for name in each.code})}"
    if impact.unplaced:
        yield f"Passages not placed: {len(impact.unplaced)}"
    if missing := dict.fromkeys(each.citation for each in paragraphs if not each.transcribed):
        yield _field(f"Not transcribed ({len(missing)}):", ", ".join(missing), indent="")
    elif impact.transcribed:
        yield "Fully transcribed: the catalogue has the text of every paragraph."
