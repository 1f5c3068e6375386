"""When frames are chosen, and that a run on frames offers all that any other does."""

import pickle
import signal
import sys
import threading
import time

import numpy as np
import pytest

import libcqasm
import qx
from qx.runtime.frames import choice
from qx.runtime.settings import Settings
from qx.simulation import run as run_with
from tests.support import assert_counts, run

stim = pytest.importorskip("stim")

NOISE = "depolarizing_channel:0.01"


def chain(width):
    return f"qubit q[{width}]; h q[0]\n" + "".join(
        f"cnot q[{k}], q[{k + 1}]\n" for k in range(width - 1)
    )


def diverging(width, choices):
    """Each random bit decides whether an S gate runs, so there are 2**choices paths."""
    turn = "h q[0]; measure q[0]; c-s q[0].b, q[1]; h q[1]; cnot q[1], q[2]"
    return f"{chain(width)}.turns({choices})\n{turn}\n.end\nmeasure q"


def strategy_of(body, **options):
    return run(body, **options).details.plan["strategy"]["choice"]


def test_stims_reference_sample_gives_0_wherever_it_can():
    from qx.states.stabilizer.state import reference_outcomes

    circuit = "H 0 2 3\nCX 0 1\nX 1\nM 0 1\nMPP Z2*Z3\nX 3\nM 2 3\nMR 1\nM 1"
    assert reference_outcomes(circuit, 4).tolist() == [0, 1, 0, 0, 1, 1, 0]


def test_auto_takes_frames_where_they_save_time():
    assert strategy_of(chain(40) + "measure q", shots=100, error_model=NOISE) == "frames"
    assert strategy_of(diverging(40, 3), shots=100) == "frames"
    assert strategy_of(chain(12) + "measure q", shots=5000, error_model=NOISE) == "frames"
    assert strategy_of(chain(2) + "measure q", shots=10, error_model=NOISE) != "frames"
    assert strategy_of(chain(40) + "t q[0]; measure q", shots=3, error_model=NOISE) != "frames"
    assert strategy_of(diverging(8, 30), shots=5000) != "frames"


def test_ideal_final_measurements_keep_their_seeded_results():
    body = chain(18) + "h q; measure q[0]; s q[1]; measure q[1:17]"
    assert run(body, shots=50).counts == run(body, shots=50, backend="dense").counts


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("t q[0]", "this is not a Clifford gate"),
        ("rx q[0], angle", "known only at run time"),
        ("error q[0]", "needs the quantum state"),
        ('pragma qx error_model {"name": "decoherence", "args": [9, 9]}', "not Pauli noise"),
    ],
)
def test_what_frames_cannot_run_is_an_error_at_its_line(line, reason):
    body = f"qubit q[2]; double angle; h q; measure q\n{line}"
    with pytest.raises(qx.RunError, match=f":3:1: error: the strategy `frames`.*{reason}"):
        run(body, shots=5, strategy="frames")


def test_without_stim_auto_falls_back_and_forcing_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(choice, "find_spec", lambda name: None)
    options = {"shots": 20, "error_model": NOISE}
    assert strategy_of(chain(16) + "measure q", **options) != "frames"
    with pytest.raises(qx.RunError, match=r"(?s)needs Stim.*pip install"):
        run(chain(16) + "measure q", strategy="frames", **options)


@pytest.mark.parametrize("width", [4, 30])
@pytest.mark.parametrize("feedback", ["", "c-h q[0].b, q[1]; c-x q[1].b, q[2]; measure q"])
@pytest.mark.parametrize("shots", [2, 257, 258, 700])
def test_the_first_and_the_last_shot_are_counted_ones(width, feedback, shots):
    body = f"{chain(width)}h q[3]; measure q; {feedback}\nprint q.b; print q[3]"
    options = {"strategy": "frames", "memory": True, "record": "timing.cycles"}
    result = run(body, shots=shots, error_model=NOISE, **options)
    first, last = result.memory[0], result.memory[-1]
    bits, bloch = result.output.splitlines()
    assert bits.strip("{}").split(", ") == list(first[::-1])
    assert bloch == f"(0.0, 0.0, {1.0 - 2 * int(first[-4])})"
    assert result.timing["cycles"] == result.records["timing.cycles"][0]
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert copy.details.final_state.top_k(2) == [(int(last, 2), pytest.approx(1))]


def test_boolean_functions_of_bits_and_a_decoder_after_them():
    body = """qubit q[30]; boolean seen[6]; boolean odd; boolean both; int<8> ones; int<8> at
        .rounds(3)
        h q[0:1]; measure q[0:1]
        mov q[0].b -> seen[at] | mov !q[1].b -> seen[at + 1]
        set at = at + 2
        set odd = odd ^^ q[0].b
        .decode
        set both = seen[0] && seen[1] || odd == seen[5]
        """
    decoder = "".join(f"c-inc seen[{k}], ones\n" for k in range(6))
    for tail in ("", decoder):
        names = ["seen", "odd", "both", "ones", "at"]
        result = run(body + tail, shots=1000, error_model=NOISE, record=names)
        seen, odd, both, ones, at = result.records.values()
        assert abs(seen.mean(axis=0) - 0.5).max() < 0.08
        assert (odd == seen[:, ::2].sum(axis=1) % 2).all()
        assert (both == (seen[:, 0] & seen[:, 1] | (odd == seen[:, 5]))).all()
        assert (ones == (seen.sum(axis=1) if tail else 0)).all()
        assert (at == 6).all()


