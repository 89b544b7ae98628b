"""The RRR dyad: links AB and CB, hung on the pins A and C and pinned together at B."""

from __future__ import annotations

from labkit.linkage._model.plane import Scalar, Vector, cross, dot, vector

from . import Branch, Length, root


def rrr_position(a: Vector, c: Vector, ab: Length, cb: Length, branch: Branch) -> Vector:
    """The inner pin B of an RRR dyad, from its outer pins A and C.

    B is where the circle of radius AB about A meets the circle of radius CB about C. It lies x along AC
    and h across it. The law of cosines gives x, and then Pythagoras gives h:

        x = (AB² − CB² + AC²) / (2 AC)        h = ±√(AB² − x²)

    Parameters
    ----------
    a, c : complex or array (...)
        The outer pins, as x + iy, in m.
    ab, cb : float or array (...)
        The lengths of the two links, in m.
    branch : {1, -1}
        The configuration: 1 puts B to the left of the line from A to C, and -1 to the right.

    Returns
    -------
    complex or array (...)
        B, in m.

    Examples
    --------
    >>> from labkit.linkage import dyads
    >>> b = dyads.rrr_position(a=0, c=5, ab=3, cb=4, branch=1)
    >>> print(f"{b:.3f}")
    1.800+2.400j
    """
    r_ac = c - a
    inverse = 1 / dot(r_ac, r_ac)  # 1 / AC²
    along = 0.5 + (ab**2 - cb**2) / 2 * inverse  # x / AC
    across = branch * root(ab**2 * inverse - along**2)  # h / AC
    return a + vector(along, across) * r_ac


def rrr_velocity(r_ab: Vector, r_cb: Vector, v_a: Vector, v_c: Vector) -> tuple[Scalar, Scalar]:
    """The angular velocities of the two links of an RRR dyad.

    B has one velocity, whether it is reached from A or from C:

        v_B = v_A + i ω₁ AB = v_C + i ω₂ CB

    So v_C − v_A is resolved along two known directions, each perpendicular to one link.

    Parameters
    ----------
    r_ab, r_cb : complex or array (...)
        The vectors from A to B and from C to B, in m: `b - a` and `b - c`.
    v_a, v_c : complex or array (...)
        The velocities of the outer pins, in m/s.

    Returns
    -------
    omega1, omega2 : float or array (...)
        Those of the links AB and CB, in rad/s, counter-clockwise positive.

    Examples
    --------
    A moves to the right at 2 m/s, C is fixed, and B is above A and to the left of C:

    >>> from labkit.linkage import dyads
    >>> dyads.rrr_velocity(r_ab=4j, r_cb=-3, v_a=2, v_c=0)
    (0.5, 0.0)
    """
    return _turning_rates(v_c - v_a, r_ab, r_cb)


def rrr_acceleration(
    r_ab: Vector, r_cb: Vector, a_a: Vector, a_c: Vector, omega1: Scalar, omega2: Scalar
) -> tuple[Scalar, Scalar]:
    """The angular accelerations of the two links of an RRR dyad.

        a_B = a_A + (i ε₁ − ω₁²) AB = a_C + (i ε₂ − ω₂²) CB

    The centripetal terms are known from the velocities. The rest is resolved along the same two directions.

    Parameters
    ----------
    r_ab, r_cb : complex or array (...)
        The vectors from A to B and from C to B, in m.
    a_a, a_c : complex or array (...)
        The accelerations of the outer pins, in m/s².
    omega1, omega2 : float or array (...)
        The links' angular velocities, from `rrr_velocity`, in rad/s.

    Returns
    -------
    epsilon1, epsilon2 : float or array (...)
        Those of the links AB and CB, in rad/s², counter-clockwise positive.

    Examples
    --------
    >>> from labkit.linkage import dyads
    >>> dyads.rrr_acceleration(r_ab=4j, r_cb=-2, a_a=1, a_c=0, omega1=0.5, omega2=0)
    (0.25, 0.5)
    """
    known = a_c - a_a + omega1**2 * r_ab - omega2**2 * r_cb
    return _turning_rates(known, r_ab, r_cb)


def _turning_rates(known: Vector, r_ab: Vector, r_cb: Vector) -> tuple[Scalar, Scalar]:
    """x and y in i x AB − i y CB = known. A dot product with either link removes that link's own term."""
    determinant, mirrored = cross(r_ab, r_cb), known.conjugate()
    return (mirrored * r_cb).real / determinant, (mirrored * r_ab).real / determinant
