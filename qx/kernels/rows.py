"""The vector loops of a sweep, each over the rows of one tile.

A loop visits the rows `start + s`, for each subset s of the index bits `free`. Those leave out the
lanes, the targets and the controls, whose values are in `start`; so each control halves the work.
"""

from __future__ import annotations

from collections.abc import Iterator

from qx.kernels.simd import Emitter, Index, Memory, Row, vector_code


def _fetching(
    code: Emitter, free: Index, state: Memory, coming: Index, lines: Index
) -> Iterator[Index]:
    """Loop over the subsets of `free`, while fetching `state[coming + s]` for those of `lines`.

    Arithmetic leaves the memory idle, so a part of the next tile can be on its way at no cost.
    """
    for offset, line in code.subset_pairs(free, lines):
        state.prefetch(coming + line)
        yield offset


@vector_code
def split_row(code: Emitter, tile: Memory, to: Index, state: Memory, at: Index) -> None:
    """Copy a row of ordinary complex numbers, parting the real from the imaginary."""
    both, reals = state[at], 2 * code.lanes
    tile[to] = Row(*(both.real.shuffle(both.imag, range(part, reals, 2)) for part in (0, 1)))


@vector_code
def join_row(code: Emitter, tile: Memory, at: Index, state: Memory, to: Index) -> None:
    """The inverse of `split_row`."""
    row, lanes = tile[at], code.lanes
    order = [k // 2 + k % 2 * lanes for k in range(2 * lanes)]
    state[to] = Row(*(row.real.shuffle(row.imag, half) for half in (order[:lanes], order[lanes:])))


@vector_code
def prefetch(code: Emitter, state: Memory, at: Index) -> None:
    """Ask the CPU to start loading the amplitudes at `at` into its cache."""
    state.prefetch(at)


@vector_code
def exchange(code: Emitter, tile: Memory, free: Index, lane_bit: Index, stride: Index) -> None:
    """Swap bit number `lane_bit` of the amplitudes' index with the bit `stride`."""
    lanes = code.lanes
    for number in range(lanes.bit_length() - 1):
        bit = 1 << number
        lower = [lanes + (k ^ bit) if k & bit else k for k in range(lanes)]
        upper = [lanes + k if k & bit else k ^ bit for k in range(lanes)]
        with code.if_equal(lane_bit, number):
            for at in code.subsets(free):
                a, b = tile[at], tile[at + stride]
                for to, picks in ((at, lower), (at + stride, upper)):
                    tile[to] = Row(a.real.shuffle(b.real, picks), a.imag.shuffle(b.imag, picks))


@vector_code
def apply_single(
    code: Emitter,
    tile: Memory,
    start: Index,
    free: Index,
    stride: Index,
    matrices: Memory,
    met: Index,
    controls: Index,
    values: Index,
    state: Memory,
    coming: Index,
    lines: Index,
) -> None:
    """Apply `matrices[met:]` in the lanes that meet the controls, else `matrices[4:]`."""
    m = [
        code.where(controls, values, matrices.splat(met + k), matrices.splat(4 + k))
        for k in range(4)
    ]
    for offset in _fetching(code, free, state, coming, lines):
        at = start + offset
        a, b = tile[at], tile[at + stride]
        tile[at] = (m[0] * a).plus_product(m[1], b)
        tile[at + stride] = (m[2] * a).plus_product(m[3], b)


@vector_code
def apply_pair(
    code: Emitter,
    tile: Memory,
    free: Index,
    low: Index,
    high: Index,
    matrix: Memory,
    state: Memory,
    coming: Index,
    lines: Index,
) -> None:
    """Apply a 4x4 matrix, with three real products for each complex one.

    (c + id)(a + ib) = c(a + b) - (c + d)b + i(c(a + b) + (d - c)a), and the sum over the first
    terms serves both parts. `matrix` holds the 16 entries c + id, then 16 of (c + d) + i(d - c).
    """
    shared = [matrix.splat(k).real for k in range(16)]
    for at in _fetching(code, free, state, coming, lines):
        places = [at, at + low, at + high, at + high + low]
        rows = [tile[place] for place in places]
        sums = [row.real + row.imag for row in rows]
        common = [shared[4 * i] * sums[0] for i in range(4)]
        for k in range(1, 4):
            common = [common[i] + shared[4 * i + k] * sums[k] for i in range(4)]
        results = [Row(total, total) for total in common]
        for k, row in enumerate(rows):
            for i, total in enumerate(results):
                m = matrix.splat(16 + 4 * i + k)
                results[i] = Row(total.real - m.real * row.imag, total.imag + m.imag * row.real)
        for place, result in zip(places, results, strict=True):
            tile[place] = result


@vector_code
def copy_row(code: Emitter, target: Memory, to: Index, source: Memory, at: Index) -> None:
    """Copy one SIMD row of amplitudes from `source[at]` to `target[to]`."""
    target[to] = source[at]


@vector_code
def apply_four_lines(
    code: Emitter,
    tile: Memory,
    at: Index,
    low: Index,
    high: Index,
    inputs: Memory,
    size: Index,
    matrices: Memory,
    line: Index,
    controls: Index,
    values: Index,
) -> None:
    """Multiply the `size` rows of `inputs` by the four lines of a matrix from `matrices[line]`."""
    totals, lanes = code.variables(4), code.lanes
    for column in code.count(size):
        row = inputs[column * lanes]
        for i in range(4):
            entry = matrices.splat(line + size * i + column)
            totals[i * lanes] = totals[i * lanes].plus_product(entry, row)
    for i, place in enumerate([at, at + low, at + high, at + high + low]):
        tile[place] = code.where(controls, values, totals[i * lanes], tile[place])


@vector_code
def apply_phases(
    code: Emitter,
    tile: Memory,
    start: Index,
    free: Index,
    table: Memory,
    factor: Index,
    controls: Index,
    values: Index,
) -> None:
    """Multiply the k-th row visited by row k of `table`, and by the number `table[factor]`."""
    common = table.splat(factor)
    for offset, entry in code.subset_pairs(free, code.constant(-code.lanes)):
        row = tile[start + offset]
        turned = row * (table[entry] * common)
        tile[start + offset] = code.where(controls, values, turned, row)
