"""Random OpenQASM circuits as people write them, compared with what Qiskit makes of the same text.

`python -m tests.oracles.openqasm_circuits FIRST LAST` makes every comparison for those seeds.
"""

import contextlib
import io
import random
import re
import sys

import numpy as np
import openqasm3
from qiskit import qasm2, qasm3, transpile
from qiskit.circuit import BreakLoopOp, ContinueLoopOp, get_control_flow_name_mapping
from qiskit.quantum_info import Statevector
from qiskit.transpiler import Target
from qiskit_aer import AerSimulator

import libcqasm
import qx
from libcqasm.base.reader import text_source
from libcqasm.base.reporting import Reporter
from libcqasm.languages.openqasm.parser import parse
from libcqasm.languages.openqasm.standard_gates import LIBRARIES
from tests.oracles import dynamic_circuits
from tests.oracles.qiskit_chances import chances
from tests.support import assert_counts

LIBRARY = {2: "qelib1.inc", 3: "stdgates.inc"}
# Qiskit gives these other phases than the specification of OpenQASM 3 does, or cannot run them.
LEFT_OUT = {2: {"u0"}, 3: {"u2", "u3"}}
SPACES = [" "] * 6 + ["\n", "\t", "  ", "\r\n", " // a ; { comment\n"]
TOKEN = re.compile(r'"[^"]*"|[\w.$]+(?:(?<=\de)-\d+)?|\*\*|->|\+\+|[<>=!]=|&&|\|\||<<|>>|\S')


class _Writer:
    def __init__(self, seed, version):
        self.random, self.version = random.Random(seed), version
        library = LIBRARIES[LIBRARY[version]]
        self.gates = {n: g[:2] for n, g in library.items() if n not in LEFT_OUT[version]}
        if version == 2:
            self.gates |= {"U": (3, 1), "CX": (0, 2)}
        else:
            self.gates = {name: gate for name, gate in self.gates.items() if gate[1] <= 3}

    def real(self, names, depth=2):
        pick = self.random.choice
        if not depth or self.random.random() < 0.3:
            return pick(["pi", "0.3", "1.", ".5", "2e-1", "1.5E0", *names, *names])
        a, b = (self.real(names, depth - 1) for _ in "ab")
        forms = [f"{a} + {b}", f"{a} - {b}", f"{a} * {b}", f"- {a}", f"({a})", f"{a} / 3 / 2"]
        if self.version == 2:
            forms += [f"{pick(['sin', 'cos'])}({a})", "- 2 ^ 2", "2 ^ - 1 ^ 2", "1 / 2", "ln(2)"]
            forms += ["sqrt(2)", "exp(1)", "tan(1)"]
        return pick(forms)

    def call(self, qubits, names=(), registers=()):
        rng = self.random
        name = rng.choice([name for name, gate in self.gates.items() if gate[1] <= len(qubits)])
        (parameters, size), modifiers = self.gates[name], ""
        while self.version == 3 and not names and size < 3 and rng.random() < 0.4:
            modifier = rng.choice(["inv", "pow(2)", "pow(-1)", "ctrl", "negctrl"])
            if size + ("ctrl" in modifier) <= len(qubits):
                size, modifiers = size + ("ctrl" in modifier), f"{modifier} @ {modifiers}"
        operands = rng.sample(qubits, size)
        if registers and size <= 2 and rng.random() < 0.4:
            operands = [rng.choice([r, f"{r}[1]"]) for r in rng.sample(registers, size)]
        angles = ", ".join(self.real(names) for _ in range(parameters))
        return f"{modifiers}{name}{f'({angles})' * bool(angles)} {', '.join(operands)};"

    def text(self):
        rng = self.random
        lines = ["qreg a[2]; creg c[2];"]
        lines.append("qreg b[2];" if self.version == 2 else "qubit[2] b; let r = b[{1, 0}];")
        for name in ("own", "cx_q0", "u_1")[: rng.randrange(4)]:
            names, qubits = ["k", "w"][: rng.randrange(3)], ["m", "b", "a"][: rng.randint(1, 3)]
            body = " ".join(self.call(qubits, names) for _ in range(rng.randint(1, 3)))
            head = f"{name}({', '.join(names)}) {', '.join(qubits)}"
            lines.append(f"gate {head} {{ {body} }}")
            self.gates[name] = len(names), len(qubits)
        registers = ["a", "b" if self.version == 2 else "r"]
        qubits = [f"{register}[{at}]" for register in registers for at in range(2)]
        lines += ["h a; rx(0.4) b; barrier a, b[0];"]
        lines += [self.call(qubits, registers=registers) for _ in range(10)]
        tokens = TOKEN.findall(" ".join(lines))
        head = f'OPENQASM {self.version}.0; include "{LIBRARY[self.version]}";'
        return head + "".join(rng.choice(SPACES) + t for t in tokens)


