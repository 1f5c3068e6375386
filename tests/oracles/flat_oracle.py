"""The exact outcome of an assembled program on a noisy chip, from plain density matrices.

It reads the flat program's instructions by name, and takes their matrices, durations and noise from
the other oracles and from the gate files themselves. So it shares nothing with the simulator. It
knows the instructions that tests/combinations uses, and no integer of those programs overflows.
"""

import operator
from collections import defaultdict
from copy import deepcopy
from functools import reduce
from typing import NamedTuple

import numpy as np

from libcqasm import program as flat
from tests.oracles.device_noise import Chip, apply
from tests.oracles.device_oracle import IMPOSSIBLE, Branch
from tests.oracles.timed_programs import Bit, Experiment, Instruction, gate_matrix, pauli_product

SYNONYMS = {"measure": "measure_z", "prep": "prep_z"}
ARITHMETIC = {
    **dict.fromkeys(("mov", "ld", "st"), lambda a: a),
    "inc": lambda a: a + 1,
    **dict.fromkeys(("not", "lnot"), lambda a: int(not a)),
    "add": operator.add,
    "ceq": operator.eq,
    "slct": lambda condition, a, b: a if condition else b,
    "clt": operator.lt,
    "cgt": operator.gt,
    "land": operator.and_,
}
JUMPS = {
    **dict.fromkeys(("jmp", "call", "jnz"), bool),
    "jez": operator.not_,
    **{f"j{test}": getattr(operator, test) for test in ("eq", "ne", "lt", "ge")},
}
RANDOM = (0.125, 0.375, 0.625, 0.875)  # as good as `rand`, if that is compared with quarters


class Exact(NamedTuple):
    """The probability of each key of the counts and of each row of records, and the mean state."""

    counts: dict
    rows: dict
    density: np.ndarray

    def mean(self, observable):
        """Of a weighted sum of Pauli products, with the highest qubit leftmost."""
        terms = (weight * pauli_product(letters) for letters, weight in observable.items())
        return np.trace(sum(terms) @ self.density).real


def solve(program, files=(), model=None, record=(), inputs=None):
    """`files` are the gate files as dictionaries, and the rest is as for `qx.simulate`."""
    code, chip = _Code(program), _merged(files)
    name, _, arguments = (model or "").partition(":")
    lasting = {name: [*map(float, arguments.split(","))]} if model else {}
    start = np.diag([1 + 0j] + [0] * (2**code.width - 1))
    running = [(_Run(inputs or {}), start)]
    counts, rows, density = defaultdict(float), defaultdict(float), 0
    while running:
        run, rho = running.pop()
        noise = _Noise(code, chip, run.models | lasting)
        if run.position < len(code.statements):
            running += run.run(rho, code, noise)
            continue
        outcome, rho = run.finish(rho, noise)
        key = "".join(str(int(run.read(bit, code))) for bit in reversed(code.counted))
        row = tuple(run.recorded(name, code, outcome.timing) for name in record)
        counts[key or outcome.bits] += rho.trace().real
        rows[row] += rho.trace().real
        density = density + rho
    return Exact(dict(counts), dict(rows), density)


def _merged(files):
    """One gate file for several, with the instructions under their main names."""
    merged, device, entries = {}, {}, defaultdict(dict)
    for file in files:
        merged |= {key: value for key, value in file.items() if key not in ("gates", "queue")}
        merged["queue"] = merged.get("queue", {}) | file.get("queue", {})
        device |= file.get("device", {})
        for name, entry in file.get("gates", {}).items():
            merged.setdefault("gates", {})[name := SYNONYMS.get(name, name)] = entry
            entries.get(name, {}).pop("duration", None)  # The later file's holds.
        for entry in file.get("device", {}).get("gates", ()):
            name = SYNONYMS.get(entry["name"], entry["name"])
            entries[name] |= entry | {"name": name}
    return merged | {"device": device | {"gates": list(entries.values())}}


class _Code:
    """The statements, with each subcircuit written out as often as it is repeated."""

    def __init__(self, program):
        self.statements = [
            s for each in program.subcircuits for s in each.statements * each.repeats
        ]
        self.resources = {each.name: each for each in program.resources}
        self.qubits, self.width = program.qubits, len(program.qubits)
        pragmas = {s.name: s for s in self.statements if isinstance(s, flat.Directive)}
        self.counted = pragmas["counts"].places["bits"] if "counts" in pragmas else ()
        self.layout = pragmas["layout"].data["qubits"] if "layout" in pragmas else None

    def number(self, qubit):
        name = qubit.resource.name
        return self.qubits.index(f"{name}[{qubit.index}]" if qubit.resource.size > 1 else name)


