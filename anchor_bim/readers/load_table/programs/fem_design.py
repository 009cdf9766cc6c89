"""The point support reactions of FEM-Design. Whatever the title says, they act on the support: weight is negative."""

from anchor_bim.readers.load_table.programs.program import Program
from anchor_bim.readers.load_table.sheet import Header


def _shows(header: Header) -> bool:
    resultants = {"Fr", "Mr"} <= {each.header for each in header.columns}
    return resultants or any(line.lower().startswith("point support group") for line in header.title)


FEM_DESIGN = Program("FEM-Design", shows=_shows, idle_columns=("id", "fr", "mr"), lists_actions=True)
