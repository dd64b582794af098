"""The deflections and rotations that a form offers."""

from grader.mechanics.model import Member, Structure
from problems.builder.asks import Ask, Target

_WAYS = {"x": ("Horizontal deflection", "right"), "y": ("Vertical deflection", "down")}


def deflection(joint: str, axis: str) -> Ask:
    label, way = _WAYS[axis]
    phrase, unit_load = f"deflection {joint} {axis}", f"unit load {way} at {joint}"
    return Ask(f"d{axis}_{joint}", label, phrase, movement="length", unit_load=unit_load)


def rotation(joint: str) -> Ask:
    unit_load = f"unit couple anticlockwise at {joint}"
    return Ask(f"theta_{joint}", "Rotation", f"rotation {joint}", movement="other", unit_load=unit_load)


def joint_displacements(structure: Structure, joint: str, axes: str) -> list[Target]:
    """Along those of `axes` that no support holds. Each member that meets at a hinge has its own rotation."""
    held = [
        restraint.direction
        for support in structure.supports
        if support.joint == joint
        for restraint in support.restraints(2)
        if not restraint.flexibility
    ]
    free = (axis for axis in axes if not any(line and line["xy".index(axis)] for line in held))
    asks = [deflection(joint, axis) for axis in free]
    bending = [member for member in structure.members_at[joint] if not member.is_bar]
    if joint in structure.hinges:
        asks += [_end_rotation(member, joint) for member in bending]
    elif bending and None not in held:
        asks.append(rotation(joint))
    return [Target(f"Joint {joint}", asks, joint=joint)] * bool(asks)


def _end_rotation(member: Member, joint: str) -> Ask:
    end = f"in {member.name} at {joint}"
    return Ask(
        f"theta_{joint}{member.other(joint)}",
        f"Rotation of the end of {member.name}",
        f"rotation {end}",
        movement="other",
        unit_load=f"unit couple anticlockwise {end}",
    )


def middle_deflection(span: str, length: str, way: str = "down") -> Ask:
    place = f"in {span} at {length}/2"
    return Ask(
        f"v_{_plain(span)}",
        "Deflection at its middle",
        f"deflection {place}",
        movement="length",
        unit_load=f"unit load {way} {place}",
    )


def curve_asks(span: str, prefix: str = "") -> list[Ask]:
    """The greatest deflection of a straight run, and the equations of its elastic curve."""
    name, peak = prefix or _plain(span), f"peak deflection in {span}"
    return [
        Ask(f"v_peak_{name}", "Largest deflection", peak, movement="length"),
        Ask(f"x_peak_{name}", "Where the largest deflection is", f"position of {peak}", movement="other"),
        Ask(
            f"vx_{name}", "Deflection as a function of x", f"deflection function in {span}", movement="other"
        ),
        Ask(f"thetax_{name}", "Slope as a function of x", f"rotation function in {span}", movement="other"),
    ]


def sketch(span: str, prefix: str = "") -> Ask:
    return Ask(f"shape_{prefix or _plain(span)}", "Sketch the deflected shape", f"deflected shape in {span}")


def _plain(span: str) -> str:
    return span.replace("-", "")
