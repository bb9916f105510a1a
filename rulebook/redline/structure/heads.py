"""Reads the start of a line: its paragraph labels, before and after the change."""

import re
from dataclasses import dataclass
from itertools import combinations

from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Marked
from bookcheck.rulebook.redline.structure.labels import distance, positions

THROUGH = "-"
_USUAL_SHIFT = 4

_LABEL = r"\( ?([A-Za-z0-9]{1,10}|[a-z]-[0-9]{1,2}(?=\))) ?\)|(\.[0-9]{2,6})(?![0-9%])"
LINK = r"[-\u2010-\u2014]{1,2}|through|to|and|&|,"
_TOKEN = re.compile(rf"( ?)(?:{_LABEL}|({LINK}) ?(?={_LABEL}))")
_DOTTED = re.compile(r"([0-9]{1,2}|[A-Za-z]|[ivx]{2,5})[.)] ")
_NO_CHANGE = r"\(?(?:no changes?|unchanged|not? changed) ?\.?\)? ?\.?"
OMITTED = re.compile(rf"[-\u2013\u2014:. ]*(?:{_NO_CHANGE}|(?:\* ?){{3,}})", re.IGNORECASE)
_TITLED_OMISSION = re.compile(rf"(.{{1,200}}?)[-\u2013\u2014:. ]+{_NO_CHANGE}", re.IGNORECASE)
INTERPRETATIONS = re.compile(
    r"[. \u2026\u2022]*(?:interpretations? (?:and|&) polic(?:y|ies)|supplementary materials?"
    r"|commentary)\b(?:(?: \.\d\d)? to (?P<rule>(?:[a-z]+ [0-9IVX]{1,5}[A-Z]?, )?"
    r"(?:rule|section) \d\w*(?:[.-]\w+)*))?(?:[-:\u2013\u2014 ]|\.(?!\d))*",
    re.IGNORECASE,
)
_DEFINITION = re.compile(r"(.{0,80}?)\b(?:The terms? |An? [\"\u201c])")
_MINOR_WORD = re.compile(
    "a|an|and|as|at|by|for|from|in|into|not|of|on|or|per|that|the|through|to|under|upon|with|without"
)


@dataclass(frozen=True)
class Head:
    """`old` and `new` are labels without parentheses, with THROUGH between the ends of a range."""

    old: tuple[str, ...]
    new: tuple[str, ...]
    rest: Marked
    dotted: bool = False

    @property
    def first(self) -> str:
        return (self.new or self.old)[0]

    @property
    def firsts(self) -> set[str]:
        return {*self.old[:1], *self.new[:1]}


def is_title(text: str) -> bool:
    """Whether the text is a heading in title case, rather than a sentence."""
    words = re.findall(r"(?<![\w'\u2019-])[A-Za-z]+", text[:300])
    lower = [word for word in words if word.islower() and not _MINOR_WORD.fullmatch(word)]
    return 0 < len(words) <= 20 and not lower and not words[0].islower() and not words[-1].islower()


def is_omission(text: str) -> bool:
    """Whether the text says only that the paragraph is left out, with or without its title."""
    if len(text) > 250:
        return False
    titled = _TITLED_OMISSION.fullmatch(text)
    return bool(OMITTED.fullmatch(text) or (titled and is_title(titled[1])))


def defines_term(text: str) -> bool:
    """Whether it opens an entry of a glossary, under a caption or not."""
    found = _DEFINITION.match(text)
    return found is not None and (not found[1] or is_title(found[1]))


def read_head(content: Marked) -> Head | None:
    old: list[str] = []
    new: list[str] = []
    end, replacing, after_deletion = 0, False, False
    while len(old) + len(new) < 24 and (token := _TOKEN.match(content.text, end)):
        part = content[slice(*token.span(token.lastindex or 0))]
        if token[4]:
            part = content[slice(*token.span(4))]
            was, now = (THROUGH if side else "" for side in (part.before, part.after))
            if not end:
                break
        else:
            was, now = _old_and_new(part)
            if not (was or now) or any(label and not positions(label) for label in (was, now)):
                break
            # With the underlining lost, a label that follows a deleted one has replaced it.
            replacing = after_deletion or (replacing and new[-1:] == [THROUGH])
            after_deletion = not now
        if token[1] and now and new and _is_range_without_dash(new[-1], now, content, token.end()):
            old.append(THROUGH)
            new.append(THROUGH)
        if not now and old[-1:] == new[-1:] != [] and distance(new[-1], was) is not None:
            old.pop()
        old.extend([was] if was and not (replacing and was == now) else [])
        new.extend([now] if now else [])
        end = token.end()
    if end:
        return _head(old, new, content[end:])
    return _dotted_head(content)


def _head(old: list[str], new: list[str], rest: Marked) -> Head | None:
    before, after = (tuple(" ".join(side).strip(f" {THROUGH}").split()) for side in (old, new))
    return Head(before, after, rest.tidy()) if before or after else None


def _is_range_without_dash(first: str, last: str, content: Marked, end: int) -> bool:
    return (distance(first, last) or 0) > 0 and is_omission(content[end:].after)


def _dotted_head(content: Marked) -> Head | None:
    found = _DOTTED.match(content.text)
    if not found or not positions(found[1]):
        return None
    was, now = _old_and_new(content[: found.end(1)])
    old, new = (tuple(label for label in [each] if positions(label)) for each in (was, now))
    return Head(old, new, content[found.end() :], dotted=True) if old or new else None


def _old_and_new(label: Marked) -> tuple[str, str]:
    was, now = (side.strip(".") for side in (label.before, label.after))
    if was and now and DELETED in label.marks and ADDED not in label.marks:
        was = _likeliest_old(label, now)
    point = "." if label.text.startswith(".") else ""
    return was and point + was, now and point + now


def _likeliest_old(label: Marked, now: str) -> str:
    """`(vii[i])` was `viii`. But in `([i]vi)` a part has lost its underline: `iv` is nearest."""
    text, marks = label.text.lstrip("."), label.marks[label.text.startswith(".") :]
    if 0 < abs(distance(text, now) or 0) <= _USUAL_SHIFT:
        return text
    guesses = [text] + [
        text[:start] + text[end:]
        for start, end in combinations(range(len(text) + 1), 2)
        if set(marks[start:end]) == {KEPT}
    ]
    near = [(abs(gap), guess) for guess in guesses if (gap := distance(guess, now))]
    return min(near)[1] if near else label.without(KEPT).strip(".")
