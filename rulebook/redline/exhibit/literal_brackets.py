"""Tells brackets that belong to the rule's text from those that mark a deletion."""

import re

from bookcheck.rulebook.redline.lines import ADDED, DELETED, Marked

_SIGN = r"[+*/=x\u00d7\u00f7\u2212\u2013-]"
_OPERATOR = rf"(?:{_SIGN}|times|plus|minus|(?:multiplied|divided) by)"
_EXPRESSION = re.compile(rf"[\w($].*(?: {_OPERATOR} |[\w)] ?[+*/\u00d7\u00f7] ?[\w($]).*[\w)%]")
_OPERATOR_NEXT = re.compile(rf" ?(?:{_OPERATOR} |[+*/\u00d7\u00f7])[\w($\[]")
_OPERATOR_LAST = re.compile(rf"(?: {_OPERATOR} |[+*/=\u00d7\u00f7] ?)$")
_PLACEHOLDER = re.compile(r"(?i)reserved\.?")
_ONLY_A_HEAD = re.compile(r"(?i)(?:^|[.*]\]? )(?:\(\w+\)|\.\d+|(?:rule |section )?\d[\w.-]*) ?$")
_END_OF_PARAGRAPH = re.compile(r"\.?$|\.? (?:\(\w{1,5}\)|\.\d\d |\*|Rule \d|Section \d)")


def is_marked_as_text(before: Marked, pair: Marked, after: Marked) -> bool:
    """Whether the brackets are themselves underlined, or lie within text that is struck out."""
    if pair.marks[0] == pair.marks[-1] == ADDED:
        return True
    return pair.marks[0] == DELETED and DELETED in (before.marks[-1:], after.marks[:1])


def reads_as_text(before: Marked, pair: Marked, after: Marked) -> bool:
    """Whether what is left would make no sense if the brackets were a deletion."""
    inside = pair.text[1:-1].strip()
    if ADDED in before.marks[-2:] + after.marks[:2] or len(inside) > 300:
        return False
    if _PLACEHOLDER.fullmatch(inside):
        return bool(_ONLY_A_HEAD.search(before.text) and _END_OF_PARAGRAPH.match(after.text))
    ends_formula = _OPERATOR_LAST.search(before.text) and re.match(r"[.,;)]|$", after.text)
    is_operand = ends_formula or _OPERATOR_NEXT.match(after.text)
    return inside == "sic" or bool(is_operand and _EXPRESSION.fullmatch(inside))
