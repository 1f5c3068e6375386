"""Generates programs with feedback and the chips that they run on, and runs them on `qx`.

The noise is far stronger than a real chip's, so that a few thousand shots show a misplaced channel.
"""

import random
from collections import Counter
from itertools import combinations

import numpy as np
from hypothesis import strategies as st

import libcqasm
import qx
from tests.oracles.device_oracle import Outcome, Timing
from tests.oracles.timed_programs import RESOURCES, Bit, Experiment, Instruction, body_entries

COLLAPSES = ["measure_z"] * 4 + ["measure_x", "measure_y", "prep_z", "prep_x", "prep_y", "clear"]
# By the numbers of qubits and of angles.
CLIFFORD = {
    (1, 0): ["h", "h", "x", "y", "s", "x90", "my90"],
    (2, 0): ["cnot", "cz", "swap", "bell", "check"],
}
OTHERS = {
    (1, 0): ["t"],
    (1, 1): ["rx", "ry", "rz"],
    (2, 0): ["sqswap"],
    (2, 1): ["rxx", "ryy", "rzz", "cr", "zx"],
    (3, 0): ["toffoli"],
}


def experiments(**options):
    """A Hypothesis strategy; the options are those of `random_experiment`."""
    return st.integers(0, 2**32).map(lambda seed: random_experiment(random.Random(seed), **options))


def random_experiment(rng, *, clifford=False, feedback=True, max_width=3, max_bundles=10):
    """With `clifford`, only Clifford gates and Pauli noise; without `feedback`, no bit is read."""
    width = rng.randint(2, max_width)
    statements = _Programs(rng, width, clifford, feedback).program(rng.randint(3, max_bundles))
    layout = tuple(rng.sample(range(width + 2), width)) if rng.random() < 0.3 else None
    used = {(i.name, i.qubits) for s in statements if type(s) is tuple for i in s if i.is_operation}
    gates = _Chips(rng, layout or range(width), clifford).gate_file(sorted(used))
    models = [
        ("depolarizing_channel", 0.06),
        ("depolarizing_channel", 0.05, 0.0, 0.02),
        ("depolarizing_per_operation", 0.15),
        ("readout", 0.1, 0.25),
        ("none",),
        *[("decoherence", 60, 50)] * (not clifford),
    ]
    model = rng.choice(models) if rng.random() < 0.4 else ()
    return Experiment(width, statements, gates, layout, model)


def assemble(experiment, **options):
    """The experiment's `Program`."""
    text, layout = experiment.text(), experiment.layout
    return libcqasm.assemble(text, gates=experiment.gates, layout=layout, **options)


def simulate(experiment, shots, seed=1, *, program=None, **options):
    """Run it on `qx`. Passing its `program` saves assembling it again."""
    program = program or assemble(experiment)
    return qx.simulate(program, shots, seed, error_model=experiment.error_models(), **options)


def count_outcomes(experiment, shots, seed=1, **options):
    """How many shots on `qx` end in each `Outcome`."""
    figures = [f"timing.{name}" for name in Timing._fields]
    result = simulate(
        experiment, shots, seed, record=[*RESOURCES, *figures], memory=True, **options
    )
    values = zip(*(result.records[name].tolist() for name in RESOURCES), strict=True)
    timings = map(Timing, *(result.records[name].tolist() for name in figures))
    return Counter(map(Outcome, result.memory, values, timings))


