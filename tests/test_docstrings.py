"""Shift-Tab is enough to use any public item: its docstring is complete, and its examples run.

Each case is named after the module that defines the items, so `-k labkit.views` checks one package.
"""

import ast
import doctest
import enum
import inspect
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pytest

import labkit
from tests.released.surface import members, our_classes, public_objects

PACKAGE = Path(labkit.__file__).parent

NEED_AN_EXAMPLE = {
    "labkit.Mechanism",
    "labkit.Mechanism.dynamics",
    "labkit.Mechanism.forces",
    "labkit.Mechanism.lever",
    "labkit.Mechanism.motion",
    "labkit.check",
    "labkit.course.progress",
    "labkit.example",
    "labkit.exercises.Choice",
    "labkit.exercises.Design",
    "labkit.exercises.Function",
    "labkit.exercises.Number",
    "labkit.grading.Assignment",
    "labkit.grading.Draw",
    "labkit.grading.load_assignment",
    "labkit.linkage.Formula",
    "labkit.linkage.optimize",
    "labkit.machines.compensator.Compensator",
    "labkit.machines.press.synthesize",
    "labkit.machines.shuttle.simulate",
    "labkit.machines.takeup.Takeup",
    "labkit.views.Explorer",
    "labkit.views.Scene",
    "labkit.views.draw",
    "labkit.views.explore",
    "labkit.views.free_body",
    "labkit.views.plot_motion",
    "labkit.views.velocity_plan",
}


def sections(docstring):
    """The text under each NumPy-style heading."""
    _summary, *pieces = re.split(r"(?m)^(\w[\w ]*)\n-{3,}$", docstring)
    return {heading: text.strip("\n") for heading, text in zip(pieces[::2], pieces[1::2], strict=True)}


def entries(section):
    """The description of each name in a section of `name, name : type` lines."""
    found = re.findall(r"(?m)^(\S[^:\n]*).*((?:\n(?: .*)?$)*)", section)
    return {name.strip(" *\\"): text.strip() for names, text in found for name in names.split(",")}


def arguments(thing):
    if inspect.isclass(thing):
        is_ours = any({"__init__", "__new__"} & set(vars(base)) for base in our_classes(thing))
        if not is_ours or issubclass(thing, enum.Enum):
            return []
    return [name for name in inspect.signature(thing).parameters if name not in ("self", "cls")]


def faults(thing, docstring, needs_example=False):
    """What is missing from a docstring, or should not be in it."""
    if not docstring:
        return ["has no docstring"]
    parts = sections(docstring)
    found = (
        ["has no example under Examples"] if needs_example and ">>>" not in parts.get("Examples", "") else []
    )
    if not callable(thing):
        return found
    taken = arguments(thing)
    described = entries(parts.get("Parameters", "")) | entries(parts.get("Other Parameters", ""))
    found += [f"describes {name}, which is not an argument" for name in described if name not in taken]
    if inspect.isclass(thing):
        # A result, which users do not construct, describes its fields as attributes.
        attributes, known = entries(parts.get("Attributes", "")), {*taken, *dir(thing), *members(thing)}
        found += [f"describes {name}, which is not an attribute" for name in attributes if name not in known]
        described = attributes | described
    else:
        returns = inspect.signature(thing).return_annotation not in (None, "None")
        if returns != bool(parts.get("Returns") or parts.get("Yields")):
            found.append("has no Returns or Yields" if returns else "has Returns, but returns nothing")
    if missing := [name for name in taken if name[0] != "_" and not described.get(name)]:
        found.append(f"does not describe {', '.join(missing)}")
    return found


def class_docstring(cls):
    """A dataclass or named tuple with no docstring is given its signature as one."""
    docstring = inspect.cleandoc(cls.__doc__ or "")
    return "" if docstring.startswith(f"{cls.__name__}(") else docstring


def is_our_function(thing):
    """matplotlib adds a method of its own, `set`, to each subclass of its figure."""
    return inspect.isfunction(inspect.unwrap(thing)) and thing.__module__.startswith("labkit")


