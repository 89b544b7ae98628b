"""Function generation, tolerances, and three poses."""

import math

import numpy as np

from labkit._util.numbers import Array
from labkit._util.plane import to_complex
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.lessons.synthesis.figures._machines import MM, POSES, gauge
from labkit.synthesis._function import chebyshev_points


def _slider(phi: Array, x: Array, factor: float = 2, side: int = 1, offset: int = 1) -> tuple[float, ...]:
    matrix = np.column_stack([factor * x * np.cos(phi), factor * np.sin(phi), np.ones(3)])
    l1, product, rest = np.linalg.solve(matrix, x**2)
    e = product / l1
    return l1, math.sqrt(rest + l1**2 + offset * e**2), side * e


def _positions(degrees: list[int], l1: float, l2: float, e: float) -> tuple[Array, Array]:
    phi = np.radians(degrees)
    return phi, l1 * np.cos(phi) + np.sqrt(l2**2 - (e - l1 * np.sin(phi)) ** 2)


def _root_gauge(mistaken: bool = False) -> dict[str, float]:
    x = chebyshev_points(1, 4)
    y = np.sqrt(x)
    share = (y - y[0]) / (y[2] - y[0]) if mistaken else y - 1
    phi1, phi3 = np.radians(90 + 20 * (x - 1)), np.radians(20 + 60 * share)
    constants = np.linalg.solve(
        np.column_stack([np.cos(phi3), -np.cos(phi1), np.ones(3)]), np.cos(phi1 - phi3)
    )
    return {"crank": 0.1 / constants[0], "rocker": 0.1 / constants[1]}


def _notch(x1: float, x2: float, x3: float) -> dict[str, float]:
    if not 1 <= min(x1, x2, x3) <= max(x1, x2, x3) <= 4 or len({x1, x2, x3}) < 3:
        raise DesignError("The precision points must be three different values of x, from 1 to 4.")
    made = gauge(150, 70, 2.5, sorted([x1, x2, x3]))
    if made.defects:
        raise DesignError(" ".join(made.defects))
    return {"worst structural error": math.degrees(made.worst_error)}


def _sensitivities(folded: bool = False) -> Array:
    """The wiper's, in an extreme position, rad/m."""
    l0, l1, l2, l3 = 0.120, 0.040, 0.110, 0.070
    along = -1 if folded else 1
    reach = l2 + along * l1
    phi2 = math.acos((reach**2 + l0**2 - l3**2) / (2 * reach * l0))
    phi3 = math.atan2(reach * math.sin(phi2), reach * math.cos(phi2) - l0)
    return np.array([-math.cos(phi2), along, 1, -math.cos(phi3 - phi2)]) / (l3 * math.sin(phi2 - phi3))


def _sensitivities_of_the_example() -> Array:
    phi1, phi2, phi3 = np.radians([60, 18.68, 86.56])
    factors = [-math.cos(phi2), math.cos(phi1 - phi2), 1, -math.cos(phi3 - phi2)]
    return np.array(factors) / (0.070 * math.sin(phi2 - phi3))


def _tolerances(sensitivities: Array, allowed: float = math.radians(0.25)) -> dict[str, float]:
    return {
        "worst_case": allowed / abs(sensitivities).sum(),
        "statistical": allowed / float(np.linalg.norm(sensitivities)),
    }


def _moving_pivot(turn: int = -1) -> dict[str, float]:
    seen = MM * (200 - 200j - to_complex(POSES)) * np.exp(turn * 1j * np.radians(POSES[:, 2]))
    chords = seen[1:] - seen[0]
    x, y = np.linalg.solve(np.column_stack([chords.real, chords.imag]), np.diff(abs(seen) ** 2).cumsum() / 2)
    return {"x_own": x, "y_own": y}


