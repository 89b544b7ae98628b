# %% loops.mobility
# Moving links: crank, coupler, rocker, rod, ram.
# Pairs: one each at O1, A, O2 and C, two at B (three links meet there), and the ram's slide.
n, p = 5, 7
counts = {"n": n, "p": p, "W": 3 * n - 2 * p}

# %% loops.valve_gear
# Moving links: cam, roller, rocker arm, valve.
# Lower pairs: the cam's pivot, the roller's pin, the arm's pivot, the valve's slide.
# Higher pairs: the cam with the roller, and the arm with the valve.
n, p, p_h = 4, 4, 2
W = 3 * n - 2 * p - p_h
# The roller's spin is a passive degree of freedom, and needs no driver.
valve_counts = {"n": n, "p": p, "p_h": p_h, "W": W, "drivers": W - 1}

# %% loops.groups
# Coupler and rocker: outer pin A, inner pin B, outer pin O2.
# Rod and ram: outer pin B, inner pin C, outer slide.
groups = ["RRR", "RRP"]


# %% loops.position
def rocker_angle(phi1, l0, l1, l2, l3):
    x, y = l1 * np.cos(phi1) - l0, l1 * np.sin(phi1)  # from O2 to A
    d = np.sqrt(x**2 + y**2)
    phi_d = np.arctan2(y, x)
    psi_d = np.arccos((d**2 + l3**2 - l2**2) / (2 * d * l3))
    return phi_d - psi_d


# %% loops.coupler_range
# At 180°, coupler and rocker must stretch to the longest diagonal: l2 + l3 >= l0 + l1.
# At 0°, they must fold to the shortest diagonal: l2 - l3 <= l0 - l1.
coupler_range = {"shortest": 0.150 + 0.045 - 0.130, "longest": 0.150 - 0.045 + 0.130}

# %% loops.wide_wiper
# The force is least with the longest rocker, so use all of the limit on the transmission angle.
half_swing, gamma_min = np.radians(45), np.radians(40)
coupler = 0.120 * np.sin(half_swing) / np.cos(gamma_min)  # equation (16)
rocker = np.sqrt(0.120**2 - coupler**2) / np.cos(half_swing)  # equation (15)
crank = rocker * np.sin(half_swing)  # equation (14)
greatest_force = 12 / (rocker * np.sin(gamma_min))  # equation (10): 286 N
my_wiper = {"crank": round(crank, 4), "coupler": round(coupler, 4), "rocker": round(rocker, 4)}

# %% loops.velocity_polygon
# v_A is 0.188 m/s, to the right. The lines perpendicular to the coupler and the rocker cross above it.
# From a to b is 0.141 m/s, up and to the left, which is counter-clockwise about A.
# From the pole to b is 0.116 m/s, up and to the right, which is clockwise about O2.
omegas = {"omega2": 0.141 / 0.110, "omega3": -0.116 / 0.070}


# %% loops.velocity
def coupler_omega(omega1, phi1, phi2, phi3, l1, l2, l3):
    # The dot product of equation (18) with u3: l1 w1 sin(phi3 - phi1) + l2 w2 sin(phi3 - phi2) = 0.
    return -omega1 * l1 * np.sin(phi3 - phi1) / (l2 * np.sin(phi3 - phi2))


# %% loops.instant_centre
# The centre is where the line of the crank crosses the vertical line through B.
x = 0.2203
y = x * np.tan(np.radians(60))
v_A = 0.050 * 300 * 2 * np.pi / 60
# A is below the centre and moves to the left, so the rod turns clockwise, and B moves to the left too.
omega2 = -v_A / (np.hypot(x, y) - 0.050)
pump = {"x": x, "y": y, "omega2": omega2, "v_B": omega2 * y}

# %% loops.polygon_mistake
# Step 2 points from A towards B. A normal component points from B towards A, at 224.4°.
# In the corrected polygon, the rocker's tangential component is 0.91 m/s². It points to the left,
# which is counter-clockwise about O2.
correction = {"step": 2, "epsilon3": 0.91 / 0.070}


