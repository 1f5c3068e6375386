"""Printing a ket straight from its qubits, with no matrix on the heap; see `runtime/kets.py`."""

from __future__ import annotations

from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Const, Module, Simple, Statement, is_op, rewrite
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import STATIC


def lower_shown_kets(module: Module, library: Library) -> tuple[Module, list[str]]:
    """Read the amplitudes of each SHOW_KET into an array; also returns that array's declaration."""
    widths: list[int] = []

    def change(s: Simple) -> list[Statement]:
        if not is_op(s, Opcode.SHOW_KET):
            return [s]
        code, (as_table, above, *wires) = Builder(span=s.span), s.args
        assert isinstance(as_table, Const)
        widths.append(len(wires))
        library.call(code, "clear_amplitudes", 2 << len(wires))
        data = "above", above, "values", Const(STATIC, "amplitudes[0]"), "values_at", 0
        code.emit(Opcode.PRAGMA, "amplitudes", *wires, *data)
        library.call(code, "show_column" if as_table.value else "show_ket", len(wires))
        return code.statements

    module = module.with_bodies({module.entry: rewrite(module.body(module.entry), change)})
    return module, [f"double amplitudes[{2 << max(widths)}]"] if widths else []
