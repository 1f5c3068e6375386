"""Each source goes to its own language, and no other language is imported."""

import subprocess
import sys

import pytest

import libcqasm
from libcqasm.base.options import Options
from libcqasm.base.source import Source
from libcqasm.languages import registry


@pytest.mark.parametrize(
    ("text", "modules"),
    [
        ("version 2.0", ["cqasm2"]),
        ("# version 3.0\nVersion 1.2", ["cqasm1.reader", "cqasm2"]),
        ("error_model depolarizing_channel, 0.1\nqubits 2", ["cqasm1.reader"]),
        ("// version 2.0\nversion 3", ["cqasm3.translator"]),
        (' {"format": 1}', ["assembled_json"]),
        ("qubit q", []),
    ],
)
def test_the_languages_that_recognise_a_text(text, modules):
    source = Source("a.cq", text)
    assert [row.module for row in registry.LANGUAGES if row.detect(source)] == modules


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [("a.QK", None, "quark"), ("a.cq", "qlang", "qlang"), ("a.qk", "cqasm", None)],
)
def test_a_named_language_wins_over_the_suffix(name, given, expected):
    found = registry.compiled_language(Source(name, ""), Options(language=given))
    assert found == registry.COMPILED.get(expected)


@pytest.mark.parametrize("version", ["0.5", "4.0"])
def test_a_version_that_no_language_has_is_refused(version):
    with pytest.raises(libcqasm.CqasmError, match=f"cannot read cQASM {version}"):
        libcqasm.assemble(f"version {version}\nqubits 2")


def test_a_program_imports_only_its_own_language():
    script = "import sys, libcqasm; libcqasm.assemble('version 2.0'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    ours = [
        name for name in loaded if name.startswith(("libcqasm.languages.", "libcqasm.compiler"))
    ]
    assert sorted(ours) == ["libcqasm.languages.cqasm2", "libcqasm.languages.registry"]
