"""The programs of `quark/` as one would write them in Python."""

from __future__ import annotations


def queens(n: int = 9) -> int:
    """The ways to place queens so that none attacks another."""
    file, rising, falling = [False] * n, [False] * (2 * n), [False] * (2 * n)

    def place(row: int) -> int:
        if row == n:
            return 1
        ways = 0
        for col in range(n):
            if file[col] or rising[row + col] or falling[row - col + n]:
                continue
            file[col] = rising[row + col] = falling[row - col + n] = True
            ways += place(row + 1)
            file[col] = rising[row + col] = falling[row - col + n] = False
        return ways

    return place(0)


def distance(n: int = 700) -> int:
    """The edit distance of two sequences."""
    above = list(range(n + 1))
    for j in range(1, n + 1):
        row = [j]
        for k in range(1, n + 1):
            best = above[k - 1] + (0 if j * j % 7 == k * k % 5 else 1)
            if above[k] + 1 < best:
                best = above[k] + 1
            if row[k - 1] + 1 < best:
                best = row[k - 1] + 1
            row.append(best)
        above = row
    return above[n]


def heat(n: int = 50) -> int:
    """The temperature at one point of a plate that is heated along an edge."""
    plate = [[1000.0] * n] + [[0.0] * n for _ in range(n - 1)]
    for _ in range(200):
        for y in range(1, n - 1):
            for x in range(1, n - 1):
                plate[y][x] = (
                    plate[y - 1][x] + plate[y + 1][x] + plate[y][x - 1] + plate[y][x + 1]
                ) / 4
    return int(plate[10][25])
