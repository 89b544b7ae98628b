"""Where the package and the course's files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
DISTRIBUTION = "mechanisms-labkit"


def course_directory() -> Path:
    return _shipped("course")


def binder_directory() -> Path:
    return _shipped("binder")


def manual_directory() -> Path:
    return _shipped("docs")


def _shipped(name: str) -> Path:
    """A folder that is inside an installed wheel, and beside the package in a checkout."""
    installed = PACKAGE / f"_{name}"
    return installed if installed.is_dir() else PACKAGE.parent / name


def requirements() -> list[str]:
    """The packages that labkit needs, without its extras."""
    import importlib.metadata

    return [line for line in importlib.metadata.requires(DISTRIBUTION) or [] if "extra ==" not in line]
