import pytest

from bookcheck.audit.readers.fix.fields import SIGHTINGS, Parser

USUAL = "8=FIX.4.4|9=1|35=8|11=A|58=text|11=B|111=5|44=10"


def parser_that_knows(delimiter):
    parser = Parser("115", ["111"])
    for _ in range(SIGHTINGS):
        parser.split(1, USUAL.replace("|", delimiter), delimiter, f"{delimiter}10=000{delimiter}")
    return parser


@pytest.mark.parametrize("delimiter", ["\x01", "|", "^A", " | "])
@pytest.mark.parametrize("price", ["9.5", "", "a=b"])
def test_a_known_layout_reads_as_splitting_does(delimiter, price):
    text = USUAL.replace("44=10", f"44={price}").replace("|", delimiter)
    parser = parser_that_knows(delimiter)
    message = parser.recognise(7, f"12:00:00 : {text}{delimiter}10=000{delimiter}")
    assert (message.cl_ord_id, message.price, message.symbol) == ("A", price, None)
    assert message.rare == {"111": "5"}
    assert message == parser.split(7, text, delimiter)


@pytest.mark.parametrize(
    "line",
    [
        USUAL.replace("44=", "31=") + "|10=000|",
        USUAL.replace("text", "8=FIX.4.4") + "|10=000|",
        f"{USUAL}|10=000|{USUAL}|10=000|",
        f"{USUAL}|55=Z|",
    ],
    ids=["another tag", "a message within it", "two messages", "no checksum"],
)
def test_any_other_line_is_left_to_be_split(line):
    assert parser_that_knows("|").recognise(1, line) is None
