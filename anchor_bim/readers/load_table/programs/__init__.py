"""The analysis programs whose files are read. A new one is a module with a `Program`, and an entry in `PROGRAMS`."""

from collections.abc import Sequence

from anchor_bim.readers.load_table.programs import csi, fem_design, midas, rfem, robot, saf, space_gass, staad
from anchor_bim.readers.load_table.programs.program import Program
from anchor_bim.readers.load_table.sheet import Cells, Header

PROGRAMS = (
    staad.STAAD,
    space_gass.SPACE_GASS,
    saf.SAF,
    rfem.RFEM,
    robot.ROBOT,
    fem_design.FEM_DESIGN,
    csi.SAFE,
    csi.ETABS,
    csi.SAP2000,
    csi.CSIBRIDGE,
    csi.FAMILY,
    midas.MIDAS,
)
"""The first that knows a file or a header has it."""
UNKNOWN = Program("")


def program_of(sheet: Cells, header: Header, sums: Sequence[str] = ()) -> Program:
    """The program that wrote a table, by the format of its file, its headers or the labels of its `sums`."""
    by_format = [each for each in PROGRAMS if each.name == sheet.program]
    if by_format and not by_format[0].is_family:
        return by_format[0]
    by_headers = [each for each in PROGRAMS if each.shows(header)]
    foot = " ".join(sums).upper()
    by_sums = [each for each in PROGRAMS if each.sums_heading and each.sums_heading in foot]
    return [*by_headers, *by_format, *by_sums, UNKNOWN][0]
