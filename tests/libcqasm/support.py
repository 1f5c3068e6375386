"""Short ways to assemble in tests. A body's first line is line 2 of its program."""

import json

import pytest

import libcqasm
import qx
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.export.json_format import to_json
from libcqasm.program.verifier import verify


def assemble(body, **options):
    """Assemble, and check that the program is valid and that both flat forms give it back."""
    program = libcqasm.assemble(f"version 2.0\n{body}\n", **options)
    verify(program)
    text = to_cqasm(program)
    for again in (libcqasm.assemble(text, **options), libcqasm.assemble(to_json(program))):
        assert to_cqasm(again) == text
        assert to_json(again) == to_json(program)
    return program


def flat(body, **options):
    """The statements of the flat program, without its declarations, joined by semicolons."""
    program = assemble(body, **options)
    lines = [line.strip() for line in to_cqasm(program).splitlines()[1:] if line]
    types = ("qubit ", "boolean ", "int<", "uint<", "fixed<", "ufixed<", "float ", "double ")
    return "; ".join(line for line in lines if not line.startswith(types))


def prints(body, **options):
    """What the program prints, with ` / ` between the lines."""
    return " / ".join(qx.simulate(assemble(body, **options), seed=1).output.splitlines())


def errors(body, **options):
    with pytest.raises(libcqasm.CqasmError) as caught:
        libcqasm.assemble(f"version 2.0\n{body}\n", **options)
    return caught.value.diagnostics


def assert_rejected(body, words, **options):
    """The one error is on the body's last line, and has these words in its message or hint."""
    (error,) = errors(body, **options)
    assert words in f"{error.message} {error.hint}"
    assert error.location.line == body.count("\n") + 2


def warnings(body, **options):
    return [warning.message for warning in assemble(body, **options).warnings]


def gate_file(folder, gates=None, **platform):
    path = folder / "gates.json"
    path.write_text(json.dumps(platform | {"gates": gates or {}}, indent=1))
    return path


def cases(*pairs):
    return pytest.mark.parametrize(("body", "expected"), pairs, ids=[p[0][:60] for p in pairs])
