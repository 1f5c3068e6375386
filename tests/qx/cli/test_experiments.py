import json
import math

import pytest

from tests.support import cqasm

RABI = "qubit q; double theta; int<8> n; rx q, theta; measure q"
GEOMETRIC = """qubit q; int<16> tries = 0; double x
again: inc tries; prep q; h q; measure q; jez q.b, again
set x = rand()
print "<b>", tries > 1"""


@pytest.fixture
def simulate(tmp_path):
    def run(body, *flags):
        (tmp_path / "p.cq").write_text(f"version 2.0\n{body}")
        return cqasm("simulate", tmp_path / "p.cq", "--seed", 3, *flags)

    return run


def test_json_has_what_was_asked_for(simulate):
    flags = "--record", "tries", "--record", "q.b", "--memory", "--outputs", "--explain"
    found = json.loads(simulate(GEOMETRIC, "--shots", 50, "--json", *flags).stdout)
    tries = found["records"]["tries"]
    assert found["memory"] == ["1"] * 50 and found["records"]["q.b"] == [True] * 50
    assert found["outputs"] == {"<b> 0\n": tries.count(1), "<b> 1\n": 50 - tries.count(1)}
    assert found["plan"]["state"]["choice"] == "dense"
    plain = json.loads(simulate(GEOMETRIC, "--json").stdout)
    assert not {"records", "memory", "outputs", "plan"} & set(plain)


def test_the_histogram_is_of_the_records_and_outputs(simulate, tmp_path):
    flags = "--shots", 200, "--record", "tries", "--outputs", "--report", tmp_path / "r.html"
    text = simulate(GEOMETRIC, *flags).stdout
    assert "tries, 200 shots\n  1 " in text and "output, 200 shots\n  <b> 0 " in text
    assert "measurement register" not in text
    assert "&lt;b&gt; 1</td>" in (tmp_path / "r.html").read_text("utf-8")


def test_a_number_with_many_values_is_shown_in_ranges(simulate):
    lines = simulate(GEOMETRIC, "--shots", 2000, "--record", "x").stdout.splitlines()
    sizes = [int(line.split()[3]) for line in lines if " to " in line]
    assert len(sizes) == 20 and sum(sizes) == 2000 and min(sizes) > 60


def test_a_sweep_gives_a_table_curves_and_json(simulate, tmp_path):
    flags = "--shots", 2000, "--sweep", "theta=0:3:4"
    text = simulate(RABI, *flags, "--report", tmp_path / "r.html").stdout
    rows = [line.split() for line in text.splitlines()[1:]]
    points = json.loads(simulate(RABI, *flags, "--json").stdout)["sweep"]
    assert rows[0] == ["theta", "0", "1"]
    for theta, (row, point) in enumerate(zip(rows[1:], points, strict=True)):
        assert point["inputs"] == {"theta": theta}
        assert float(row[2]) == point["counts"].get("1", 0) / 2000
        assert float(row[2]) == pytest.approx(math.sin(theta / 2) ** 2, abs=0.05)
    assert (tmp_path / "r.html").read_text("utf-8").count("<polyline") == 2


def test_a_sweep_of_an_element_gives_the_means_of_records(simulate):
    flags = "--set", "a=1,2", "--sweep", "a[1]=10:20:3", "--record", "a"
    rows = [line.split() for line in simulate("int<8> a[2]", *flags).stdout.splitlines()[2:]]
    assert rows == [[value, "1", value] for value in ("10", "15", "20")]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--sweep", "theta=0:1"], "three numbers"),
        (["--sweep", "theta=0:1e999999:2"], "three numbers"),
        (["--sweep", "theta=0:nan:2"], "three numbers"),
        (["--sweep", "theta=0:1:100000"], "from 1 to 10000"),
        (["--sweep", "n=0:1:3"], "--sweep: `n` has the type int<8>, and cannot be 1/2"),
        (["--sweep", "teta=0:1:3"], "did you mean `theta`"),
        (["--sweep", "n=0:1:2", "--sweep", "theta=0:1:2"], "only one input"),
        (["--sweep", "n=0:1:2", "--set", "n=1"], "both --set and --sweep"),
        (["--sweep", "n=0:1:2", "--state"], "add --json"),
        (["--record", "nothing"], "--record: the program has no `nothing`"),
    ],
)
def test_wrong_usage_is_explained(simulate, flags, message):
    done = simulate(RABI, *flags)
    assert done.returncode == 2 and message in done.stderr


def test_a_sweep_whose_records_will_not_fit_as_json_is_refused_before_it_starts(tmp_path):
    (source := tmp_path / "big.cq").write_text("version 2.0; double a; int<64> big[10000]")
    flags = ["--sweep", "a=0:1:10000", "--shots", 10_000, "--record", "big", "--json"]
    done = cqasm("simulate", source, *flags)
    assert (done.returncode, done.stdout) == (3, "")
    assert "listing 100,000,000 shots as JSON needs" in done.stderr
