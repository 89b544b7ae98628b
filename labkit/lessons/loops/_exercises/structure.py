"""Counting the mobility, and splitting a mechanism into groups."""

from labkit.exercises import Choice, Number, Slip

MOBILITY = Number(
    "loops.mobility",
    {"n": 5, "p": 7, "W": 1},
    rtol=0,
    title="Count the press's mobility",
    hint={
        "n": "Count every link that moves, and leave out the frame.",
        "p": "List the pairs joint by joint. A pin that joins three links counts as two pairs.",
        "W": "Put the right values of n and p into the Grübler–Kutzbach equation.",
    },
    slips=[
        Slip(
            "pair-missed",
            {"n": 5, "p": 6, "W": 3},
            "One pair is missing. How many links meet at B? Did you count the guide?",
        ),
        Slip("frame-counted", {"n": 6}, "n counts only the links that move, so not the frame."),
        Slip(
            "slider-missed",
            {"n": 4},
            "The ram is a link too: it is pinned to the rod and slides on the frame.",
        ),
    ],
)

VALVE_GEAR = Number(
    "loops.valve_gear",
    {"n": 4, "p": 4, "p_h": 2, "W": 2, "drivers": 1},
    rtol=0,
    title="Count a valve gear's mobility",
    hint={
        "n": "Count every rigid part that moves. The spring is not a link.",
        "p": "Count the pins, including the fixed pivots, and the slides.",
        "p_h": "Count the places where two links touch at one point.",
        "W": "Put the right values of n, p and p_h into the Grübler–Kutzbach equation.",
        "drivers": "Imagine that the cam is stopped. Can any link move? Does that link move the valve?",
    },
    slips=[
        Slip(
            "contact-as-lower-pair",
            {"p": 5, "p_h": 1, "W": 1},
            "One of your lower pairs is a higher pair. Look at the places where two links only touch.",
        ),
        Slip(
            "contact-missed",
            {"p_h": 1, "W": 3, "drivers": 2},
            "One higher pair is missing. How does the rocker arm push the valve?",
        ),
        Slip(
            "roller-missed",
            {"n": 3, "p": 3, "W": 1},
            "The roller can turn relative to the rocker arm, so count it as a link, and count its pin.",
        ),
        Slip(
            "passive-subtracted",
            {"n": 4, "p": 4, "p_h": 2, "W": 1},
            "Give W exactly as equation (1) gives it. Subtract passive degrees of freedom only when you "
            "count the drivers.",
        ),
        Slip(
            "passive-freedom",
            {"drivers": 2},
            "A passive degree of freedom needs no driver. Does this mechanism have one?",
        ),
    ],
)

GROUPS = Choice(
    "loops.groups",
    {"first dyad": "RRR", "second dyad": "RRP"},
    ["RRR", "RRP", "RPR", "PRP", "RPP"],
    title="Split the press into groups",
    hint={
        "first dyad": "Which two links join A to the frame?",
        "second dyad": "Take the two remaining links. Write their pairs in the order outer, inner, outer.",
    },
    slips=[
        Slip(
            "order",
            ["RRP", "RRR"],
            "The two kinds are right, but their order is wrong. Begin with the dyad that the crank drives.",
        ),
        Slip(
            "inner-slide",
            ["RRR", "RPR"],
            "The middle letter is the inner pair, which here joins the rod to the ram.",
        ),
    ],
)

LOCOMOTIVE = Number(
    "loops.locomotive",
    {"n": 7, "p": 11, "redundant": 2, "W_three_rods": 1},
    rtol=0,
    title="A locomotive's coupling rod",
    hint={
        "n": "Each wheel is one link with its crank. Do not forget the piston.",
        "p": "Count the axles, the pins and the slide. How many links share the pin of the third wheel?",
        "redundant": "Compare the result of the Grübler–Kutzbach equation with the real mobility.",
        "W_three_rods": "Count the links again. Then count the links that meet at the pin of each wheel.",
    },
    slips=[
        Slip(
            "shared-pin",
            {"p": 10, "redundant": 0},
            "One pair is missing. How many links share the pin of the third wheel? "
            "Did you count the piston's slide?",
        ),
        Slip(
            "mobility-for-redundant",
            {"redundant": -1},
            "That is the result of the Grübler–Kutzbach equation. By how much is it too small?",
        ),
        Slip(
            "size-of-mobility",
            {"redundant": 1},
            "Compare the equation's result with the real mobility, and not with zero.",
        ),
        Slip(
            "piston-missed",
            {"n": 6, "p": 9, "redundant": 1},
            "The piston is a link too: it is pinned to the connecting rod, and slides in the cylinder.",
        ),
        Slip(
            "count-unchanged",
            {"W_three_rods": -1},
            "That is the result for one long rod. Count the links and the pairs again for three rods.",
        ),
        Slip(
            "no-new-pairs",
            {"W_three_rods": 5},
            "The two new links bring new pairs too: two rods now meet at each of the two middle wheels.",
        ),
    ],
)
