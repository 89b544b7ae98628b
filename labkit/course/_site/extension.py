"""Sphinx's configuration, and the extension that sets the formulas."""

import html
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from labkit.course._site.maths import typeset
from labkit.errors import LabkitError

_STATIC = Path(__file__).with_name("static")
CONFIGURATION: dict[str, Any] = {
    "project": "Theory of mechanisms",
    "extensions": ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", __name__],
    "smartquotes_action": "D",  # dashes only: an answer's three dots must stay three characters
    "myst_enable_extensions": ["colon_fence", "dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_dmath_allow_labels": False,
    "myst_heading_anchors": 4,
    "default_role": "literal",
    "add_module_names": False,
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "napoleon_google_docstring": False,
    "napoleon_custom_sections": [("Attributes", "params_style")],
    "napoleon_use_rtype": False,
    "toc_object_entries_show_parents": "hide",
    "html_theme": "sphinx_book_theme",
    "html_title": "Theory of mechanisms",
    "html_theme_options": {
        "use_download_button": False,
        "use_fullscreen_button": False,
        "navbar_persistent": [],  # or a second, hidden menu button takes the first one's clicks
        "search_bar_text": "Search the course",
        "footer_content_items": [],
    },
    "html_context": {"default_mode": "auto"},
    "html_math_renderer": "labkit",
    "html_static_path": [str(_STATIC)],
    "html_favicon": str(_STATIC / "icon.svg"),
    "html_css_files": ["stage.css", "site.css"],
    "html_js_files": [("stage.js", {"defer": "defer"}), ("site.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_domain_indices": False,
}


def _visit_formula(translator: HTML5Translator, node: nodes.Element) -> None:
    latex = node.astext().strip()
    try:
        translator.body.append(typeset(latex, display=isinstance(node, nodes.math_block)))
    except LabkitError as error:
        logging.getLogger(__name__).warning(str(error), location=node)
        translator.body.append(f"<code>{html.escape(latex)}</code>")
    raise nodes.SkipNode


def _keep_bars(_app: Sphinx, _kind: str, _name: str, _thing: Any, _options: Any, lines: list[str]) -> None:
    """In a docstring, |N| is the size of N. reStructuredText would read it as a name to replace."""
    for place, line in enumerate(lines):
        if not line.lstrip().startswith((">>>", "...")):
            lines[place] = re.sub(r"(?<!\w)\|(?=[^\s|][^|`]*\|)", r"\\|", line)


def _keep_first_line(
    _app: Sphinx, kind: str, _name: str, _thing: Any, _options: Any, lines: list[str]
) -> None:
    """napoleon takes a property's words before a colon for its type. An empty comment goes first instead."""
    if kind in ("property", "attribute", "data"):
        lines[:0] = ["..", ""]


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("labkit", (_visit_formula, None), (_visit_formula, None))
    app.connect("autodoc-process-docstring", _keep_bars)
    app.connect("autodoc-process-docstring", _keep_first_line, priority=400)  # before napoleon
