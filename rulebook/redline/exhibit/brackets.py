"""Turns square brackets into deletions, which may nest and may run across paragraphs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from bookcheck.rulebook.redline.exhibit.literal_brackets import is_marked_as_text, reads_as_text
from bookcheck.rulebook.redline.lines import DELETED, Line, Marked

_BRACKET = re.compile(r"[\[\]]")
_CONTEXT = 40
_LONGEST_LITERAL = 8


class _Bracket(NamedTuple):
    line: int
    column: int
    opens: bool


def mark_deletions(lines: list[Line]) -> tuple[list[Line], list[str]]:
    """The lines without their brackets, and a warning for each bracket that has no partner.

    Such a bracket stays in the text, so that its paragraph cannot pass for transcribed.
    """
    brackets = [
        _Bracket(index, found.start(), found[0] == "[")
        for index, line in enumerate(lines)
        for found in _BRACKET.finditer(line.content.text)
    ]
    pairs, unclosed = _pairs(brackets)
    steps: dict[_Bracket, int] = {}
    warnings = []
    outer_end = _Bracket(-1, 0, False)
    for opening, closing in sorted(pairs):
        parts = _surroundings(opening, closing, lines)
        if is_marked_as_text(*parts):
            continue
        if opening > outer_end and reads_as_text(*parts):
            warnings.append(
                f"{lines[opening.line].place}: the brackets of '{parts[1].text[:60]}' are read "
                "as part of the rule, not as a deletion."
            )
        else:
            steps[opening], steps[closing] = 1, -1
            outer_end = max(outer_end, closing)
    _continue_deletions(steps, unclosed, brackets, lines)
    accounted = {*steps, *(each for pair in pairs for each in pair)}
    warnings += [
        f"{lines[each.line].place}: a '{'[' if each.opens else ']'}' has no partner, "
        "so the text beside it is read as not deleted."
        for each in brackets
        if each not in accounted
    ]
    return list(_marked(lines, steps)), warnings


def _pairs(brackets: list[_Bracket]) -> tuple[list[tuple[_Bracket, _Bracket]], list[int]]:
    """The brackets that match, and the indexes of those left open."""
    pairs, unclosed = [], []
    for index, bracket in enumerate(brackets):
        if bracket.opens:
            unclosed.append(index)
        elif unclosed:
            pairs.append((brackets[unclosed.pop()], bracket))
    return pairs, unclosed


def _surroundings(
    opening: _Bracket, closing: _Bracket, lines: list[Line]
) -> tuple[Marked, Marked, Marked]:
    """The text before a pair, the pair with up to a few lines of what it holds, and that after."""
    first, last = lines[opening.line].content, lines[closing.line].content
    if opening.line == closing.line:
        pair = first[opening.column : closing.column + 1]
    else:
        between = lines[opening.line + 1 : min(closing.line, opening.line + _LONGEST_LITERAL)]
        inner = (each.content for each in between)
        pair = Marked.spaced([first[opening.column :], *inner, last[: closing.column + 1]])
    before = first[max(0, opening.column - _CONTEXT) : opening.column]
    after = last[closing.column + 1 : closing.column + _CONTEXT]
    for following in lines[closing.line + 1 : closing.line + 2]:
        if len(after) < 3:
            after = Marked.spaced([after, following.content[:_CONTEXT]])
    return before, pair, after


def _continue_deletions(
    steps: dict[_Bracket, int], unclosed: list[int], brackets: list[_Bracket], lines: list[Line]
) -> None:
    """A long deletion may open each paragraph with a bracket and close only the last."""

    def opens_paragraph(bracket: _Bracket) -> bool:
        return bracket.opens and bracket.column == 0 and lines[bracket.line].after_break

    for index in reversed(unclosed):
        this, *following = brackets[index : index + 2]
        if following and following[0] in steps and all(map(opens_paragraph, (this, *following))):
            between = lines[this.line + 1 : following[0].line]
            if not any(line.after_break for line in between):
                steps[this], steps[following[0]] = 1, 0


def _marked(lines: list[Line], steps: dict[_Bracket, int]) -> Iterator[Line]:
    depth = 0
    for index, line in enumerate(lines):
        parts, start = [], 0
        for found in _BRACKET.finditer(line.content.text):
            step = steps.get(_Bracket(index, found.start(), found[0] == "["))
            if step is not None:
                parts.append(_deleted_if(depth > 0, line.content[start : found.start()]))
                depth, start = depth + step, found.end()
        parts.append(_deleted_if(depth > 0, line.content[start:]))
        if content := Marked.join(parts).tidy():
            yield replace(line, content=content)


def _deleted_if(deleted: bool, part: Marked) -> Marked:
    return Marked(part.text, DELETED * len(part)) if deleted else part
