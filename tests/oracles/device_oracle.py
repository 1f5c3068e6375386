"""The exact outcome of an `Experiment`, from density matrices and a cycle clock of its own.

It follows the timing rules and the device model as they are written, and shares nothing with the
assembler or the simulator. Each history of recorded bits is a branch with its own classical state
and its own unnormalised density matrix, whose trace is the history's probability.

Where those leave an order open, it takes the simulator's. At a bundle's start, the couplings of all
its operations' qubits act, then their idle noise, and only then the error model's Paulis. A qubit's
own readout error comes before that of the error model.
"""

from collections import defaultdict
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from tests.oracles.device_noise import Chip, apply
from tests.oracles.timed_programs import BODIES, RESOURCES, Bit, gate_matrix, pauli_product

IMPOSSIBLE = 1e-14  # a probability that only rounding leaves
CLASSICAL = {"mov": lambda a: a, "add": lambda a, b: a + b, "not": lambda a: int(not a)}


class Timing(NamedTuple):
    """The figures of `Result.timing`."""

    cycles: int
    classical_cycles: int
    quantum_cycles: int
    stall_cycles: int
    underrun_cycles: int
    hazard_cycles: int


class Outcome(NamedTuple):
    """All that is classical at the end of a shot."""

    bits: str  # as a key of `Result.counts`
    values: tuple  # of `RESOURCES`, in their order
    timing: Timing


class Exact(NamedTuple):
    """The joint distribution of the outcomes, and the mean final state over all of them."""

    chances: dict
    density: np.ndarray

    def marginal(self, key):
        """The distribution of `key(outcome)`, such as `lambda outcome: outcome.timing.cycles`."""
        found = defaultdict(float)
        for outcome, chance in self.chances.items():
            found[key(outcome)] += chance
        return dict(found)

    @property
    def counts(self):
        """The distribution of the keys of `Result.counts`."""
        return self.marginal(lambda outcome: outcome.bits)


def solve(experiment):
    """Run every branch to its end, one bundle at a time, merging branches that agree."""
    chip, statements = Chip(experiment), experiment.statements
    start = np.diag([1 + 0j] + [0] * (2**experiment.width - 1))
    running, chances, density = [(Branch(), start)], defaultdict(float), 0
    while running:
        following = {}
        for branch, rho in running:
            if branch.position == len(statements):
                outcome, rho = branch.finish(rho, chip)
                chances[outcome] += rho.trace().real
                density = density + rho
                continue
            for after, part in branch.step(rho, statements, chip):
                key = repr(vars(after))
                following[key] = after, following.get(key, (None, 0))[1] + part
        running = list(following.values())
    return Exact(dict(chances), density)


