"""What the text of feature files tells without being parsed, so that one scenario answers at once.

Nothing is kept between runs, so nothing can go stale.
"""

import re
from collections.abc import Iterable, Sequence
from hashlib import sha256
from pathlib import Path

from bookcheck.files.text import read_text
from bookcheck.steps.loading.products import twin_id

_ID = re.compile(r"@id:([^\s@]+)")
_RULE = re.compile(r"@rule:([^\s@]+)")
_COMMENT = re.compile(r"\n *#.*")


def files_holding(ids: Iterable[str], paths: Sequence[Path]) -> set[Path] | None:
    """Those whose tags could give any of these ids; `None` if some id is in no tag."""
    tags = {path: _ID.findall(read_text(path).lower()) for path in paths}
    found = set()
    for id in ids:
        name = f"{id.strip().lower()}."
        holding = {
            path
            for path in paths
            if any(_overlap(name, f"{each}.") for tag in tags[path] for each in (tag, twin_id(tag)))
        }
        if not holding:
            return None
        found |= holding
    return found


def files_citing(citations: Iterable[str], paths: Sequence[Path]) -> set[Path]:
    """Those that cite any of these paragraphs, or one above or below it."""
    wanted = {each.lower() for each in citations}
    cited = {path: set(_RULE.findall(read_text(path).lower())) for path in paths if wanted}
    return {path for path in cited if any(_overlap(a, b) for a in wanted for b in cited[path])}


def digest_of(paths: Sequence[Path]) -> str:
    """Of what the files say, whatever their comments, spacing and encoding."""
    texts = (" ".join(_COMMENT.sub("", f"\n{read_text(path)}").split()) for path in paths)
    return sha256("\n".join(sorted(texts)).encode()).hexdigest()


def _overlap(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)
