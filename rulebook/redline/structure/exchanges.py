"""Works out the exchange's name as citations spell it: `EDGX`, `Cboe`, `BZX`."""

import re

from bookcheck.rulebook.redline.structure.heads import is_title

_NAMES = {
    "EDGX": r"EDGX",
    "EDGA": r"EDGA",
    "BYX": r"BYX|BATS Y-Exchange",
    "BZX": r"BZX|BATS Exchange",
    "C2": r"C2",
    "CFE": r"CFE|Futures Exchange",
    "Cboe": r"Cboe|Chicago Board Options",
    "NYSEArca": r"NYSE Arca",
    "NYSEAmerican": r"NYSE American",
    "NYSEMKT": r"NYSE MKT",
    "NYSENational": r"NYSE National",
    "NYSEChicago": r"NYSE Chicago",
    "NYSETexas": r"NYSE Texas",
    "NYSE": r"NYSE|New York Stock Exchange",
    "Phlx": r"Phlx|Philadelphia Stock Exchange",
    "GEMX": r"GEMX|ISE Gemini",
    "MRX": r"MRX|ISE Mercury",
    "ISE": r"ISE|International Securities Exchange",
    "BX": r"BX",
    "Nasdaq": r"Nasdaq Stock Market|Nasdaq(?= Rules|$)",
    "PEARL": r"MIAX Pearl",
    "EMERALD": r"MIAX Emerald",
    "SAPPHIRE": r"MIAX Sapphire",
    "MIAX": r"MIAX",
    "BOX": r"BOX (?:Options )?Exchange",
    "IEX": r"IEX|Investors.? Exchange",
    "MEMX": r"MEMX",
    "CHX": r"CHX|Chicago Stock Exchange",
    "NASD": r"NASD",
    "FINRA": r"FINRA|Financial Industry Regulatory",
    "MSRB": r"MSRB",
}
_FILERS = {"NYSEAMER": "NYSEAmerican", "NYSENAT": "NYSENational", "NYSECHX": "NYSEChicago"}
_FILERS |= {"NYSETEX": "NYSETexas", "BATS": "BZX"}
_TITLE = re.compile(
    r"(?i)^rules of |^text of .* rules?\b|\b(rules|rulebook|rule book|inc\.?|incorporated|llc)$"
)


def exchange_in_title(text: str) -> str | None:
    """The exchange named by a line such as `Rules of Cboe EDGX Exchange, Inc.`"""
    name = re.split(r"\(| to be ", text)[0]
    if len(text) > 120 or not _TITLE.search(text) or not is_title(name):
        return None
    unfamiliar = re.match(
        r"(?i)rules of (?:the )?(?!the |board )([a-z][a-z0-9]*) .*(exchange|market)", text
    )
    return _known(text) or (unfamiliar[1] if unfamiliar else None)


def exchange_in_file_number(number: str) -> str:
    """`SR-CboeEDGX-2020-017` gives `EDGX`."""
    filer = re.sub("(?i)^(cboe|bats)(?=.)", "", number.split("-")[1])
    filer = _FILERS.get(filer.upper(), filer)
    return next((name for name in _NAMES if name.lower() == filer.lower()), filer)


def _known(text: str) -> str | None:
    matching = (name for name, words in _NAMES.items() if re.search(rf"(?i)\b({words})\b", text))
    return next(matching, None)
