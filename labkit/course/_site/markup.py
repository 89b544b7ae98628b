"""Pieces of the Markdown that Sphinx reads."""

import re


def fenced(text: str, language: str) -> str:
    """A block of code, with a fence longer than any in it."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def raw(html: str) -> str:
    """HTML that is passed on as it is, even if it has blank lines."""
    return fenced(html, "{raw} html")


def box(classes: str, markdown: str) -> str:
    """Markdown inside a `div`. The search leaves out one with the class "no-search"."""
    return f":::{{container}} {classes}\n\n{markdown}\n\n:::"
