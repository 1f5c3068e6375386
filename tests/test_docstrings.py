"""Every module, and every function and class that another module imports, says what it is for."""

import ast

from tests.support import ROOT

PACKAGES = ["libcqasm", "qx"]


def read_modules(root, packages):
    """The syntax tree of each module that is not generated, by its dotted name."""
    modules = {}
    for package in packages:
        for path in sorted((root / package).rglob("*.py")):
            parts = path.relative_to(root).with_suffix("").parts
            if "_generated" not in parts:
                modules[".".join(parts).removesuffix(".__init__")] = ast.parse(path.read_bytes())
    return modules


def imported_names(tree):
    """What a module takes from others, as `from a import b` or as `a.b`, by full dotted name."""
    bound = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            for alias in node.names:
                bound[alias.asname or alias.name] = f"{node.module}.{alias.name}"
                yield f"{node.module}.{alias.name}"
        elif isinstance(node, ast.Import):
            bound |= {alias.asname: alias.name for alias in node.names if alias.asname}
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            first, _, rest = ast.unparse(node).partition(".")
            yield f"{bound.get(first, first)}.{rest}"


def undocumented(modules):
    """The modules, and the imported functions and classes, that have no docstring."""
    imported = {name for tree in modules.values() for name in imported_names(tree)}
    missing = [name for name, tree in modules.items() if not ast.get_docstring(tree)]
    for module, tree in modules.items():
        # By name, so that of a function's overloads only the last, its implementation, counts.
        definitions = {
            f"{module}.{node.name}": node
            for node in tree.body
            if isinstance(node, ast.FunctionDef | ast.ClassDef)
        }
        missing += [
            name
            for name, node in definitions.items()
            if name in imported and not ast.get_docstring(node)
        ]
    return missing


def test_modules_and_imported_names_have_docstrings():
    missing = undocumented(read_modules(ROOT, PACKAGES))
    assert not missing, "these need a docstring:\n" + "\n".join(missing)


def test_each_way_of_importing_is_seen():
    library = "def a(): ...\nclass B: ...\ndef c(): ...\ndef d(): 'Said.'\ndef unused(): ..."
    user = "'Said.'\nfrom p.lib import a, d\nfrom p import lib as m\nimport p.lib\nm.B, p.lib.c()"
    modules = {"p.lib": ast.parse(library), "p.user": ast.parse(user)}
    assert undocumented(modules) == ["p.lib", "p.lib.a", "p.lib.B", "p.lib.c"]
