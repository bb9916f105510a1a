"""Reads a feature file into flat scenarios, with backgrounds joined and outlines filled in."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gherkin.errors import CompositeParserException, ParserException
from gherkin.parser import Parser

from bookcheck.files.errors import InputError
from bookcheck.files.text import read_text
from bookcheck.steps.loading.plain_gherkin import parse_plain

LONGEST_LINE = 10_000
MOST_CELLS = 2_000_000

_PLACEHOLDER = re.compile(r"<([^<>]+)>")
_HEADING = re.compile(r"(scenario( outline| template)?|background)\s*:", re.IGNORECASE)
_KINDS = {"Context": "given", "Action": "when", "Outcome": "then"}
_EXPECTED = (
    "expected a step (Given, When, Then, And), a table row, tags, or a heading such as 'Scenario:'"
)

Node = Mapping[str, Any]


class Line(NamedTuple):
    text: str
    line: int


class Row(NamedTuple):
    cells: tuple[str, ...]
    line: int


class WrittenStep(NamedTuple):
    keyword: str
    text: str
    line: int
    table: tuple[Row, ...] = ()
    doc_string: Line | None = None
    """Only a vendor's own step can take one."""
    kind: str = ""
    """`given`, `when` or `then`, in any language; empty where it goes on from the last step."""


@dataclass(frozen=True)
class WrittenScenario:
    feature: str
    name: str
    title: str
    """The name before an outline's values were put in."""
    line: int
    tags: tuple[Line, ...]
    """From the outermost to the innermost."""
    steps: tuple[WrittenStep, ...]
    example: dict[str, str]

    @property
    def gherkin(self) -> str:
        return "\n".join(line for step in self.steps for line in _lines_of(step))


@dataclass(frozen=True)
class FeatureFile:
    scenarios: list[WrittenScenario]
    prose: list[Line]
    """Free text under a heading, which is where Gherkin puts a step that it does not recognise."""


def kinds_of(steps: Iterable[WrittenStep]) -> Iterator[str]:
    kind = "given"
    for step in steps:
        yield (kind := step.kind or kind)


def _lines_of(step: WrittenStep) -> Iterator[str]:
    yield f"{step.keyword} {step.text}"
    if step.table:
        columns = zip(*[row.cells for row in step.table], strict=True)
        widths = [max(map(len, column)) for column in columns]
        for row in step.table:
            yield f"  | {' | '.join(map(str.ljust, row.cells, widths))} |"
    if step.doc_string:
        yield from (f"  {line}" for line in ('"""', *step.doc_string.text.split("\n"), '"""'))


def read_feature(path: Path) -> FeatureFile:
    text = read_text(path)
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_LINE:
            raise InputError(f"a line is longer than {LONGEST_LINE} characters", path, number)
    feature = _parse(text, path).get("feature")
    if feature is None:
        raise InputError("has no 'Feature:' line", path)
    reader = _Reader(path, lines, feature["name"])
    reader.read_group(feature, (), [])
    return FeatureFile(reader.scenarios, reader.prose)


def _parse(text: str, path: Path) -> Node:
    try:
        return parse_plain(text) or Parser().parse(text)
    except CompositeParserException as errors:
        raise _syntax_error(errors.errors[0], path) from None
    except ParserException as error:
        raise _syntax_error(error, path) from None


def _syntax_error(error: ParserException, path: Path) -> InputError:
    cause = str(error).partition("): ")[2]
    if found := re.fullmatch(r"expected: (.*?), got ('.*')", cause, re.DOTALL):
        expected = "expected 'Feature:'" if "#FeatureLine" in found[1] else _EXPECTED
        cause = f"{expected}, but found {found[2][1:-1][:200]!r}"
    elif cause.startswith("unexpected end of file"):
        cause = "the file ends too soon"
    return InputError(f"is not valid Gherkin: {cause}", path, error.location["line"])


