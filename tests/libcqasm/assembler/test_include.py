import pytest

import libcqasm
import qx


@pytest.fixture
def build(tmp_path):
    def build(main, files, **options):
        for name, text in {"main.cq": f"version 2.0\n{main}", **files}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return libcqasm.assemble_file(tmp_path / "main.cq", **options)

    return build


def test_a_path_is_relative_to_the_including_file_then_to_each_folder(build, tmp_path):
    files = {
        "lib/A \u00e9.inc": 'version 2.0\ninclude "b.inc"\ninclude "c.inc"',
        "lib/b.inc": "let b = 1",
        "extra/b.inc": "let b = 2",
        "extra/c.inc": "def show() { print b }",
    }
    program = build('include "lib/A \u00e9.inc"\nshow', files, include_dirs=[tmp_path / "extra"])
    assert qx.simulate(program).output == "1\n"


def test_a_file_included_in_a_block_sees_its_names(build):
    program = build(
        'for k = [1:2] { include "a.inc" }\nlet k = 5\ninclude "a.inc"', {"a.inc": "print k"}
    )
    assert qx.simulate(program).output == "1\n2\n5\n"


@pytest.mark.parametrize(
    ("included", "words"),
    [
        ('include "absent.inc"', "cannot find"),
        ('include "main.cq"', "main.cq -> a.inc -> main.cq"),
        ('include "a.inc"', "a.inc -> a.inc"),
        ('include "."', "cannot find"),
        (".part", "cannot start a subcircuit"),
        ("print missing", "not declared"),
        ("print +", "did not expect"),
        ("version 7.0", "cannot read cQASM 7.0"),
    ],
)
def test_an_error_names_the_file_and_the_include(build, included, words):
    with pytest.raises(libcqasm.CqasmError) as caught:
        build('\ninclude "a.inc"', {"a.inc": included})
    (error,) = caught.value.diagnostics
    assert words in error.message
    assert error.location.file.endswith("a.inc")
    assert [note.location.line for note in error.notes] == [3]


def test_doubling_includes_are_refused(build):
    files = {f"{n}.inc": f'include "{n + 1}.inc"\n' * 2 for n in range(40)}
    with pytest.raises(libcqasm.CqasmError, match="more than 100 includes"):
        build('include "0.inc"', files | {"40.inc": ""}, limits=libcqasm.Limits(includes=100))
