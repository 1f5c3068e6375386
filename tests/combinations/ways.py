"""The cells of the table, the ways to run one, and what the oracle expects of it.

A run of the tests takes each feature without noise and with one kind of it. CQASM_WHOLE_TABLE=1
takes it with every kind, in several minutes.
"""

import os
import re
from functools import cache

import qx
from tests.combinations.features import FEATURES
from tests.combinations.noises import NOISES
from tests.oracles import flat_oracle

MANY, FEW = 1000, 25  # shots, for the ways that run them in compiled code and from Python
WAYS = {
    "auto": (MANY, {}),
    "single precision": (MANY, {"precision": "single"}),
    "sample": (MANY, {"strategy": "sample"}),
    "branch": (MANY, {"strategy": "branch"}),
    "density": (MANY, {"strategy": "density"}),
    "frames": (MANY, {"strategy": "frames"}),
    "one-by-one": (200, {"strategy": "one-by-one", "backend": "dense"}),
    "sparse": (FEW, {"backend": "sparse"}),
    "stabilizer": (FEW, {"backend": "stabilizer", "strategy": "branch"}),
    "mps": (FEW, {"backend": "mps"}),
    "max_bond": (FEW, {"max_bond": 4}),
}
NOT_CLIFFORD = "only Clifford gates|not a Clifford gate|known only at run time|Stim"
REFUSALS = {
    "sample": "something other than its final measurements is random",
    "branch": "classical memory is too large",
    "density": "a random number has too many values|reads the state of a single shot",
    "frames": f"{NOT_CLIFFORD}|not Pauli noise|state of every shot|it has no qubits",
    "stabilizer": f"{NOT_CLIFFORD}|cannot carry out `qx |classical memory is too large",
    **dict.fromkeys(("mps", "max_bond"), "cannot carry out `qx "),
}
IS_WHOLE = bool(os.getenv("CQASM_WHOLE_TABLE"))
NOISY = list(NOISES)[1:]
CELLS = [
    (name, noise)
    for k, name in enumerate(FEATURES)
    for noise in (NOISES if IS_WHOLE else ("ideal", NOISY[k % len(NOISY)]))
]
TURNABLE = [name for name, each in FEATURES.items() if each.text.startswith("qubit q[")]


def shots_of(program, way, shots=None, **options):
    """The result of a way of running, or None if it gives one of its own reasons to refuse."""
    usual, choice = WAYS[way]
    try:
        return qx.simulate(program, shots or usual, seed=3, **choice, **options)
    except qx.RunError as refusal:
        if way in REFUSALS and re.search(REFUSALS[way], str(refusal)):
            return None
        raise


def assert_same(found, chances):
    keys = found.keys() | chances.keys()
    assert max(abs(found.get(key, 0) - chances.get(key, 0)) for key in keys) < 1e-9, (
        found,
        chances,
    )


def rows_of(result):
    columns = [
        map(tuple, v.tolist()) if v.ndim > 1 else v.tolist() for v in result.records.values()
    ]
    return list(zip(*columns, strict=True))


def what_to_keep(feature):
    record, outputs = [*feature.record, "timing.cycles"], "display" not in feature.text
    return {"record": record, "memory": True, "outputs": outputs}


def turned(name):
    """A feature whose first qubit starts with a rotation by the input `turn`."""
    feature = FEATURES[name]
    text = re.sub(r"qubit q\[\d\];", r"\g<0> double turn; ry q[0], turn;", feature.text, count=1)
    return feature._replace(text=text)


@cache
def expected(name, noise, turn=None):
    """The oracle's answer. It gets the program as assembled without the noise."""
    feature, (device, model) = FEATURES[name] if turn is None else turned(name), NOISES[noise]
    inputs = (feature.run or {}).get("inputs") if turn is None else {"turn": turn}
    files = [file for file in (feature.gates, device) if file]
    record = what_to_keep(feature)["record"]
    return flat_oracle.solve(feature.assemble(), files, model, record, inputs)
