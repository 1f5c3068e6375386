def compute(): int constant {
    mat ones = |011> * <011| + |100> * <100| + |101> * <101| + |110> * <110|;
    mat oracle = (I @ I @ I - ones) @ I + ones @ X;
    mat minus = (|0> - |1>) / 2 ^ 0.5;
    mat state = ((H @ H @ H) * |000>) @ minus;
    state = (H @ H @ H @ I) * (oracle * state);
    constant = norm((<000| @ I) * state) gt 0.5;
}
