"""Timings beside other simulators: `python -m benchmarks --help`."""
