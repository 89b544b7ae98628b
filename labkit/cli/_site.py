"""The command that writes the website: `site`."""

import sys
from pathlib import Path
from typing import Annotated

import typer


def register(app: typer.Typer) -> None:
    app.command()(site)


def site(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="A new or empty folder, or an earlier site's.")
    ] = Path("site"),
    repository: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Your class repository. Each lesson then links to Binder."),
    ] = None,
    ref: Annotated[
        str | None, typer.Option(help="Its branch, tag or commit. Default: the main branch.")
    ] = None,
    hub: Annotated[str, typer.Option(help="Your own BinderHub.")] = "https://mybinder.org",
) -> None:
    """Write the course and its manual as a static website.

    It has every lesson with its animations, the glossary, the gallery, the manual and an API reference, and
    no solutions. It needs labkit's extra "site", and no network. Open DIR/index.html, or put DIR on a server.
    """
    from labkit.course._site.building import build_site

    warnings = build_site(
        out, repository=repository, ref=ref, hub=hub, say=lambda step: print(step, flush=True)
    )
    for warning in warnings:
        print(warning, file=sys.stderr)
    print(f"Wrote the website. Open {out / 'index.html'} in a browser.")
