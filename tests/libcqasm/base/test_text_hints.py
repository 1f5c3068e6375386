"""Every language names the cause of the usual slips, and reads a file however it was saved."""

import pytest

import libcqasm
import qx

TURN = {
    "v2.cq": "version 2.0\nqubit q\nrx q, {}\n",
    "v1.cq": "version 1.0\nqubits 1\nrx q[0], {}\n",
    "v3.cq": "version 3.0\nqubit q\nRx({}) q\n",
    "p.qk": "def int main: {{ qreg q = <| 1, 0 |>;\nrot_X(q, {}, 0);\nreturn 0; }}\n",
    "p.ql": "def compute(): float x {{\nx = {};\n}}\n",
}
SLIPS = pytest.mark.parametrize(
    ("number", "cause"),
    [("0,5", "write `0.5`"), ("\u22120.5", "Unicode minus"), ("\u201c5\u201d", "curly quote")],
)


@pytest.mark.parametrize("name", TURN)
@SLIPS
def test_a_slip_in_a_program(name, number, cause):
    with pytest.raises(libcqasm.CqasmError, match=cause):
        libcqasm.assemble(TURN[name].format(number), name=name)


@SLIPS
def test_a_slip_in_a_gate_file(tmp_path, number, cause):
    (tmp_path / "g.json").write_text(f'{{"cycle_time_ns": {number}}}', "utf-8")
    with pytest.raises(libcqasm.CqasmError, match=cause):
        libcqasm.assemble("version 2.0", gates=tmp_path / "g.json")


@pytest.mark.parametrize("name", TURN)
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", "\n")]
)
def test_the_way_it_was_saved_changes_nothing(tmp_path, name, encoding, newline):
    clean = TURN[name].format("0.5")
    comment = {"v3.cq": "//", "p.qk": "%"}.get(name, "#")
    path = tmp_path / f"mon étude {name}"
    text = f"{comment} café\n{clean.rstrip()}".replace(" ", "\u00a0")
    path.write_bytes(text.replace("\n", newline).encode(encoding))
    results = map(qx.simulate, (libcqasm.assemble(clean, name=name), libcqasm.assemble_file(path)))
    a, b = ((result.output, result.state_vector().tolist()) for result in results)
    assert a == b