def random_circuit(seed, version):
    return _Writer(seed, version).text()


def compare_state(seed, version):
    text = random_circuit(seed, version)
    if version == 2:
        circuit = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    else:
        circuit = qasm3.loads(text)
    ours = qx.simulate(libcqasm.assemble(text)).state_vector()
    assert abs(np.vdot(ours, Statevector(circuit).data)) > 1 - 1e-9, text


def compare_cache(text, version):
    source, reporter = text_source(text, "random.qasm"), Reporter()
    cached, plain = (parse(source, version, reporter, reuse=reuse) for reuse in (True, False))
    reporter.check()
    assert cached == plain, text


def mutated(text, seed):
    """The text with one token dropped, repeated or replaced by another of its own."""
    rng, (head, _, body) = random.Random(seed), re.sub("//.*", "", text).partition('.inc"')
    tokens = TOKEN.findall(body)
    at, other = rng.randrange(len(tokens)), rng.choice(tokens)
    tokens[at] = rng.choice(["", other, f"{tokens[at]} {other}"])
    return f'{head}.inc"' + " ".join(tokens).replace(";", ";\n")


def compare_syntax(text):
    """What the reference parser accepts has no syntax error, or has one that names a feature."""
    try:
        with contextlib.redirect_stderr(io.StringIO()):
            openqasm3.parse(text)
    except openqasm3.parser.QASM3ParsingError:
        return
    reporter = Reporter()
    try:
        parse(text_source(text, "random.qasm"), 3, reporter)
        reporter.check()
    except libcqasm.CqasmError as refusal:
        assert all("not supported" in each.message for each in refusal.diagnostics), refusal


def compare_dynamic(seed, shots=1000):
    """A circuit with feedback that Qiskit has exported gives Aer's counts. Returns its program."""
    target = Target.from_configuration(["u", "cx", "h", "x", "rx", "reset", "measure"])
    for name, operation in get_control_flow_name_mapping().items():
        target.add_instruction(operation, name=name)
    for name, operation in (("break_loop", BreakLoopOp), ("continue_loop", ContinueLoopOp)):
        if name not in target:
            target.add_instruction(operation, name=name)
    circuit = transpile(dynamic_circuits.random_circuit(seed), target=target, optimization_level=0)
    program = libcqasm.assemble(qasm3.dumps(circuit))
    ours = qx.simulate(program, 10 * shots, seed=seed).counts
    aer = AerSimulator(method="statevector", enable_truncation=False, max_parallel_threads=1)
    theirs = aer.run(circuit, shots=shots, seed_simulator=seed).result().get_counts()
    try:
        dynamic_circuits.assert_alike(ours, {k.replace(" ", ""): n for k, n in theirs.items()})
    except AssertionError:  # Aer is wrong on some nested jumps, so the exact chances decide
        assert_counts({hex(int(key, 2)): n for key, n in ours.items()}, chances(circuit))
    return program


if __name__ == "__main__":
    for number in range(*map(int, sys.argv[1:3])):
        for each in (2, 3):
            compare_state(number, each)
            compare_cache(random_circuit(number, each), each)
        compare_syntax(mutated(random_circuit(number, 3), number))
        compare_dynamic(number)
