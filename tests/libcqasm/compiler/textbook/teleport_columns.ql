def compute(): float chance {
    mat cnot = [(1, 0, 0, 0)(0, 1, 0, 0)(0, 0, 0, 1)(0, 0, 1, 0)];
    mat cz = [(1, 0, 0, 0)(0, 1, 0, 0)(0, 0, 1, 0)(0, 0, 0, -1)];
    mat swap = [(1, 0, 0, 0)(0, 0, 1, 0)(0, 1, 0, 0)(0, 0, 0, 1)];
    mat psi = [(0.6, -0.8)(0.8, 0.6)] * |0>;
    mat state = psi @ [(0.707)(0)(0)(0.707)];
    state = (I @ cnot) * (H @ I @ I) * (cnot @ I) * state;
    state = (swap @ I) * (I @ cz) * (swap @ I) * state;
    if (state eq (H * |0>) @ (H * |0>) @ psi) chance = norm(<1| * psi) ^ 2;
}
