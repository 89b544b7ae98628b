"""Draw each student's own machine for the marking page. The assignment's code draws it, not the student's."""

import ast
import hashlib
import io
import warnings
from contextlib import redirect_stdout
from typing import Any

import numpy as np

from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.variants import Given
from labkit.grading._reports.written import Piece, picture_piece


def own_drawing(assignment: Assignment, given: Given, earlier: dict[str, Any]) -> dict[str, Any]:
    """The pieces that the handout's figure cell shows. The last result, `earlier`, is reused if current."""
    source = hashlib.sha256(repr((assignment.setup, assignment.figure, dict(given))).encode()).hexdigest()
    if earlier["source"] == source:
        return earlier
    try:
        return {"source": source, "pieces": _run_figure_cell(assignment, given)}
    except Exception as error:  # such as a cell that needs a notebook; the marking can go on without it
        note = f"The handout's figure cannot be drawn here. {type(error).__name__}: {error}"
        return {"source": "", "pieces": [{"kind": "note", "text": note}]}


def _run_figure_cell(assignment: Assignment, given: Given) -> list[Piece]:
    import matplotlib.pyplot as plt
    from matplotlib.figure import Figure

    plt.switch_backend("agg")  # so that plt.show() opens no window
    module = ast.parse(f"{assignment.setup}\n{assignment.figure}")
    last = module.body[-1]
    if isinstance(last, ast.Expr):  # a notebook shows the value of a cell's last line
        module.body[-1] = ast.Assign([ast.Name("_shown", ast.Store())], last.value)
    namespace: dict[str, Any] = {"np": np, "given": given}
    already_open = set(plt.get_fignums())
    try:
        with redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings(action="ignore"):
            exec(compile(ast.fix_missing_locations(module), "figure", "exec"), namespace)
    finally:
        opened = [plt.figure(number) for number in plt.get_fignums() if number not in already_open]
        for figure in opened:
            plt.close(figure)
    shown = namespace.get("_shown")
    pieces = [{"kind": "text", "text": text} for text in [printed.getvalue()] if text]
    for figure in [shown] if isinstance(shown, Figure) else opened:
        picture = io.BytesIO()
        figure.savefig(picture, format="png", dpi=90, bbox_inches="tight")
        pieces.append(picture_piece(picture.getvalue(), "The student's machine"))
    return pieces
