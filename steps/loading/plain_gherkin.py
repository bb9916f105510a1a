"""A quick reader for the plain English Gherkin that nearly every feature is written in.

Every run reads the whole suite, and Gherkin's own parser takes longer over that than all else in
a run of one scenario. This gives the same tree, less what we never look at. It declines anything
unusual or wrong, which that parser then reads or explains.
"""

import re
from typing import Any

_Node = dict[str, Any]

_KEYWORD_TYPES = {"Given": "Context", "When": "Action", "Then": "Outcome", "*": "Unknown"}
_KEYWORD_TYPES |= {"And": "Conjunction", "But": "Conjunction"}
_HEADINGS = {
    "Feature": "feature",
    "Rule": "rule",
    "Background": "background",
    **dict.fromkeys(("Scenario", "Example", "Scenario Outline", "Scenario Template"), "scenario"),
    **dict.fromkeys(("Examples", "Scenarios"), "examples"),
}
_UNUSUAL = ("\\", '"""', "```", "\r", "Ability:", "Business Need:")
_LANGUAGE = re.compile(r"#\s*language")
_TAG = re.compile(r"@[^\s@#]+")


class _NotPlainError(Exception):
    pass


def parse_plain(text: str) -> _Node | None:
    if any(each in text for each in _UNUSUAL) or _LANGUAGE.search(text):
        return None
    tree = _Tree()
    try:
        for number, line in enumerate(text.split("\n"), 1):
            if (line := line.strip()) and line[0] != "#":
                tree.add(line, {"line": number})
    except _NotPlainError:
        return None
    return {"feature": tree.feature} if tree.feature and not tree.tags else None


def _require(is_plain: object) -> None:
    if not is_plain:
        raise _NotPlainError


class _Tree:
    def __init__(self) -> None:
        self.feature: _Node = {}
        self.tags: list[_Node] = []
        """Those that wait for their heading."""
        self._kind = ""
        self._heading: _Node = {}
        self._scenario: _Node = {}
        self._children: list[_Node] = []

    def add(self, line: str, location: _Node) -> None:
        keyword, _, text = line.partition(" ")
        if line[0] == "|":
            self._add_row(line, location)
        elif keyword in _KEYWORD_TYPES and text and self._kind not in ("feature", "rule"):
            _require(self._kind in ("scenario", "background") and not self.tags)
            step = {"keyword": f"{keyword} ", "keywordType": _KEYWORD_TYPES[keyword]}
            self._heading["steps"].append({"location": location, "text": text.strip(), **step})
        elif line[0] == "@":
            _require(all(map(_TAG.fullmatch, line.split())))
            self.tags += [{"name": name, "location": location} for name in line.split()]
        elif ":" in line and (kind := _HEADINGS.get(line.partition(":")[0])):
            self._add_heading(kind, line.partition(":")[2].strip(), location)
        else:
            _require(self._kind not in ("", "examples"))
            _require(not self.tags and not self._heading.get("steps"))
            self._heading["description"] += f"{line}\n"

    def _add_heading(self, kind: str, name: str, location: _Node) -> None:
        _require(bool(self.feature) != (kind == "feature"))
        node: _Node = {"name": name, "location": location, "description": "", "tags": self.tags}
        if kind == "examples":
            _require(self._kind in ("scenario", "examples"))
            node["tableBody"] = []
            self._scenario["examples"].append(node)
        elif kind in ("feature", "rule"):
            self._children = node["children"] = []
            if kind == "rule":
                self.feature["children"].append({kind: node})
            else:
                self.feature = node
        else:
            _require(kind == "scenario" or not (self._children or self.tags))
            node["steps"], node["examples"] = [], []
            self._children.append({kind: node})
            self._scenario = node
        self._kind, self._heading, self.tags = kind, node, []

    def _add_row(self, line: str, location: _Node) -> None:
        _require(not self.tags and line[-1] == "|")
        cells = [{"value": cell.strip()} for cell in line.split("|")[1:-1]]
        row = {"location": location, "cells": cells}
        if self._kind == "examples":
            first = self._heading.setdefault("tableHeader", row)
            if first is not row:
                self._heading["tableBody"].append(row)
        else:
            _require(self._heading.get("steps"))
            rows = self._heading["steps"][-1].setdefault("dataTable", {"rows": []})["rows"]
            rows.append(row)
            first = rows[0]
        _require(len(first["cells"]) == len(cells))
