"""Small mechanisms that many tests start from."""

from dataclasses import replace

import numpy as np

from labkit import Driver, Link, Mechanism, Slide


def four_bar(ground, crank, coupler, rocker, *, start=0, rpm=30 / np.pi, hint=None, mass=0, **fields):
    return Mechanism(
        parameters={"ground": ground, "a": crank, "b": coupler, "c": rocker},
        frame={"O": (0, 0), "D": ("ground", 0)},
        links={
            "crank": Link({"O": (0, 0), "A": ("a", 0)}),
            "coupler": Link({"A": (0, 0), "B": ("b", 0)}, mass=mass),
            "rocker": Link({"D": (0, 0), "B": ("c", 0)}),
        },
        driver=Driver("crank", rpm, start_deg=start),
        assembly={"B": hint} if hint else {},
        **fields,
    )


def slider_crank(r, rod, offset=0, *, angle=0, start=0, rpm=30 / np.pi, mass=0, **fields):
    return Mechanism(
        parameters={"r": r, "l": rod, "offset": offset},
        frame={"O": (0, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": ("r", 0)}),
            "rod": Link({"A": (0, 0), "B": ("l", 0)}),
            "slider": Link({"B": (0, 0)}, mass=mass),
        },
        slides={"guide": Slide("slider", "B", through=(0, "offset"), angle_deg=angle)},
        driver=Driver("crank", rpm, start_deg=start),
        **fields,
    )


def slotted_link(crank, centres, *, start=0):
    return Mechanism(
        frame={"O": (0, 0), "D": (-centres, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (crank, 0)}),
            "block": Link({"A": (0, 0)}),
            "lever": Link({"D": (0, 0), "T": (1, 0)}),
        },
        slides={"slot": Slide("block", "A", on="lever")},
        driver=Driver("crank", 30 / np.pi, start_deg=start),
    )


# A cylinder from A, 400 below the boom's pivot, lifts 5 kN at the boom's tip.
BOOM = """format = 2
length_unit = "mm"
[parameters]
arm = 600
[frame]
O = [0, 0]
A = [0, -400]
[links]
boom.points = { O = [0, 0], B = ["arm", 0], T = [2000, 0] }
barrel.points = { A = [0, 0] }
ram.points = { B = [0, 0] }
[slides.cylinder]
link = "ram"
point = "B"
on = "barrel"
[driver]
slide = "cylinder"
speed = 0.02
range = [600, 900]
[assembly]
B = [600, 0]
[[loads]]
link = "boom"
point = "T"
force = [0, -5000]
"""


def boom():
    return Mechanism.from_toml(BOOM)


def with_link(mechanism, link, **fields):
    return mechanism.replace(links={**mechanism.links, link: replace(mechanism.links[link], **fields)})
