import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

from tests.support import ROOT, cqasm

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
TRAP = "</pre></title><script>document.title='hacked'</script><img src=x onerror=alert(1)>"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, name, attributes):
        self.elements.append((name, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def count(self, name, kind=None):
        return sum(n == name and kind in (None, a.get("class")) for n, a in self.elements)


@pytest.fixture
def report(tmp_path):
    def make(program, *flags):
        if isinstance(program, str):
            (tmp_path / "a<b>.cq").write_text(f"version 2.0\n{program}\n")
            program = tmp_path / "a<b>.cq"
        done = cqasm("simulate", program, "--seed", 1, "--report", tmp_path / "run.html", *flags)
        assert done.returncode == 0, done.stderr
        return Page((tmp_path / "run.html").read_text("utf-8"))

    return make


def test_every_part_is_drawn_and_leads_to_its_line(report):
    flags = "--gates", ROOT / "gate_defs/transmon.json", "--shots", 50
    page = report(ROOT / "examples/timed_feedback.cq", *flags)
    assert [page.count("rect", kind) > 0 for kind in ("stall", "underrun", "hazard")] == [True] * 3
    assert page.count("rect", "classical") == 10
    assert re.search(r"stall of \d+: .*\n.*timed_feedback.cq:\d+: c-x near.b", page.text)
    assert "corrections:" in page.text and "Only the first" not in page.text
    ids = {attributes.get("id") for _, attributes in page.elements}
    links = [a["href"] for _, a in page.elements if "href" in a]
    assert links and all(link[0] == "#" and link[1:] in ids for link in links)
    assert not any("src" in attributes for _, attributes in page.elements)


def test_a_long_run_is_windowed_and_says_so(report):
    page = report("qubit q\n.many(100000)\nh q", "--window", 30)
    assert page.count("rect", "classical") == 30
    assert "Only the first 30 of 100,000 classical cycles" in page.text


@pytest.mark.parametrize(
    "body",
    [
        "",
        "print 1",
        "qubit q[200]; h q; measure_all",
        "qubit q[100]; h q",
        "qubit q; x q | qwait 1000000000000; wait 5; wait 0; i q @qx hold {cycles: 0}",
        "qubit q[3]; fredkin q[0], q[1], q[2]; measure_parity q[0], x, q[2], y; rzk q[0], 2",
    ],
)
def test_odd_programs_have_a_report(report, body):
    assert "Timeline" in report(body, "--error-model", "depolarizing_channel:0.3").text


def test_a_compiled_program_shows_its_own_lines(report):
    assert "cnot(q, 1, 2);" in report(ROOT / "examples/quark/teleportation.qk").text


def test_recording_changes_no_result(tmp_path):
    command = (
        "simulate",
        ROOT / "examples/error_correction.cq",
        "--json",
        "--seed",
        4,
        "--shots",
        99,
    )
    assert cqasm(*command).stdout == cqasm(*command, "--report", tmp_path / "r.html").stdout


def test_program_text_stays_text(report):
    page = report(f'qubit q\nx q # {TRAP}\nprint "{TRAP}"')
    assert (page.count("script"), page.count("img")) == (1, 0)
    assert page.text.count(TRAP) >= 3


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_in_a_browser(report, tmp_path):
    report(f'qubit q\nx q # {TRAP}\nprint "{TRAP}"')
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    flags = ["--headless", "--no-first-run", *(f"--disable-{what}" for what in quiet)]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags += [f"--user-data-dir={tmp_path / 'profile'}", "--enable-logging=stderr", "--dump-dom"]
    command = [CHROMIUM, *flags, (tmp_path / "run.html").as_uri()]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    assert "<title>a&lt;b&gt;.cq · cQASM run</title>" in done.stdout
    assert Page(done.stdout).count("rect", "gate") == 2
    assert ":CONSOLE" not in done.stderr  # no script error, and nothing that the policy blocks
