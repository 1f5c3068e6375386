"""Mistakes in OpenQASM are found and explained, also in code that never runs."""

import pytest

import libcqasm
from libcqasm.export.formats import export

HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
NAMES = "const int n = 2; qubit[n] q; bit c; def one(int a) -> int { return a; }\n"


def first_error(text):
    with pytest.raises(libcqasm.CqasmError) as refusal:
        libcqasm.assemble(text)
    return refusal.value.diagnostics[0]


NEVER_RUN = [
    "if (false) {{ {} }}",
    "if (true) {{ }} else {{ {} }}",
    "if (c) {{ {} }}",  # No measurement has set it.
    "switch (1) {{ case 2 {{ {} }} }}",
    "{{ end; {} }}",
    "def unused() {{ {} }}",
]
MISTAKES = {
    "h nothing;": "`nothing` is not declared",
    "qubit r;": "`qubit` cannot be declared in a block",
    "gate g a { }": "`gate` cannot stand in a block",
    "int k; int k;": "`k` is declared already",
    "int k = k;": "`k` is not declared",
    "{ int k; } k = 1;": "`k` is not declared",
    "int k; h k;": "expected a qubit",
    "int k; bit b = measure k;": "expected a qubit",
    "n = 3;": "only a variable can be assigned",
    "int k = one(1, 2);": "`one` takes 1 argument, not 2",
    "float k = sine(1);": "unknown function `sine`",
    "one();": "`one` takes 1 argument, not 0",
    "two(1);": "unknown gate `two`",
    "cx $0;": "`cx` takes 2 qubits, not 1",
    "rx(theta) $0;": "`theta` is not declared",
    "delay[long] $0;": "`long` is not declared",
    "break;": "`break` can only stand in a loop",
    "return 1;": "return",
}


@pytest.mark.parametrize("frame", NEVER_RUN)
def test_code_that_never_runs_is_checked(frame):
    for mistake, message in MISTAKES.items():
        found = first_error(HEAD + NAMES + frame.format(mistake))
        assert message in found.message and found.location.line == 4, mistake


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("for int i in [1:0] { h r; }", "`r` is not declared"),
        ("while (false) { h r; }", "`r` is not declared"),
        ("while (c) { break; h r; }", "`r` is not declared"),
        ("if (false && r) { }", "`r` is not declared"),
        ("def f() { h q; }", "`q` is declared outside this definition"),
        ("def f(int a, int a) { }", "`a` is declared already"),
        ("def f() -> int { return; }", "`f` returns a value"),
    ],
)
def test_loops_and_subroutines_that_never_run(body, message):
    assert message in first_error(HEAD + NAMES + body).message


@pytest.mark.parametrize(
    "body",
    [
        "if (n > 2) { h q[2]; int k = 1 / (n - 2); }",
        "if (false) { let r = q[0:1]; int q = 1; q += 1; h r; }",
        "def f(qubit[n] r, int a) { for int i in [0:a] { if (i == 1) continue; h r[i]; } g(); }"
        "def g() { }",
    ],
)
def test_such_code_may_rely_on_its_guard_and_on_later_subroutines(body):
    flat = export(libcqasm.assemble(HEAD + NAMES + body), "cqasm").text
    assert flat == export(libcqasm.assemble(HEAD + NAMES), "cqasm").text


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("gphase -π/2;", "as in `gphase(pi / 2);`"),
        ("gphase π/2;", "as in `gphase(pi / 2);`"),
        ("gate g a { gphase -π/2; }", "as in `gphase(pi / 2);`"),
        ("ctrl @ rx 0.5 q[0], q[1];", "as in `rx(pi / 2) q;`"),
        ("rx n q;", "as in `rx(pi / 2) q;`"),
        ("h(q[0]);", "without parentheses"),
        ("defcal x $0 { ... }", "pulses are not simulated"),
        ("cal { frame.phase = 0; }", "pulses are not simulated"),
        ("rx(pi^2) q;", "write a power with `**`"),
        ("rx(np.pi) q;", "`np.pi` is just `pi`"),
        ("# a note\nh q;", "starts with `//`"),
        (r"h q;\nx q;", "line break"),
        ("for i in range(2) { }", "[0:2]"),
    ],
)
def test_common_mistakes_get_a_hint(body, words):
    assert words in first_error(HEAD + NAMES + body).hint


def test_an_exclusive_or_that_looks_like_a_power_is_warned_of():
    (warning,) = libcqasm.assemble(HEAD + "qubit q; rx(pi / (2^3)) q;").warnings
    assert warning.message == "2 ^ 3 is 1"


@pytest.mark.parametrize("line", ["OPENQASM 2.0 ;", "OPENQASM\n2.0\n;", "OPENQASM /* 3 */ 2.0;"])
def test_the_version_line_may_hold_spaces_and_comments(line):
    flat = [
        export(libcqasm.assemble(f"{each} qreg q[1]; U(1/2, 0, 0) q;"), "cqasm").text
        for each in (line, "OPENQASM 2.0;")
    ]
    assert flat[0] == flat[1]
