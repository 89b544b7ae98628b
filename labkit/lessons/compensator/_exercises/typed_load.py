"""The exercise whose answer is the text of a load's formula."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from labkit.errors import FormulaError
from labkit.exercises import Number, Slip, Verdict
from labkit.exercises._base import Malformed
from labkit.exercises._parts import describe
from labkit.linkage import Formula
from labkit.machines.compensator import Compensator


def _load_of(text: str) -> np.ndarray:
    # Half degrees keep clear of the switching angles, where < and <= differ.
    return Formula(text)(Compensator().mechanism.motion(np.radians(np.arange(0.5, 360, 2))))


@dataclass(eq=False)
class _TypedLoad(Number):
    """The answer is a formula's text, judged by the load that it gives over a turn of the compensator."""

    def collect(self, answer: object) -> Any:
        return super().collect(answer.text if isinstance(answer, Formula) else answer)

    def model_answer(self) -> Any:
        return _BOTH_LOADS

    def _read(self, plain: Any, reveal: bool) -> Any:
        if not isinstance(plain, str):
            raise Malformed(f"Expected a formula in quotes, got {describe(plain)}.")
        try:
            return super()._read(_load_of(plain).tolist(), reveal)
        except FormulaError as error:
            # The library lists the model's parameters, which the student has not met and does not need.
            problem = re.sub(r"variable: t(here is no value named .*?\.) Known: .*", _NAMES, str(error))
            raise Malformed(f"{problem}\nThe table in the lesson lists what a formula can contain.") from None

    def _mark(self, answer: Any, reveal: bool) -> Verdict:
        verdict = super()._mark(answer, reveal)
        if verdict.diagnosis != "wrong":
            return verdict
        (load,) = answer.values()
        angle = 0.5 + 2 * np.argmax(np.abs(load - self._value))
        message = f"Your load differs most from the one described near φ = {angle:.0f}°. Hint: {self.hint}"
        return Verdict("wrong", verdict.score, message, "wrong")


_NAMES = r"T\1 In a formula, the slider's velocity is B.vx, and the crank angle is phi."
_BOTH_LOADS = "-25*sign(B.vx) - if(270° < phi < 330°, 90, 0)"


_ONE_WAY = "Your friction force always points the same way. It must reverse when the slider reverses."
_NO_WARP = "Your formula includes the pull of the warp. Type only the two new loads."

TYPED_LOAD = _TypedLoad(
    "compensator.formula",
    partial(_load_of, _BOTH_LOADS),
    "N",
    title="A typed load",
    hint="Write one term for each load, and check the direction of each at that angle.",
    slips=[
        Slip(label, partial(_load_of, text), message)
        for label, text, message in [
            (
                "no-degree-sign",
                "-25*sign(B.vx)",
                "Your formula gives only the friction. If you have left out the extra pull, add it. If you "
                "have typed it, remember that phi is in radians: write 270° or rad(270), and not 270.",
            ),
            (
                "friction-drives",
                "25*sign(B.vx) - if(270° < phi < 330°, 90, 0)",
                "Your friction force points the same way as the velocity. It must point the opposite way.",
            ),
            (
                "reverses-at-half-turns",
                "if(phi < 180°, 25, -25) - if(270° < phi < 330°, 90, 0)",
                "Your friction force reverses at 0° and 180°. Because of the offset, the slider reverses a "
                "little later. Take the direction of the force from the slider's velocity.",
            ),
            ("friction-leftwards", "-25 - if(270° < phi < 330°, 90, 0)", _ONE_WAY),
            ("friction-rightwards", "25 - if(270° < phi < 330°, 90, 0)", _ONE_WAY),
            (
                "blow-outwards",
                "-25*sign(B.vx) + if(270° < phi < 330°, 90, 0)",
                "Your extra pull points away from the crank. Towards the crank is the −x direction.",
            ),
            ("with-warp", f"-300 - if(phi < 180°, 200*sin(phi)^2, 0) {_BOTH_LOADS}", _NO_WARP),
            ("with-timed-warp", f"-300 - 200*(0.5 - guide.travel/0.06033) {_BOTH_LOADS}", _NO_WARP),
            (
                "viscous",
                "-25*B.vx - if(270° < phi < 330°, 90, 0)",
                "Your force grows with the speed, as a damper's does. Dry friction has a fixed size.",
            ),
        ]
    ],
)