class Branch:
    """The classical state and the clocks of one history."""

    def __init__(self):
        self.position, self.values = 0, dict.fromkeys(RESOURCES, 0)  # and each `Bit` once it is set
        self.cycle, self.clock = 0, None  # of the classical and the quantum processor
        self.stalls = self.underruns = self.hazards = 0
        self.has_waited = False
        self.queue = []  # when each entry starts
        self.free, self.readable = {}, {}  # by qubit
        self.updated = {}  # for each qubit and coupling in use, how far its idle noise has come

    def value(self, operand):
        return self.values.get(operand, 0) if isinstance(operand, str | Bit) else operand

    def holds(self, instruction):
        return all(map(self.value, instruction.conditions))

    def step(self, rho, statements, chip):
        """Run the next statement. Returns the branches that this one becomes, with their states."""
        bundle = statements[self.position]
        self.position += 1
        if isinstance(bundle, str):
            return [(self, rho)]
        read = [o for i in bundle for o in (*i.conditions, *i.operands) if isinstance(o, Bit)]
        self._stall_until(max((self.readable.get(bit.qubit, 0) for bit in read), default=0))
        active = [(i, [*map(self.value, i.operands)]) for i in bundle if self.holds(i)]
        entries = [(i, args) for i, args in active if i.qubits or (i.name == "qwait" and args[0])]
        start = self._send(entries, chip) if entries else None
        waits = [args[0] for i, args in active if i.name == "wait"]
        classical = [chip.duration(i.name) for i in bundle if i.name in CLASSICAL]
        self.cycle += max(waits + classical, default=1)
        for each, args in active:
            if each.name in CLASSICAL:
                self.values[each.result] = CLASSICAL[each.name](*args)
            elif each.label and bool(args[0]) == (each.name == "jnz"):
                self.position = statements.index(each.label)
        operations = [(each, args) for each, args in active if each.is_operation]
        if operations:
            used = [qubit for each, _ in operations for qubit in each.qubits]
            rho = chip.before_bundle(self._idle(rho, used, start, chip))
        branches = [(self, rho)]
        for each, args in operations:
            branches = [
                after for b, part in branches for after in b._operate(part, each, args, start, chip)
            ]
        return branches

    def finish(self, rho, chip):
        quantum = max([self.clock or 0, *self.free.values()])
        end = max(self.cycle, quantum)
        timing = Timing(end, self.cycle, quantum, self.stalls, self.underruns, self.hazards)
        bits = "".join(str(self.value(Bit(qubit))) for qubit in reversed(range(chip.width)))
        outcome = Outcome(bits, tuple(self.values[name] for name in RESOURCES), timing)
        return outcome, self._idle(rho, range(chip.width), end, chip)

    def _stall_until(self, cycle):
        self.stalls += max(cycle - self.cycle, 0)
        self.cycle = max(cycle, self.cycle)

    def _send(self, entries, chip):
        """Put a bundle's entries through the queue, and return the cycle in which they start."""
        if chip.depth:
            while len(self.queue) > max(chip.depth - len(entries), 0):
                self._stall_until(self.queue.pop(0))
        arrival = self.cycle + chip.latency
        clock = arrival if self.clock is None else self.clock
        self.underruns += max(arrival - clock, 0) * self.has_waited
        clock = max(clock, arrival)
        start = max([clock, *(self.free.get(q, 0) for each, _ in entries for q in each.qubits)])
        self.hazards += start - clock
        self.clock = start
        self.queue += [start] * len(entries) * bool(chip.depth)
        for each, args in entries:
            if each.name == "qwait":
                self.clock, self.has_waited = start + args[0], True
            cycles = args[0] if each.name == "hold" else chip.duration(each.name, each.qubits)
            for qubit in each.qubits:
                self.free[qubit] = max(self.free.get(qubit, 0), start + cycles)
        return start

    def _idle(self, rho, qubits, now, chip):
        """Bring these qubits' couplings up to date, and then the qubits at both ends of those."""
        pairs = [pair for pair in chip.zz if set(pair) & set(qubits)]
        for pair in pairs:
            phase = np.exp(1j * chip.zz[pair] * (now - self.updated.get(pair, now)))
            rho = apply(rho, [np.diag([1, 1, 1, phase])], pair)
        for qubit in sorted(set(qubits).union(*pairs)):
            if qubit in self.updated or qubit in qubits:  # Its clock starts with its first use.
                rho = chip.idle(rho, qubit, now - self.updated.get(qubit, now))
                self.updated[qubit] = now
        self.updated |= {pair: now for pair in pairs if set(pair) <= self.updated.keys()}
        return rho

    def _operate(self, rho, operation, angles, start, chip):
        name, qubits = operation.name, operation.qubits
        readable = start + chip.duration(name, qubits) + chip.result_latency
        branches = [(self, rho := chip.before_operation(rho))]
        if name not in BODIES:
            branches = self._act(rho, name, qubits, angles, readable, chip)
        for part in BODIES.get(name, ()):
            on, used = tuple(qubits[k] for k in part.qubits), angles[: len(part.operands)]
            earlier, branches = branches, []
            for branch, rho in earlier:
                if not all(branch.value(Bit(qubits[bit.qubit])) for bit in part.conditions):
                    branches.append((branch, rho))
                    continue
                for after, state in branch._act(rho, part.name, on, used, readable, chip):
                    if not chip.has_channels(name, qubits):  # Its own would replace its parts'.
                        state = chip.after_operation(state, part.name, on)
                    branches.append((after, state))
        return [(branch, chip.after_operation(rho, name, qubits)) for branch, rho in branches]

    def _act(self, rho, name, qubits, angles, readable, chip):
        """One ideal gate or preparation, or one measurement with its readout error."""
        kind, _, axis = name.partition("_")
        if not axis:
            return [(self, apply(rho, [gate_matrix(name, angles)], qubits))]
        minus, plus = np.linalg.eigh(pauli_product(axis))[1].T
        if kind == "prep":
            return [(self, apply(rho, [np.outer(plus, basis) for basis in np.eye(2)], qubits))]
        collapsed = [apply(rho, [np.outer(v, v.conj())], qubits) for v in (plus, minus)]
        branches = []
        for bit, chances in enumerate(chip.readout(*qubits)):
            part = chances[0] * collapsed[0] + chances[1] * collapsed[1]
            if part.trace().real > IMPOSSIBLE:
                branch = deepcopy(self)
                branch.values[Bit(*qubits)], branch.readable[qubits[0]] = bit, readable
                branches.append((branch, part))
        return branches
