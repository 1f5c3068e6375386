def compute(): float chance {
    int round;
    mat h = [(0.707, 0.707)(0.707, -0.707)];
    mat all = h @ h @ h @ h, same = I @ I @ I @ I;
    mat state = all * |0000>;
    while (round lt 3) {
        state = (same - 2 * |1010> * <1010|) * state;
        state = all * (2 * |0000> * <0000| - same) * all * state;
        round = round + 1;
    }
    chance = re(elem(state, 10, 0)) ^ 2;
}
