"""What the command says of runs that are too large, or slow to reach a limit."""

from tests.support import cqasm


def test_an_exact_sweep_that_will_not_fit_as_json_is_refused_before_it_starts(
    monkeypatch, tmp_path
):
    monkeypatch.setattr("qx.support.memory.available_memory", lambda: 1 << 30)
    (source := tmp_path / "big.cq").write_text("version 2.0; double a; int<64> big[10000]")
    done = cqasm("simulate", source, "--sweep", "a=0:1:10000", "--exact", "--record=big", "--json")
    assert (done.returncode, done.stdout) == (3, "")
    assert "listing 10,000 exact answers as JSON needs" in done.stderr


def test_a_slow_matrix_product_state_says_how_to_bound_it(monkeypatch, tmp_path):
    body = "version 2.0; qubit q[8]\n.layer(20)\nry q, 0.8; for k = [0:6] { cz q[k], q[k + 1] }"
    (source := tmp_path / "chain.cq").write_text(body)
    assert not cqasm("simulate", source, "--backend", "mps").stderr
    monkeypatch.setattr("qx.cli.runs._PATIENCE", 0)
    assert "--max-bond" in cqasm("simulate", source, "--backend", "mps").stderr
    assert not cqasm("simulate", source, "--max-bond", 4).stderr