class _Programs:
    def __init__(self, rng, width, clifford, feedback):
        self.rng, self.width, self.clifford, self.feedback = rng, width, clifford, feedback
        tables = [CLIFFORD] if clifford else [CLIFFORD, OTHERS]
        self.gates = [(n, *shape) for t in tables for shape, names in t.items() for n in names]
        self.timed = rng.random() < 0.5  # whether it has `qwait`s

    def program(self, length):
        """Superpositions, a body that may have a loop and a skip, and measurements in any basis."""
        rng, qubits = self.rng, range(self.width)
        body = [self.bundle() for _ in range(length)]
        if self.feedback and rng.random() < 0.3:
            first, last = sorted(rng.sample(range(len(body) + 1), 2))
            body[first:last] = [self.jump("skip"), *body[first:last], "skip"]
        if rng.random() < 0.4:
            first = rng.randrange(len(body))
            body[first : first + 3] = self.loop(body[first : first + 3])
        start = [Instruction(rng.choice(["h", "x", "x90"]), (q,)) for q in qubits]
        end = [Instruction(f"measure_{rng.choice('xyzz')}", (q,)) for q in qubits]
        start, end = (rng.sample(s, self.width - (rng.random() < 0.3)) for s in (start, end))
        ending = [tuple(end)] if rng.random() < 0.5 else [(each,) for each in end]
        return (tuple(start), *body, *ending)

    def loop(self, body):
        """At most three rounds. A jump into it finds the counter at 0, and so makes one."""
        count_down = Instruction("add", (), ("rounds", -1), "rounds")
        leave = [self.jump("done")] * (self.feedback and self.rng.random() < 0.5)
        return [
            (Instruction("mov", (), (self.rng.randint(1, 2),), "rounds"),),
            "again",
            *body,
            *leave,
            (count_down, Instruction("jnz", (), ("rounds",), label="again")),
            "done",
        ]

    def jump(self, label):
        return (Instruction(self.rng.choice(["jez", "jnz"]), (), (self.bit(),), label=label),)

    def bit(self):
        return Bit(self.rng.randrange(self.width))

    def conditions(self, chance):
        if not self.feedback or self.rng.random() > chance:
            return ()
        return self.rng.choice([(self.bit(),)] * 4 + [("flag",), (self.bit(), "flag")])

    def bundle(self):
        rng, free = self.rng, self.rng.sample(range(self.width), self.width)
        kind = rng.choices(["operations", "wait", "barrier", "delay", "not"], [16, 1, 1, 1, 1])[0]
        if kind == "wait":
            return (Instruction("wait", (), (rng.randint(1, 20),)),)
        if kind == "barrier":
            return tuple(Instruction("hold", (q,), (0,)) for q in free[:2])
        if kind == "delay":
            return (Instruction("hold", (free[0],), (rng.randint(1, 20),)),)
        if kind == "not" and self.feedback:
            return (Instruction("not", (), (bit := self.bit(),), bit),)
        bundle = [self.operation(free)]
        while free and rng.random() < 0.4:
            bundle.append(self.operation(free))
        if rng.random() < 0.35:
            bundle.append(self.classical())
        if self.timed and rng.random() < 0.5:
            bundle.append(Instruction("qwait", (), (rng.choice([1, 3, 12, "hits"]),)))
        return tuple(bundle)

    def operation(self, free):
        """Takes its qubits out of `free`."""
        rng = self.rng
        name, size, count = rng.choice([gate for gate in self.gates if gate[1] <= len(free)])
        if rng.random() < 0.3:
            name, size, count = rng.choice(COLLAPSES), 1, 0
        if name in ("clear", "check") and not self.feedback:
            name = {"clear": "prep_z", "check": "cnot"}[name]
        angles = [rng.choice(["angle", *[round(rng.uniform(-4, 4), 2)] * 2])] * count
        qubits = tuple(free.pop() for _ in range(size))
        return Instruction(name, qubits, tuple(angles), conditions=self.conditions(0.3))

    def classical(self):
        choices = [
            Instruction("add", (), ("hits", 1), "hits", self.conditions(0.8)),
            Instruction("add", (), ("angle", 0.75), "angle", self.conditions(0.5)),
            Instruction("mov", (), (self.bit(),), "flag"),
        ]
        return self.rng.choice(choices if self.feedback else choices[:2])


