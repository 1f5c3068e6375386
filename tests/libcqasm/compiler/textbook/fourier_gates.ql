# The gate m on one of four qubits.
def on(mat m, int qubit): mat whole {
    int k;
    whole = [(1)];
    for (k from 0 to 4) if (k eq qubit) whole = whole @ m; else whole = whole @ I;
}

def controlled(mat m, int control, int target): mat whole {
    whole = on(|0> * <0|, control) + on(|1> * <1|, control) * on(m, target);
}

def exchange(int a, int b): mat whole {
    whole = (on(I, 0) + on(X, a) * on(X, b) + on(Y, a) * on(Y, b) + on(Z, a) * on(Z, b)) / 2;
}

def compute(): float chance {
    int j, k;
    mat state = |0101>;
    for (j from 0 to 4) {
        state = on(H, j) * state;
        for (k from j + 1 to 4)
            state = controlled([(1, 0)(0, e ^ (C(1.0I) * pi / 2 ^ (k - j)))], k, j) * state;
    }
    state = exchange(0, 3) * exchange(1, 2) * state;
    chance = norm(<0011| * state) ^ 2;
}
