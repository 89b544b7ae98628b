"""Write the site's pages as Markdown in a scratch folder, and have Sphinx turn them into HTML."""

import importlib
import io
import re
import tempfile
from collections.abc import Callable
from pathlib import Path

from labkit import _catalogue
from labkit.course._lessons import copy_course
from labkit.course._links import binder_link
from labkit.course._site import folder
from labkit.errors import LabkitError

_EXTRA = ("sphinx", "myst_parser", "sphinx_book_theme", "latex2mathml", "fontTools")


def build_site(
    out: Path, *, repository: str | None, ref: str | None, hub: str, say: Callable[[str], object]
) -> list[str]:
    """Write the site in `out`, and return Sphinx's warnings. `say` is told of each step."""
    _require_full_package_and_extra()
    launches = _binder_links(repository, ref, hub)
    folder.check(out)
    from labkit.course._site import api, gallery, manual, maths, notebooks, widgets

    with tempfile.TemporaryDirectory(prefix="labkit-", ignore_cleanup_errors=True) as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        # The lessons' links to data files are looked up in `source`; readers download from `site`.
        copy_course(source, notebooks=False)
        copy_course(site)
        pages = {}
        for lesson in _catalogue.lessons().values():
            say(lesson.path.stem)
            pages[lesson.path.stem] = notebooks.lesson_page(lesson, site, launches.get(lesson.notebook))
        say("The gallery, the manual and the API reference")
        reference = notebooks.reference_pages(site) | {"gallery": gallery.page(site)}
        handbook, names = manual.pages(source), api.pages()
        contents = {"Lessons": [*pages], "Look up": [*reference, api.INDEX], "Manual": [*handbook]}
        index = notebooks.index_page(site, launches.get(_catalogue.INDEX)) + _contents(contents)
        for name, text in (pages | reference | handbook | names | {"index": index}).items():
            path = source / (name if name.endswith(".rst") else f"{name}.md")
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
        warnings = _run_sphinx(source, site, Path(scratch, "doctrees"))
        widgets.write_player(site / "_static")
        maths.write_font(site / "_static")
        (site / ".nojekyll").touch()  # GitHub Pages would otherwise leave out the folder _static
        folder.replace(out, site)
    return warnings


def _require_full_package_and_extra() -> None:
    if _catalogue.STUDENT_EDITION.exists():
        raise LabkitError(
            "This is the student edition. It has no manual, so it cannot build the website. "
            "For that, an instructor installs the full package."
        )
    for name in _EXTRA:
        try:
            importlib.import_module(name)
        except ImportError:
            raise LabkitError(
                f"The website needs labkit's extra 'site', and its package {name} is missing. "
                'In a clone of the course, run: python -m pip install ".[site]"'
            ) from None


def _binder_links(repository: str | None, ref: str | None, hub: str) -> dict[str, str]:
    """The address that opens each notebook, by the notebook's name."""
    if repository is None:
        if ref is not None:
            raise LabkitError("--ref names a branch of your repository, so give --repository too.")
        return {}
    if not re.fullmatch(r"https?://[\w.:\[\]-]+(/[\w.~%-]*)*", hub):
        raise LabkitError(f"'{hub}' is not a BinderHub's address. Give it as https://mybinder.org.")
    wanted = {each.notebook: each.number for each in _catalogue.lessons().values()} | {_catalogue.INDEX: ""}
    return {name: binder_link(repository, ref=ref, lesson=number, hub=hub) for name, number in wanted.items()}


def _contents(parts: dict[str, list[str]]) -> str:
    """The menu beside every page."""
    return "".join(
        "\n".join(["\n\n```{toctree}", ":hidden:", f":caption: {caption}", "", *names, "```\n"])
        for caption, names in parts.items()
    )


def _run_sphinx(source: Path, site: Path, doctrees: Path) -> list[str]:
    from sphinx.application import Sphinx
    from sphinx.util.console import strip_escape_sequences
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    from labkit.course._site.extension import CONFIGURATION

    warnings = io.StringIO()
    with patch_docutils(), docutils_namespace():
        app = Sphinx(source, None, site, doctrees, "html", dict(CONFIGURATION), status=None, warning=warnings)
        app.build()
    return strip_escape_sequences(warnings.getvalue()).replace(str(source), "").splitlines()
