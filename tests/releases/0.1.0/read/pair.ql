def compute(): int done {
    mat cnot = [(1,0,0,0)(0,1,0,0)(0,0,0,1)(0,0,1,0)];
    printq(cnot * (H @ IDT) * |01>);
    done = 3;
}