def test_a_table_that_a_shot_writes_is_fresh_for_the_next():
    body = """qubit q[30]; int<64> table[8]; int<64> at; int<64> total
        h q[0]; measure q[0]; c-inc q[0].b, at
        set table[at] = table[at] + 1
        add table[6], 1 -> table[5] | add table[5], 1 -> table[6]
        set total = table[0] + table[1] + table[5] + table[6]"""
    result = run(body, shots=600, error_model=NOISE, record="total")
    assert set(result.records["total"].tolist()) == {3}


def test_outputs_parities_and_wide_gates():
    mixer = stim.Tableau.from_named_gate("ISWAP") + stim.Tableau.from_named_gate("H")
    rows = "; ".join(
        ", ".join(f"{z.real:.7f} + {z.imag:.7f} * im" for z in row)
        for row in mixer.to_unitary_matrix(endian="big")
    )
    gates = {"gates": {"mixer": {"qubits": 3, "matrix": f"[|{rows}|]"}}}
    layer = "mixer q[0], q[1], q[2]; measure_parity q[0], x, q[2], y; s q[1]; cnot q[1], q[2]\n"
    body = f"qubit q[3]; h q[0]\n{layer}c-y q[0].b, q[1]\n{layer}measure q; print q.b"
    options = {"shots": 20_000, "error_model": "depolarizing_channel:0.02", "outputs": True}
    ours, theirs = (
        run(body, gates, strategy=s, **options).outputs for s in ("frames", "one-by-one")
    )
    assert_counts(ours, {text: n / 20_000 for text, n in theirs.items()}, deviations=7)


@pytest.mark.parametrize("reset", ["", "pragma qx reset_averaging"])
def test_averages_count_every_measurement(reset):
    body = f"qubit q[30]; x q[1]; measure q[0:1]\n{reset}\nc-x q[1].b, q[0]; measure q[0:1]"
    result = run(body, shots=700, error_model="readout:0,1e-30")
    rounds = 1 if reset else 2
    expected = [[700 * (rounds - 1), 700 * rounds], [0, 700 * rounds], [0, 0]]
    assert result.details.counts.measurements[:3].tolist() == expected


def test_the_earliest_shot_that_fails_is_reported_on_any_threads():
    body = """qubit q[30]; int<64> number; h q[0:19]; measure q[0:19]
        for k = [0:19] { c-add q[k].b, number, 1 << k -> number }
        """
    numbers = run(body, shots=3000, error_model=NOISE, record="number").records["number"]
    limit = np.sort(numbers)[5]
    for threads in (1, 3):
        with pytest.raises(qx.RunError, match=f"small: {numbers[numbers < limit][0]}\n"):
            failing = f'{body}c-error number < {limit}, "small:", number'
            run(failing, shots=3000, error_model=NOISE, threads=threads)


def test_a_fault_of_every_shot_comes_after_the_first_ones_output():
    with pytest.raises(qx.RunError, match="division by zero") as caught:
        run(
            "qubit q[30]; int<8> n; measure q; print q[0].b; div n, n -> n",
            shots=9,
            error_model="readout:1,0",
        )
    assert caught.value.output == "1\n"


@pytest.mark.parametrize("body", [chain(30) + "measure q", diverging(30, 2)])
def test_progress_rises_to_all_the_shots(body):
    reports, shots = [], 200_000
    program = libcqasm.assemble(f"version 2.0\n{body}")
    run_with(program, Settings(shots=shots, strategy="frames"), progress=reports.append)
    assert reports == sorted(reports)
    assert (len(set(reports)) > 3, reports[-1]) == (True, shots)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_ends_shots_that_never_would():
    body = "qubit q[30]; h q[0:3]; measure q[0:3]\nstuck: c-c-c-c-jmp " + "".join(
        f"q[{k}].b, " for k in range(4)
    )
    options = {"shots": 2000, "error_model": NOISE, "threads": 3}
    run(body + "free\nfree:", **options)  # This compiles the kernels.
    main = threading.main_thread().ident
    threading.Timer(0.3, signal.pthread_kill, [main, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        run(body + "stuck", **options)
    time.sleep(0.3)
    used = time.process_time()
    time.sleep(0.2)
    assert time.process_time() - used < 0.05


def test_a_large_classical_memory_is_not_copied_for_each_shot():
    program = libcqasm.assemble(
        "version 2.0; qubit q[40]; int<64> heap[50000000]; h q[0]; measure q[0]\n"
        "set heap[(int<64>)q[0].b + 999999] = 1; c-x q[0].b, q[1]; measure q[1]"
    )
    assert "strategy: one-by-one" in qx.simulate(program, 100, seed=1).explanation
    with pytest.raises(qx.RunError, match="too large to copy"):
        qx.simulate(program, 100, strategy="frames")
