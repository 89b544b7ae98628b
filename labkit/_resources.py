"""Where the course's files are."""

from pathlib import Path


def course_directory() -> Path:
    """The course inside an installed wheel, or beside the package in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "_course"
    return installed if installed.is_dir() else package.parent / "course"
