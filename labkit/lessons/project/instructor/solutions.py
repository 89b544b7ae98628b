# %% project.motor
# The plate resists on both strokes. The ram's weight does no work over a whole cycle.
down = 60e3 * 0.004 / 2 + 60e3 * 0.006 + 60e3 * 0.005 / 2
up = 5e3 * 0.015
motor = {"work": down + up, "power": (down + up) * 45 / 60, "torque": (down + up) / (2 * np.pi)}

# %% project.positions
# Take ω = 1 rad/s, so the crank pin moves at 0.1 m/s.
# At 0° the slider is at rest: the rod turns about it at 0.1 / 0.4 rad/s, and its middle moves at 0.05 m/s.
# At 90° the rod does not turn: all of it, and the slider, move at 0.1 m/s.
equivalent_inertia = {
    "at_0": 0.05 + 6 * 0.05**2 + 0.08 * (0.1 / 0.4) ** 2,
    "at_90": 0.05 + 6 * 0.1**2 + 20 * 0.1**2,
}


# %% project.yoke
def equivalent_torque(phi, l1, mass, force):
    velocity = l1 * np.cos(phi)  # of the plunger, for ω = 1 rad/s
    force_y = -mass * 9.81
    if velocity > 0:
        force_y -= force
    return force_y * velocity


# %% project.areas
totals = np.cumsum([200, -120, 310, -380, 90, -260, 160])  # mm²
joules = 25 * np.radians(3)  # in 1 mm²
diagram = {
    "delta_E": (totals.max() - totals.min()) * joules,
    "fastest": totals.argmax() + 1,
    "slowest": totals.argmin() + 1,
}

# %% project.flywheel
# The flywheel must give mass × (radius × ratio)² = 703.4 / (0.04 × 6.283²) = 445 kg·m².
# With 35 kg, radius × ratio must be at least 3.57 m. The rim's speed holds it under 25 / 6.283 = 3.98 m.
radius, ratio = 0.27, 14
geared = {"mass": 450 / (radius * ratio) ** 2, "radius": radius, "ratio": ratio}

# %% project.screen
# The equivalent inertia is 0.1 + 60 × 0.05² × sin²φ. The kinetic energy is constant.
least, greatest = 0.1, 0.1 + 60 * 0.05**2
speed_ratio = np.sqrt(greatest / least)
mean = 300 * np.pi / 30
E_upper = 0 - least * (1.05 * mean) ** 2 / 2
E_lower = 0 - greatest * (0.95 * mean) ** 2 / 2
screen = {
    "delta": (speed_ratio - 1) / ((speed_ratio + 1) / 2),
    "merzalov": (greatest - least) * mean**2 / 2 / (0.1 * mean**2),
    "wittenbauer": (E_upper - E_lower) / (0.1 * mean**2),
}

# %% project.pump
# This is the text of pump.toml.
pump = Mechanism.from_toml("""
format = 1
length_unit = "mm"

[frame]
O = [0, 0]
D = [160, 220]

[links]
crank.points = { O = [0, 0], A = [60, 0] }
coupler.points = { A = [0, 0], B = [230, 0] }
beam.points = { D = [0, 0], B = [-150, 0], E = [200, 0] }
rod.points = { E = [0, 0], F = [180, 0] }
plunger.points = { F = [0, 0] }

[slides]
barrel = { link = "plunger", point = "F", on = "frame", through = [390, 0], angle = 90 }

[driver]
link = "crank"
rpm = 40

[assembly]
B = [10, 220]
F = [390, 40]
""")

# %% project.scraper
scraper_text = """
format = 1
name = "Scraper"
length_unit = "mm"

[frame]
O = [0, 0]
Q = [0, -140]

[links.crank]
points = { O = [0, 0], A = [40, 0] }
mass = 1
inertia = 0.001
centre = [0, 0]

[links.block]
points = { A = [0, 0] }
mass = 0.1
inertia = 0.00001

[links.lever]
points = { Q = [0, 0], D = [300, 0] }
mass = 1.2
inertia = "1.2 * 0.3^2 / 12"  # 2. this was missing

[slides.slot]
link = "block"
point = "A"
on = "lever"
through = [0, 0]  # 1. in the lever's own axes, Q is the origin
angle = 0

[driver]
link = "crank"
rpm = 50

[assembly]
D = [80, 150]

[[loads]]
link = "lever"
moment = "if(lever.omega > 0, -6, 0)"  # 3. a resisting moment opposes the rotation
"""
scraper = Mechanism.from_toml(scraper_text)

