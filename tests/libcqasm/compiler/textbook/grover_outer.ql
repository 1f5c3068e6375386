# The even state is built once, and serves both as the start and in the reflection.
def power(mat m, int n): mat p { int k; p = m; for (k from 1 to n) p = p @ m; }

def compute(): float chance {
    int round;
    mat even = power(H * |0>, 4);
    mat oracle = power(IDT, 4) - 2 * |1010> * <1010|;
    mat mean = 2 * even * adj(even) - power(IDT, 4);
    mat state = even;
    for (round from 0 to 3) state = mean * (oracle * state);
    chance = norm(<1010| * state) ^ 2;
}