EXERCISES = [
    Function(
        "synthesis.slider",
        lambda phi, x: _slider(phi, x),
        [
            _positions([30, 80, 140], 0.05, 0.2, 0.02),
            _positions([20, 110, 250], 0.04, 0.15, -0.03),
            _positions([-40, 60, 170], 0.12, 0.35, 0.07),
        ],
        {"l1": "m", "l2": "m", "e": "m"},
        arguments={"phi": "rad", "x": "m"},
        title="Three positions of a slider",
        hint={
            "l1": "Write the squared distance from A to B, expand it, and leave x² alone on one side.",
            "l2": "The constant term of your equation holds all three dimensions. Solve it for the rod last.",
            "e": "The unknown that multiplies sin φ is a product of two dimensions.",
        },
        slips=[
            Slip(
                "offset-left-out",
                lambda phi, x: {"l2": _slider(phi, x, offset=0)[1]},
                "The square of the offset is missing from your constant term.",
            ),
            Slip(
                "no-two",
                lambda phi, x: {"l1": _slider(phi, x, factor=1)[0]},
                "A factor of 2 is missing. It comes from the middle term of each square.",
            ),
        ],
    ),
    Number(
        "synthesis.mistake",
        lambda: {"line": 4} | _root_gauge(),
        {"line": "", "crank": "m", "rocker": "m"},
        rtol=0.01,
        title="Find the mistake",
        hint={
            "line": "For each line, ask which two values of x or y belong to the ends of a link's swing.",
            "crank": "Correct the wrong line, and solve the three equations again. Keep five figures.",
            "rocker": "The rocker's length comes from K₂. Keep five figures while you calculate.",
        },
        slips=[
            Slip("points-blamed", {"line": 1}, "That line is correct: it is equation (9) for this range."),
            Slip(
                "crank-blamed",
                {"line": 3},
                "That line is correct: it measures x from the start of its range.",
            ),
            Slip(
                "solving-blamed",
                {"line": 5},
                "That line solves its equations correctly. Check the angles in them.",
            ),
            Slip(
                "his-lengths",
                lambda: _root_gauge(mistaken=True),
                "Those are the student's own lengths. Correct the wrong line, and repeat the lines after it.",
            ),
        ],
    ),
    Design(
        "synthesis.notch",
        ["x1", "x2", "x3"],
        _notch,
        [
            Limit(
                "worst structural error",
                high=0.28,
                unit="°",
                hint="Plot the error, and find its largest peak. Move a neighbouring point towards it.",
            )
        ],
        title="A gauge for a V-notch weir",
        example={"x1": 1.16, "x2": 2.3, "x3": 3.67},
    ),
    Number(
        "synthesis.tolerance",
        lambda: _tolerances(_sensitivities()),
        "m",
        title="How accurately must the wiper be made?",
        hint={
            "worst_case": (
                "Find φ₂ and φ₃ from the triangle O₁BO₂. Then add the sizes of the four sensitivities."
            ),
            "statistical": "Take the root of the sum of the squares of the same four sensitivities.",
        },
        slips=[
            Slip(
                "signs-kept",
                lambda: {"worst_case": _tolerances(_sensitivities().sum(keepdims=True))["worst_case"]},
                "You added the sensitivities with their signs. Each length may be too long or too short.",
            ),
            Slip(
                "example-reused",
                lambda: _tolerances(_sensitivities_of_the_example()),
                "Those are for the crank angle of Example 4. The sensitivities change as the crank turns.",
            ),
            Slip(
                "error-in-degrees",
                lambda: _tolerances(_sensitivities(), allowed=0.25),
                "Equation (10) gives radians. Change the allowed error to radians too.",
            ),
            Slip(
                "frame-left-out",
                lambda: _tolerances(_sensitivities()[1:]),
                "The distance between the fixed pivots has a tolerance too.",
            ),
            Slip(
                "folded",
                lambda: _tolerances(_sensitivities(folded=True)),
                "That is for the other extreme position, in which the crank and the coupler are folded.",
            ),
        ],
    ),
    Number(
        "synthesis.given_pivot",
        _moving_pivot,
        "m",
        atol=0.0005,
        title="The fixed pivot is given",
        hint=dict.fromkeys(
            ["x_own", "y_own"],
            "Find the bolt's own coordinates in each pose. Then use equation (17) on those three points.",
        ),
        slips=[
            Slip(
                "turned-forwards",
                lambda: _moving_pivot(turn=1),
                "You turned the vector by the tray's angle. To get own coordinates, "
                "turn it back by that angle.",
            ),
            Slip(
                "not-turned",
                lambda: _moving_pivot(turn=0),
                "You subtracted the position of P, but did not allow for the turning of the tray's axes.",
            ),
        ],
    ),
]
