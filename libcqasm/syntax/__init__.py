"""Between text and the syntax tree, in both directions."""
