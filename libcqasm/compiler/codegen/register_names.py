"""The directives that let a simulator show qubits and measurements under the source's names."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Module,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    is_op,
    rewrite,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import REGISTER
from libcqasm.program.source_names import Element
from libcqasm.syntax.printer import print_directive

SHOW_OUTPUTS = "pragma qx show_outputs"
OUTCOMES, NEW_REGISTER = constant("outcomes"), constant("new_register")
_MEASURE = constant("measure")


def name_pool_registers(module: Module) -> Module:
    """Say which register of the pool is meant, ahead of each measurement and each new register."""
    functions = module.functions()
    measuring, renewing = (
        {f for f in functions if f.in_library and any(map(does, simple(f.body)))}
        for does in (_measures, _renews)
    )
    own = [f for f in functions if not f.in_library]
    statements = [s for f in own for s in simple(module.body(f))]
    # The variables that get a temporary's qubits, as in `qreg twin = qclone(q)`.
    heirs = {s.args[1]: s.args[0] for s in statements if is_op(s, Opcode.REPLACE)}
    heirs |= {s.args[0]: s.results[0] for s in statements if is_op(s, Opcode.COPY)}
    loads = {s.results[0]: s for s in statements if is_op(s, Opcode.LOAD)}

    def name(register: Operand) -> Operand:
        assert isinstance(register, Var)
        element = _element_name(loads[register]) if register in loads else ""
        return constant(register.title or register.name or element or "qreg")

    def change(s: Simple) -> list[Statement]:
        routine = s.function if isinstance(s, Call) else None
        data: tuple[Operand, ...]
        if routine in measuring or _measures(s):
            data = OUTCOMES, name(s.args[0]), s.args[1 if routine else 2]
        elif routine in renewing or _renews(s):
            register = (*s.results, *s.args)[0] if routine else s.args[0]
            is_named = isinstance(register, Var) and (register.title or register.name)
            data = NEW_REGISTER, name(register if is_named else heirs.get(register, register))
        else:
            return [s]
        return [Op(Opcode.PRAGMA, data, (), s.span), s]

    return module.with_bodies({f: rewrite(module.body(f), change) for f in own})


def _element_name(load: Simple) -> str:
    """Such as `rs[2]` or `rs[*]`. The optimiser renames arrays, so the source is asked."""
    span = load.span
    array = re.match(r"\w+", span.source.text[span.start : span.end]) if span else None
    places = (f"[{at.value if isinstance(at, Const) else '*'}]" for at in load.args[1:])
    return array[0] + "".join(places) if array else ""


def _measures(s: Simple) -> bool:
    return is_op(s, Opcode.GATE) and s.args[0].type is REGISTER and s.args[1] == _MEASURE


def _renews(s: Simple) -> bool:
    return is_op(s, Opcode.RENEW)


class WireNames:
    """Which elements of the source's registers each qubit of `q` stands for."""

    def __init__(self, qubits: dict[Var, int]) -> None:
        """`qubits` has the qubit of each wire."""
        self._qubits = qubits
        self._elements: dict[int, dict[Element, None]] = defaultdict(dict)
        for wire, qubit in qubits.items():
            if wire.title:
                self._elements[qubit][Element(wire.title, wire.place)] = None

    def annotation(self, wire: Var) -> str:
        """What a measurement of this wire must say, if its qubit has other names too."""
        if not wire.title or len(self._elements[self._qubits[wire]]) == 1:
            return ""
        return f" @{print_directive('qx', 'outcome', {'name': wire.title, 'index': wire.place})}"

    def pragmas(self) -> Iterator[str]:
        """A `pragma qx register` for each run of a register's elements."""
        runs: list[tuple[Element, list[int]]] = []
        open_runs: dict[Element, list[list[int]]] = defaultdict(list)  # by what would come next
        pairs = [(each, qubit) for qubit, elements in self._elements.items() for each in elements]
        for element, qubit in sorted(pairs, key=lambda pair: pair[0].place):
            if not open_runs[element]:
                runs.append((element, []))
                open_runs[element].append(runs[-1][1])
            run = open_runs[element].pop(0)
            run.append(qubit)
            open_runs[Element(element.register, element.place + 1)].append(run)
        for (name, first), qubits in runs:
            data = {"name": name, "qubits": index_list(qubits)} | (
                {"first": first} if first else {}
            )
            yield f"pragma {print_directive('qx', 'register', data)}"


def index_list(qubits: Sequence[int]) -> str | list[str]:
    """Some qubits of `q`, as a directive names them."""
    if len(qubits) > 2 and list(qubits) == list(range(qubits[0], qubits[-1] + 1)):
        return f"q[{qubits[0]}:{qubits[-1]}]"
    return f"q[{','.join(map(str, qubits))}]" if qubits else []
