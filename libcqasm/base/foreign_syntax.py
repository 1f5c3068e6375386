"""Words that people bring from other languages, and how cQASM says the same."""

from __future__ import annotations

from collections.abc import Container

# Each has the operands of the instruction that it stands for.
_SAME_INSTRUCTION = {
    word: name
    for name, words in {
        "prep_z": "reset init prepz",
        "measure": "m mz meas measz",
        "measure_x": "mx measx",
        "measure_y": "my measy",
        "i": "id identity",
        "h": "hadamard",
        "sdag": "sdg s_dag",
        "tdag": "tdg t_dag",
        "cnot": "cx",
        "toffoli": "ccx",
        "fredkin": "cswap",
        "sqswap": "sqrtswap",
        "ret": "return",
        "stop": "exit halt",
        "print": "printf println puts echo",
    }.items()
    for word in words.split()
}

_LOOP = "loop with a label and `if ... goto label`, or unroll with `for k = [0:9] { ... }`"
_CHOICE = "decide at run time with `if ... goto label` or `c-`, as in `c-x n == 1, q[0]`"
_IN_CQASM2 = {
    word: hint
    for words, hint in {
        "while do until repeat loop foreach": _LOOP,
        "break continue": "leave or restart a loop with `jmp label`",
        "cond switch case": _CHOICE,
        "elif elsif elseif": "write `else if`",
        "var auto": "declare a resource with `let n = 0` or `int<64> n`",
        "qreg": "declare qubits with `qubit q[5]`",
        "creg bit bool": "declare bits with `boolean c[5]`; `q.b` holds the measurements of `q`",
        "function func fn proc": "define a macro with `def name(a, b) { ... }`",
        "import": 'write `include "file"`',
        "barrier skip delay sleep": "`wait n` and `qwait n` let cycles pass",
        "nop": "write `wait 1`",
        "ctrl": "put `c-` before a gate to control it, as in `c-h q[0].q, q[1]`",
        "cy": "write `c-y a.q, b`",
        "ch": "write `c-h a.q, b`",
        "ccz": "write `c-cz a.q, b, c`",
        "crx": "write `c-rx a.q, b, angle`",
        "cry": "write `c-ry a.q, b, angle`",
        "cp cu1 cphase crz": "`cr a, b, angle` is the controlled phase",
        "p u1 phase": "write `rz q, angle`",
        "u2 u3": "write `r q, theta, phi, lambda`",
        "sx": "`x90` is this gate, but for a global phase",
        "sxdg": "`mx90` is this gate, but for a global phase",
    }.items()
    for word in words.split()
}


def same_instruction(word: str) -> str | None:
    """The built-in instruction that another language calls `word`."""
    return _SAME_INSTRUCTION.get(word)


def instruction_hint(word: str, known: Container[str]) -> str | None:
    """A hint with cQASM's name for a foreign instruction, if that name is `known`."""
    name = same_instruction(word)
    return f"cQASM calls it `{name}`" if name and name in known else None


def cqasm2_hint(word: str) -> str | None:
    """How cQASM 2.0 says what a statement that starts with `word` says elsewhere."""
    return _IN_CQASM2.get(word)
