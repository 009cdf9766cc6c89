"""The reactions of Robot, which has the node and the case in one cell."""

import re

from anchor_bim.readers.load_table.programs.program import CaseNames, Program
from anchor_bim.readers.load_table.sheet import Header

_LOAD_CASE = re.compile(r"(?!.*(?:\([CK]\)|ULS|SLS|EL[US]|ACC|ALS)).*", re.IGNORECASE)
"""Any name without the mark of a combination."""


def _shows(header: Header) -> bool:
    return bool(header.with_role("node_case"))


def _case_names(header: Header) -> CaseNames:
    return [(_LOAD_CASE, "load_case")] if _shows(header) else []


ROBOT = Program("Robot", shows=_shows, case_names=_case_names)
