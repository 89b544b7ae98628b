"""The errors that labkit raises for bad input. Each message names the cause and the place."""

__all__ = [
    "AssemblyError",
    "DesignError",
    "FormulaError",
    "LabkitError",
    "MechanismError",
    "SingularError",
    "TableError",
]


class LabkitError(ValueError):
    """Input that labkit cannot use. The command line prints the message and exits with status 2."""


class MechanismError(LabkitError):
    """A mechanism's description is wrong, or a name in it was not found."""


class AssemblyError(LabkitError):
    """The links cannot be joined at a crank angle that was asked for."""


class SingularError(LabkitError):
    """A velocity or force is unbounded or undefined, at a dead position or a change point."""


class FormulaError(LabkitError):
    """A typed formula cannot be read, or has no finite value."""


class TableError(LabkitError):
    """A CSV or xlsx table cannot be read, or is ambiguous."""


class DesignError(LabkitError):
    """No machine has these dimensions, or meets this brief."""
