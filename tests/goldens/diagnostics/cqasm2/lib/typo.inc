h q
measur q
