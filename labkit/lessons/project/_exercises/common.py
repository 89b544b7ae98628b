"""What several of the lesson's exercises need."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

from labkit.errors import DesignError, LabkitError
from labkit.exercises import Design, Verdict
from labkit.linkage import Mechanism
from labkit.linkage._model.inertia_notes import inertia_notes
from labkit.machines import press

WHICH_FLUCTUATION = "This number is δ, the coefficient of fluctuation of speed."


@cache
def lesson_press() -> Mechanism:
    return press.synthesize(stroke=0.12, time_ratio=1.15, swing=math.radians(50)).loaded(
        force=50e3, depth=0.02
    )


def require_full_turn(machine: Mechanism, advice: str = "Check the lengths.") -> None:
    if not machine.reach.full_turn:
        raise DesignError(f"the crank cannot make a full turn. {machine.reach}. {advice}")


class Project(Design):
    """A machine of the student's own. Pass or fail, its verdict warns of each inertia that was left out."""

    def _mark(self, answer: Any, reveal: bool) -> Verdict:
        verdict = super()._mark(answer, reveal)
        try:
            warnings = [f"Warning: {note}" for note in inertia_notes(answer, blocks=True)]
        except LabkitError:  # it cannot be assembled, as the verdict already says
            return verdict
        return replace(verdict, message=" ".join([verdict.message, *warnings]))