# %% project.agitator
# This is the text of agitator.toml. The line through O1, B′ and B″ is the x axis.
agitator = Mechanism.from_toml("""
format = 1
name = "Agitator drive"
length_unit = "mm"

[parameters]
l1 = 62
l2 = 172
l3 = 115
flywheel = 0

[frame]
O1 = ["-l2", 0]
O2 = [0, "-sqrt(l3^2 - l1^2)"]
Q = [0, "-l1 / tan(75°)"]

[links.crank]
points = { O1 = [0, 0], A = ["l1", 0] }
mass = 0.5
inertia = "0.001 + flywheel"
centre = [0, 0]

[links.coupler]
points = { A = [0, 0], B = ["l2", 0] }
mass = "1.5 * l2/1000"
inertia = "1.5 * (l2/1000)^3 / 12"

[links.rocker]
points = { O2 = [0, 0], B = ["l3", 0] }
mass = "1.5 * l3/1000"
inertia = "1.5 * (l3/1000)^3 / 12"

[links.block]
points = { B = [0, 0] }
mass = 0.1
inertia = 0.00001

[links.agitator]
points = { Q = [0, 0], D = ["1.2 * l1", 0] }
mass = 4
inertia = 0.4
centre = [0, 0]

[slides.slot]
link = "block"
point = "B"
on = "agitator"
through = [0, 0]
angle = 0

[driver]
link = "crank"
rpm = 60

[assembly]
B = ["l1", 0]
D = ["l1", 0]

[[loads]]
link = "agitator"
moment = "if(agitator.omega > 0, -15, 15)"
""")

# %% project.steady_agitator
# By hand, the water takes 15 N·m × 2 × 150° = 78.5 J in each second.
# The agitator's kinetic energy varies by more than ΔE, so the simple formula will not do.
steady_agitator = agitator.with_parameters(flywheel=agitator.dynamics().flywheel(0.0475).inertia)

# %% project.engine
# The mean torque is 875 N·m. The greatest gain is the tip of the first triangle, above that mean.
load = (2000 * np.pi / 2 + 1500 * np.pi / 2) / (2 * np.pi)
tip = (2000 - load) * np.pi * (2000 - load) / 2000 / 2
flywheel_mass = tip / (0.015 * (100 * np.pi / 30) ** 2) / 1.75**2

# %% project.punch
wheel = 300 * 0.5**2
left = wheel * (300 * np.pi / 30) ** 2 / 2 - (9000 - 3000 * 0.4)  # J, after the hole
punching = {"least_rpm": np.sqrt(2 * left / wheel) * 30 / np.pi, "holes": 3000 * 60 / 9000}

# %% project.plungers
theta, step = np.linspace(0, 2 * np.pi, 3600, endpoint=False, retstep=True)
plungers = {}
for word, count in (("one", 1), ("two", 2), ("three", 3)):
    resisting = sum(4000 * 0.05 * np.maximum(np.sin(theta + 2 * np.pi * k / count), 0) for k in range(count))
    gained = np.cumsum(resisting.mean() - resisting) * step
    plungers[word] = gained.max() - gained.min()

# %% project.table
E = np.array([0, 30, 50, 40, -10, -45, -40, -20])
I_e = np.array([0.2, 0.3, 0.7, 0.4, 0.2, 0.4, 0.8, 0.5])
E_start = (1 + 0.2) * 20**2 / 2
omega = np.sqrt(2 * (E_start + E) / (1 + I_e))
E_upper = max(E - I_e * 21**2 / 2)
E_lower = min(E - I_e * 19**2 / 2)
wrapper = {
    "omega_max": omega.max(),
    "omega_min": omega.min(),
    "flywheel": (E_upper - E_lower) / (0.1 * 20**2),
}

# %% project.crane
# This is the text of crane.toml. The angle AOB grows from 90° to 120°, and the law of cosines gives AB.
# With the boom level, the moments about O give F × (400 / 500) × 0.3 = 2000 × 1.2, so F = 10 kN.
crane = Mechanism.from_toml("""
format = 2
name = "Workshop crane"
length_unit = "mm"

[frame]
O = [0, 0]
A = [0, -400]

[links]
boom.points = { O = [0, 0], B = [300, 0], H = [1200, 0] }
barrel.points = { A = [0, 0] }
ram.points = { B = [0, 0] }

[slides.cylinder]
link = "ram"
point = "B"
on = "barrel"

[driver]
slide = "cylinder"
speed = 0.01
range = [500, 608.3]

[assembly]
B = [300, 0]

[[loads]]
link = "boom"
point = "H"
force = [0, -2000]
""")
