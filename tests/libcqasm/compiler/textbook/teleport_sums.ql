# The corrections are controlled gates, so nothing needs to be measured.
def compute(): float chance {
    mat cnot = [(1, 0, 0, 0)(0, 1, 0, 0)(0, 0, 0, 1)(0, 0, 1, 0)];
    mat psi = 0.6 * |0> + 0.8 * |1>;
    mat pair = (|00> + |11>) / 2 ^ 0.5;
    mat state = psi @ pair;
    state = (H @ I @ I) * (cnot @ I) * state;
    state = (I @ cnot) * state;
    state = ((|0> * <0|) @ I @ I + (|1> * <1|) @ I @ Z) * state;
    chance = norm((I @ I @ <1|) * state) ^ 2 * norm(psi);
}
