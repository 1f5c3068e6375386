"""What the writers of all targets share."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.export.diagnostics import LIMIT, ExportDiagnostics
from libcqasm.export.formats import Exported
from libcqasm.export.partial_evaluation.circuit import Begin, Circuit, Measure
from libcqasm.export.partial_evaluation.control_flow import partially_evaluate
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome
from libcqasm.linalg.decomposition.rewrite import decompose
from libcqasm.linalg.gate import Gate, IsNative, gate_on, x_gate
from libcqasm.program import Directive, Program

INDENT = "    "
GATES_FROM_Z = {"x": ("h",), "y": ("h", "s"), "z": ()}  # the gates that take Z to each axis

_INVERSES = {"h": "h", "s": "sdag"}
_LARGEST_K = 30  # QX computes the 2^k of `crk` in a machine word


def translate(
    program: Program,
    target: str,
    render: Callable[[Circuit, ExportDiagnostics], str],
    *,
    flips: bool,
    has_while: bool = False,
) -> Exported:
    """Evaluate a program partially and write it with `render`.

    Subcircuits stay loops. Those that cause errors are unrolled for another attempt. Loops that
    a measurement ends are unrolled at first, and kept in a later attempt if the target can.
    """
    sizes = (subcircuit.repeats * len(subcircuit.statements) for subcircuit in program.subcircuits)
    short = {number for number, size in enumerate(sizes) if size <= LIMIT}
    unrolled, loops = set[int](), False
    with raised_interpreter_limits():
        while True:
            diagnostics = ExportDiagnostics(program, target)
            try:
                text = render(
                    partially_evaluate(program, diagnostics, unrolled, flips=flips, loops=loops),
                    diagnostics,
                )
                diagnostics.errors.check()
                return Exported(text, diagnostics.warnings())
            except CqasmError:
                if has_while and diagnostics.measured_loop and not loops:
                    loops = True
                elif diagnostics.unroll & short <= unrolled:
                    raise
                else:
                    unrolled |= diagnostics.unroll & short


def unroll_bit_loops(circuit: Circuit, diagnostics: ExportDiagnostics) -> None:
    """After an error about a bit, ask for the loops that write bits to be unrolled."""
    actions = (step.action for step in circuit.steps)
    diagnostics.unroll |= {a.number for a in actions if isinstance(a, Begin) and a.carried}


class Output:
    """Decomposes gates and counts what is written, so that a runaway ends in an error."""

    def __init__(self, diagnostics: ExportDiagnostics, native: IsNative) -> None:
        self._diagnostics, self._native = diagnostics, native
        self._known: dict[Gate, list[Gate]] = {}
        self.budget = diagnostics.budget(
            "the export would have more than {limit:,} instructions",
            "repeats that must be unrolled and gates with many controls multiply its length",
        )

    def parts(self, gate: Gate) -> list[Gate]:
        """The native gates that make up a gate."""
        if self._native(gate):
            return [gate]
        if gate not in self._known:
            parts: list[Gate] = []
            for part in decompose(gate, self._native):
                parts.append(part)
                self.budget.check(len(parts))
            self._known[gate] = parts
        return self._known[gate]

    @contextmanager
    def at(self, span: Span) -> Iterator[None]:
        """Report a `CompileError` of the block at this place, and go on."""
        try:
            yield
        except CompileError as error:
            self._diagnostics.errors.error(error, self._diagnostics.placed(span))


def basis_change(measure: Measure) -> tuple[list[Gate], list[Gate]]:
    """The gates to put before and after a Z measurement of the first qubit to get this one."""
    pairs = zip(measure.qubits, measure.axes, strict=True)
    rotations = [gate_on(name, qubit) for qubit, axis in pairs for name in GATES_FROM_Z[axis]]
    parity = [x_gate(measure.qubits[0], other) for other in measure.qubits[1:]]
    inverses = [
        rotation._replace(name=_INVERSES[rotation.name]) for rotation in reversed(rotations)
    ]
    return inverses + parity, parity + rotations


def branches(
    guard: Guard, body: list[str], test: Callable[[Outcome], tuple[str, bool]], *, negation: bool
) -> list[str]:
    """Nested `if`s on single bits, which is all that the readers take.

    `test` gives an outcome's bit, and whether that holds it inverted.
    """
    if isinstance(guard, bool):
        return body if guard else []
    bit, inverted = test(guard.outcome)
    then, otherwise = (
        [INDENT + line for line in branches(side, body, test, negation=negation)]
        for side in (guard.one, guard.zero)[:: -1 if inverted else 1]
    )
    if negation and not then:
        return [f"if (!{bit}) {{", *otherwise, "}"]
    return [f"if ({bit}) {{", *then, *["} else {"] * bool(otherwise), *otherwise, "}"]


def is_crk(gate: Gate) -> bool:
    """Whether it is a `crk` that 1.x and 3.0 can write, with a k that is one higher."""
    return gate.name == "rzk" and len(gate.controls) == 1 and 0 <= gate.angles[0] < _LARGEST_K


def report_unsupported(pragma: Directive, diagnostics: ExportDiagnostics, span: Span) -> None:
    """Refuse a pragma that would change the result, and warn of any other."""
    data, target = pragma.data or {}, diagnostics.target
    if pragma.name == "error_model":
        if any(data.get("args", ())):
            hint = "remove it, and give the noise to the simulator that runs the export"
            diagnostics.refuse(span, f"{target} has no error model", hint)
    elif pragma.name == "load_state":
        diagnostics.refuse(span, f"{target} cannot hold a state to load", "prepare it with gates")
    elif pragma.name == "clone":
        hint = "only a simulator can; prepare the state a second time"
        diagnostics.refuse(span, f"{target} cannot copy a quantum state", hint)
    else:
        diagnostics.drop(span, "`asm`" if pragma.target == "asm" else f"`{pragma.name}`")


class Names:
    """Keeps each name, or adds underscores until it is neither reserved nor taken."""

    def __init__(self, reserved: Collection[str], wanted: Iterable[str] = ()) -> None:
        self._taken, self._wanted = set(reserved), set(wanted)
        self._attempts: dict[str, int] = {}  # where the search last ended, for each stem

    def claim(self, wanted: str) -> str:
        """A valid and unique name that is as close to `wanted` as can be."""
        name = stem = re.sub(r"\W|^(?=\d)", "_", wanted, flags=re.ASCII)
        attempt = self._attempts.get(stem, 0)
        while name in self._taken or (attempt and name in self._wanted):
            attempt += 1
            name = f"{stem}_{attempt if attempt > 1 else ''}"
        self._taken.add(name)
        self._attempts[stem] = attempt
        return name


def decimal(number: float) -> str:
    """A number as text that reads back exactly, with the point that libqasm always wants."""
    return re.sub(r"^(-?\d+)e", r"\1.0e", repr(float(number) + 0.0))


def angle(radians: float) -> str:
    """An angle as text: a simple fraction of pi, where it is one but for rounding."""
    for denominator in (1, 2, 3, 4, 6, 8, 12, *(2**k for k in range(4, 11))):
        ratio = radians / math.pi * denominator if abs(radians) < 100 else 0.0
        if (top := round(ratio)) and abs(ratio - top) < 2e-15 * denominator:
            factor = {1: "", -1: "-"}.get(top, f"{top}*")
            return f"{factor}pi" + f"/{denominator}" * (denominator > 1)
    return decimal(radians)


def ranges(numbers: Iterable[int]) -> str:
    """An index list of cQASM, such as `0:2,5`."""
    groups = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in group] for _, group in groups)
    return ",".join(f"{run[0]}:{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
