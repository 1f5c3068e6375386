import pytest

from libcqasm.program import accesses
from libcqasm.program.places import write_place
from tests.libcqasm.support import assemble, gate_file

DECLARATIONS = "qubit q[3]\nint<8> a[4]\nint<8> k\nint<8> n\ndouble t\n"


def last_instruction(line, **options):
    program = assemble(DECLARATIONS + line, **options)
    (instruction,) = program.subcircuits[-1].statements[-1].instructions
    return instruction


def names(places):
    return " ".join(map(write_place, places))


@pytest.mark.parametrize(
    ("line", "reads", "writes", "qubits"),
    [
        ("add k, a[1] -> n", "k a[1]", "n", ""),
        ("ld a[k] -> n", "a[k] k", "n", ""),
        ("st n -> a[k]", "n k", "a[k]", ""),
        ("c-rx q[0].b, q[1], t", "q[0].b t", "", "q[1]"),
        ("c-h q[2].q, q[0]", "", "", "q[2] q[0]"),
        ("measure q[1]", "", "q[1].b", "q[1]"),
        ("prep_z q[1]", "", "", "q[1]"),
        ("prep_z q[1] @qx clear_bit", "", "q[1].b", "q[1]"),
        ("not q[1].b", "q[1].b", "q[1].b", ""),
        ("print a[0:1]", "a[0] a[1]", "", ""),
    ],
)
def test_what_an_instruction_uses(line, reads, writes, qubits):
    instruction = last_instruction(line)
    assert names(accesses.reads(instruction)) == reads
    assert names(accesses.writes(instruction)) == writes
    assert names(accesses.qubits(instruction)) == qubits


def test_a_body_counts_for_its_instruction(tmp_path):
    gates = gate_file(tmp_path, {"renew": {"qubits": 1, "body": "measure q0; c-x q0.b, q0"}})
    instruction = last_instruction("renew q[2]", gates=gates)
    assert names(accesses.own_reads(instruction)) == ""
    assert names(accesses.reads(instruction)) == names(accesses.writes(instruction)) == "q[2].b"
    assert accesses.waits(instruction) == [False, True]
    assert names(accesses.awaited_bits(instruction)) == ""
