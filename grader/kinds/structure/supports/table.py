"""Every type of support, by the name that a file gives it."""

from . import cable, collar, fixed, link, pin, rocker, roller, slider, spring, surface
from .support_type import SupportType

_LISTED = (
    pin.SUPPORT,
    fixed.SUPPORT,
    roller.SUPPORT,
    rocker.SUPPORT,
    surface.SUPPORT,
    collar.SUPPORT,
    link.SUPPORT,
    cable.SUPPORT,
    slider.SUPPORT,
    spring.SUPPORT,
)
SUPPORTS: dict[str, SupportType] = {each.name: each for each in _LISTED}
