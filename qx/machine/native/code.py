"""Deciding when a program's classical rows are worth translating, and keeping the result."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np
from llvmlite import binding as llvm
from numpy.typing import NDArray

from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.support.intrinsics import Words

# For each of LLVM's levels in turn, how many rows can be run in the time that it takes to translate
# one. It waits until as many have been run, so a translation that comes too late to be of use at
# most doubles the time. Level 0 runs about 3 times as fast as the interpreter, and level 1 about 7.
LEVEL_COSTS = (20_000, 400_000)
_SET_UP = 50  # the fixed cost of a translation, as a number of rows to translate
_MOST_ROWS = 10_000  # LLVM's time for one function grows faster than its length
_LOCK = threading.Lock()


def new_table(code: NDArray[np.int32]) -> Words:
    """The `Machine.native` that all machines of a program share."""
    table = np.zeros(col.NATIVE_WORDS, np.int64)
    table[col.ROWS_TO_WAIT] = LEVEL_COSTS[0] * (_SET_UP + min(len(code), _MOST_ROWS))
    return table


def is_due(table: Words) -> bool:
    """Whether enough rows have been run to pay for the next level."""
    return table.item(col.ROWS_TO_WAIT) <= 0 and table.item(col.LEVEL) < len(LEVEL_COSTS)


def install(table: Words, code: NDArray[np.int32], constants: Mapping[int, int]) -> None:
    """Translate the code at the next level, unless it is too long or is checked by --strict.

    Machines that are running on other threads change over at their next classical row.
    """
    from qx.machine.native.arithmetic import Row
    from qx.machine.native.translation import NAME, translate

    opcodes = code[:, op.OP]
    numbers = np.flatnonzero((opcodes < op.FIRST_SYSTEM) | (opcodes >= op.FIXED))
    with _LOCK:
        level = table.item(col.LEVEL)
        if not is_due(table):
            return
        if len(numbers) > _MOST_ROWS or (opcodes == op.MARK).any():
            table[col.LEVEL] = len(LEVEL_COSTS)
            return
        rows = dict(zip(numbers.tolist(), map(Row._make, code[numbers].tolist()), strict=True))
        context = llvm.create_context()
        engine = _engine(llvm.parse_assembly(translate(rows, constants), context), level)
        # A machine may outlive its program, so the machine code lasts as long as the table does.
        weakref.finalize(table, _release, engine, context).atexit = False
        table[col.FUNCTION], table[col.LEVEL] = engine.get_function_address(NAME), level + 1
        if level + 1 < len(LEVEL_COSTS):
            table[col.ROWS_TO_WAIT] = LEVEL_COSTS[level + 1] * (_SET_UP + len(rows))


def _engine(module: Any, level: int) -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    module.triple = llvm.get_process_triple()
    module.verify()
    target = llvm.Target.from_triple(module.triple).create_target_machine(opt=level, jit=True)
    engine = llvm.create_mcjit_compiler(module, target)
    engine.finalize_object()
    return engine


def _release(engine: Any, context: Any) -> None:
    engine.close()
    context.close()
