"""Numba's set-up and cache, intrinsics, and the machine's memory and cores."""
