"""The heap: counted blocks, copied only when one that is shared is about to change.

Integers are in the array `heap` and floats in `reals`, at the same addresses. A block has a header
and room for a power of two of words. Address 0 is every empty array.
"""

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.intrinsics import (
    HEAP_SIZE,
    POOL_USED,
    fail,
    inline,
    peek,
    peek_real,
    poke,
    semantics,
)
from libcqasm.compiler.runtime.pool import free_qubit

# A header. Its first word counts the references or, in a free block, points to the next one.
LENGTH = 1
ROOM = 2  # the words that it has room for
KIND = 3
STRIDE = 4  # words for each item
HEADER = 5

# Kinds.
INTEGERS = 0
REALS = 1
POINTERS = 2  # the last word of each item is a pointer
QUBITS = 3  # numbers of the pool's qubits, which go back to it with the block

# The allocator's own words. The program's constants follow them.
TOP = 5
FREE_LISTS = 6
SIZE_CLASSES = 37  # a prime, by which every power of two up to 2**35 leaves a different remainder
CONSTANTS = 48

FIRST_ITEMS = 4  # room for an array that starts by appending, so that a short one is never copied


def allocate(length: int, kind: int, stride: int) -> int:
    if length == 0:
        return 0
    words = min(length, HEAP_SIZE) * stride
    room = 2
    while room < words:
        room += room
    free = FREE_LISTS + room % SIZE_CLASSES
    block = peek(free)
    if block != 0:
        poke(free, peek(block))
    else:
        block = peek(TOP)
        top = block + HEADER + room
        if top > HEAP_SIZE:
            fail(
                "out of memory for %d items; the heap has %d words (see --heap)", length, HEAP_SIZE
            )
        poke(TOP, top)
    poke(block, 1)
    poke(block + LENGTH, length)
    poke(block + ROOM, room)
    poke(block + KIND, kind)
    poke(block + STRIDE, stride)
    return block


def allocate_zeros(length: int, kind: int, stride: int) -> int:
    block = allocate(length, kind, stride)
    first = block + HEADER
    end = first + length * stride
    if kind == REALS:
        for at in range(first, end):
            poke(at, 0.0)
    else:
        for at in range(first, end):
            poke(at, 0)
    return block


@semantics(Semantics.RELEASE)
def release(block: int) -> None:
    if block == 0:
        return
    count = peek(block) - 1
    poke(block, count)
    if count > 0:
        return
    kind = peek(block + KIND)
    if kind >= POINTERS:
        stride = peek(block + STRIDE)
        at = block + HEADER - 1 + stride * peek(block + LENGTH)
        while at >= block + HEADER:
            if POOL_USED and kind == QUBITS:
                free_qubit(peek(at))
            else:
                release(peek(at))
            at -= stride
    free = FREE_LISTS + peek(block + ROOM) % SIZE_CLASSES
    poke(block, peek(free))
    poke(free, block)


def copy_items(source: int, to: int) -> None:
    """Copy a block's items to the address `to`."""
    kind = peek(source + KIND)
    stride = peek(source + STRIDE)
    first = source + HEADER
    end = first + peek(source + LENGTH) * stride
    shift = to - first
    if kind == REALS:
        for at in range(first, end):
            poke(at + shift, peek_real(at))
        return
    for at in range(first, end):
        poke(at + shift, peek(at))
    while kind == POINTERS and end > first:
        item = peek(end - 1)
        poke(item, peek(item) + 1)
        end -= stride


def unshare(block: int, extra: int) -> int:
    """Give up a reference to a block for the only one to a copy, with `extra` more items."""
    copy = allocate(peek(block + LENGTH) + extra, peek(block + KIND), peek(block + STRIDE))
    copy_items(block, copy + HEADER)
    release(block)
    return copy


@inline
def must_move(block: int, length: int, stride: int) -> bool:
    """Whether an array needs a new block in order to have this length."""
    return length * stride > peek(block + ROOM) or peek(block) > 1


def grow(block: int, kind: int, stride: int) -> int:
    """Move an array to a block of its own with one more item, which the caller must write."""
    if block != 0:
        return unshare(block, 1)
    block = allocate(FIRST_ITEMS, kind, stride)
    poke(block + LENGTH, 1)
    return block


def extend(block: int, more: int) -> int:
    """Join two arrays, in place if there is room. Both references are used up."""
    if block == 0 or more == 0:
        return block + more
    length = peek(block + LENGTH)
    extra = peek(more + LENGTH)
    stride = peek(block + STRIDE)
    if must_move(block, length + extra, stride):
        block = unshare(block, extra)
    poke(block + LENGTH, length + extra)
    copy_items(more, block + HEADER + length * stride)
    release(more)
    return block