class _Chips:
    def __init__(self, rng, layout, clifford):
        self.rng, self.layout, self.clifford = rng, list(layout), clifford

    def gate_file(self, operations):
        """A chip on which these operations, each a name with its qubits, are allowed."""
        rng = self.rng
        placed = [(name, [self.layout[q] for q in qubits]) for name, qubits in operations]
        sizes = {name: len(qubits) for name, qubits in placed}
        entries = {(name,): self.entry(size) for name, size in sizes.items() if rng.random() < 0.6}
        for name, qubits in placed:
            if rng.random() < 0.4:
                order = rng.choice([qubits, qubits[::-1]])
                entries[name, *order] = {"qubits": order} | self.entry(len(order))
        entries["sdag", 0] = {"qubits": [0], "withdrawn": True}
        numbered = [str(qubit) for qubit in self.layout if rng.random() < 0.5]
        device = {
            "qubits": {key: self.qubit() for key in ["*", *numbered]},
            "gates": [{"name": key[0]} | entry for key, entry in entries.items()],
        }
        if rng.random() < 0.6:
            needed = {frozenset(pair) for _, qubits in placed for pair in combinations(qubits, 2)}
            pairs = [rng.sample(pair, 2) for pair in combinations([*self.layout, 9], 2)]
            pairs = [pair for pair in pairs if frozenset(pair) in needed or rng.random() < 0.5]
            zz = {} if self.clifford else {"zz_hz": lambda: rng.uniform(-2e6, 2e6)}
            device["couplings"] = [{"qubits": pair} | self.some(0.7, **zz) for pair in pairs]
        queue = self.some(
            0.5,
            latency=lambda: rng.randint(1, 6),
            result_latency=lambda: rng.randint(0, 15),
            depth=lambda: rng.randint(1, 6),
        )
        gates = body_entries() | self.some(0.3, add=lambda: {"duration": rng.randint(2, 8)})
        gates["clear"]["duration"] = rng.randint(1, 12)
        cycle = rng.choice([4, 10, 12.5])
        return {"cycle_time_ns": cycle, "queue": queue, "gates": gates, "device": device}

    def some(self, chance, **makers):
        """Each key with this chance."""
        return {key: make() for key, make in makers.items() if self.rng.random() < chance}

    def qubit(self):
        """Any T2 here is at most twice any T1, so that records can be laid over one another."""
        uniform = self.rng.uniform
        keys = self.some(
            0.6,
            t2_ns=lambda: uniform(200, 600),
            readout=lambda: [uniform(0, 0.2), uniform(0, 0.3)],
        )
        others = self.some(
            0.6, t1_ns=lambda: uniform(300, 900), detuning_hz=lambda: uniform(-3e6, 3e6)
        )
        return keys if self.clifford else keys | others

    def entry(self, size):
        rng = self.rng
        products = ["".join(rng.choices("IXYZ", k=size)) for _ in range(2)]
        makers = {
            "depolarizing": lambda: rng.uniform(0, 0.25),
            "pauli": lambda: {p if p.strip("I") else "X" * size: 0.12 for p in products},
            "kraus": lambda: self.kraus(2**size),
        }
        if self.clifford or size > 2:
            del makers["kraus"]
        duration = self.some(0.7, duration=lambda: rng.choice([0, 2, 5, 13]))
        return duration | self.some(0.3, **makers)

    def kraus(self, size):
        """One to three operators near the identity, as the blocks of an isometry."""
        count, random_numbers = (
            self.rng.randint(1, 3),
            np.random.default_rng(self.rng.getrandbits(32)),
        )
        stacked = np.eye(count * size, size) + random_numbers.normal(
            0, 0.2, (count * size, size, 2)
        ) @ [1, 1j]
        left, _, right = np.linalg.svd(stacked, full_matrices=False)
        operators = (left @ right).reshape(count, size, size)
        return np.stack([operators.real, operators.imag], axis=-1).tolist()
