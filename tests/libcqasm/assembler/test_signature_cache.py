"""The signature cache gives what full synthesis gives, errors and warnings included."""

from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from libcqasm.assembler.synthesize.signature_cache import SignatureCache
from libcqasm.isa.table import builtin

HEAD = """version 2.0
qubit q[3]; boolean f; int<8> s[2]; uint<8> u; int<64> a; int<64> m[3]; fixed<4,4> x
double d; float g
top:
"""
# The members of a family have a chance of sharing a form.
NUMBERS = [
    ["0", "1", "-1", "-0"],
    ["127", "64", "128", "-128", "-129", "255", "256", "0xFF"],
    ["9007199254740992", "9007199254740993", "16777216", "16777217"],
    ["0.0", "1.0", "1.5", "-2.5", "1e300", "pi / 2", "1 / 2"],
    ["a", "m[1]", "m[a]", "m[u]", "m[3]", "m"],
    ["s[0]", "s[1]", "s[a]", "u"],
    ["f", "q[0].b", "q[1]", "q[2].q", "true"],
    ["d", "g", "x"],
]
FAMILIES = {
    "qubit": [["q[0]", "q[1]", "q[2]", "q[0 + 0]"]],
    "label": [["top"]],
    "axis": [["x", "z"]],
}


@st.composite
def programs(draw):
    entry = draw(st.sampled_from([e for e in builtin().entries if e.name != "u"]))
    conditions = draw(st.sampled_from([0, 0, 1]))
    families = [NUMBERS[6]] * conditions
    families += [draw(st.sampled_from(FAMILIES.get(kind, NUMBERS))) for kind in entry.operands]
    results = draw(st.sampled_from(NUMBERS[4:]))
    in_place = entry.in_place and draw(st.booleans())
    lines = []
    for _ in range(6):
        operands = ", ".join(draw(st.sampled_from(family)) for family in families)
        arrow = f" -> {draw(st.sampled_from(results))}" if entry.results and not in_place else ""
        lines.append(f"{'c-' * conditions}{entry.name} {operands}{arrow}")
    return lines


def outcome(lines):
    try:
        program = libcqasm.assemble(HEAD + "\n".join(lines))
    except libcqasm.CqasmError as rejected:
        bad = {error.location.line - HEAD.count("\n") - 1 for error in rejected.diagnostics}
        return str(rejected), outcome([line for at, line in enumerate(lines) if at not in bad])
    return repr(program.subcircuits), program.warnings


@settings(max_examples=200)
@given(programs())
def test_the_cache_changes_nothing(lines):
    with mock.patch.object(SignatureCache, "record"):
        expected = outcome(lines)
    assert outcome(lines) == expected
