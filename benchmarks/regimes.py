"""Many shots with noise or feedback, each regime beside the peer that suits it best."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from importlib.util import find_spec

import libcqasm
import qx
from benchmarks import branching_regimes as branching
from benchmarks import circuits
from benchmarks import clifford_regimes as clifford
from benchmarks.release import RELEASE, ROOT
from benchmarks.shots import REPETITION_CODE, feedback_on_aer, in_layers, noise_on_aer
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header

_DEVIATIONS = 5.5  # by which the means of a bit may differ; chance does that once in 10**7

Means = Sequence[float]  # how often each counted bit is 1, from the lowest


def run(settings: Settings) -> None:
    print_comparison_header("Many shots")
    for name, (package, measure) in REGIMES.items():
        if find_spec(package):
            measure(name, settings)
        else:
            print(f"{name} needs the package {package}")


def means_of(counts: Mapping[str, int]) -> Means:
    shots, bits = sum(counts.values()), len(next(iter(counts)))
    return [sum(n for key, n in counts.items() if key[~k] == "1") / shots for k in range(bits)]


def time_qx(text: str, shots: int, settings: Settings, *models: str) -> tuple[float, Means]:
    """The best time for the whole call, up to the counts, and the means."""
    program = libcqasm.assemble(text)

    def simulate() -> dict[str, int]:
        return qx.simulate(program, shots, threads=settings.threads, error_model=models).counts

    simulate()
    seconds, counts = best_time(simulate, settings.seconds)
    return seconds, means_of(counts)


def report(
    name: str, shots: int, ours: tuple[float, Means], peer: str, theirs: tuple[float, Means]
) -> None:
    """Print a row, given each side's time and means; raises Disagreement if the means differ."""
    for a, b in zip(ours[1], theirs[1], strict=True):
        mean = (a + b) / 2
        if abs(a - b) > _DEVIATIONS * math.sqrt(2 * mean * (1 - mean) / shots):
            raise Disagreement(f"{name}: a bit has the mean {a} on qx and {b} on {peer}")
    compare(f"{name}, {shots:,} shots", ours[0], peer, theirs[0])


def _feedback(shots: int, name: str, settings: Settings) -> None:
    """Ten rounds of a repetition code on five qubits. Both sides count its three data bits."""
    our_time, our_means = time_qx(REPETITION_CODE, shots, settings)
    seconds, counts = best_time(feedback_on_aer(shots, settings), settings.seconds)
    data = means_of({key.replace(" ", ""): n for key, n in counts.items()})[:3]
    report(name, shots, (our_time, our_means[:3]), "Aer", (seconds, data))


def _small_and_noisy(width: int, p: float, shots: int, name: str, settings: Settings) -> None:
    circuit = circuits.build("layers", width)
    ours = time_qx(in_layers(circuit), shots, settings, f"depolarizing_channel:{p}")
    on_aer = noise_on_aer(circuit, p, shots, "density_matrix", settings)
    seconds, counts = best_time(on_aer, settings.seconds)
    report(name, shots, ours, "Aer, density", (seconds, means_of(counts)))


def _with_few_histories(
    make: branching.Maker, models: Sequence[str], shots: int, name: str, settings: Settings
) -> None:
    text, on_aer = make(shots, settings.threads)
    ours = time_qx(text, shots, settings, *models)
    seconds, counts = best_time(on_aer, settings.seconds)
    report(name, shots, ours, "Aer, branching", (seconds, means_of(counts)))


def _surface_memory(distance: int, shots: int, name: str, settings: Settings) -> None:
    text, sample = clifford.surface_memory(distance)
    ours = time_qx(text, shots, settings, f"depolarizing_channel:{clifford.NOISE}")
    report(name, shots, ours, "Stim's sampler", best_time(partial(sample, shots), settings.seconds))


def _against_release(make: Callable[[], str], shots: int, name: str, settings: Settings) -> None:
    text = make()
    if released := clifford.on_release(text, shots, settings.threads):
        theirs = released[0], means_of(released[1])
        report(name, shots, time_qx(text, shots, settings), "qx 0.1.0", theirs)
    else:
        print(f"{name} needs git, and a clone with the commit {RELEASE}")


_RARE = [f"depolarizing_channel:{branching.RARE_NOISE}"]
_EXAMPLE = (ROOT / "examples" / "surface_code.cq").read_text

# Each with the package that it needs.
REGIMES: dict[str, tuple[str, Callable[[str, Settings], None]]] = {
    "feedback": ("qiskit_aer", partial(_feedback, 100_000)),
    "branches": ("qiskit_aer", partial(_with_few_histories, branching.few_branches, [], 1000)),
    "noise_rare": ("qiskit_aer", partial(_with_few_histories, branching.rare_errors, _RARE, 1000)),
    "noise_small": ("qiskit_aer", partial(_small_and_noisy, 8, 0.01, 1_000_000)),
    "surface_5": ("stim", partial(_surface_memory, 5, 20_000)),
    "surface_11": ("stim", partial(_surface_memory, 11, 2000)),
    "surface_code.cq": ("stim", partial(_against_release, _EXAMPLE, 3000)),
    "coins_151": ("stim", partial(_against_release, partial(clifford.counterfeit_coin, 150), 1000)),
    "all_diverge": ("stim", partial(_against_release, clifford.diverging_walk, 300)),
}
