"""The public names, members and signatures, as lines of text that a later release can be held to.

At a release, `python -m tests.released.surface` rewrites `api.txt`.
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import pkgutil
import sys
import textwrap
from pathlib import Path

import labkit

RELEASED = Path(__file__).with_name("api.txt")
# An enumeration's arguments are Python's own, and differ between its versions. These are those of 3.11.
ENUM = "(value, names=None, *, module=None, qualname=None, type=None, start=1, boundary=None)"
PROTOCOLS = {"__call__", "__contains__", "__getitem__", "__iter__", "__len__", "__float__", "__array__"}


def public_objects():
    """Each name in the `__all__` of a public module, with its object."""
    found = (module.name for module in pkgutil.walk_packages(labkit.__path__, "labkit."))
    for name in ["labkit", *(name for name in found if "._" not in name)]:
        exec(f"from {name} import *", {})  # fails if __all__ names what is not there
        module = importlib.import_module(name)
        yield from ((f"{name}.{each}", getattr(module, each)) for each in module.__all__)


def our_classes(cls):
    return [base for base in cls.__mro__ if base.__module__.startswith("labkit")]


def members(cls):
    """The public methods, properties and attributes that labkit gives a class, by name."""
    found = {}
    for base in reversed(our_classes(cls)):
        for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(base)))):
            is_stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if is_stored and ast.unparse(node.value) == "self":
                found.setdefault(node.attr, None)
        found |= dict.fromkeys(inspect.get_annotations(base)) | vars(base)
    return {name: value for name, value in found.items() if name[0] != "_" or name in PROTOCOLS}


def _default(value):
    """A default as source. One that has no stable text is only known to exist."""
    if isinstance(value, float):
        return repr(round(float(value), 12))
    try:
        ast.literal_eval(repr(value))
    except (ValueError, SyntaxError):
        return "..."
    return repr(value)


class _Source(str):
    __repr__ = str.__str__


def signature(thing):
    """The arguments as source, without annotations; nothing for what is not called."""
    thing = getattr(thing, "__func__", thing)
    if inspect.isclass(thing) and (issubclass(thing, Exception) or not our_classes(thing)):
        return ""
    if not (inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))):
        return ""
    if inspect.isclass(thing) and issubclass(thing, enum.Enum):
        return ENUM
    parameters = [
        each.replace(
            annotation=each.empty,
            default=each.empty if each.default is each.empty else _Source(_default(each.default)),
        )
        for each in inspect.signature(thing).parameters.values()
    ]
    return str(inspect.Signature(parameters))


def surface():
    """Each public name and member, with its signature."""
    found = {}
    for name, thing in public_objects():
        found[name] = signature(thing)
        if inspect.isclass(thing):
            for member, value in members(thing).items():
                is_field = dataclasses.is_dataclass(thing) and member in thing.__dataclass_fields__
                found[f"{name}.{member}"] = "" if is_field else signature(value)
    return found


def released():
    lines = (line.partition("(") for line in RELEASED.read_text(encoding="utf-8").splitlines())
    return {name: bracket + rest for name, bracket, rest in lines}


def _parameters(text):
    scope = {}
    exec(f"def function{text}: ...", scope)
    return inspect.signature(scope["function"]).parameters


def breaks(before, now):
    """The ways in which a call that fitted the signature `before` could fail or differ with `now`."""
    if not before or not now:
        return [] if before == now else ["it is called in one release and not in the other"]
    old, new = _parameters(before), _parameters(now)
    found = []
    for place, (name, was) in enumerate(old.items()):
        if was.kind in (was.VAR_POSITIONAL, was.VAR_KEYWORD):
            if all(each.kind != was.kind for each in new.values()):
                found.append(f"{was} is gone")
        elif name not in new:
            found.append(f"{name} is gone")
        elif new[name].kind not in (was.kind, was.POSITIONAL_OR_KEYWORD):
            found.append(f"{name} is passed in another way")
        elif was.kind != was.KEYWORD_ONLY and list(new).index(name) != place:
            found.append(f"{name} has moved")
        elif was.default is not was.empty and new[name].default != was.default:
            found.append(f"{name} has another default")
    for name, each in new.items():
        is_variable = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        if name not in old and each.default is each.empty and not is_variable:
            found.append(f"{name} is new and has no default")
    return found


if __name__ == "__main__":
    lines = sorted(name + arguments for name, arguments in surface().items())
    RELEASED.write_text("\n".join(lines) + "\n", encoding="utf-8")
    sys.stdout.write(f"{RELEASED.name}: {len(lines)} names\n")
