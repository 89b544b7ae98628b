"""Imports run one way, the core stays light, and no public name comes or goes unnoticed."""

import ast
import importlib.util
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import labkit

PACKAGE = Path(labkit.__file__).parent
CORE = {"linkage", "machines"}
MAY_IMPORT = {
    "linkage": set(),
    "machines": {"linkage"},
    "views": CORE,
    "exercises": CORE,
    "grading": CORE | {"exercises"},
    "_teaching": CORE | {"exercises"},
    "cli": CORE | {"views", "exercises", "grading", "_teaching"},
}


def imports(node, package, deferred=False):
    """Each name imported, and whether that waits for a call or is only for the type checker."""
    if isinstance(node, ast.Import):
        yield from ((alias.name, deferred) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
        yield from ((f"{module}.{alias.name}", deferred) for alias in node.names)
    deferred |= isinstance(node, ast.FunctionDef)
    deferred |= isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in ast.iter_child_nodes(node):
        yield from imports(child, package, deferred)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    found = set()
    for path in (PACKAGE / layer).rglob("*.py"):
        package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
        for name, deferred in imports(ast.parse(path.read_text(encoding="utf-8")), package):
            top, other = [*name.split("."), ""][:2]
            is_plot = deferred and other == "views" and layer in CORE
            if top == "labkit" and other in MAY_IMPORT and not is_plot:
                found.add((other, path.name))
    assert found
    assert {each for each in found if each[0] not in {layer, *MAY_IMPORT[layer]}} == set()


def test_the_table_names_every_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)


def test_the_core_loads_no_plotting_scipy_or_jupyter():
    code = (
        "import sys, labkit; from labkit.machines import compensator, press, shuttle, takeup; "
        "labkit.example('press').forces(); "
        "print({'matplotlib', 'scipy', 'IPython', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def public_names():
    found = (module.name for module in pkgutil.walk_packages(labkit.__path__, "labkit."))
    for name in ["labkit", *(name for name in found if "._" not in name)]:
        exec(f"from {name} import *", {})  # fails if __all__ names what is not there
        yield from (f"{name}.{each}" for each in sys.modules[name].__all__)


def test_the_public_names_are_those_listed():
    assert sorted(public_names()) == Path(__file__).with_name("public_names.txt").read_text().split()
