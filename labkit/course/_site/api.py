"""The API reference: a page for each public module, which Sphinx fills from the docstrings.

It shows no source code, no value of any constant, and nothing of the lessons' own packages.
"""

import importlib
import inspect
from collections.abc import Iterator
from pkgutil import iter_modules
from types import ModuleType
from typing import Any

import labkit

INDEX = "api/index"
_OPENING = """\
# API reference

These pages describe each public name of the library, with the unit and shape of every argument and result.
They are made from the same text that Shift-Tab shows in a notebook. For a guided tour, read
[The Python API](../manual/api.md) first. The functions that draw one lesson's own figures are left out.

| Module | What it is for |
| :-- | :-- |
"""


def pages() -> dict[str, str]:
    """The index in Markdown, and the modules' pages in reStructuredText, as the docstrings are."""
    modules = list(_public_modules(labkit))
    homes: dict[int, str] = {}
    found = {f"api/{module.__name__}.rst": _page(module, homes) for module in modules}
    names = [module.__name__ for module in modules]
    rows = [f"| [`{each.__name__}`]({each.__name__}.rst) | {_summary(each)} |" for each in modules]
    return found | {
        INDEX: "\n".join([_OPENING + "\n".join(rows), "", "```{toctree}", ":hidden:", *names, "```"])
    }


def _public_modules(package: ModuleType) -> Iterator[ModuleType]:
    if package.__all__:
        yield package
    for found in iter_modules(getattr(package, "__path__", ())):
        if not found.name.startswith("_") and found.name != "lessons":
            yield from _public_modules(importlib.import_module(f"{package.__name__}.{found.name}"))


def _summary(module: ModuleType) -> str:
    return " ".join((module.__doc__ or "").split("\n\n")[0].split())


def _page(module: ModuleType, homes: dict[int, str]) -> str:
    """`homes` has the full name of each class and function that an earlier page describes."""
    title = module.__name__
    blocks = [f"{title}\n{'=' * len(title)}", f".. automodule:: {title}"]
    entries, elsewhere = [], []
    for name in module.__all__:
        thing = getattr(module, name)
        if inspect.ismodule(thing):
            elsewhere.append(f":py:mod:`~{thing.__name__}`")
        elif not callable(thing):
            entries.append(f".. autodata:: {name}\n   :no-value:")
        elif homes.setdefault(id(thing), f"{title}.{name}") != f"{title}.{name}":
            elsewhere.append(f":py:obj:`~{homes[id(thing)]}`")
        elif inspect.isclass(thing):
            members = ", ".join(_members(thing))
            entries.append(f".. autoclass:: {name}" + (f"\n   :members: {members}" if members else ""))
        else:
            entries.append(f".. autofunction:: {name}")
    if elsewhere:
        blocks.append(
            f"This module also has these names, which another page describes: {', '.join(elsewhere)}."
        )
    return "\n\n".join(blocks + entries) + "\n"


def _members(cls: type) -> list[str]:
    """The methods and properties that labkit gives a class. Its fields are in its own docstring."""
    ours: dict[str, Any] = {}
    for base in reversed(cls.__mro__):
        ours |= vars(base) if base.__module__.startswith("labkit") else {}
    return [name for name, each in ours.items() if (name[0] != "_" or name == "__call__") and _is_ours(each)]


def _is_ours(member: Any) -> bool:
    # matplotlib writes a method of its own into every class that is derived from its figure.
    is_foreign = inspect.isfunction(member) and not member.__module__.startswith("labkit")
    return hasattr(member, "__get__") and bool(member.__doc__) and not is_foreign
