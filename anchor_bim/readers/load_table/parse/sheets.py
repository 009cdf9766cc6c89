"""Which sheets of a file hold its loads."""

from dataclasses import replace

from anchor_bim.readers.load_table.columns import ACTIONS, COORDINATES, OPTIONS
from anchor_bim.readers.load_table.parse.header import find_header
from anchor_bim.readers.load_table.programs import PROGRAMS
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.sheet import Cells, Headed, Header
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.text_matching import fits, listed
from anchor_bim.spelling import did_you_mean


def load_sheets(sheets: list[Cells], settings: TableSettings, source: Source) -> tuple[list[Headed], tuple[str, ...]]:
    """The sheets to read, and the names of the others that hold forces."""
    headers = [(sheet, load_header_of(sheet, settings)) for sheet in sheets]
    headed = [(sheet, header) for sheet, header in headers if header]
    wanted = _wanted(sheets, settings.sheet, source)
    chosen = _placed([each for each in headed if each[0].name in wanted], source)
    if not settings.sheet:
        chosen = [_with_doubts(each) for each in _reactions(chosen, source)]
    for sheet, header in chosen:
        _check_roles(sheet, header, settings)
    read = {sheet.name for sheet, _ in chosen}
    return chosen, tuple(sheet.name for sheet, _ in headed if sheet.name not in read)


def _wanted(sheets: list[Cells], pattern: str | None, source: Source) -> list[str]:
    """The names of the sheets that the project allows."""
    names = [sheet.name for sheet in sheets]
    if not pattern or not any(names):
        return names
    fitting = [name for name in names if fits(name.strip(), pattern)]
    if not fitting:
        cause = f'there is no sheet "{pattern}"{did_you_mean(pattern, names)}; it has {listed(names, 10)}.'
        raise TableError(source, cause, "Correct load_table.sheet.", "sheet")
    return fitting


def _placed(headed: list[Headed], source: Source) -> list[Headed]:
    """The sheets that say where their rows act. There must be one."""
    if not headed:
        raise TableError(
            source,
            "no header row names a load column.",
            "Use N, Vx, Vy or Fx, Fy, Fz with Mx, My, Mz, separated by commas, semicolons or tabs, or give the roles "
            "of your headers under [load_table.columns] in the project.",
            "columns",
        )
    placed = [(sheet, header) for sheet, header in headed if header.places_rows]
    if not placed:
        raise TableError(
            headed[0][0].source,
            "no column says which connection a row is for.",
            "Add `connection` (an id, a GlobalId, a mark, or * for all) or `x`, `y` and `z`, or name yours under "
            "[load_table.columns].",
            "columns",
        )
    return placed


def load_header_of(sheet: Cells, settings: TableSettings) -> Header | None:
    """The header of a sheet's loads, or None. A cell in a list of points, such as ETABS's floor F1, heads no force."""
    header = find_header(sheet.head, settings)
    if header is None or header.places_rows:
        return header
    points = find_header(sheet.head, settings, COORDINATES)
    return None if points and points.score > header.score and points.body < header.body else header


def _reactions(placed: list[Headed], source: Source) -> list[Headed]:
    """The only sheet with loads, or those that a program knows as its reactions."""
    if len(placed) == 1:
        return placed
    for program in PROGRAMS:
        if chosen := program.reaction_sheets(placed):
            return chosen
    likely, _ = max(placed, key=lambda each: "reaction" in " ".join((each[0].name, *each[1].title)).lower())
    raise TableError(
        source,
        f"the sheets {listed([sheet.name for sheet, _ in placed], 10)} all hold loads.",
        'Set sheet = "..." under [load_table] in the project file, or sheet = "*" for all.',
        "sheet",
        likely.name,
    )


def _with_doubts(headed: Headed) -> Headed:
    sheet, header = headed
    doubts = [note for program in PROGRAMS for note in program.doubts(headed)]
    return replace(sheet, notes=(*sheet.notes, *doubts)), header


def _check_roles(sheet: Cells, header: Header, settings: TableSettings) -> None:
    for role, text in settings.columns.items():
        remedy = f"Correct load_table.columns.{role}."
        if not any(each.rank < 0 for each in header.with_role(role)):
            nearest = did_you_mean(text, (each.header for each in header.columns))
            raise TableError(sheet.source, f'there is no column "{text}"{nearest}.', remedy, "columns")
        if text.startswith("-") and role not in ACTIONS and not header.with_role(role)[0].header.startswith("-"):
            raise TableError(sheet.source, "only a force or a moment can take a minus.", remedy, "columns")
    for role in (*ACTIONS, *OPTIONS):
        twins = [each.header for each in header.with_role(role)]
        if len(twins) > 1:
            remedy = "Remove one, or list it in load_table.ignore_columns in the project file."
            raise TableError(sheet.source, f"the columns {listed(twins)} both give {role}.", remedy, "ignore_columns")
