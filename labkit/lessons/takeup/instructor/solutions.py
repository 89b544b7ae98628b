# %% takeup.thick_cloth
def from_lowest(height):
    # The law of cosines in the triangle P1 P2 P3, as in example 2.
    P1P3 = 17 + 48 - height
    return np.arccos((17**2 + P1P3**2 - 48**2) / (2 * 17 * P1P3)) / deg


# Two strands of 12.5 mm make 25 mm, so the needle eye is 18 - 12.5 mm above its lowest position.
thick_cloth = {"needs_25": 180 - from_lowest(18 - 12.5), "leaves": 180 + from_lowest(18)}


# %% takeup.sliding_bar
def sliding_bar_eye(theta, pivot):
    P2 = rotate(vector(1, 0), 90 * deg - theta, 16)
    along_bar = pivot - P2  # the bar always passes through both of these points
    corner = P2 + rotate(along_bar, 0, 60)
    return corner + rotate(along_bar, -70 * deg, 40)


# %% takeup.mistake
# The rod points down, from P2 to P3, so its direction is 75.41° - 180°. Step 3 took arctan(y / x), which
# cannot tell a vector from its opposite.
rod_direction = np.arctan2(-61.23 + 8.00, 0 - 13.86)
block_x = 13.86 + 10 * np.cos(rod_direction + 170 * deg)
block_y = -8.00 + 10 * np.sin(rod_direction + 170 * deg)
eye_direction = np.arctan2(block_y - 43, block_x - 2) - 90 * deg
corrected_eye = vector(2 + 60 * np.cos(eye_direction), 43 + 60 * np.sin(eye_direction))
mistake = {"step": 3, "released": 213.68 - thread_path(corrected_eye)}

# %% takeup.needle_bar
# At the cast-off, φ = 90° + 300°. Equations (2) to (4) give the needle's height, and its stroke is 32 mm.
needle_height = 16 * np.sin(390 * deg) - np.sqrt(55**2 - (16 * np.cos(390 * deg)) ** 2) + 16 + 55
needle_bar = {"most_released": 2 * 32, "slack_at_cast_off": 2 * (32 - needle_height) - 110}
# A longer crank is no cure. The needle bar releases most at θ = 180°, and the stitch needs most at 300°.
# It would also pull all the thread back by θ = 360°, before the pull-up has ended.

# %% takeup.faults
# A rises for longer, so its pivot is further from the oval. B reverses earlier at both ends, so its pivot
# has moved against the pin's motion over the top of the oval. C has our timing, so only its eye arm differs.
faults = {"A": "pivot higher", "B": "pivot to the right", "C": "shorter eye arm"}

# %% takeup.clockwise
rise = 360 + 80 - 310
halfway = 90 - (310 + rise / 2 - 360)  # the crank angle halfway through the rise, for a clockwise shaft
l0 = 15 / np.cos(rise / 2 * deg)
clockwise = {
    "pivot_x": l0 * np.cos(halfway * deg),
    "pivot_y": l0 * np.sin(halfway * deg),
    "eye_angle": 360 - (halfway + 180),  # from the slot, which points at the shaft, to the +x direction
    "eye_arm": 120 / (4 * 15 / l0),
}


# %% takeup.rate
def rate_of_release(P7, velocity, G1, G2):
    # The square of a piece's length is (P7 - G) @ (P7 - G). Differentiate it, and divide by twice the length.
    first_grows = (P7 - G1) @ velocity / length(P7 - G1)
    second_grows = (P7 - G2) @ velocity / length(P7 - G2)
    return -(first_grows + second_grows)


# %% takeup.design
# The cast-off is later, so the pivot moves to the left. The loop is longer, so the pivot comes down, which
# widens the swing. The search does not know the limit on the stroke, so the check must confirm that one.
limits = {
    "pivot_x": (-10 * mm, 10 * mm),
    "pivot_y": (35 * mm, 50 * mm),
    "eye_arm": (50 * mm, 65 * mm),
    "eye_angle": (-110 * deg, -70 * deg),
}
best = takeup.synthesize(lever, larger_stitch, limits, clearance=14 * mm).lever.dimensions
design = {
    "arm": 10,
    "arm_angle": 170,
    "pivot_x": best["pivot_x"] / mm,
    "pivot_y": best["pivot_y"] / mm,
    "eye_arm": best["eye_arm"] / mm,
    "eye_angle": best["eye_angle"] / deg,
}


# %% takeup.link
def link_eye(theta):
    P2 = rotate(vector(1, 0), 90 * deg + theta, 16)
    diagonal = vector(3, 33) - P2
    d = length(diagonal)
    at_P2 = np.arccos((25**2 + d**2 - 32**2) / (2 * 25 * d))
    return P2 + rotate(diagonal, at_P2, 25 + 35)  # counter-clockwise from the diagonal is to its left


link_heights = link_eye(whole_turn)[:, 1]
link_top = whole_turn[link_heights.argmax()]
link_released = thread_path(link_eye(link_top)) - thread_path(link_eye(206.8 * deg))
link_take_up = {
    "theta_top": link_top / deg,
    "theta_bottom": whole_turn[link_heights.argmin()] / deg,
    "slack_at_catch": link_released - 30,
}

# %% takeup.top_speed
step = 0.01 * deg
slopes = (released_thread(whole_turn + step) - released_thread(whole_turn - step)) / (2 * step)  # mm/rad
steepest = np.abs(slopes).argmax()
omega = 15 / abs(slopes[steepest] * mm)
top_speed = {"theta": whole_turn[steepest] / deg, "rpm": omega * 60 / (2 * np.pi)}

# %% takeup.fixed_pivot
# Both extreme positions must come about 12° later, so the oval must move to the right: the rod arm leans
# further to the right, and is longer, so that the oval stays as high as before. Trials give 14 mm at 136°.
retimed = lever.replace(arm=14 * mm, arm_angle=136 * deg)
# The released thread is nearly proportional to the eye arm, which is 60 mm so far.
scale = 120 * mm / retimed.released(retimed.bottom_angle)
fixed_pivot = {"arm": 14, "arm_angle": 136, "eye_arm": 60 * scale}