def public_items():
    """Each public item: its name, its defining module, the object, and what Shift-Tab shows of it."""
    for name, thing in public_objects():
        if inspect.isclass(thing) and our_classes(thing):
            yield name, thing.__module__, thing, class_docstring(thing)
            for member, value in members(thing).items():
                value = getattr(value, "__func__", value)
                is_method = is_our_function(value) and (member[0] != "_" or member == "__call__")
                is_field = member in getattr(thing, "__dataclass_fields__", ())
                if not is_field and (is_method or isinstance(value, property | cached_property)):
                    owner = next(base for base in thing.__mro__ if member in vars(base))
                    yield f"{name}.{member}", owner.__module__, value, inspect.getdoc(getattr(thing, member))
        elif is_our_function(thing):
            yield name, thing.__module__, thing, inspect.getdoc(thing)


ITEMS = defaultdict(list)
for _name, _module, *_item in public_items():
    ITEMS[_module].append((_name, *_item))


@pytest.mark.parametrize("module", sorted(ITEMS))
def test_every_public_item_is_described(module):
    found = {}
    for name, thing, docstring in ITEMS[module]:
        for fault in faults(thing, docstring, name in NEED_AN_EXAMPLE):
            found.setdefault((id(thing), fault), f"{name} {fault}")  # once, however many names it has
    if found:
        pytest.fail("\n".join(found.values()), pytrace=False)


def test_the_items_that_need_an_example_exist():
    assert NEED_AN_EXAMPLE - {name for items in ITEMS.values() for name, *_ in items} == set()


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


def files_with_examples():
    files = sorted(path for path in PACKAGE.rglob("*.py") if ">>> " in path.read_text(encoding="utf-8"))
    return [path for path in files if not {"instructor", "templates"} & set(path.relative_to(PACKAGE).parts)]


def failed_examples(path):
    """Run each docstring's examples with no names defined, as a reader who pastes them would."""
    runner, report = (
        doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE),
        [],
    )
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and (
            text := ast.get_docstring(node)
        ):
            name, line = getattr(node, "name", path.stem), node.body[0].lineno - 1
            test = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__"}, name, str(path), line)
            runner.run(test, out=report.append)
    return "".join(report)


@pytest.mark.parametrize("path", files_with_examples(), ids=module_name)
def test_the_examples_run(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    report = failed_examples(path)
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
    if report:
        pytest.fail(report, pytrace=False)


def test_a_wrong_example_is_noticed(tmp_path):
    (tmp_path / "sample.py").write_text('def f():\n    """Add.\n\n    >>> 1 + 1\n    3\n    """\n')
    assert "line 4, in f" in failed_examples(tmp_path / "sample.py")


def speed(radius: float, *rates: float, _cache: object = None) -> float: ...


COMPLETE = """A pin's speed.

Parameters
----------
radius : float
    In m.
*rates : float
    In rad/s.

Returns
-------
float
    In m/s."""


@pytest.mark.parametrize(
    ("docstring", "expected"),
    [
        (COMPLETE, []),
        (COMPLETE.replace("radius : float\n    In m.\n*rates", "radius, *rates"), []),
        ("", ["has no docstring"]),
        (COMPLETE.replace("    In m.\n", ""), ["does not describe radius"]),
        (
            COMPLETE.replace("radius", "r"),
            ["describes r, which is not an argument", "does not describe radius"],
        ),
        (COMPLETE.replace("Parameters", "Attributes"), ["does not describe radius, rates"]),
        (COMPLETE.partition("Returns")[0], ["has no Returns or Yields"]),
    ],
    ids=["complete", "shared entry", "none", "no description", "renamed", "wrong section", "no returns"],
)
def test_which_docstrings_are_incomplete(docstring, expected):
    assert faults(speed, docstring) == expected


def test_a_dataclass_needs_a_docstring_of_its_own():
    @dataclass
    class Pin:
        radius: float

    assert class_docstring(Pin) == ""