# %% loops.acceleration
def rocker_epsilon(omega1, omega2, omega3, phi1, phi2, phi3, l1, l2, l3):
    # The dot product of equation (25) with u2:
    # -l1 w1^2 cos(phi2 - phi1) - l2 w2^2 = -l3 w3^2 cos(phi2 - phi3) + l3 eps3 sin(phi2 - phi3).
    known = l3 * omega3**2 * np.cos(phi2 - phi3) - l1 * omega1**2 * np.cos(phi2 - phi1) - l2 * omega2**2
    return known / (l3 * np.sin(phi2 - phi3))


# %% loops.geneva
# The frame's vector is constant, so equations (29) and (31) hold for this machine too.
crank, omega1, angle = 0.050, 2 * np.pi, np.radians(-20)
x, y = crank * np.cos(angle) - 0.0707, crank * np.sin(angle)  # from D to A
s, between = np.hypot(x, y), np.arctan2(y, x) - angle
s_dot = crank * omega1 * np.sin(between)
omega3 = crank * omega1 * np.cos(between) / s
coriolis = 2 * s_dot * omega3
epsilon3 = (crank * omega1**2 * np.sin(between) - coriolis) / s
geneva = {"s_dot": s_dot, "omega3": omega3, "coriolis": coriolis, "epsilon3": epsilon3}

# %% loops.locomotive
# Links: four wheels, the coupling rod, the connecting rod and the piston.
# Pairs: four axles; 1, 1, 2 and 1 at the wheels' pins; the piston's pin; its slide.
n, p = 7, 4 + 5 + 2
redundant = 1 - (3 * n - 2 * p)
# With three rods there are two more links, and the wheels' pins have 1, 2, 3 and 1 pairs.
locomotive = {"n": n, "p": p, "redundant": redundant, "W_three_rods": 3 * (n + 2) - 2 * (4 + 7 + 2)}

# %% loops.long_crank
# A lies on the line of the frame, so the triangle A, O2, B has its base d on the x axis.
omega1, d = 45 * 2 * np.pi / 60, 0.120 + 0.058
phi2 = np.arccos((d**2 + 0.110**2 - 0.070**2) / (2 * d * 0.110))
phi3 = np.pi - np.arccos((d**2 + 0.070**2 - 0.110**2) / (2 * d * 0.070))
# The instant centre of the coupler is at O2, so coupler and rocker have the same angular velocity.
omega3 = omega1 * 0.058 / d
known = 0.070 * omega3**2 * np.cos(phi2 - phi3) + 0.058 * omega1**2 * np.cos(phi2) - 0.110 * omega3**2
epsilon3 = known / (0.070 * np.sin(phi2 - phi3))
# The brake adds l1 epsilon1 sin(phi2 - phi1) to the known terms, with epsilon1 = -30 rad/s^2.
braking = (known + 0.058 * -30 * np.sin(phi2 - np.pi)) / (0.070 * np.sin(phi2 - phi3))
long_crank = {"omega2": omega3, "omega3": omega3, "epsilon3": epsilon3, "epsilon3_braking": braking}

# %% loops.press_speed
omega1 = 2 * np.pi
angle1, angle2, angle3, angle4 = np.radians([140.0, 67.1, 145.7, 214.3])
omega3 = omega1 * 0.0676 * np.sin(angle2 - angle1) / (0.168 * np.sin(angle2 - angle3))  # equation (20)
# B and C have equal components of velocity along the rod.
v_C = 0.168 * omega3 * np.sin(angle4 - angle3) / np.cos(angle4)
press = {"omega3": omega3, "v_C": v_C, "force": 500 * omega1 / abs(v_C)}


# %% loops.tipper
def body_motion(s, s_dot, l0, l1):
    # The law of cosines: s^2 = l0^2 + l1^2 - 2 l0 l1 cos(phi1).
    phi1 = np.arccos((l0**2 + l1**2 - s**2) / (2 * l0 * l1))
    # Its derivative: s s_dot = l0 l1 sin(phi1) omega1.
    omega1 = s * s_dot / (l0 * l1 * np.sin(phi1))
    # Its second derivative: s_dot^2 = l0 l1 (cos(phi1) omega1^2 + sin(phi1) epsilon1).
    epsilon1 = (s_dot**2 / (l0 * l1) - np.cos(phi1) * omega1**2) / np.sin(phi1)
    return phi1, omega1, epsilon1
