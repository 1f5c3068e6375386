import pytest

from qx.support import memory

resource = pytest.importorskip("resource")

MIB = 1 << 20


@pytest.fixture
def system(tmp_path, monkeypatch):
    """Write files of a made-up system that has 1000 MiB free and no limits."""
    monkeypatch.setattr(memory, "_PROC", tmp_path / "proc")
    monkeypatch.setattr(memory, "_CGROUPS", tmp_path / "cgroup")
    monkeypatch.setattr(memory, "_HAS_RESOURCE_LIMITS", True)
    monkeypatch.setattr(resource, "getrlimit", lambda _: (resource.RLIM_INFINITY,) * 2)

    def write(name, content):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")

    write("proc/meminfo", "MemTotal: 9999999 kB\nMemAvailable: 1024000 kB")
    return write


def test_without_limits(system):
    assert memory.available_memory() == 1000 * MIB


def test_limit_of_an_enclosing_control_group(system):
    system("proc/self/cgroup", "0::/jobs/ours")
    system("cgroup/jobs/ours/memory.max", "max")
    system("cgroup/jobs/ours/memory.current", 5 * MIB)
    system("cgroup/jobs/memory.max", 500 * MIB)
    system("cgroup/jobs/memory.current", 200 * MIB)
    system("cgroup/jobs/memory.stat", f"anon 7\ninactive_file {50 * MIB}")
    assert memory.available_memory() == 350 * MIB


def test_limit_of_a_version_1_control_group(system):
    system("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/hidden/by/the/container")
    system("cgroup/memory/memory.limit_in_bytes", 300 * MIB)
    system("cgroup/memory/memory.usage_in_bytes", 100 * MIB)
    assert memory.available_memory() == 200 * MIB


def test_limit_of_the_address_space(system, monkeypatch):
    system("proc/self/status", "VmSize: 102400 kB\nVmData: 1024 kB")
    monkeypatch.setattr(resource, "getrlimit", lambda _: (400 * MIB, 400 * MIB))
    assert memory.available_memory() == 300 * MIB


@pytest.mark.parametrize(
    ("size", "text"),
    [(0, "0 bytes"), (1536, "1.5 KiB"), (1 << 34, "16 GiB"), (1 << 99, "2^99 bytes")],
)
def test_format_bytes(size, text):
    assert memory.format_bytes(size) == text
