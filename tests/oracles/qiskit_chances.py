"""The exact chances of a dynamic Qiskit circuit's counts, from plain density matrices.

A *mixture* has an unnormalised density matrix for each value of the classical bits. Blocks must use
the circuit's own bits, as those made by `with` do.
"""

import operator
from collections import defaultdict

import numpy as np
from qiskit.circuit import CASE_DEFAULT, Clbit
from qiskit.circuit.classical import expr
from qiskit.circuit.library import StatePreparation
from qiskit.quantum_info import DensityMatrix, Operator

NEGLIGIBLE = 1e-7
BINARY = {
    "BIT_AND": operator.and_,
    "BIT_XOR": operator.xor,
    "LOGIC_OR": operator.or_,
    "EQUAL": operator.eq,
    "NOT_EQUAL": operator.ne,
    "LESS": operator.lt,
    "GREATER_EQUAL": operator.ge,
}


def chances(circuit, errors=None, readout=((1, 0), (0, 1))):
    """By Qiskit's hexadecimal key.

    `errors` has the channel that follows each operation, by name. Row k of `readout` has the
    chances of each bit after the outcome k.
    """
    start = {0: DensityMatrix.from_int(0, (2,) * circuit.num_qubits)}
    final = _Interpreter(circuit, errors or {}, readout).block(circuit, start, None)
    return {hex(bits): rho.trace().real for bits, rho in final.items()}


def merged(*mixtures):
    total = {}
    for bits, rho in (item for mixture in mixtures for item in mixture.items()):
        total[bits] = total[bits] + rho if bits in total else rho
    return {bits: rho for bits, rho in total.items() if rho.trace().real > NEGLIGIBLE}


class _Interpreter:
    def __init__(self, circuit, errors, readout):
        self.errors, self.readout = errors, readout
        self.index = lambda bit: circuit.find_bit(bit).index

    def value(self, node, bits):
        if isinstance(node, tuple):
            return self.value(node[0], bits) == node[1]
        if not isinstance(node, expr.Expr):
            register = [node] if isinstance(node, Clbit) else node
            return sum((bits >> self.index(bit) & 1) << at for at, bit in enumerate(register))
        if isinstance(node, expr.Binary):
            return BINARY[node.op.name](self.value(node.left, bits), self.value(node.right, bits))
        if isinstance(node, expr.Unary):
            return self.value(node.operand, bits) ^ (1 << getattr(node.type, "width", 1)) - 1
        return node.value if isinstance(node, expr.Value) else self.value(node.var, bits)

    def split(self, mixture, condition):
        holds = {bits: rho for bits, rho in mixture.items() if self.value(condition, bits)}
        return holds, {bits: rho for bits, rho in mixture.items() if bits not in holds}

    def block(self, block, mixture, left):
        """`left` collects what leaves the innermost loop's pass, by the name of the jump."""
        for item in block.data:
            if item.name in ("break_loop", "continue_loop"):
                left[item.name].append(mixture)
                return {}
            if item.name in ("barrier", "delay"):
                continue
            if item.name == "box":
                mixture = self.block(item.operation.body, mixture, left)
            elif item.is_control_flow():
                mixture = self.control_flow(item.operation, mixture, left)
            else:
                mixture = merged(*(self.step(item, *each) for each in mixture.items()))
        return mixture

    def step(self, item, bits, rho):
        operation, qubits = item.operation, [self.index(qubit) for qubit in item.qubits]
        if item.name == "measure":
            mask = 1 << self.index(item.clbits[0])
            zero, one = (rho.evolve(Operator(np.diag(d)), qubits) for d in ([1, 0], [0, 1]))
            read = (zero * p + one * q for p, q in zip(*self.readout, strict=True))
            return dict(zip((bits & ~mask, bits | mask), read, strict=True))
        if item.name == "store":
            mask = 1 << self.index(operation.lvalue.var)
            return {bits & ~mask | mask * self.value(operation.rvalue, bits): rho}
        if item.name in ("reset", "initialize"):
            rho = rho.reset(qubits)
            operation = StatePreparation(operation.params) if operation.params else None
        rho = rho.evolve(Operator(operation), qubits) if operation else rho
        return {
            bits: rho.evolve(self.errors[item.name], qubits) if item.name in self.errors else rho
        }

    def control_flow(self, operation, mixture, left):
        done, blocks = [], operation.blocks
        if operation.name == "if_else":
            holds, mixture = self.split(mixture, operation.condition)
            done.append(self.block(blocks[0], holds, left))
            mixture = self.block(blocks[1], mixture, left) if blocks[1:] else mixture
        elif operation.name == "switch_case":
            for value, block in operation.cases().items():
                is_default = value is CASE_DEFAULT
                holds, mixture = (
                    (mixture, {}) if is_default else self.split(mixture, (operation.target, value))
                )
                done.append(self.block(block, holds, left))
        elif operation.name == "for_loop":
            values, parameter, body = operation.params
            for value in values:
                bound = body.assign_parameters({parameter: value}) if parameter else body
                mixture = self.one_pass(bound, mixture, done)
        else:
            while mixture:
                holds, fails = self.split(mixture, operation.condition)
                done.append(fails)
                mixture = self.one_pass(blocks[0], holds, done)
        return merged(mixture, *done)

    def one_pass(self, body, mixture, done):
        left = defaultdict(list)
        mixture = self.block(body, mixture, left)
        done += left["break_loop"]
        return merged(mixture, *left["continue_loop"])
