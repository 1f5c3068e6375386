"""The passes from a syntax tree to a flat program: include, resolve, expand, synthesize."""
