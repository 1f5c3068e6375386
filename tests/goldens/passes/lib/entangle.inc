def entangle(a, b) {
    cnot a, b
}