class _Reader:
    def __init__(self, path: Path, lines: list[str], feature: str) -> None:
        self._path = path
        self._lines = lines
        self._feature = feature
        self._cells = 0
        self.scenarios: list[WrittenScenario] = []
        self.prose: list[Line] = []

    def read_group(self, group: Node, tags: tuple[Line, ...], background: list[Node]) -> None:
        """A feature, or a rule within one."""
        self._note_prose(group)
        tags += _tags_of(group)
        for child in group["children"]:
            if "background" in child:
                self._note_prose(child["background"])
                background = background + child["background"]["steps"]
            elif "rule" in child:
                self.read_group(child["rule"], tags, background)
            else:
                self._read_scenario(child["scenario"], tags, background)

    def _read_scenario(self, node: Node, tags: tuple[Line, ...], background: list[Node]) -> None:
        self._note_prose(node)
        tags += _tags_of(node)
        steps = tuple(self._step(step) for step in background + node["steps"])
        if not node["examples"]:
            self._add(node["name"], _line_of(node), tags, steps, {})
        for examples in node["examples"]:
            self._note_prose(examples)
            if not examples["tableBody"]:
                raise InputError("these Examples have no rows", self._path, _line_of(examples))
            header = _row(examples["tableHeader"])
            if len(set(header.cells)) < len(header.cells):
                raise InputError("two columns have the same name", self._path, header.line)
            for row in map(_row, examples["tableBody"]):
                example = dict(zip(header.cells, row.cells, strict=True))
                self._add(node["name"], row.line, tags + _tags_of(examples), steps, example)

    def _add(
        self,
        title: str,
        line: int,
        tags: tuple[Line, ...],
        steps: tuple[WrittenStep, ...],
        example: dict[str, str],
    ) -> None:
        self._cells += sum(1 + sum(len(row.cells) for row in step.table) for step in steps)
        if self._cells > MOST_CELLS:
            cause = f"expands to more than {MOST_CELLS} steps and cells; split the file"
            raise InputError(cause, self._path, line)
        if example:
            steps = tuple(_filled_step(step, example) for step in steps)
        name = _filled(title, example)
        self.scenarios.append(
            WrittenScenario(self._feature, name, title, line, tags, steps, example)
        )

    def _step(self, node: Node) -> WrittenStep:
        rows = node["dataTable"]["rows"] if "dataTable" in node else ()
        for line in map(_line_of, rows):
            # Gherkin drops whatever follows the last bar.
            if self._lines[line - 1].rpartition("|")[2].strip()[:1] not in ("", "#"):
                raise InputError("this row does not end in '|'", self._path, line)
        doc = node.get("docString")
        return WrittenStep(
            node["keyword"].strip(),
            node["text"],
            _line_of(node),
            tuple(map(_row, rows)),
            Line(doc["content"], _line_of(doc)) if doc else None,
            _KINDS.get(node.get("keywordType", ""), ""),
        )

    def _note_prose(self, node: Node) -> None:
        number = _line_of(node)
        for text in filter(None, map(str.strip, node["description"].split("\n"))):
            while number < len(self._lines) and self._lines[number - 1].strip() != text:
                number += 1
            if _HEADING.match(text):
                cause = f"{text[:60]!r} is not read as a heading; write it like 'Scenario: title'"
                raise InputError(cause, self._path, number)
            self.prose.append(Line(text, number))


def _line_of(node: Node) -> int:
    return int(node["location"]["line"])


def _tags_of(node: Node) -> tuple[Line, ...]:
    return tuple(Line(tag["name"].removeprefix("@"), _line_of(tag)) for tag in node["tags"])


def _row(node: Node) -> Row:
    return Row(tuple([cell["value"] for cell in node["cells"]]), _line_of(node))


def _filled(text: str, example: Mapping[str, str]) -> str:
    if "<" not in text:
        return text
    return _PLACEHOLDER.sub(lambda found: example.get(found[1], found[0]), text)


def _filled_step(step: WrittenStep, example: Mapping[str, str]) -> WrittenStep:
    def filled(row: Row) -> Row:
        if "<" not in "".join(row.cells):
            return row
        return Row(tuple([_filled(cell, example) for cell in row.cells]), row.line)

    if not (step.table or step.doc_string or "<" in step.text):
        return step
    doc = step.doc_string and Line(_filled(step.doc_string.text, example), step.doc_string.line)
    table = tuple(map(filled, step.table))
    return WrittenStep(step.keyword, _filled(step.text, example), step.line, table, doc, step.kind)
