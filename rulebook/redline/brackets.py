"""Turns square brackets into deletions, which may nest and may run across paragraphs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from bookcheck.rulebook.redline.lines import DELETED, Line, Marked

_BRACKET = re.compile(r"[\[\]]")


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
    steps = _depth_changes(brackets, lines)
    warnings = [
        f"{lines[each.line].place}: a '{'[' if each.opens else ']'}' has no partner, "
        "so the text beside it is read as not deleted."
        for each in brackets
        if each not in steps
    ]
    return list(_marked(lines, steps)), warnings


def _depth_changes(brackets: list[_Bracket], lines: list[Line]) -> dict[_Bracket, int]:
    steps: dict[_Bracket, int] = {}
    unclosed: list[int] = []
    for index, bracket in enumerate(brackets):
        if bracket.opens:
            unclosed.append(index)
        elif unclosed:
            steps[brackets[unclosed.pop()]], steps[bracket] = 1, -1

    def opens_paragraph(bracket: _Bracket) -> bool:
        return bracket.opens and bracket.column == 0 and lines[bracket.line].after_break

    # A long deletion may open each paragraph with a bracket and close only the last.
    for index in reversed(unclosed):
        this, *following = brackets[index : index + 2]
        if following and following[0] in steps and all(map(opens_paragraph, (this, *following))):
            between = lines[this.line + 1 : following[0].line]
            if not any(line.after_break for line in between):
                steps[this], steps[following[0]] = 1, 0
    return steps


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
