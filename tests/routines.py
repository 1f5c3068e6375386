"""Random routines and calls of them, in each of the forms that a routine can take.

A program comes with its exact outcome, which owes nothing to the assembler or the simulator.
"""

import json
import operator
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from hypothesis import strategies as st

import libcqasm
from tests.oracles import circuits

FORMS = ("written out", "macro", "inline body", "body", "nested body")


def assemble(text, gates):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "gates.json")
        path.write_text(json.dumps({"gates": gates}))
        return libcqasm.assemble(f"version 2.0\n{text}\n", gates=path)


def _define(form, lines, qubits=0, parameters=(), results=()):
    """The routine `work`, as lines for the program and entries for its gate definition file."""
    names = ", ".join([*(f"q{k}" for k in range(qubits)), *parameters])
    names += f" -> {', '.join(results)}" if results else ""
    entry = {"qubits": qubits} if qubits else {"parameters": parameters, "results": results}
    if form == "macro":
        return [f"def work({names}) {{", *lines, "}"], {}
    if form == "nested body":
        return [], {"inner": entry | {"body": lines}, "work": entry | {"body": f"inner {names}"}}
    if form == "written out":
        return [], {}
    return [], {"work": entry | {"body": lines, "inline": form == "inline body"}}


@dataclass(frozen=True)
class Lane:
    """One use of a quantum routine. An instruction on arrays has several."""

    qubits: tuple
    condition: int | None = None  # the qubit whose bit must be 1, which the routine may measure
    control: int | None = None

    def steps(self, routine):
        controls = () if self.control is None else (self.control,)
        for step in routine:
            yield replace(
                step,
                qubits=(*controls, *(self.qubits[q] for q in step.qubits)),
                controls=step.controls + len(controls),
                condition=None if step.condition is None else self.qubits[step.condition],
            )


@dataclass(frozen=True)
class QuantumProgram:
    width: int
    routine: list  # of steps, on its own qubits
    parts: list  # each a step, or the lanes of a call
    idle: int = 3  # qubits with bits to lend, for an export that must keep an earlier outcome

    def written(self, form):
        """Its text and its gate definitions."""
        size = len(next(part for part in self.parts if isinstance(part, list))[0].qubits)
        lines = [step.text().replace("q[", "q").replace("]", "") for step in self.routine]
        text, gates = _define(form, lines, size)
        text.append(circuits.program(self.width, [], self.idle))
        for at, part in enumerate(self.parts):
            if not isinstance(part, list):
                text.append(part.text())
            else:
                text += self._spelled(part, at) if form == "written out" else [self._call(part)]
        return "\n".join(text), gates

    def _call(self, lanes):
        def column(qubits, suffix=""):
            return [] if None in qubits else [f"q[{', '.join(map(str, qubits))}]{suffix}"]

        prefixes = column([lane.condition for lane in lanes], ".b")
        prefixes += column([lane.control for lane in lanes], ".q")
        columns = zip(*(lane.qubits for lane in lanes), strict=True)
        operands = [text for qubits in columns for text in column(qubits)]
        return f"{'c-' * len(prefixes)}work {', '.join(prefixes + operands)}"

    def _spelled(self, lanes, at):
        tests = ["true" if lane.condition is None else f"q[{lane.condition}].b" for lane in lanes]
        yield from (f"let go{at}_{k} = {test}" for k, test in enumerate(tests))
        for k, lane in enumerate(lanes):
            yield f"if !go{at}_{k} goto end{at}_{k}"
            yield from (step.text() for step in lane.steps(self.routine))
            yield f"end{at}_{k}:"

    def chances(self):
        mixture = circuits.Mixture(self.width)
        for part in self.parts:
            if isinstance(part, list):
                mixture.do_together([(n.condition, list(n.steps(self.routine))) for n in part])
            else:
                mixture.do(part)
        return mixture.chances(self.idle)


