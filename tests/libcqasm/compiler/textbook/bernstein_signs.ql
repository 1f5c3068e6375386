def compute(): int found {
    int k, secret = 45;
    mat all = [(1)], oracle = [(1)];
    for (k from 0 to 6) {
        all = all @ H;
        if (secret / 2 ^ k % 2 eq 1) oracle = Z @ oracle; else oracle = I @ oracle;
    }
    mat state = all * oracle * all * |000000>;
    for (k from 0 to 64) if (re(elem(state, k, 0)) gt 0.9) found = k;
}
