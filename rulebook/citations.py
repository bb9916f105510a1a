"""Citations such as `EDGX-21.17(a)(4)(C)(ii)` and `EDGX-11.10.03(e)`: their shape and order."""

import re

# Nasdaq numbers sections within books, as in `Nasdaq-Options3-15`; others have `IM-5101` or `G-14`.
_BOOK = r"(?:Options|Equity|General|Chapter|Article)[0-9A-Z]+-"
# In `FINRA-6710.01` and `ISE-715.02`, the fraction is supplementary material under the rule.
_WHOLE = rf"(?:{_BOOK}[0-9]+|[0-9]{{4,}}|[0-9]+(?=[A-Z]*\.0[0-9]\b))[A-Z]*"
_NUMBER = r"(?:IM-|[A-Z]-)?[0-9]+[A-Za-z]*(?:[.-][0-9]+[A-Za-z]*)?(?:-[A-Z]+)?"
_RULE = rf"[A-Za-z][A-Za-z0-9]*-(?:{_WHOLE}(?![\w-]|\.[0-9]+[A-Za-z-])|{_NUMBER})"
_LABEL = re.compile(r"\.[0-9]+|\([A-Za-z0-9]+(?:-[0-9]+)?\)")
_CITATION = re.compile(rf"({_RULE})((?:{_LABEL.pattern})*)")
_ROMAN = re.compile(r"(l?x{0,3}|xl)(ix|iv|v?i{0,3})")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_TENS = ("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx")


def is_citation(text: str) -> bool:
    return _CITATION.fullmatch(text) is not None


def is_within(citation: str, ancestor: str) -> bool:
    """Whether a citation is the ancestor itself or lies anywhere below it."""
    rest = citation.removeprefix(ancestor)
    return citation == ancestor or (rest != citation and rest[0] in "(.")


def overlap(one: str, other: str) -> bool:
    return is_within(one, other) or is_within(other, one)


def rule_of(citation: str) -> str:
    match = _CITATION.match(citation)
    return match[1] if match else citation


def labels_of(citation: str) -> list[str]:
    """The labels below the rule, as written: `.03`, `(a)`, `(1)`."""
    return _LABEL.findall(citation.removeprefix(rule_of(citation)))


def lineage(citation: str) -> list[str]:
    """The rule, each paragraph on the way down, and the citation itself."""
    found = [rule_of(citation)]
    for label in labels_of(citation):
        found.append(found[-1] + label)
    return found


def roman_value(numeral: str) -> int | None:
    match = _ROMAN.fullmatch(numeral.lower())
    return 10 * _TENS.index(match[1]) + _UNITS.index(match[2]) if match and numeral else None


def roman_numeral(value: int) -> str:
    return _TENS[value // 10] + _UNITS[value % 10]


def rulebook_order(citation: str) -> tuple[str, list[int], str, list[tuple[int, int, str]]]:
    """A sort key: by exchange and rule number, with a rule's interpretations after its body."""
    rule = rule_of(citation)
    exchange, _, number = rule.partition("-")
    ranks = []
    parent = ""
    for label in labels_of(citation):
        name = label.strip("(.)")
        numeral = roman_value(name) if parent.isupper() and name.islower() else None
        rank = int(name) if name.isdigit() else numeral or len(name)
        ranks.append((int(label.startswith(".")), rank, name))
        parent = name
    return exchange.lower(), [int(part) for part in re.findall("[0-9]+", number)], rule, ranks
