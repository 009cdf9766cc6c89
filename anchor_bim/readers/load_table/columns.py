"""What the header of a column means."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, Dimension
from anchor_bim.readers.load_table.unit_names import is_unit, size_of
from anchor_bim.spelling import letters_of

LOCAL_FORCES, MOMENTS = COMPONENTS[:3], COMPONENTS[3:]
MODEL_FORCES = ("Fx", "Fy", "Fz")
ACTIONS = (*LOCAL_FORCES, *MODEL_FORCES, *MOMENTS)
COORDINATES = ("x", "y", "z")
OPTIONS = {name: key for name, key in keys_of(Load).items() if name not in ("name", *COMPONENTS)}
LABELS = ("connection", "node", "node_case")
"""Roles that several columns may have."""
ROLES = (*LABELS, "case", "case_type", "step_type", "step", *ACTIONS, *COORDINATES, *OPTIONS)

DIMENSIONS: Mapping[str, Dimension] = {
    **dict.fromkeys((*LOCAL_FORCES, *MODEL_FORCES), FORCE),
    **dict.fromkeys(MOMENTS, MOMENT),
    **dict.fromkeys(COORDINATES, LENGTH),
    **{name: key.kind for name, key in OPTIONS.items() if isinstance(key.kind, Dimension)},
}

# Headers as `letters_of` gives them. Of two for one role, the earlier is the more specific.
_HEADERS = {
    "connection": """connectionid connection id globalid guid ifcguid ifcglobalid plateguid plateglobalid connectionmark
        connectionname mark tag platemark baseplate plate columnmark column assemblymark assembly membermark member
        element anchor""",
    "node": """uniquename joint jointlabel jointname jointno jointid node nodeno nodenumber nodeid nodename point
        support supportno objectname jointobject label noeud nœud knoten knotennr nudo nodo 节点 節点 節點 절점 узел""",
    "node_case": """nodecase noeudcas nœudcas knotenfall knotenlastfall nudocaso nodocaso nodocond nócaso
        węzełprzypadek nodecasemode""",
    "case": """case loadcase outputcase loadcasecombo combination loadcombination combo loadcombo comb casename
        loadcasename loadname loadpat loadpattern lc lcco loading load cas caso lastfall 荷载 荷重 載重 하중 name""",
    "case_type": "casetype",
    "step_type": "steptype",
    "step": "stepnum stepnumber",
    "N": "nua tension",
    "Mz": "torsion",
    "Fz": "fgrav",
    "type": "loadtype",
    "level": "loadlevel",
    "": """story storey floor grid gridline description comment comments note notes remark remarks steplabel no nr row
        index nodecomment xdim ydim""",
}
_PER_AXIS = {
    "F{axis}": "f{axis} f{number} force{axis} p{axis} r{axis} globalf{axis} {axis}force {axis}axisforce",
    "M{axis}": "m{number} mom{axis} moment{axis} globalm{axis} {axis}moment {axis}axismoment",
    "{axis}": "model{axis} global{axis} coord{axis} {axis}coord coordinate{axis} {axis}coordinate",
}
_SIGN_WORD = re.compile(r"^(?:support)?(?:re)?actions?|(?:re)?actions?$")
_BRACKETS = re.compile(r"\s*[\[({]([^\[\](){}]*)[\])}]")
_GAP = re.compile(r"[\s_,/:]+(?:in\s+)?")
_CONVENTION = re.compile(r"\W*(?:positive\W*)?(?:tension|uplift)\W*(?:is\W*)?(?:positive)?\W*|optional", re.IGNORECASE)
_QUALIFIER = re.compile(r"ULS|factored|design|global|local", re.IGNORECASE)
"""A bracket that is no unit. What the last two say of the axes is read with the table's other remarks."""


def _known_headers() -> dict[str, str]:
    headers = {letters_of(word): role for role, words in _HEADERS.items() for word in words.split()}
    for number, axis in enumerate("xyz", 1):
        for role, words in _PER_AXIS.items():
            headers |= dict.fromkeys(words.format(axis=axis, number=number).split(), role.format(axis=axis))
    return headers | {letters_of(role): role for role in ROLES if letters_of(role) not in headers} | {"xorr": "x"}


_ROLE_OF = _known_headers()
_RANKS = {word: rank for rank, word in enumerate(_ROLE_OF)}


class Column(NamedTuple):
    """A column, with its role: empty if it is known to hold nothing of use, None if it is unknown."""

    at: int
    header: str
    word: str
    """The header without its unit, as `letters_of` gives it."""
    role: str | None
    unit: str = ""

    @property
    def rank(self) -> int:
        """The order of preference: lower for a more specific header, and lowest for one that the project names."""
        return _RANKS.get(self.word, -1)

    @property
    def is_gravity(self) -> bool:
        """Whether it is SAFE's `Fgrav`, which is positive downward."""
        return self.word.removeprefix("=") == "fgrav"


def column(at: int, header: str, mapped: Mapping[str, str]) -> Column:
    """The meaning of a header. `mapped` holds the roles that the project gives, by `letters_of` header."""
    if letters_of(header) not in mapped and header.strip() == "#":
        return Column(at, header, "", "")
    readings = _readings(header)
    for name, unit in readings:
        if (role := mapped.get(letters_of(header), mapped.get(letters_of(name)))) is not None:
            return Column(at, header, f"={letters_of(name)}", role, unit or readings[-1][1])
    for name, unit in readings:
        for word in (letters_of(name), _SIGN_WORD.sub("", letters_of(name))):
            if word in COORDINATES and size_of(unit, FORCE):
                return Column(at, header, f"f{word}", f"F{word}", unit)
            if word in _ROLE_OF:
                return Column(at, header, word, _ROLE_OF[word], unit)
    return Column(at, header, letters_of(header), None, readings[-1][1])


def _readings(header: str) -> list[tuple[str, str]]:
    """The ways to split a header into a name and a unit: `N`, `N [kN]`, `Mx kN-m`, `N_kN`, `Force (Px) (kN)`."""
    if remarks := _BRACKETS.findall(header):
        units = [remark.strip().removeprefix("in ") for remark in remarks if not _CONVENTION.fullmatch(remark)]
        symbols = [] if is_unit(" ".join(units)) else [each for each in units[:-1] if letters_of(each) in _ROLE_OF]
        unit = " ".join(each for each in units if each not in symbols and not _QUALIFIER.fullmatch(each))
        return [(name, unit) for name in (_BRACKETS.sub("", header), *symbols)]
    splits = [(header[: gap.start()], header[gap.end() :]) for gap in _GAP.finditer(header[:80])]
    splits += [(header[:-3], "in")] if header.endswith(" in") else []
    return [(header, ""), *[(name, unit) for name, unit in splits if name and is_unit(unit)][:1]]
