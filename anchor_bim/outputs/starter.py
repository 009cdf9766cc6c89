"""The project file and the load table that `init` writes."""

import os
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import METHOD_NAMES, keys_of
from anchor_bim.checks.data.loads import LOAD_TYPES
from anchor_bim.checks.data.notes import distinct, with_effect
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.checks.data.wording import sentences
from anchor_bim.files import write_atomically
from anchor_bim.outputs.load_tables import reading_facts
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.questions import key_hint
from anchor_bim.readers.load_table import TableSettings, template
from anchor_bim.readers.load_table.reading import TableReading
from anchor_bim.results import RunRecord
from anchor_bim.run.kinds import ConnectionKind, MissingValue, kinds_of, pairing_for, project_questions
from anchor_bim.spelling import first_few
from anchor_bim.unresolved import Unresolved, rule_text

PROJECT_FILE = "project.toml"
LOADS_FILE = "loads.csv"
_MOST_NAMES = 8
_WIDTH = 118


def write_starter_files(
    run: RunRecord, folder: Path, tables: Sequence[Path] = (), likely: Mapping[str, object] | None = None
) -> list[str]:
    """Write the starter files that do not exist, and return lines that say what was done.

    With `tables` there is none to fill in, and `likely` has the settings that they were read with on trial.
    """
    kinds = kinds_of(run)
    project, loads = (folder / f"{run.name}.{name}" for name in (PROJECT_FILE, LOADS_FILE))
    blank = {}
    if not tables and not run.load_tables:
        blank[loads] = template([*(result.found for result in run.connections if result.found), *run.feet], run.units)
    listed = {"models": [model.path for model in run.models], "loads": [*tables, *blank]}
    names = {key: [_relative(path, folder) for path in paths] for key, paths in listed.items() if paths}
    files = {project: project_text(run, kinds, likely or {}, names).encode(), **blank}
    is_new = not project.exists()
    lines = list(sentences(note for kind in kinds for note in kind.inferences))
    for path, content in files.items():
        if path.exists():
            lines.append(
                f"Kept {path}, which already exists; remove it or choose another folder with -o for a new one."
            )
        else:
            write_atomically(path, content)
            lines.append(f"Wrote {path}")
    models = " ".join(f'"{path}"' for path in listed["models"])
    options = "".join(f' --loads "{path}"' for path in listed["loads"])
    job = f'"{project}"' if is_new else f'{models} --project "{project}"{options}'
    return [*lines, f"Fill {'them' if blank else 'it'} in, then run: anchor-bim check {job}"]


def _relative(path: Path, folder: Path) -> str:
    """The path as a project file in that folder lists it. One on another drive stays absolute."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:
        return path.resolve().as_posix()


def project_text(
    run: RunRecord, kinds: Sequence[ConnectionKind], likely: Mapping[str, object], files: Mapping[str, list[str]]
) -> str:
    """The questions, the job's files, a rule for each kind of connection, and the settings of the tables."""
    lines = [
        "# anchor-bim project file. Remove the # before a key and put your value after the =.",
        "# A key that is placed before the first line in [brackets] is a default for every connection.",
        "# Within a rule, write anchor.steel = ...; a line such as [anchor] would end the rule.",
        "format = 1",
        f'units = "{run.units}"  # bare numbers are in {"in, lb and psi" if run.units == "us" else "mm, N and MPa"}',
        f'method = "aci318-19"  # or {", ".join(name for name in METHOD_NAMES if name != "aci318-19")}',
    ]
    questions = [question for question in project_questions(run) if question.keys[0] in all_keys()]
    if not any(question.keys[0] == "concrete.cracked" for question in questions):
        lines.append("# concrete.cracked = false  # only where analysis shows it")
    if any("concrete.strength" not in foot.facts for foot in run.feet):
        lines.append(f"# concrete.strength =   # {key_hint(all_keys()['concrete.strength'], run.units)}")
    if questions:
        lines += ["", "# State those of these that you know. The check asks for one only where it decides a verdict."]
        lines += [_blank(question, run.units) for question in questions]
    lines += ["", tomlkit.dumps({"files": files}).strip()]
    for kind in kinds:
        lines += ["", *_rule(kind, run.units)]
    for feet in run.unresolved:
        if feet.kind == "foot" and feet.accept:
            lines += ["", *_base_rule(feet, run.units)]
    if run.load_tables:
        lines += ["", *_load_table(run, likely)]
    return "\n".join(lines) + "\n"


def _base_rule(feet: Unresolved, units: Units) -> Iterator[str]:
    keys = dict.fromkeys((*feet.needs, "anchor.steel", "plate.steel"))
    yield from _comment(f"{len(feet.items)} x {feet.title} with no base drawn. This rule would give them one:")
    yield from (f"# {line}" for line in rule_text(feet.accept or {}).splitlines())
    yield from (f"# {key} =   # {key_hint(all_keys()[key], units)}" for key in keys)


