"""Lowering the registers that are left to the pool of qubits; see `runtime/pool.py`."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.compiler.codegen.spelling import gate_line
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import (
    Const,
    Function,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import INT, REGISTER, STATIC, Array

_POOL, _PICKED = Const(STATIC, "pool"), Const(STATIC, "picked")


def uses_pool(s: Simple) -> bool:
    """Whether a statement acts on a register that did not get qubits of its own."""
    types = [operand.type for operand in (*s.args[:1], *s.results)]
    return isinstance(s, Op) and s.opcode in primitives.QUANTUM and REGISTER in types


class PoolLowering:
    """Rewrites the operations on such registers as calls that pick their qubits at run time."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._slots: int = library.constants["POOL_SLOTS"].value
        self._slots_used, self._has_idle_slots = 0, False
        self._gates: dict[tuple[object, ...], Function] = {}

    def change(self, s: Simple) -> list[Statement]:
        if not uses_pool(s):
            return [s]
        assert isinstance(s, Op)
        code, call, args = Builder(span=s.span), self._library.call, s.args
        match s.opcode:
            case Opcode.REGISTER:
                code.add(Op(Opcode.PACK, (Const(Array(INT), ()),), s.results, s.span))
            case Opcode.SIZE | Opcode.BIT:
                code.assign(s.results[0], call(code, f"pool_{s.opcode}", *args))
            case Opcode.RENEW:
                call(code, "pool_renew", *args)
            case Opcode.REPLACE:
                call(code, "pool_replace", *args[:2])
            case Opcode.CLONE:
                call(code, "pick", args[1], 0, args[2], 0)
                call(code, "pick", args[0], 0, args[2], args[2])
                code.emit(Opcode.PRAGMA, "clone", "qubits", _POOL, "pick", _PICKED)
                code.emit(Opcode.KEEP, *args[:2])
            case Opcode.PRAGMA:
                call(code, "pick", args[0], *args[2:4], 0)
                data = (args[1], constant("qubits"), _POOL, constant("pick"), _PICKED, *args[4:])
                code.add(Op(Opcode.PRAGMA, data, s.results, s.span))
                code.emit(Opcode.KEEP, args[0])
            case _:
                code.call(self._gate(args), *(arg for arg in args if arg.type is not STATIC))
        return code.statements

    def _gate(self, args: Sequence[Operand]) -> Function:
        """The routine for every gate with this name and these kinds of operands."""
        key = tuple(arg if arg.type is STATIC else arg.type for arg in args)
        if key in self._gates:
            return self._gates[key]
        name, *matrix = (arg.value for arg in args if isinstance(arg, Const) and arg.type is STATIC)
        names = {REGISTER: "q", INT: "qubit", Array(INT): "controls"}
        parameters = [Var(a.type, names.get(a.type, "angle")) for a in args if a.type is not STATIC]
        register, *qubits = (p for p in parameters if p.name != "angle")
        angles = parameters[1 + len(qubits) :]
        code, call, listed = Builder(), self._library.call, qubits[0].type is not INT
        if len(qubits) == 1:
            qubit = call(code, "pool_qubit", register, qubits[0])
            call(code, "select", qubit, True)
            line = gate_line(name, ["pool"], ["{}"] * len(angles), *matrix, conditions=["selected"])
            code.emit(Opcode.ASM, line, *angles)
            call(code, "select", qubit, False)
        else:
            others = (
                qubits[0] if listed else code.emit(Opcode.PACK, *qubits[:-1], result=Array(INT))
            )
            slots = self._slots if listed else min(len(qubits) - 1, self._slots)
            self._slots_used = max(self._slots_used, slots)
            self._has_idle_slots |= listed
            wires = [*(f"slot[{k}]" for k in range(slots)), "port"]
            call(code, "plug_controls", register, others)
            call(code, "swap_with_port", register, qubits[-1])
            code.emit(Opcode.ASM, gate_line(name, wires, ["{}"] * len(angles), *matrix), *angles)
            call(code, "swap_with_port", register, qubits[-1])
            call(code, "unplug_controls", register, others)
        code.emit(Opcode.KEEP, register)
        title = f"pool_controlled_{name}" if listed else f"pool_{name}_{len(qubits)}"
        self._gates[key] = Function(title, tuple(parameters), (), code.statements, in_library=True)
        return self._gates[key]

    def declarations(self) -> tuple[list[str], list[str]]:
        """The pool's resources, and the instructions that set them up, once all is lowered."""
        size, slots = self._library.constants["POOL_SIZE"].value, self._slots_used
        for_wide_gates = [f"qubit slot[{slots}]", "qubit port", f"map last_slot -> {slots - 1}"]
        return [
            f"qubit pool[{size}]",
            *for_wide_gates * (slots > 0),
            f"map last_qubit -> {size - 1}",
            f"boolean selected[{size}] = false",
            f"int<64> taken[{size}] = 0",
            "int<64> qubits_taken = 0",
            f"int<64> picked[{size + 1}]",
        ], ["x slot"] * self._has_idle_slots