class _Noise(Chip):
    """A chip under any number of error models."""

    def __init__(self, code, file, models):
        super().__init__(Experiment(code.width, (), file, code.layout))
        self._models = [
            Chip(Experiment(code.width, (), {}, None, (name, *arguments)))
            for name, arguments in models.items()
        ]

    def duration(self, name, qubits=()):
        if name.endswith("_all"):
            return max(self.duration(name.replace("all", "z"), (qubit,)) for qubit in qubits)
        return super().duration(name, qubits)

    def depolarizes(self, name, qubits):
        return "depolarizing" in self._keys(name, qubits)

    def idle(self, rho, qubit, cycles):
        rho = super().idle(rho, qubit, cycles)
        return reduce(lambda rho, model: model.idle(rho, qubit, cycles), self._models, rho)

    def before_bundle(self, rho):
        return reduce(lambda rho, model: model.before_bundle(rho), self._models, rho)

    def before_operation(self, rho):
        return reduce(lambda rho, model: model.before_operation(rho), self._models, rho)

    def readout(self, qubit):
        errors = [*(model.readout(qubit) for model in self._models), super().readout(qubit)]
        return reduce(np.matmul, errors)


class _Run(Branch):
    """One history. A value is kept under its `Bit`, or under its resource's name and its index."""

    def __init__(self, inputs):
        super().__init__()
        self.stack, self.models, self.inputs = [], {}, set(inputs)
        for name, value in inputs.items():
            self.values |= {(name, k): each for k, each in enumerate(np.ravel(value).tolist())}

    def place(self, operand, code):
        if isinstance(operand, flat.Bit):
            return Bit(code.number(operand))
        index = operand.index
        return operand.resource.name, index if isinstance(index, int) else self.read(index, code)

    def read(self, operand, code):
        if isinstance(operand, flat.Literal):
            return operand.value
        return self.values.get(self.place(operand, code), 0)

    def recorded(self, name, code, timing):
        if name.startswith("timing."):
            return getattr(timing, name.removeprefix("timing."))
        name, _, index = name.removesuffix(".b").removesuffix("]").partition("[")
        resource = code.resources[name]
        kind = flat.Bit if isinstance(resource.type, flat.QubitType) else flat.Cell
        values = tuple(self.read(kind(resource, k), code) for k in range(resource.size))
        return values[int(index or 0)] if index or resource.size == 1 else values

    def run(self, rho, code, noise):
        """Run the next statement. Returns the histories that follow, with their states."""
        statement = code.statements[self.position]
        self.position += 1
        if isinstance(statement, flat.Label):
            return [(self, rho)]
        if isinstance(statement, flat.Directive):
            return [(self, self._pragma(rho, statement, code, noise))]
        bundle = statement.instructions
        read = [o for i in bundle for o in (*i.conditions, *i.operands) if isinstance(o, flat.Bit)]
        self._stall_until(max((self.readable.get(code.number(bit), 0) for bit in read), default=0))
        active = [(i, self._sent(i, code)) for i in bundle if self._holds(i, code)]
        entries = [(s, s.operands) for _, s in active if s.qubits or _is_qwait(s)]
        start = self._send(entries, noise) if entries else None
        self.cycle += max((s.operands[0] for _, s in active if s.name == "wait"), default=1)
        for each, sent in active:
            if not sent.qubits:
                self._classical(each, sent.operands, code)
        operations = [(each, sent) for each, sent in active if sent.is_operation]
        if operations:
            used = [qubit for _, sent in operations for qubit in sent.qubits]
            rho = noise.before_bundle(self._idle(rho, used, start, noise))
        runs = [(self, rho)]
        for each, sent in operations:
            end = start + noise.duration(sent.name, sent.qubits) + noise.result_latency
            runs = [(run, noise.before_operation(rho)) for run, rho in runs]
            runs = [new for run, rho in runs for new in run._carry_out(rho, each, end, code, noise)]
        if bundle[0].definition.name == "rand":
            runs = [(deepcopy(self), rho / len(RANDOM)) for _ in RANDOM]
            for (run, _), number in zip(runs, RANDOM, strict=True):
                run.values[run.place(*bundle[0].results, code)] = number
        return runs

    def _holds(self, instruction, code):
        return all(self.read(condition, code) for condition in instruction.conditions)

    def _sent(self, instruction, code):
        """With numbers for its qubits, controls first, and the values of its other operands."""
        name, operands = instruction.definition.name, (*instruction.controls, *instruction.operands)
        qubits = [code.number(each) for each in operands if isinstance(each, flat.Qubit)]
        values = [self.read(each, code) for each in operands if isinstance(each, flat.Scalar)]
        for mark in instruction.annotations:
            if mark.name == "hold":
                name, values = "hold", [mark.data["cycles"]]
        qubits = range(code.width) if name.endswith("_all") else () if name == "print" else qubits
        return Instruction(name, tuple(qubits), tuple(values))

    def _classical(self, instruction, values, code):
        name, results = instruction.definition.name, instruction.results
        if name in JUMPS and JUMPS[name](*values or [True]):
            self.stack += [self.position] * (name == "call")
            self.position = code.statements.index(flat.Label(instruction.operands[-1].name))
        elif name in ("ret", "stop"):
            self.position = self.stack.pop() if name == "ret" else len(code.statements)
        elif name == "push":
            self.stack += values
        elif results and name != "rand" and results[0].resource.name not in self.inputs:
            value = self.stack.pop() if name == "pop" else ARITHMETIC[name](*values)
            self.values[self.place(*results, code)] = value

    def _pragma(self, rho, pragma, code, noise):
        if pragma.name == "clock":
            self.values[self.place(*pragma.places["into"], code)] = self.cycle
        if pragma.name not in ("error_model", "load_state"):
            return rho
        earliest = max(self.clock or 0, self.cycle + noise.latency)
        starts = {qubit: max(earliest, self.free.get(qubit, 0)) for qubit in range(code.width)}
        if pragma.name == "load_state":
            self.updated = starts | {pair: max(map(starts.get, pair)) for pair in noise.zz}
            vector = np.zeros(len(rho), complex)
            for key, parts in pragma.data["amplitudes"].items():
                vector[int(key, 2)] = complex(*parts)
            return rho.trace() * np.outer(vector, vector.conj())
        name = pragma.data["name"]
        models = {} if name == "none" else self.models | {name: pragma.data["args"]}
        if models.get("decoherence") != self.models.get("decoherence"):
            for qubit in starts.keys() & self.updated.keys():
                rho = self._idle(rho, [qubit], starts[qubit], noise)
        self.models = models
        return rho

    def _carry_out(self, rho, instruction, readable, code, noise, controls=()):
        """One operation and its channels. `controls` are those of the body that it is in."""
        sent = self._sent(instruction, code)
        controls = (*controls, *sent.qubits[: len(instruction.controls)])
        name, targets, runs = sent.name, sent.qubits[len(instruction.controls) :], [(self, rho)]
        if instruction.body:
            for part in (each for bundle in instruction.body for each in bundle.instructions):
                earlier, runs = runs, []
                for run, rho in earlier:
                    is_due = run._holds(part, code)
                    arguments = rho, part, readable, code, noise, controls
                    runs += run._carry_out(*arguments) if is_due else [(run, rho)]
            return runs
        if name == "measure_parity":
            axes = "".join(each.name for each in instruction.operands[1::2])
            runs = self._measure_parity(rho, axes, targets, readable, noise)
        elif instruction.definition.kind == "gate":
            matrix = np.eye(2) if name == "i" else gate_matrix(name, sent.operands)
            controlled = np.eye(len(matrix) << len(controls), dtype=complex)
            controlled[-len(matrix) :, -len(matrix) :] = matrix
            rho = apply(rho, [controlled], controls + targets)
            noisy = sent.qubits if noise.depolarizes(name, targets) else targets
            return [(self, noise.after_operation(rho, name, noisy))]
        else:
            name = name.replace("all", "z")
            for qubit in targets:
                acted = (run._act(rho, name, (qubit,), (), readable, noise) for run, rho in runs)
                runs = [(r, noise.after_operation(p, name, (qubit,))) for n in acted for r, p in n]
            if any(mark.name == "clear_bit" for mark in instruction.annotations):
                self.values[Bit(*targets)] = 0
        return runs

    def _measure_parity(self, rho, axes, qubits, readable, noise):
        product, runs = pauli_product(axes), []
        parts = [apply(rho, [(np.eye(len(product)) + s * product) / 2], qubits) for s in (1, -1)]
        for bit, chances in enumerate(noise.readout(qubits[0])):
            if (part := chances[0] * parts[0] + chances[1] * parts[1]).trace().real > IMPOSSIBLE:
                run = deepcopy(self)
                run.values |= dict.fromkeys(map(Bit, qubits), bit)
                run.readable |= dict.fromkeys(qubits, readable)
                runs.append((run, noise.after_operation(part, "measure_parity", qubits)))
        return runs


def _is_qwait(sent):
    return sent.name == "qwait" and sent.operands[0] > 0
