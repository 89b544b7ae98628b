"""The gauge and the tray in motion, under sliders for the designer's free choices."""

import numpy as np
from ipywidgets import Dropdown

from labkit._util.plane import to_complex, to_xy
from labkit.errors import DesignError
from labkit.lessons.synthesis.figures._machines import MM, PLATE, POSES, TRAY, gauge, placed, tipper
from labkit.lessons.synthesis.figures._marks import trays
from labkit.linkage import Motion
from labkit.synthesis._four_bar import lengths_of, reach_of
from labkit.views import Chart, Curve, Explorer, Marker, Panel, Scene, shapes, sketch, slider

_NAMES = {"O1": "O₁", "O2": "O₂", "A": "A", "B": "B"}


def gauge_explorer() -> Explorer:
    """Sliders for the starting angles and the precision points; the gauge runs beside its error.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "crank": slider("Crank starts at, °", 150, 120, 180, step=1),
        "pointer": slider("Pointer starts at, °", 60, 10, 90, step=1),
        "first": slider("First precision point", 1.2, 1, 2, step=0.05),
        "power": Dropdown(options=[("rectangular", 1.5), ("V-notch", 2.5)], description="Weir"),
    }
    return Explorer(_gauge_scene, controls)


def tray_explorer() -> Explorer:
    """Sliders for the two moving pivots; the four-bar that they give tries to carry the tray.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "x_a": slider("A: own x, mm", 0, -120, 120, step=5),
        "y_a": slider("A: own y, mm", -40, -100, 0, step=5),
        "x_b": slider("B: own x, mm", 120, -120, 120, step=5),
        "y_b": slider("B: own y, mm", -40, -100, 0, step=5),
    }
    return Explorer(_tray_scene, controls)


def _transmission(motion: Motion, *markers: Marker) -> Chart:
    gamma = Curve(np.degrees(motion.transmission_angle("B")), "γ")
    return Chart(
        [gamma], "Transmission angle, °", markers=[Marker(y=40, label="40°"), *markers], y_range=(0, 90)
    )


def _lengths(motion: Motion) -> str:
    lengths = lengths_of(motion.mechanism)
    return ", ".join(f"{link} {length / MM:.1f} mm" for link, length in lengths.items()).capitalize()


def _gauge_scene(crank: float, pointer: float, first: float, power: float) -> Scene:
    made = gauge(crank, pointer, power, [first, 2.5, 5 - first])
    if len(made.x) < 10:
        raise DesignError(" ".join(made.defects))
    x, motion = made.x[::4], made.mechanism.motion(made.crank_angles[::4])
    # The mechanism is in metres, and so are the shapes beside it.
    tip = 0.1 + 0.14 * np.exp(1j * motion.link("rocker").angle)
    ticks = np.exp(1j * np.radians(pointer + np.linspace(0, 60, 8)))
    drawn: list[shapes.Shape] = [
        shapes.Line(to_xy(0.1 + np.array([0.143, 0.155]) * tick), 1) for tick in ticks
    ]
    drawn += [
        shapes.Text(to_xy(0.1 + 0.175 * tick), f"{end**power:g}", (0, 0))
        for end, tick in ((1, ticks[0]), (4, ticks[-1]))
    ]
    drawn.append(shapes.Line(shapes.join((0.1, 0), to_xy(tip)), 2, colour=sketch.RED))
    exact = [Marker(point, 0) for point in made.precision_points]
    verdict = " ".join(made.defects) or (
        f"Worst error {np.degrees(made.worst_error):.3f}°. "
        f"Least transmission angle {np.degrees(made.least_transmission_angle):.1f}°."
    )
    return Scene(
        [Panel(drawn, motion=motion, labels=_NAMES)],
        [
            Chart([Curve(np.degrees(made.errors[::4]), "error")], "Structural error, °", markers=exact),
            _transmission(motion),
        ],
        x=x,
        x_label="x",
        note=f"{_lengths(motion)}. {verdict}",
        bounce=True,
        alt="The gauge's four-bar and pointer, with its structural error and transmission angle against x.",
    )


def _tray_scene(x_a: float, y_a: float, x_b: float, y_b: float) -> Scene:
    made = tipper(np.array([x_a + 1j * y_a, x_b + 1j * y_b]))
    reach = reach_of(made.mechanism)
    if reach is None:
        raise DesignError(" ".join(made.defects))
    low, high = np.clip([made.angles.min(), made.angles.max()], reach[0] + 1e-4, reach[1] - 1e-4)
    phi = np.linspace(low, high, 120)
    motion = made.mechanism.motion(phi)
    origin = to_complex(motion.point("P").position) / MM
    passing = np.column_stack([to_xy(origin), np.degrees(motion.link("coupler").angle)])
    drawn = [
        *trays(POSES, scale=MM),
        *(
            shapes.Text(to_xy(at * MM), str(number), (0, 0), colour=sketch.GREY)
            for number, at in enumerate(placed(-110 + 50j)[:, 0], start=1)
        ),
        shapes.Polygon(to_xy(placed(PLATE, passing) * MM), None, 0.7, colour=sketch.BLUE, layer=1),
        shapes.Line(to_xy(placed(TRAY, passing) * MM), 2.5, colour=sketch.BLUE),
    ]
    wanted = [
        Marker(np.degrees(angle), POSES[index, 2], f"pose {index + 1}")
        for index, angle in enumerate(made.angles)
        if reach[0] < angle < reach[1]
    ]
    verdict = " ".join(made.defects) or (
        f"No defects. Least transmission angle {np.degrees(made.least_transmission_angle):.1f}°."
    )
    tilt = Curve(np.degrees(np.unwrap(np.angle(np.exp(1j * motion.link("coupler").angle)))), "φ₂")
    return Scene(
        [Panel(drawn, motion=motion, labels=_NAMES | {"P": "P"})],
        [Chart([tilt], "Tray's angle, °", markers=wanted), _transmission(motion)],
        note=f"{_lengths(motion)}. {verdict}",
        bounce=True,
        opening=int(abs(phi - made.angles[0]).argmin()),
        alt=(
            "A four-bar carries the tray past its three wanted poses, with the "
            "tray's angle and the transmission angle."
        ),
    )
