import codecs

import pytest

import libcqasm
from libcqasm.base.reader import decode_source, read_source, text_source

TEXT = 'version 2.0\n# caf\u00e9 \u20ac\nprint "a\u00a0b"\n'


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-16-be"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
        TEXT.encode("cp1252"),
        TEXT.encode().replace("\u20ac".encode(), b"\x80"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.rstrip().encode(),
        TEXT.replace("print ", "print\u00a0").encode(),
    ],
)
def test_every_way_of_saving_gives_the_same_text(data):
    assert decode_source(data, "f").text == TEXT


def test_text_is_normalised_as_bytes_are():
    assert text_source("\ufeffa\u00a0b\r\nc", "f").text == "a b\nc\n"


@pytest.mark.parametrize("data", [b"\x7fELF\x02\x01\x01\x00\x00", b"\xff\xfea\x00b"])
def test_binary_data_is_refused(data):
    with pytest.raises(libcqasm.CqasmError, match="error: this is not"):
        decode_source(data, "f")


@pytest.mark.parametrize("name", ["absent.cq", "."])
def test_an_unreadable_file_is_an_error_at_its_start(name, tmp_path):
    with pytest.raises(libcqasm.CqasmError, match=":1:1: error: cannot read"):
        libcqasm.assemble_file(tmp_path / name)


def test_a_file_over_the_limit_is_refused(tmp_path):
    (tmp_path / "big.cq").write_text(TEXT, encoding="utf-8")
    with pytest.raises(libcqasm.CqasmError, match="larger than the limit"):
        read_source(tmp_path / "big.cq", libcqasm.Limits(file_bytes=10))
