"""Reads a rule's heading, and the book of the rulebook within which sections are numbered."""

import re
from dataclasses import dataclass

from bookcheck.rulebook.redline.lines import ADDED, DELETED, Marked
from bookcheck.rulebook.redline.structure.heads import LINK, OMITTED, is_title

_DASH = r"[-\u2010-\u2013]"
NUMBER = (
    rf"(?:[A-Z]{_DASH})?[0-9]{{1,5}}[A-Z]{{0,3}}(?:\.[0-9]{{1,4}}[A-Z]{{0,3}})?"
    rf"(?:{_DASH}[A-Z]\b| {_DASH} [EO](?=\.))?"
)
BOOK = r"(?i:(options|equity|general|chapter|article)) ([0-9]{1,2}[A-Z]?|[IVXL]{1,7}[A-Z]?)\b"
SECTION = r"(?:Section|SECTION|Sec\.|SEC\.) ?"
_OWNER = r"(?:(?i:exchange|nasdaq|phlx|cboe|NYSE(?: Arca| American| MKT)?)|FINRA|NASD|MSRB) "
RULE_HEAD = re.compile(
    rf"(?:{BOOK}[,.:]? )?(?:(?:{_OWNER})?(?i:rule) ?(?P<rule>{NUMBER})"
    rf"|{SECTION}(?P<section>[0-9]{{1,3}}[A-Z]?)(?!\(|\.[0-9])"
    r"|(?P<material>IM-[0-9]{4,5}(?:-[0-9]{1,2})?)"
    rf"|(?=[0-9]+\.[0-9]+[A-Z]*(?:-[A-Z])?\.? |[0-9]{{3,5}}[A-Z]?\. |[0-9]{{4,5}}[A-Z]?\.? [A-Z])"
    rf"(?P<bare>{NUMBER}))"
    r"(?:[.:]? ?[-\u2013\u2014] |\u2014(?=[A-Z])| ?[.:] | |[.:]?$|\.(?=[A-Z])|(?=\())"
)
_OMITTED_RULES = re.compile(
    rf"(?:rule|section)s? {NUMBER}\.? ?(?:{LINK}) ?(?:rule |section )?{NUMBER}{OMITTED.pattern}",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class RuleHead:
    """`bare` says that no word such as `Rule` stands before the number."""

    old: str | None
    new: str | None
    rest: Marked
    bare: bool
    is_section: bool = False
    book: str | None = None


def is_omission_of_rules(text: str) -> bool:
    return _OMITTED_RULES.fullmatch(text) is not None


def read_rule_head(content: Marked) -> RuleHead | None:
    opening = content[:80]
    new, old = RULE_HEAD.match(opening.after), RULE_HEAD.match(opening.before)
    # A struck word ahead of a rule's number is part of a sentence.
    if new and (opening.marks[0] != DELETED or old or opening.text[0].isdigit()):
        end = _end_of(new[0], content, DELETED)
        was = _struck_number(content[:end], _number(new)) or (old and _number(old))
        return _head(new, was, _number(new), content[end:])
    if old and opening.marks[0] == DELETED:
        return _head(old, _number(old), None, content[_end_of(old[0], content, ADDED) :])
    return None


def _head(found: re.Match[str], old: str | None, new: str | None, rest: Marked) -> RuleHead:
    is_bare, is_section = bool(found["bare"]), bool(found["section"])
    return RuleHead(old, new, rest.tidy(), is_bare, is_section, _book(found))


def _number(found: re.Match[str]) -> str:
    printed = found["rule"] or found["section"] or found["material"] or found["bare"]
    return re.sub(rf" ?{_DASH} ?", "-", printed)


def _book(found: re.Match[str] | None) -> str | None:
    return found[1].title() + found[2] if found and found[1] else None


def _struck_number(head: Marked, new: str) -> str | None:
    """A whole number, not just the digits in which it differs from the new one."""
    struck = " ".join(text for mark, text in head.runs() if mark == DELETED)
    shape = r"\.[0-9]+[A-Z]*(?:-[A-Z])?" if "." in new or "." in struck.strip(". ") else "[A-Z]*"
    found = re.search(rf"[0-9]+{shape}", struck)
    return found[0] if found and ("." in found[0] or len(found[0]) >= len(new) - 1) else None


def _end_of(prefix: str, content: Marked, ignored: str) -> int:
    """Where a prefix of one version of the text ends in the whole."""
    wanted = len(prefix.replace(" ", ""))
    for index, (character, mark) in enumerate(zip(content.text, content.marks, strict=True)):
        wanted -= character != " " and mark != ignored
        if not wanted:
            return index + 1
    return len(content)


class Books:
    """Follows headings such as `Options 3`, so that its Section 15 is cited as `Options3-15`."""

    def __init__(self) -> None:
        self._old: str | None = None
        self._new: str | None = None
        self._last_section = 0

    def take_heading(self, heading: Marked) -> None:
        """A heading that names no book ends the present one."""
        old, new = (_book(re.match(BOOK, side)) for side in (heading.before, heading.after))
        if new and not heading.has(ADDED) and heading.marks[0] != DELETED:
            old = new
        self._old, self._new, self._last_section = old or new, new or old, 0

    def numbers(self, rule: RuleHead) -> tuple[str | None, str | None] | None:
        """Its numbers as cited, old and new; None for a section of no known book."""
        if rule.book and rule.book != self._new:
            self._old, self._new, self._last_section = rule.book, rule.book, 0
        number = rule.new or rule.old or ""
        is_in_article = number.isdigit() and len(number) < 3 and "Article" in (self._new or "")
        if not rule.is_section and not is_in_article:
            return rule.old, rule.new
        position = int(re.sub(r"\D", "", number))
        if rule.new and position < self._last_section:
            # The numbers begin again, so the heading of another book has been missed.
            self._old = self._new = None
        # Articles with sections are by-laws, which may be those of another company.
        if not self._new or rule.is_section == self._new.startswith("Article"):
            return None
        self._last_section = position if rule.new else self._last_section
        return rule.old and f"{self._old}-{rule.old}", rule.new and f"{self._new}-{rule.new}"


def is_book_heading(text: str) -> bool:
    found = re.match(BOOK, text)
    title = text[found.end() :].strip(" .:-\u2013\u2014") if found else ""
    return found is not None and (not title or is_title(title) or bool(OMITTED.fullmatch(title)))
