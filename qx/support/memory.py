"""How much more memory this process can have."""

from __future__ import annotations

import ctypes
import mmap
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

_PROC = Path("/proc")
_CGROUPS = Path("/sys/fs/cgroup")
_HAS_RESOURCE_LIMITS = sys.platform != "win32"

_UNCHECKED = 1 << 20  # bytes; asking the system takes longer than filling this much
_NO_LIMIT = 1 << 62  # The first version of control groups says "none" with a larger number.
_UNITS = ("bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB")


def available_memory() -> int:
    """The bytes that are free, within the limits of the control groups and of the process."""
    return max(0, min([free_in_system(), *free_in_cgroups(), *free_in_process()]))


def shortfall(needed: int) -> int | None:
    """The bytes available, if they are fewer than `needed`."""
    if needed > _UNCHECKED and needed > (available := available_memory()):
        return available
    return None


def describe_shortfall(what: str, needed: int, available: int) -> str:
    """The message that `what` needs more bytes than are available."""
    return (
        f"{what} needs {format_bytes(needed)} of memory, "
        f"but only {format_bytes(available)} is available"
    )


def format_count(count: int) -> str:
    """A count with thousands separators, or as a power of two if it is huge."""
    return f"{count:,}" if count < 1 << 64 else f"2^{count.bit_length() - 1}"


def format_bytes(size: int) -> str:
    """A size in the largest binary unit that suits it, such as "1.5 KiB"."""
    power = max(size.bit_length() - 1, 0) // 10
    if power >= len(_UNITS):
        return f"2^{size.bit_length() - 1} bytes"
    return f"{size / 1024**power:.4g} {_UNITS[power]}"


def free_in_system() -> int:
    """The bytes that the system has free, or its total where it cannot tell."""
    if (kibibytes := _field(_PROC / "meminfo", "MemAvailable:")) is not None:
        return kibibytes << 10
    # psutil is installed on every system but Linux, and may fail to load where Linux has no /proc.
    with suppress(ImportError, AttributeError, OSError):
        import psutil

        return int(psutil.virtual_memory().available)
    with suppress(AttributeError, OSError, TypeError):
        count_pages = ctypes.CDLL(None).get_phys_pages  # Linux's total, which needs no /proc
        count_pages.restype = ctypes.c_long
        return int(count_pages()) * mmap.PAGESIZE
    return sys.maxsize


def free_in_cgroups() -> Iterator[int]:
    """What is left under each limit from our control group up, counting idle file cache as free."""
    for line in _lines(_PROC / "self/cgroup"):
        _, controllers, name = line.split(":", 2)
        if not controllers:
            root, files, idle = _CGROUPS, ("memory.max", "memory.current"), "inactive_file"
        elif "memory" in controllers.split(","):
            root, idle = _CGROUPS / "memory", "total_inactive_file"
            files = ("memory.limit_in_bytes", "memory.usage_in_bytes")
        else:
            continue
        for folder in _folders(root, name):
            limit = "".join(_lines(f"{folder}/{files[0]}"))
            if not (limit.isdigit() and int(limit) < _NO_LIMIT):
                continue
            if (used := "".join(_lines(f"{folder}/{files[1]}"))).isdigit():
                yield int(limit) - int(used) + (_field(f"{folder}/memory.stat", idle) or 0)


@cache
def _folders(root: Path, name: str) -> list[str]:
    """Those of a control group and of the groups above it. Each copy of a state reads them."""
    group = Path(name.lstrip("/"))
    return [str(root / part) for part in (group, *group.parents)]


def free_in_process() -> Iterator[int]:
    """The bytes left under each of this process's resource limits."""
    if _HAS_RESOURCE_LIMITS:
        import resource

        for kind, usage in ((resource.RLIMIT_AS, "VmSize:"), (resource.RLIMIT_DATA, "VmData:")):
            limit, _ = resource.getrlimit(kind)
            if limit != resource.RLIM_INFINITY:
                yield limit - ((_field(_PROC / "self/status", usage) or 0) << 10)


def _field(path: Path | str, name: str) -> int | None:
    """The number after `name`, in a file of such lines."""
    for line in _lines(path):
        if line.startswith(name):
            return int(line.split()[1])
    return None


def _lines(path: Path | str) -> list[str]:
    try:
        with open(path, "rb", buffering=0) as file:
            return os.fsdecode(file.read()).splitlines()
    except OSError:
        return []
