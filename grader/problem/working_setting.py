"""The `working` key of a problem file: whether students show their working, and what it is worth."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.core.files.nodes import Node

WORKING_MODES = ("off", "optional", "required")
_PERCENTAGE = re.compile(r"([0-9]{1,3}) ?%")


class WorkingSetting(NamedTuple):
    mode: str = "off"
    #: A percentage of the points. None leaves it to the assignment.
    share: int | None = None


def read_working_setting(node: Node | None) -> WorkingSetting:
    """Read `working: required`, or `working: {mode: required, share: 40%}`."""
    if node is None:
        return WorkingSetting()
    if not node.is_mapping:
        return WorkingSetting(node.word(WORKING_MODES))
    fields = node.fields(("mode", "share"), ("mode",))
    mode = fields["mode"].word(WORKING_MODES)
    if "share" not in fields:
        return WorkingSetting(mode)
    if mode == "off":
        raise fields["share"].error("working that is off has no share; remove the share, or change the mode")
    found = _PERCENTAGE.fullmatch(str(fields["share"]).strip())
    if not found or not 1 <= int(found[1]) <= 100:
        raise fields["share"].wrong("a whole percentage from 1% to 100%, such as 40%")
    return WorkingSetting(mode, int(found[1]))
