"""The reactions of midas Gen and Civil, which add the kind of a load case to its name."""

import re

from anchor_bim.readers.load_table.columns import LOCAL_FORCES
from anchor_bim.readers.load_table.programs.program import CaseNames, Program
from anchor_bim.readers.load_table.sheet import Header

_LOAD_CASE = re.compile(r".+\((?:ST|RS|ES|TH|MV|SM|CS)\)")


def _case_names(header: Header) -> CaseNames:
    return [] if header.with_role(*LOCAL_FORCES) else [(_LOAD_CASE, "load_case")]


MIDAS = Program("midas", sums_heading="SUMMATION OF REACTION", case_names=_case_names)
