"""Follows the control flow of a program through all of its shots at once.

A jump that depends on outcomes splits a path in two, each with a guard that says which shots take
it. Paths join again where they meet. No shot is on two paths, so they can share one memory.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.base.source import NOWHERE
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation import analysis
from libcqasm.export.partial_evaluation.circuit import Begin, BitValue, Circuit, CountedBit, End
from libcqasm.export.partial_evaluation.decisions import (
    Guard,
    TooManyOutcomesError,
    Unknown,
    both,
    either,
    negate,
    outcomes,
    restrict,
)
from libcqasm.export.partial_evaluation.measured_loops import TRIES, MeasuredLoop
from libcqasm.export.partial_evaluation.memory import Memory, Value
from libcqasm.export.partial_evaluation.recorder import Effect, Recorder
from libcqasm.program import (
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Literal,
    Program,
    Qubit,
    Subcircuit,
    Target,
)
from libcqasm.program.accesses import qx_annotation
from libcqasm.program.types import BOOLEAN, QubitType

_NESTED_OUTCOMES = 12  # a path that still forks after this many is taken to be in an endless loop
_STACK_DEPTH = 4096  # each path copies its stack, so runaway recursion must end early
_CONTROL_KINDS = {"stack": 0, "debug": 1, "flow": 2}  # the order of these kinds in a bundle
_COMPARISONS = {"jez": "ceq", "jnz": "cne"}


class Path(NamedTuple):
    """The program counter and the stack that the shots of one guard share."""

    at: int
    guard: Guard
    stack: tuple[Value | int, ...] = ()  # an int is a return address

    @property
    def progress(self) -> list[int]:
        """The return addresses and the program counter, which order paths from first to last."""
        return [*(item for item in self.stack if isinstance(item, int)), self.at]


def partially_evaluate(
    program: Program,
    diagnostics: ExportDiagnostics,
    unrolled: Set[int],
    *,
    flips: bool,
    loops: bool,
) -> Circuit:
    """Run the classical part of a program, and return the circuit that is left.

    Subcircuits stay loops, but for the `unrolled` ones. `flips` is as for `Recorder`. With
    `loops`, a loop that a measurement ends becomes blocks; otherwise it is unrolled.
    """
    analysis.warn_of_omissions(program, diagnostics)
    return _Evaluator(program, diagnostics, flips, loops).partially_evaluate(unrolled)


class _Evaluator:
    def __init__(
        self, program: Program, diagnostics: ExportDiagnostics, flips: bool, loops: bool
    ) -> None:
        self._program, self._diagnostics, self._loops = program, diagnostics, loops
        self._budget = diagnostics.budget(
            "this program takes more than {limit:,} instructions to unroll",
            "an export follows every jump ahead of time; only `.name(n)` can stay a loop",
        )
        self._memory = Memory(program, self._budget)
        self._recorder = Recorder(self._memory, diagnostics, self._budget, flips=flips)
        self._labels: dict[str, int] = {}
        self._tests: dict[int, analysis.LoopTest] = {}
        self._entered: set[range] = set()  # the loops that are being recorded as blocks
        self._forks: dict[int, int] = {}  # how many steps there were when a jump first split a path
        self._failed: Guard = False  # the shots that have just ended in `error`

    def partially_evaluate(self, unrolled: Set[int]) -> Circuit:
        program, recorder = self._program, self._recorder
        statements = [s for subcircuit in program.subcircuits for s in subcircuit.statements]
        counts = next(analysis.pragmas(reversed(statements), "counts"), None)
        for model in analysis.pragmas(statements, "error_model"):
            if not analysis.is_for_target(model):
                recorder.span = model.span
                recorder.record(model)
        counted = {place.resource.name for place in counts.places["bits"]} if counts else set()
        paths = [Path(0, True)]
        try:
            for number, live in enumerate(analysis.live_positions(program, counted)):
                if paths and live and program.subcircuits[number].repeats:
                    paths = self._subcircuit(number, paths, live, number in unrolled)
        except LimitError as error:
            self._diagnostics.errors.error(error, self._diagnostics.placed(recorder.span))
        reported = list(self._reported(counts))
        memory, span = self._memory, counts.span if counts else None
        return Circuit(program, memory.width, memory.qubit, recorder.steps, reported, span)

    def _reported(self, counts: Directive | None) -> Iterator[CountedBit]:
        memory, recorder = self._memory, self._recorder
        registers = [r for r in self._program.resources if isinstance(r.type, QubitType)]
        everything = (Bit(r, index) for r in registers for index in range(r.size))
        for place in counts.places["bits"] if counts else everything:
            assert not isinstance(place, Qubit) and isinstance(place.index, int)
            key = memory.qubit(place) if type(place) is Bit else (place.resource.name, place.index)
            value, span = memory.truth(memory.read(place, True)), recorder.written_at.get(key)
            try:
                recorder.check_known(value, "a bit of the counts")
            except CompileError as error:
                self._diagnostics.refuse(span or NOWHERE, error.message, error.hint)
                value = False
            yield CountedBit(place, value, span or NOWHERE)

    def _subcircuit(
        self, number: int, paths: list[Path], live: set[int], unroll: bool
    ) -> list[Path]:
        subcircuit, recorder = self._program.subcircuits[number], self._recorder
        self._labels, self._tests = analysis.labels(subcircuit), analysis.loop_tests(subcircuit)
        recorder.span = span = self._diagnostics.origin(subcircuit.span, (), recorder.span)
        repeats = 1 if unroll else subcircuit.repeats
        carried = self._enter_loop(number, subcircuit) if repeats > 1 else []
        recorder.record(
            Begin(subcircuit.name, repeats, number, frozenset(s.qubit for s in carried))
        )
        before = [(path.guard, path.stack) for path in paths]
        self._budget.check(subcircuit.repeats // repeats * len(subcircuit.statements))
        for _ in range(subcircuit.repeats // repeats):
            paths = self._run(subcircuit, [path._replace(at=0) for path in paths], live)
            if not paths:
                break
        recorder.span = span
        if repeats > 1:
            recorder.attempt(recorder.materialise)
            bits = self._memory.bits
            ends = [BitValue(start.qubit, bits[start.qubit], start.serves) for start in carried]
            recorder.attempt(lambda: recorder.require(ends))
            if before != [(path.guard, path.stack) for path in paths]:
                self._diagnostics.unroll.add(number)
                self._diagnostics.refuse(
                    span, "the repeats of this subcircuit differ, and are too many to unroll"
                )
        recorder.record(End(repeats))
        return paths

    def _enter_loop(self, number: int, subcircuit: Subcircuit) -> list[BitValue]:
        """Forget all that the loop writes, so that one pass stands for every repeat."""
        memory, recorder, statements = self._memory, self._recorder, subcircuit.statements
        unknown = Unknown(
            f"how often `{subcircuit.name}` has run, and that is too often to unroll", number
        )
        qubits: set[int] = set()
        cells = [
            c
            for p in analysis.pragmas(statements, *analysis.READINGS)
            for c in analysis.cells_written_by(p)
        ]
        for part in analysis.instructions(statements):
            cells += [result for result in part.results if isinstance(result, Cell)]
            qubits |= {memory.qubit(result) for result in part.results if isinstance(result, Bit)}
            if part.definition.kind == "measure" or qx_annotation(part, "clear_bit"):
                named = [memory.qubit(o) for o in part.operands if isinstance(o, Qubit)]
                qubits.update(named or range(memory.width))
        for cell in cells:
            if isinstance(cell.index, int):
                memory.write(cell.resource, cell.index, unknown, True)
            else:
                memory.forget(cell.resource, unknown)
        shown = list(memory.bits) if any(analysis.pragmas(statements, *analysis.DISPLAYS)) else []
        recorder.attempt(lambda: recorder.materialise(shown))
        carried = []
        for qubit in sorted(qubits):
            start = memory.outcome(qubit, merged=True)
            carried.append(BitValue(qubit, memory.bits.get(qubit, False), start, start))
            memory.bits[qubit] = start.value
        recorder.attempt(lambda: recorder.require(carried))
        return carried

    def _run(
        self, subcircuit: Subcircuit, paths: list[Path], live: set[int], test: Path | None = None
    ) -> list[Path]:
        """Gives the paths that reach the end of the subcircuit, or else come round to a `test`."""
        statements, ended = subcircuit.statements, list[Path]()
        loop, depth = (self._tests[test.at].loop, len(test.progress)) if test else (range(0), 0)
        while paths:
            self._budget.spend(len(paths) - 1)
            # The path that is furthest behind goes first, so that it can catch up and join others.
            path = min(paths, key=lambda path: path.progress) if len(paths) > 1 else paths[0]
            paths.remove(path)
            if test and (path.at, path.stack) == (test.at, test.stack):
                ended.append(path)
                continue
            if test and len(path.progress) <= depth and path.at not in loop:
                return []
            if path.at not in live and not live.intersection(path.progress):
                continue
            if path.at == len(statements):
                if len(path.progress) > 1:
                    message = "a subcircuit ends inside this call"
                    self._diagnostics.refuse(self._recorder.span, message, "end it with `ret`")
                else:
                    ended.append(path)
                continue
            statement, onward = statements[path.at], [Path(path.at + 1, path.guard, path.stack)]
            if isinstance(statement, Bundle):
                onward = self._bundle(statement, onward[0])
                if len(onward) == 2 and path.at in self._tests:
                    onward = self._measured_loop(subcircuit, path, onward, live)
            elif isinstance(statement, Directive):
                self._pragma(statement, path.guard)
            paths = self._joined([*paths, *onward])
        return ended

    def _measured_loop(
        self, subcircuit: Subcircuit, test: Path, ends: list[Path], live: set[int]
    ) -> list[Path]:
        """The paths that follow a loop, whose test has just split a path into `ends`."""
        self._diagnostics.measured_loop = True
        if not self._loops or (positions := self._tests[test.at].loop) in self._entered:
            return ends
        stay, leave = ends if ends[0].at == self._tests[test.at].stay else ends[::-1]
        jump = subcircuit.statements[test.at]
        assert isinstance(jump, Bundle)

        def run_pass() -> Guard | None:
            arrived = self._joined(self._run(subcircuit, [stay._replace(guard=True)], live, test))
            if [path.guard for path in arrived] != [True]:
                return None
            onward = self._bundle(jump, Path(test.at + 1, True, test.stack))
            return next((path.guard for path in onward if path.at == stay.at), False)

        loop = MeasuredLoop(self._recorder, self._memory, self._diagnostics, run_pass)
        self._entered.add(positions)
        still = loop.record(test.guard, restrict(stay.guard, test.guard))
        self._entered.remove(positions)
        if still is None:
            return ends
        sides = (stay, both(test.guard, still)), (leave, both(test.guard, negate(still)))
        return [path._replace(guard=guard) for path, guard in sides if guard is not False]

    def _joined(self, paths: list[Path]) -> list[Path]:
        if len(paths) < 2 and self._failed is False:
            return paths
        # A shot that fails has no result, so it may as well go along with others.
        failed, self._failed = self._failed, False
        joined: dict[object, Path] = {}
        try:
            for path in paths:
                other = joined.get(key := (path.at, path.stack))
                guard = either(path.guard, other.guard if other else failed)
                joined[key], failed = path._replace(guard=guard), False
        except TooManyOutcomesError as error:
            raise LimitError(error.message, hint=error.hint) from None
        return list(joined.values())

    def _pragma(self, pragma: Directive, guard: Guard) -> None:
        recorder = self._recorder
        recorder.span = self._diagnostics.origin(pragma.span, pragma.annotations, recorder.span)
        self._budget.spend(1)
        if pragma.target == "qx" and pragma.name in analysis.READINGS:
            for cell in analysis.cells_written_by(pragma):
                self._memory.forget(cell.resource, Unknown(analysis.READINGS[pragma.name]))
        elif analysis.is_for_target(pragma):
            if pragma.name in analysis.DISPLAYS and guard is True:
                recorder.attempt(lambda: recorder.materialise(list(self._memory.bits)))
            recorder.attempt(lambda: recorder.record(pragma, guard))

    def _bundle(self, bundle: Bundle, path: Path) -> list[Path]:
        """`path` is already past the bundle."""
        recorder, instructions = self._recorder, bundle.instructions
        control = [i for i in instructions if i.definition.kind in _CONTROL_KINDS]
        if not control:
            recorder.run(instructions, path.guard)
            return [path]
        self._budget.spend(len(control))
        paths, pops = [path], list[Effect]()
        for instruction in sorted(control, key=lambda i: _CONTROL_KINDS[i.definition.kind]):
            span = self._diagnostics.origin(
                instruction.span, instruction.annotations, recorder.span
            )
            recorder.span = span
            try:
                paths = [new for old in paths for new in self._run_control(instruction, old, pops)]
            except LimitError:
                raise
            except CompileError as error:
                self._diagnostics.refuse(span, error.message, error.hint)
                # Go on from the later of a jump's two ends, to find the errors after it.
                ends = [self._labels[o.name] for o in instruction.operands if isinstance(o, Target)]
                paths = [old._replace(at=max([old.at, *ends])) for old in paths]
        recorder.run(
            [i for i in instructions if i.definition.kind not in _CONTROL_KINDS], path.guard
        )
        for pop in pops:
            recorder.attempt(pop)
        return paths

    def _run_control(self, instruction: Instruction, path: Path, pops: list[Effect]) -> list[Path]:
        memory, name = self._memory, instruction.definition.name
        if name == "print":
            return [path]
        taken = self._recorder.condition(instruction, path.guard)
        if taken is False:
            return [path]
        operands = [o for o in instruction.operands if not isinstance(o, Target)]
        values = [memory.read(o, taken) for o in operands] if name != "error" else []
        if values and instruction.definition.kind == "flow":
            values += [Literal(BOOLEAN, 0)] * (name in _COMPARISONS)
            test = memory.compute(_COMPARISONS.get(name, f"c{name[1:]}"), values, BOOLEAN, taken)
            taken = both(taken, memory.truth(test))
        if taken is False:
            return [path]
        passed = [] if taken == path.guard else [both(path.guard, negate(taken))]
        if passed:
            since = self._forks.setdefault(id(instruction), len(self._recorder.steps))
            if path.guard is not True and len(outcomes(taken)) > _NESTED_OUTCOMES:
                self._refuse_loop(taken, since)
        moved = self._take(instruction, path._replace(guard=taken), values, pops)
        return [*moved, *(path._replace(guard=guard) for guard in passed)]

    def _refuse_loop(self, guard: Guard, since: int) -> None:
        repeated = {step.span for step in self._recorder.steps[since:] if step.guard is not True}
        self._diagnostics.suppressed |= repeated - {self._recorder.span}
        self._recorder.check_known(guard, "the end of this loop")
        if self._loops:
            hint = f"test the same bits in every pass, with one jump, and at most {TRIES:,} times"
            raise CompileError("this loop cannot be exported as a `while` or a `for`", hint=hint)
        hint = "use `--format openqasm3`, which has `while`, or set a small limit on the tries"
        raise CompileError("a loop that ends on a measurement cannot be exported", hint=hint)

    def _take(
        self, instruction: Instruction, path: Path, values: list[Value], pops: list[Effect]
    ) -> Iterable[Path]:
        name, (at, guard, stack) = instruction.definition.name, path
        if name == "error":
            if guard is True:
                raise CompileError(
                    "every shot ends in this error", hint="`cqasm simulate` shows it"
                )
            self._failed = either(self._failed, guard)
        if name in ("error", "stop"):
            return []
        if name in ("pop", "ret"):
            if not stack or isinstance(stack[-1], int) != (name == "ret"):
                raise CompileError(f"the stack has nothing for this `{name}`")
            if isinstance(top := stack[-1], int):
                return [Path(top, guard, stack[:-1])]
            pops.append(self._recorder.store(instruction.results[0], top, guard))
            return [Path(at, guard, stack[:-1])]
        if len(stack) >= _STACK_DEPTH:
            raise LimitError(f"an export follows a stack of at most {_STACK_DEPTH:,} items")
        if name == "push":
            return [Path(at, guard, (*stack, values[0]))]
        target = instruction.operands[-1]
        assert isinstance(target, Target)
        return [Path(self._labels[target.name], guard, (*stack, at) if name == "call" else stack)]
