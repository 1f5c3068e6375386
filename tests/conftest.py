"""What every test shares: seeded property tests, and the comparison with golden files."""

import signal

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.conformance")

# Neither a deadline nor a check of speed: the first example of a test may wait for Numba.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[check for check in HealthCheck if check != HealthCheck.filter_too_much],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--update-goldens",
        action="store_true",
        help="rewrite the golden files with what is printed now, instead of comparing with them",
    )


@pytest.fixture
def golden(pytestconfig):
    """`golden(path, text)` asserts that a file holds exactly this text.

    With `--update-goldens` it writes the text there instead.
    """

    def compare(path, text):
        __tracebackhide__ = True
        if pytestconfig.getoption("update_goldens"):
            path.write_text(text, encoding="utf-8", newline="\n")
        hint = f"if this is right, `pytest --update-goldens` writes it to {path.name}"
        assert path.exists(), f"{hint}:\n{text}"
        assert text == path.read_text(encoding="utf-8"), hint

    return compare


@pytest.fixture
def interruptible():
    """Let the processes that a test starts hear Ctrl-C.

    A shell starts a background job with SIGINT ignored, and children inherit that. They do not
    inherit a handler.
    """
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)