@st.composite
def quantum_programs(draw, feedback=True):
    """Without `feedback`, nothing depends on a measurement."""
    width, size, unitary = 4, draw(st.integers(1, 2)), draw(st.booleans()) or not feedback
    routine = draw(st.lists(circuits.steps(size, not unitary), min_size=1, max_size=4))
    if not unitary and draw(st.booleans()):
        routine.insert(0, circuits.Step("measure", (0,), axes="z"))
        routine.append(circuits.Step("x", (size - 1,), condition=0))
    parts = [circuits.Step("ry", (q,), (1 + q / 3,)) for q in range(width)]
    if feedback:
        measured = draw(st.sets(st.integers(0, width - 1), min_size=2))
        parts += [circuits.Step("measure", (q,), axes="z") for q in sorted(measured)]
    for _ in range(draw(st.integers(1, 2))):
        controlled, conditional = unitary and draw(st.booleans()), feedback and draw(st.booleans())
        free, lanes = list(draw(st.permutations(range(width)))), []
        for _ in range(draw(st.integers(1, min(2, width // (size + controlled))))):
            qubits = tuple(free.pop() for _ in range(size))
            condition = draw(st.integers(0, width - 1)) if conditional else None
            lanes.append(Lane(qubits, condition, free.pop() if controlled else None))
        parts += [lanes, *draw(st.lists(circuits.steps(width, feedback), max_size=1))]
    parts += [circuits.Step("h", (q,)) for q in range(width) if unitary]  # so that phases show
    return QuantumProgram(width, routine, parts + circuits.measure_all(width))


VARIABLES = ("u", "v", "w", "z")
_OPERATORS = {"+": operator.add, "-": operator.sub, "^": operator.xor}


@dataclass(frozen=True)
class Call:
    """`work a, b -> m, n`, whose operands may be its results, or another call's."""

    operands: tuple  # variables or numbers
    results: tuple
    condition: tuple | None  # the first of these variables must be less than the second


@dataclass(frozen=True)
class ClassicalProgram:
    """Its last qubits are 1 if the variables end as they should. The first gives `u` its value."""

    routine: list  # of (target, left, symbol, right), which may write to the parameters
    start: tuple
    bundles: list  # of lists of calls

    def values(self, bit):
        values = dict(zip(VARIABLES, self.start, strict=True))
        values["u"] += bit
        for calls in self.bundles:
            before = dict(values)
            for call in calls:
                if call.condition and before[call.condition[0]] >= before[call.condition[1]]:
                    continue
                given = [before.get(name, name) for name in call.operands + call.results]
                own = dict(zip("abmn", given, strict=True))
                for target, left, symbol, right in self.routine:
                    own[target] = _OPERATORS[symbol](own[left], own[right])
                values.update(zip(call.results, (own["m"], own["n"]), strict=True))
        return values

    def written(self, form):
        """Its text and its gate definitions."""
        text, gates = _define(form, self._lines(""), 0, ["a", "b"], ["m", "n"])
        text += ["qubit coin; qubit right[4]", "h coin; measure coin"]
        text += [f"let {name} = {n}" for name, n in zip(VARIABLES, self.start, strict=True)]
        text.append("c-inc coin.b, u")
        for at, calls in enumerate(self.bundles):
            by_value = form in ("body", "nested body")
            text += [self._bundle(calls)] if by_value else self._on_copies(calls, at, form)
        for k, name in enumerate(VARIABLES):
            zero, one = self.values(0)[name], self.values(1)[name]
            text.append(f"c-x {name} == {zero} + ({one - zero}) * (int<64>)coin.b, right[{k}]")
        return "\n".join([*text, "measure right"]), gates

    def chances(self):
        return {"11110": 0.5, "11111": 0.5}

    def _lines(self, suffix):
        return [f"set {t}{suffix} = ({a}{suffix} {s} {b}{suffix})" for t, a, s, b in self.routine]

    def _bundle(self, calls):
        return " | ".join(
            ("c-work {} < {}, ".format(*call.condition) if call.condition else "work ")
            + "{}, {} -> {}, {}".format(*call.operands, *call.results)
            for call in calls
        )

    def _on_copies(self, calls, at, form):
        """A macro takes its arguments by name, so it is given copies."""
        for k, call in enumerate(calls):
            own = f"{at}_{k}"
            for name, value in zip("abmn", call.operands + call.results, strict=True):
                yield f"let {name}{own} = {value}"
            test = " < ".join(call.condition) if call.condition else "true"
            if form == "written out":
                yield from [f"if !({test}) goto end{own}", *self._lines(own), f"end{own}:"]
            else:
                yield f"c-work {test}, a{own}, b{own} -> m{own}, n{own}"
        for k, call in enumerate(calls):
            yield "set {} = m{own}; set {} = n{own}".format(*call.results, own=f"{at}_{k}")


@st.composite
def classical_programs(draw):
    own, variable = st.sampled_from("abmn"), st.sampled_from(VARIABLES)
    statement = st.tuples(own, own, st.sampled_from(list(_OPERATORS)), own)
    operand, bundles = variable | variable | st.integers(0, 9), []
    for _ in range(draw(st.integers(1, 3))):
        places = tuple(draw(st.permutations(VARIABLES)))
        conditions = st.none() | st.tuples(variable, variable)
        results = [places[:2], places[2:]][: draw(st.integers(1, 2))]
        bundles.append(
            [Call(draw(st.tuples(operand, operand)), r, draw(conditions)) for r in results]
        )
    start = tuple(draw(st.permutations([2, 3, 11, 29])))
    return ClassicalProgram(draw(st.lists(statement, min_size=2, max_size=5)), start, bundles)
