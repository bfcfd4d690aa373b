"""The package's files import one another in one direction only."""

import ast
from graphlib import TopologicalSorter


def imported(path):
    """The sibling modules that a file imports anywhere, if only for their types."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield from [node.module] if node.module else (alias.name for alias in node.names)


def test_no_imports_form_a_circle(checkout):
    graph = {path.stem: set(imported(path)) for path in checkout.glob("python/allroots/*.py")}
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("_errors") < order.index("_answer") < order.index("_solver")
