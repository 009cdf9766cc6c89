"""The text columns of a table: where each row acts, its load case and its options."""

import re
from collections.abc import Mapping, Sequence

from anchor_bim.checks.data.keys import Key
from anchor_bim.readers.load_table.columns import Column
from anchor_bim.readers.load_table.parse.body import FLAGS, Body
from anchor_bim.readers.load_table.programs import PROGRAMS
from anchor_bim.readers.load_table.programs.program import CaseNames, Program
from anchor_bim.readers.load_table.source import TableError
from anchor_bim.readers.load_table.table import Bound, Case, Nature, RowLabel
from anchor_bim.spelling import letters_of

_BOUNDS: dict[str, Bound] = {"max": "max", "min": "min", "+": "max", "-": "min"}
_BOUNDS |= {"最大": "max", "最小": "min", "최대": "max", "최소": "min"}
_ENVELOPE_NAME = re.compile(
    r"(.+?)(?:[ _:/-]+|[ _]*[(\[（])(max|min|最大|最小|최대|최소)\.?[)\]）]?|"
    r"((?:ULS|SLS|ELU|ELS|ACC|ALS)\S*) ?([-+])",
    re.IGNORECASE,
)
_SIDE_FIRST = re.compile(r"(max|min)\.?[ _:]+(env.*)", re.IGNORECASE)
_SPECTRUM = re.compile(r"[^+]*\(RS\)|[^+]*spe[ck]tr[^+]*|(?:RSA?|SPEC)[ _-]?[XYZ]\d?(?: max)?", re.IGNORECASE)
_QUADRATIC = re.compile(r"(?<![a-z])(?:CQC|SRSS|ABS)(?![a-z])", re.IGNORECASE)
_LARGEST_OF_ENVELOPE = re.compile(r".+\((?:all|全部|전체)\)", re.IGNORECASE)
_LOAD_CASE = re.compile(r"(?:\d+ )?(?:(?:dead|live)(?: ?load)?|self[ -]?weight|s?dl|ll)", re.IGNORECASE)


def row_labels(body: Body) -> list[tuple[RowLabel, ...]]:
    """The labels of each row, the most specific first. Programs print a node only in the first of its rows."""
    named = [body.texts(each) for each in body.header.with_role("connection")]
    nodes = [body.texts(each) for each in body.header.with_role("node")]
    nodes += [
        [text.partition("/")[0].strip() for text in body.texts(each)] for each in body.header.with_role("node_case")
    ]
    if not named and not nodes:
        return [()] * len(body.numbers)
    rows = list(zip(*named, *nodes, strict=True))
    if nodes:
        for at in range(1, len(rows)):
            if not any(rows[at]):
                rows[at] = rows[at - 1]
    labels = {row: tuple(RowLabel(text, at >= len(named)) for at, text in enumerate(row) if text) for row in set(rows)}
    return [labels[row] for row in rows]


def row_cases(body: Body, known: Mapping[str, Case], program: Program, *, from_program: bool) -> list[Case]:
    """The load case of each row. `known` is what the rest of the file says of each."""
    patterns = [pair for each in PROGRAMS for pair in each.case_names(body.header)]
    if from_program and body.header.with_role("node"):
        patterns.append((_LOAD_CASE, "load_case"))
    details = (body.texts(body.one(role)) for role in ("case_type", "step_type", "step"))
    rows = list(zip(_case_texts(body, program), *details, strict=True))
    cases = {}
    for name, case_type, step_type, step in set(rows):
        nature = _stated_nature(letters_of(case_type)) if letters_of(case_type) else _named_nature(name, patterns)
        stem, bound = _bound(name, case_type, step_type, from_program)
        case = Case(stem, nature, bound, "" if bound else step)
        if stated := known.get(name):
            case = stated._replace(bound=stated.bound or bound)
        cases[name, case_type, step_type, step] = case
    return [cases[row] for row in rows]


def option_words(body: Body, column: Column, key: Key) -> Sequence[object]:
    """A column of flags, or of one of several words; None where it is blank."""
    texts = body.texts(column)
    if key.kind == "text":
        return [text or None for text in texts]
    words = {word.casefold(): word for word in key.kind} if isinstance(key.kind, tuple) else FLAGS
    meant = {text: words.get(text.casefold()) for text in set(texts)}
    if wrong := {text for text, value in meant.items() if text and value is None}:
        at = next(at for at, text in enumerate(texts) if text in wrong)
        choices = ", ".join(key.kind) if isinstance(key.kind, tuple) else "true, false"
        raise TableError(
            body.place(column)(at),
            f'"{texts[at]}" is not one of {choices}.',
            "Correct it, or if the column means something else list it in load_table.ignore_columns in the project "
            "file.",
            "ignore_columns",
        )
    return [meant[text] for text in texts]


def _case_texts(body: Body, program: Program) -> list[str]:
    combined = body.one("node_case")
    if combined:
        return [" ".join(text.partition("/")[2].split()) for text in body.texts(combined)]
    unheaded = [each for each in body.header.columns[1:2] if program.unheaded_case and not each.header]
    return body.texts(body.one("case") or next(iter(unheaded), None))


def _named_nature(name: str, patterns: CaseNames) -> Nature:
    natures = {nature for pattern, nature in patterns if pattern.fullmatch(name)}
    if "mode" in natures:
        return "mode"
    return "load_case" if natures else "load"


def _stated_nature(case_type: str) -> Nature:
    if case_type.startswith("comb"):
        return "load"
    is_shape = ("mod" in case_type and "hist" not in case_type) or "buckling" in case_type
    return "mode" if is_shape else "load_case"


def _bound(name: str, case_type: str, step_type: str, from_program: bool) -> tuple[str, Bound]:
    """The name of a case without any word for the side of an envelope, and that side."""
    by_name = from_program and not case_type and (_SPECTRUM.fullmatch(name) or _LARGEST_OF_ENVELOPE.fullmatch(name))
    if "spec" in case_type.lower() or (by_name and not step_type):
        return name, "either_sign"
    if step_type.lower() in ("max", "min"):
        return name, _BOUNDS[step_type.lower()]
    if from_program and (found := _ENVELOPE_NAME.fullmatch(name)):
        return found[1] or found[3], _BOUNDS[(found[2] or found[4]).lower()]
    if from_program and (found := _SIDE_FIRST.fullmatch(name)):
        return found[2], _BOUNDS[found[1].lower()]
    return name, "either_sign" if _QUADRATIC.search(f"{name} {case_type} {step_type}") else ""
