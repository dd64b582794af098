"""The rule that each kind of fault in a drawing breaks, as a lecturer would put it."""

from __future__ import annotations

from typing import NamedTuple


class Rules(NamedTuple):
    values: str
    breakpoint: str
    jump: str
    #: Drawn straight where it should curve, and the reverse.
    curved: str
    straight: str
    degree: str
    bend: str
    slope: str
    kink: str


_NEW_SEGMENT = "A breakpoint is missing: a new segment starts wherever the loading changes."

RULES = {
    "shear": Rules(
        values="The shear changes by the area under the load.",
        breakpoint=_NEW_SEGMENT,
        jump="The shear jumps only at a point load or a reaction, and by the size of that force.",
        curved="The shear is not a straight line under a distributed load that varies.",
        straight="The shear curves only under a distributed load that varies.",
        degree="The shear is one degree higher than the distributed load.",
        bend="Check which way the curve bends: the shear is steepest where the load is heaviest.",
        slope="Check the slope: the slope of the shear is the intensity of the distributed load.",
        kink="The shear has a kink only where the distributed load changes suddenly.",
    ),
    "moment": Rules(
        values="The moment changes by the area under the shear diagram.",
        breakpoint=_NEW_SEGMENT,
        jump="The moment jumps only where a couple acts, and by the size of that couple.",
        curved="The moment is not a straight line under a distributed load.",
        straight="The moment curves only under a distributed load.",
        degree="The moment is two degrees higher than the distributed load.",
        bend="Check which way the curve bends: the slope of the moment follows the shear.",
        slope="Check the slope: the slope of the moment is the shear.",
        kink="The moment has a kink only at a point load or a reaction.",
    ),
    "axial": Rules(
        values="The axial force changes by the load that acts along the member.",
        breakpoint=_NEW_SEGMENT,
        jump="The axial force jumps only where a force acts along the member, and by that much.",
        curved="The axial force is not a straight line under a varying load along the member.",
        straight="The axial force curves only under a varying load along the member.",
        degree="The axial force is one degree higher than the load along the member.",
        bend="Check which way the curve bends: it is steepest where the load is heaviest.",
        slope="Check the slope: the axial force slopes only under a distributed load along the member.",
        kink="The axial force has a kink only where the load along the member changes suddenly.",
    ),
    "influence": Rules(
        values="Each ordinate is the effect of a unit load standing at that place.",
        breakpoint="A breakpoint is missing: look at the supports, hinges, panel points and the section.",
        jump="An influence line jumps only where the load crosses a cut that lets the two sides slide.",
        curved="This part has to bend when the restraint is released, so its influence line is curved.",
        straight="This part moves as a rigid piece when the restraint is released, so it stays straight.",
        degree="",
        bend="Check which way the structure bends here when the restraint is released.",
        slope="Check the slope: release the restraint and see how this part moves.",
        kink="An influence line has a kink only at a hinge, a panel point or the section.",
    ),
}
