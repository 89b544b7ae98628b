"""The README and the pages of `docs/`, as the site's folder `manual`."""

import importlib.metadata
import re
import shutil
from pathlib import Path

from labkit._util.resources import DISTRIBUTION, PACKAGE, manual_directory


def pages(source: Path) -> dict[str, str]:
    """Each page's Markdown, in the order of the README's table. The pictures are copied to `source`."""
    folder, readme = manual_directory(), _readme()
    (source / "manual").mkdir()
    for picture in folder.glob("*.png"):
        shutil.copyfile(picture, source / "manual" / picture.name)
    licence = importlib.metadata.distribution(DISTRIBUTION).read_text("licenses/LICENSE") or ""
    (source / "manual" / "LICENSE.txt").write_text(licence, encoding="utf-8")
    first = re.sub(r"\A# .*", "# About and installing", readme)
    found = {"manual/readme": first.replace("](docs/", "](").replace("](LICENSE)", "](LICENSE.txt)")}
    for path in sorted(folder.glob("*.md"), key=lambda path: (readme.rfind(f"](docs/{path.name})"), path)):
        found[f"manual/{path.stem}"] = path.read_text(encoding="utf-8").replace(
            "](../README.md", "](readme.md"
        )
    return found


def _readme() -> str:
    """A wheel has the README as its description."""
    if manual_directory().parent != PACKAGE:
        return (PACKAGE.parent / "README.md").read_text(encoding="utf-8")
    return (importlib.metadata.distribution(DISTRIBUTION).read_text("METADATA") or "").partition("\n\n")[2]
