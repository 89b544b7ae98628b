"""Figures and widgets of lesson 04, Zhukovsky's lever."""

from labkit.lessons.lever.figures._explorers import bearing_explorer, lever_explorer
from labkit.lessons.lever.figures._handout import draw_shaper
from labkit.lessons.lever.figures._machine import billet_pusher
from labkit.lessons.lever.figures._own_lever import four_bar, your_lever
from labkit.lessons.lever.figures._principle import (
    link_displacement,
    power_as_moment,
    released_pin,
    scissor_lift,
    straight_lever,
    three_joints,
)
from labkit.lessons.lever.figures._problems import jaw_crusher, pusher_pads
from labkit.lessons.lever.figures._pusher import (
    bearing_lever,
    pusher_diagram,
    released_bearing,
    without_inertia,
)
from labkit.lessons.lever.figures._sheet import calculation_sheet
from labkit.lessons.lever.figures._slider_crank import couple_as_forces, lever_step, released_guide
from labkit.lessons.lever.figures._slotted_link import slotted_link, slotted_link_diagram

__all__ = [
    "bearing_explorer",
    "bearing_lever",
    "billet_pusher",
    "calculation_sheet",
    "couple_as_forces",
    "draw_shaper",
    "four_bar",
    "jaw_crusher",
    "lever_explorer",
    "lever_step",
    "link_displacement",
    "power_as_moment",
    "pusher_diagram",
    "pusher_pads",
    "released_bearing",
    "released_guide",
    "released_pin",
    "scissor_lift",
    "slotted_link",
    "slotted_link_diagram",
    "straight_lever",
    "three_joints",
    "without_inertia",
    "your_lever",
]
