"""Short ways to run programs in the dialects. The caller gives the version line."""

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.export.json_format import to_json

_TYPES = ("qubit ", "boolean ", "int<", "double ")


def run(text, gates=None, **options):
    """Simulate, and check on the way that both flat forms behave just as the source does."""
    program = libcqasm.assemble(text, gates=gates)
    options = {"seed": 1, "max_cycles": 10**6} | options
    result = qx.simulate(program, **options)
    flat_text = to_cqasm(program)
    for again in (libcqasm.assemble(flat_text, gates=gates), libcqasm.assemble(to_json(program))):
        assert to_cqasm(again) == flat_text
        other = qx.simulate(again, **options)
        assert (other.counts, other.output) == (result.counts, result.output)
        assert other.timing == result.timing
        np.testing.assert_allclose(other.state_vector(), result.state_vector(), atol=1e-14)
    return result


def outcome(text, **options):
    """The one outcome that every shot has."""
    (bits,) = run(text, shots=20, **options).counts
    return bits


def flat(text, **options):
    """The lines of the flat program, without its declarations and its `counts` pragma."""
    lines = [line.strip() for line in to_cqasm(libcqasm.assemble(text, **options)).splitlines()]
    return [line for line in lines[1:] if line and not line.startswith((*_TYPES, "pragma qx cou"))]


def errors(text, **options):
    with pytest.raises(libcqasm.CqasmError) as caught:
        libcqasm.assemble(text, **options)
    return caught.value.diagnostics


def assert_rejected(text, words, **options):
    """The one error is on the last line, in a short file and in one long enough for shapes."""
    for padding in ("", "\n" * 400):
        (error,) = errors(text + padding, **options)
        assert words in f"{error.message} {error.hint}"
        assert error.location.line == text.count("\n") + 1


def warnings(text, **options):
    return [warning.message for warning in libcqasm.assemble(text, **options).warnings]