def _rule(kind: ConnectionKind, units: Units) -> Iterator[str]:
    names = [result.name for result in kind.results]
    depths = sorted({round(depth) for result in kind.results if (depth := result.connection.anchor.h_ef)})
    h_ef = " to ".join(shown(depth, LENGTH, units) for depth in dict.fromkeys(depths[:1] + depths[-1:])) or "unknown"
    yield from _comment(f"{len(names)} with {kind.name} anchors, h_ef {h_ef}: {first_few(names, _MOST_NAMES)}")
    yield "[[rule]]"
    for name, value in kind.criteria.items():
        line = f"{name} = {_toml(value)}"
        yield from [line] if len(line) <= _WIDTH else [f"{name} = [", *(f"    {_toml(each)}," for each in value), "]"]
    headings: dict[str, list[MissingValue]] = {}
    for question in kind.missing_values:
        other = f"Under {question.method} these may be needed too:" if question.method else ""
        headings.setdefault("" if question.certain else other or "Some loads need these too:", []).append(question)
    for heading, questions in headings.items():
        yield from _comment(heading)
        yield from (_blank(question, units) for question in questions)
    if "concrete.outline" in kind.results[0].missing_keys:
        yield "# No concrete was found here. Give the model that holds it too."
    elif not headings:
        yield "# Nothing is missing."
    for line in sentences(kind.inferences):
        yield from _comment(f"{line} Set it here if that is wrong.")


def _blank(question: MissingValue, units: Units) -> str:
    first, *others = question.keys
    instead = f"; or {', '.join(others)}" if others else ""
    return f"# {first} =   # {key_hint(all_keys()[first], units)}{instead}"


def _load_table(run: RunRecord, likely: Mapping[str, object]) -> Iterator[str]:
    keys = keys_of(TableSettings)
    yield "[load_table]"
    for reading in run.load_tables:
        facts = (f"{name}: {text}" for name, text in reading_facts(reading, run.units))
        yield from _comment(f"{reading.source}{', with the values below' if likely else ''}. {'. '.join(facts)}.")
    if likely:
        yield "# The table does not say these. The values are only likely: check each, then remove its #."
    for name, value in likely.items():
        yield f"# {name} = {_toml(value)}  # {key_hint(keys[name], run.units)}"
    written = {f"load_table.{name}" for name in (*likely, "nodes", "cases", "origin")}
    notes = distinct(run.notes, *(result.notes for result in run.connections))
    unasked = {f"load_table.{name}" for name in keys} - written
    for line in sentences(note for note in with_effect(notes, "blocks") if note.asks and note.asks[0] in unasked):
        yield from _comment(line)
    named = [name for note in notes if note.code == "loads.named_earthquake" for name in note.subjects]
    if named:
        yield "# These cases are named like earthquakes. Remove the # before one line, or share the names between both."
        for key in ("seismic_cases", "nonseismic_cases"):
            yield f"# {key} = {_toml(list(dict.fromkeys(named)))}"
    yield from _placements(run)
    yield from _nodes(run, placed=any(reading.placements for reading in run.load_tables))
    yield from _cases(run.load_tables)


def _placements(run: RunRecord) -> Iterator[str]:
    fits = [fit for reading in run.load_tables for fit in reading.placements]
    if len(fits) > 1:
        yield "# The supports are symmetric or repeat, so several placements fit. Only one is right: choose it."
    for fit in fits:
        misfit = quantity_text(round(fit.misfit), LENGTH, run.units)
        yield f"# This placement puts {fit.matched} supports within {misfit} of a connection:"
        same_up = any(fit.up == reading.up for reading in run.load_tables)
        yield from (f"# {line}" for line in fit.lines[same_up:])


def _nodes(run: RunRecord, *, placed: bool) -> Iterator[str]:
    supports = [each for reading in run.load_tables for each in reading.supports]
    free = list(dict.fromkeys(each.name for each in supports if each.outcome == "unmatched" and each.name))
    if placed:
        matched = sum(reading.placements[0].matched for reading in run.load_tables if reading.placements)
        free = free if matched < len(supports) else []
    if free:
        yield '# skip_nodes = "*"  # if the supports that match no connection have no anchors'
    served = {name for each in supports for name in each.connections}
    bare = [result for result in run.connections if result.id not in served]
    if free and bare and not placed:
        yield from ("", "[load_table.nodes]")
        yield from _comment(f"Put each connection's node before the =. These have none yet: {', '.join(free[:200])}")
        yield from (f"#  = {_toml(pairing_for(result, run))}  # {_line(result.name)}" for result in bare)


def _cases(readings: Sequence[TableReading]) -> Iterator[str]:
    sums = [each for reading in readings for each in reading.sums]
    if cases := {each.name: each for each in sums if each.unfactored}:
        combined = any(not each.unfactored for each in sums)
        yield from ("", "[load_table.cases]")
        advice = "The table has combinations too, so they can be skipped." if combined else ""
        yield from _comment(
            f'These load cases are not factored. Give each a type ({", ".join(LOAD_TYPES)}), "combination" or "skip". '
            f"{advice}"
        )
        for name, each in cases.items():
            value = '"skip"' if combined else '"D"' if each.dead else ""
            yield f"# {_toml(name)} = {value}  # {_line(each.title)}".removesuffix("  # ")


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_line(text), _WIDTH - 2)]


def _line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _toml(value: Any) -> str:
    """A text, a number or a list as TOML, on one line."""
    return str(tomlkit.item(value).as_string())
