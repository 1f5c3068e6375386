from collections import defaultdict

from vcd.reader import TokenKind, tokenize

from tests.support import cqasm


def trace(tmp_path, body, *flags):
    """Each signal's changes, as (time, value)."""
    (tmp_path / "p.cq").write_text(f"version 2.0\n{body}\n")
    done = cqasm("simulate", tmp_path / "p.cq", "--trace", tmp_path / "t.vcd", *flags)
    scope, names, time, changes = [], {}, 0, defaultdict(list)
    with (tmp_path / "t.vcd").open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.SCOPE:
                scope.append(token.data.ident)
            elif token.kind is TokenKind.UPSCOPE:
                scope.pop()
            elif token.kind is TokenKind.VAR:
                names[token.data.id_code] = f"{scope[-1]}.{token.data.reference}"
            elif token.kind is TokenKind.CHANGE_TIME:
                time = token.data
            elif token.kind.name.startswith("CHANGE_"):
                changes[names[token.data.id_code]].append((time, token.data.value))
    return changes, done.stderr


def test_signals(tmp_path):
    body = "qubit a\nx a | qwait 3\nmeasure a\nlet n = (int<8>)a.b\ndouble d = 0.5\nnot a.b"
    changes, _ = trace(tmp_path, body)
    assert changes["a.gate"] == [(0, "-"), (1, "x"), (2, "-"), (4, "measure_z"), (5, "-")]
    assert changes["a.bit"] == [(0, "0"), (5, "1"), (8, "0")]
    assert changes["processor.pc"] == [(0, 0), (1, 1), (2, 2), (6, 3), (7, 4)]
    assert changes["processor.stall"] == [(0, "0"), (2, "1"), (5, "0")]
    assert changes["processor.queue_depth"] == [(0, 2), (1, 1), (4, 0)]
    assert changes["classical.n"] == [(0, 0), (6, 1)]
    assert changes["classical.d"] == [(0, 0.0), (7, 0.5)]


def test_the_platform_sets_the_time_and_a_long_run_is_cut(tmp_path):
    (tmp_path / "fast.json").write_text('{"cycle_time_ns": 2.5}')
    flags = "--gates", tmp_path / "fast.json", "--window", 3
    changes, warning = trace(tmp_path, "qubit q[2]; let n = 0\n.loop(99)\ndec n", *flags)
    assert [time for time, _ in changes["classical.n"]] == [0, 5000, 7500]
    assert "only the first 3 bundles" in warning


def test_a_cycle_that_is_no_whole_number_of_picoseconds_does_not_drift(tmp_path):
    (tmp_path / "fast.json").write_text(f'{{"cycle_time_ns": {1 / 2.4}}}')
    changes, _ = trace(tmp_path, "qubit q\nqwait 2399\nx q", "--gates", tmp_path / "fast.json")
    assert changes["q.gate"][1] == (1_000_000, "x")


def test_an_input_has_its_value_from_the_start(tmp_path):
    program, out = tmp_path / "p.cq", tmp_path / "run.vcd"
    program.write_text("version 2.0; double angle; qubit q; rx q, angle")
    assert cqasm("simulate", program, "--set", "angle=0.5", "--trace", out).returncode == 0
    assert "r0.5 " in out.read_text().partition("\n#1\n")[0]
