"""Sum the vertical forces of each load case, and see from them whether a table was read the right way up."""

import re
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.assign.cases import CaseRules
from anchor_bim.readers.load_table.reading import CaseSum
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.source import IN_THE_PROJECT
from anchor_bim.readers.load_table.table import Case, LoadTable
from anchor_bim.readers.load_table.text_matching import listed
from anchor_bim.spelling import letters_of

_DEAD = re.compile(
    r"(?:l[cf]|loadcase)?\d*(?:(?:(?:super(?:imposed)?)?dead(?:loads?|weight)?|s?dl|sw|(?:self|own)w(?:eigh)?t|"
    r"eigengewicht|pesopropio|poidspropre|permanent)\d*|d|g|gk)(?:st|above)?"
)
_GRAVITY = re.compile(r"dead|live|snow|imposed|gravity|self|weight|schnee|neige|[ds]l?|ll?|lr|sdl|sw|gk?")
_NEUTRAL = re.compile(r"[us]ls|lrfd|asd|str|co|lc|comb\w*|case|loads?|only|roof|full|and|c")
_NOISE = 0.01
"""The share of all the forces of a case below which their sum has no sign."""
_DOMINANT = 5


class Weight(NamedTuple):
    """The sums, and what they show."""

    sums: tuple[CaseSum, ...]
    notes: tuple[Note, ...]


def weigh(table: LoadTable, forces: Floats, rules: CaseRules, settings: TableSettings) -> Weight:
    """The weight of each case. `forces` are those of each row on the concrete, along the model's axes."""
    numbers: dict[Case, int] = {}
    index = np.array([numbers.setdefault(case, len(numbers)) for case in table.cases], dtype=int)
    totals = np.column_stack([np.bincount(index, part, len(numbers)) for part in forces.T])
    noise = _NOISE * np.bincount(index, np.abs(forces).sum(axis=1), len(numbers))
    types = table.options.get("type", ())
    typed = {case for case, kind in zip(table.cases, types, strict=False) if kind}
    other = {case for case, kind in zip(table.cases, types, strict=False) if kind != "D"}
    sums, lifting, dead = [], [], np.zeros(3)
    for case, at in numbers.items():
        if case.nature == "mode":
            continue
        treatment = rules.treatment(case)
        kind = treatment.blank.type
        is_dead = kind == "D" or (case in typed and case not in other) or (not kind and _is_dead(case))
        unfactored = treatment.unfactored and case not in typed
        downward = 0.0 - float(totals[at, 2])
        sums.append(
            CaseSum(treatment.blank.name, downward, case.title, is_dead, unfactored, not treatment.skipped, case.name)
        )
        dead += totals[at] * is_dead
        if (is_dead or (table.model_axes and _is_gravity(case))) and -downward > noise[at]:
            lifting.append(treatment.blank.name or "D")
    sideways = bool(np.hypot(*dead[:2]) > max(abs(dead[2]), noise.max(initial=0)))
    note = _axis_doubt(table, forces)
    if not note and (lifting or sideways) and not settings.dead_uplift:
        note = _dead_load_note(table, lifting, sideways)
    note = note or _uplift_note(table, sums)
    return Weight(tuple(sums), (note,) if note else ())


def _is_dead(case: Case) -> bool:
    return case.dead or any(_DEAD.fullmatch(letters_of(text)) for text in (case.name, case.title))


def _is_gravity(case: Case) -> bool:
    """Whether a case is named for nothing but loads that press down, as `1.2D+1.6L` and `ULS snow` are."""
    words = [
        word for word in re.findall(r"[^\W\d_]+", f"{case.name} {case.title}".lower()) if not _NEUTRAL.fullmatch(word)
    ]
    is_spelled = len(words) > 1 or any(len(word) > 3 for word in words)
    return is_spelled and not case.bound and all(map(_GRAVITY.fullmatch, words))


def _axis_doubt(table: LoadTable, forces: Floats) -> Note | None:
    if table.up_is_stated or not table.model_axes or not forces.any():
        return None
    along_x, along_y, along_z = np.abs(table.actions[:, :3]).sum(axis=0).tolist()
    of_nodes = not table.reading.program and any(target.node for target in table.targets[:1])
    if along_z and not (of_nodes and along_y > _DOMINANT * max(along_x, along_z)):
        return None
    seen = "Fy is far larger than Fz" if along_z else "Fz is zero throughout"
    text = f"{seen}, so z may not be the axis that points up."
    return table.source.note(
        "loads.upward_axis", "blocks", text, f'Set up = "y", or up = "z" to confirm it, {IN_THE_PROJECT}.', "up"
    )


def _dead_load_note(table: LoadTable, lifting: list[str], sideways: bool) -> Note:
    seen = "the dead load acts more sideways than down" if sideways else f"the gravity load {listed(lifting)} pulls up"
    if not table.model_axes:
        remedy = 'N = "-N" under [load_table.columns] turns its sign.'
        return table.source.note(
            "loads.dead_uplift", "assumed", f"{seen}. N is positive in tension.", remedy, "columns"
        )
    other = "actions" if table.reading.forces == "reactions" else "reactions"
    cure, keys = f'See whether forces = "{other}" or another `up` is right, and set it', ["forces", "up"]
    if table.in_model:
        cure, keys = "Give the reactions in a table and set model_reactions = false", ["model_reactions"]
    elif sideways:
        cure, keys = "Set `up` to the table's upward axis", ["up"]
    text = f"as these forces were read, {seen}, summed over the supports."
    remedy = f"{cure} {IN_THE_PROJECT}; if it truly does, set dead_uplift = true."
    return table.source.note("loads.dead_uplift", "blocks", text, remedy, *keys, "dead_uplift")


def _uplift_note(table: LoadTable, sums: list[CaseSum]) -> Note | None:
    if not (table.model_axes and sums and all(each.downward < 0 for each in sums)):
        return None
    text = "every case lifts the supports, taken together. That is right for uplift combinations alone."
    remedy = "Otherwise see load_table.forces and load_table.up."
    return table.source.note("loads.all_uplift", "assumed", text, remedy, "forces", "up")
