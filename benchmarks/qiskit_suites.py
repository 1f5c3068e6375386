"""Two public suites of Qiskit circuits, through `QxBackend` and through `AerSimulator()`.

Both get the same circuit, in the gates that both have. A time runs from `run` to `get_counts`.
"""

from __future__ import annotations

import math
import statistics
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from benchmarks.timing import (
    Disagreement,
    Settings,
    best_time,
    compare,
    print_comparison_header,
    warm_up,
)

Counts = Mapping[str, int]

_SHOTS = 4096
_MQT_WIDTHS = (4, 10, 16)  # A generator that has no circuit of a width gives its next wider one.
_MQT_WIDEST = 18  # the least that every generator has
_DYNAMARQ_WIDEST = 11  # Aer takes minutes for some of the next size.
_DEVIATIONS = 5.5  # Tens of thousands of figures are compared, and none should differ by chance.


def mqt_bench(settings: Settings) -> None:
    """Every generator of MQT Bench, at the level of algorithms."""
    if _is_installed("mqt", "mqt.bench", settings):
        _compare_all("mqt.bench", mqt_circuits(), settings)


def dynamarq(settings: Settings) -> None:
    """The first circuit of each instance in the test bench of dynamarq, a suite with feedback."""
    if _is_installed("dynamarq", "dynamarq", settings):
        _compare_all("dynamarq", dynamarq_circuits(), settings)


def mqt_circuits() -> Iterator[tuple[str, Any]]:
    bench = import_module("mqt.bench")
    for name in import_module("mqt.bench.benchmarks").get_available_benchmark_names():
        width = 0
        for least in _MQT_WIDTHS:
            for width in range(max(least, width + 1), _MQT_WIDEST + 1):  # noqa: B020
                try:
                    circuit = bench.get_benchmark(name, bench.BenchmarkLevel.ALG, width)
                except ValueError:
                    continue
                if "measure" not in circuit.count_ops():
                    circuit.measure_all()
                yield name, circuit
                break


def dynamarq_circuits() -> Iterator[tuple[str, Any]]:
    for instance in import_module("dynamarq").get_testbench():
        circuit = instance.qiskit_circuits(mcm=False)[0]  # Aer lacks IBM's `measure_2`.
        if circuit.num_qubits <= _DYNAMARQ_WIDEST:
            yield instance.name(), circuit


def check_alike(name: str, ours: Counts, theirs: Counts) -> None:
    """Compares each key, and as those may all be rare, each bit and each two neighbours' parity."""
    first, second = _events(ours), _events(theirs)
    for event in first.keys() | second.keys():
        share = (first[event] + second[event]) / (2 * _SHOTS)
        slack = _DEVIATIONS * math.sqrt(2 * _SHOTS * share * (1 - share)) + 2
        if abs(first[event] - second[event]) > slack:
            raise Disagreement(f"{name}: {event} came {first[event]} and {second[event]} times")


def _events(counts: Counts) -> Counter[str]:
    events = Counter(counts)
    for key, number in counts.items():
        bits = key.replace(" ", "")[::-1]
        for at, bit in enumerate(bits):
            events[f"bit {at}"] += number * (bit == "1")
            events[f"parity {at}"] += number * (bit != bits[at - 1])
    return events


def _is_installed(module: str, package: str, settings: Settings) -> bool:
    if not (found := "aer" in settings.peers and find_spec(module) is not None):
        print(f"\nThe suite {package} needs Aer and that package: pip install -e '.[bench]'")
    return found


def _counts(backend: Any, circuit: Any) -> Counts:
    counts: Counts = backend.run(circuit, shots=_SHOTS, seed_simulator=1).result().get_counts()
    return counts


def _compare_all(suite: str, circuits: Iterable[tuple[str, Any]], settings: Settings) -> None:
    ours = import_module("qx.qiskit").QxBackend(max_parallel_threads=settings.threads)
    aer = import_module("qiskit_aer").AerSimulator(max_parallel_threads=settings.threads)
    qiskit, target = (
        import_module("qiskit"),
        import_module("qiskit.transpiler").Target(num_qubits=None),
    )
    for name in sorted({*ours.operation_names} & {*aer.operation_names}):
        target.add_instruction(ours.target.operation_from_name(name), name=name)
    print_comparison_header(f"{suite}, {_SHOTS:,} shots on {settings.threads} threads")
    ratios = []
    for name, given in circuits:
        circuit = qiskit.transpile(given, target=target, optimization_level=0)
        work = f"{name}, {circuit.num_qubits} qubits"
        warm_up(partial(_counts, ours, circuit))
        (our_time, our_counts), (its_time, its_counts) = (
            best_time(partial(_counts, each, circuit), settings.seconds) for each in (ours, aer)
        )
        check_alike(work, our_counts, its_counts)
        compare(work, our_time, "aer", its_time)
        ratios.append((its_time / our_time, work))
    mean = statistics.geometric_mean(ratio for ratio, _ in ratios)
    losses = "; ".join(f"{work} ({ratio:.2f})" for ratio, work in sorted(ratios) if ratio < 1)
    print(f"\nGeometric mean of {len(ratios)}: {mean:.3g}. Slower than Aer: {losses or 'none'}")
