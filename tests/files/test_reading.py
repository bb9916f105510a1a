from datetime import date

import pytest
from msgspec import Struct

from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.files.text import read_text
from bookcheck.files.typed_yaml import read_yaml

WESTERN = "Zürich \N{EM DASH} “café” § 5\n"


class Sample(Struct):
    version: str
    go_live: date | None = None
    sizes: tuple[int, ...] = ()


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "file"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_reads_alike_however_it_was_saved(saved, encoding, end):
    assert read_text(saved(WESTERN.replace("\n", end).encode(encoding))) == WESTERN


@pytest.mark.parametrize(
    "line", ["Проверка".encode("cp1251"), "检查".encode("gbk"), "café".encode() + b"\xe9"]
)
def test_another_code_page_is_refused_with_its_line(saved, line):
    with pytest.raises(InputError, match=r"file:2: .*save it as UTF-8"):
        read_text(saved(b"plain\n" + line))


def test_a_file_past_the_limit_is_refused(saved):
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(saved("x" * 11), limit=10)


def test_yaml_scalars_take_the_type_of_their_field(saved):
    document = read_yaml(saved("Version: 1.10\ngo-live: 2027-01-15\nsizes: [1, 2]"), Sample)
    assert document.value == Sample("1.10", date(2027, 1, 15), (1, 2))


def test_every_yaml_mistake_is_reported_with_its_line(saved):
    with pytest.raises(InputError) as caught:
        read_yaml(saved("version: a\ngo_live: 2027-02-30\nsize: []\nversion: b"), Sample)
    assert [line.split("file:")[1] for line in str(caught.value).splitlines()] == [
        "2: go_live: '2027-02-30' is not a date like 2027-01-15",
        "3: unknown key 'size'; did you mean 'sizes'?",
        "4: 'version' is given twice",
    ]


def test_deep_yaml_is_refused(saved):
    with pytest.raises(InputError, match="nests deeper"):
        read_yaml(saved("sizes: " + "[" * 60 + "]" * 60), Sample)


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError, match="cannot be written"):
        write_atomically(tmp_path / "taken", "text")
    assert [each.name for each in tmp_path.iterdir()] == ["taken"]
