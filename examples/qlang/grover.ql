# Grover's search among eight values, for 110.
def compute(): float chance {
    int round;
    mat all = H @ H @ H;
    mat same = IDT @ IDT @ IDT;
    mat oracle = same - 2 * |110> * <110|;
    mat about_zero = 2 * |000> * <000| - same;

    mat state = all * |000>;
    for (round from 0 to 2) {
        state = all * about_zero * all * oracle * state;
    }
    printq(state);
    chance = norm(<110| * state) ^ 2;
}
