"""The strength of the concrete and of the anchors' steel, from material properties, property sets and names."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.ifc.descriptions import Label, Material, searchable
from anchor_bim.ifc.measures import property_value
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.host_doubts import concrete_text
from anchor_bim.survey.naming import grade_patterns, vocabulary
from anchor_bim.survey.scene.index import named_anchor
from anchor_bim.survey.scene.materials import material_kind

_CONCRETE_PROPERTY = re.compile(
    r"(?:concrete ?)?(?:(?:compressive ?)?strength(?: ?class)?|grade|class|quality|compression|f['’]?ck?)"
    r"|(?:structural )?material(?: ?name)?|betonkwaliteit|sterkteklasse|betong(?:ü|ue)te"
    r"|(?:druck)?festigkeitsklasse|classe de résistance"
)
_NUMERIC_STRENGTH = re.compile(r".*(?:strength|compression|f['’]?ck?)")
_STEEL_PROPERTY = re.compile(
    r"(?:(?:steel|bolt|anchor|material) ?)?(?:grade|standard|strength ?class|property ?class|quality)"
    r"|(?:structural )?material(?: ?name)?|festigkeitsklasse|kwaliteit"
)
_STEEL_STRENGTHS = {"anchor.f_ya": "YieldStress", "anchor.f_uta": "UltimateStress"}
_STEEL_RANGE = (150.0, 1500.0)
_FROM_CUBE = f"may be a cube strength, so {grade_patterns.CYLINDER_PER_CUBE} of it is taken as the cylinder strength"


def _concrete_statements(label: Label) -> Iterator[tuple[object, bool, str, Origin]]:
    """Each value that may state the strength, whether it surely is about it, the property's name and the place."""
    for material in label.materials:
        name = material.name
        if material_kind(name) in ("concrete", "unknown", None):
            for key, value in material.values.items():
                if _CONCRETE_PROPERTY.fullmatch(searchable(key)):
                    yield value, True, key, Origin("property", f'{key} of the material "{name}"')
            yield name, True, "", Origin("inferred", f'material "{name}"')
    for place, prop in label.properties(_CONCRETE_PROPERTY):
        yield property_value(label.labels.model, prop), True, prop.Name, Origin("property", place)
    for name in label.names:
        yield name, False, "", Origin("inferred", f'name "{name}"')


def _concrete_strengths(label: Label) -> list[tuple[float, str, Origin]]:
    """Each strength that a part states, with how it was read if that is in doubt, and its origin."""
    found = []
    for value, sure, key, origin in _concrete_statements(label):
        if isinstance(value, int | float) and not isinstance(value, bool):
            strength = grade_patterns.bare_strength(value) if _NUMERIC_STRENGTH.fullmatch(searchable(key)) else 0.0
            if grade_patterns.CONCRETE_STRENGTHS[0] <= strength <= grade_patterns.CONCRETE_STRENGTHS[1]:
                found.append((strength, f"is {value:g} without a unit, and is read as {strength:.3g} MPa", origin))
        elif isinstance(value, str) and (read := grade_patterns.stated_strength(searchable(value), sure)):
            found.append((read.value, _FROM_CUBE if read.from_cube else "", origin))
    return [each for each in found if not each[1]] or found


def states_strength(part: Label) -> bool:
    return bool(_concrete_strengths(part))


def concrete_facts(findings: Findings, parts: Sequence[Label]) -> None:
    """Record the least strength of the united parts, if each has one."""
    stated = [_concrete_strengths(part) for part in parts]
    if any(vocabulary.LIGHTWEIGHT.search(concrete_text(part)) for part in parts):
        findings.give("concrete.lightweight", "all", "inferred", "the name of the concrete")
        text = "The concrete is called lightweight, and is taken as all-lightweight."
        findings.assume("survey.lightweight", text, rests_on="concrete.lightweight")
    if not any(stated):
        return
    key, everything = "concrete.strength", [each for found in stated for each in found]
    strength, reading, origin = min(everything, key=lambda each: round(each[0], 2))
    if not all(stated):
        ungraded = next(part for part, found in zip(parts, stated, strict=True) if not found)
        findings.partial_facts[key] = Fact(round(strength, 6), origin)
        text = f"The concrete grade in the model only caps a default, because {ungraded} has none."
        findings.assume("survey.partial_strength", text, rests_on=key)
        return
    findings.facts[key] = Fact(round(strength, 6), origin)
    if reading:
        findings.assume("survey.strength_reading", f"The concrete strength from {origin.detail} {reading}.", key)
    most = max(each[0] for each in everything)
    if most > 1.02 * strength:
        text = f"The concrete is given strengths from {strength:.3g} to {most:.3g} MPa: the least is used."
        findings.assume("survey.mixed_strengths", text, rests_on=key)


def _rod_materials(label: Label) -> Sequence[Material]:
    """The materials of an element that may be the rod's. One that holds plate and rods lists those of both."""
    materials = label.materials
    called = [each for each in materials if _is_rod_material(each.name)]
    return called or [each for each in materials if material_kind(each.name) in ("metal", "unknown", None)]


@lru_cache(maxsize=1024)
def _is_rod_material(name: str) -> bool:
    return named_anchor(name) or bool(re.search(r"\b(?:rod|bolt|stud)s?\b", searchable(name)))


def _steel_statements(label: Label) -> Iterator[tuple[str, Origin]]:
    for material in _rod_materials(label):
        yield material.name, Origin("inferred", f'material "{material.name}"')
        for key, value in material.values.items():
            if isinstance(value, str) and _STEEL_PROPERTY.fullmatch(searchable(key)):
                yield value, Origin("property", f'{key} of the material "{material.name}"')
    for place, prop in label.properties(_STEEL_PROPERTY):
        yield str(property_value(label.labels.model, prop)), Origin("property", place)
    for name in (name for name in label.names if name not in label.marks):
        yield name, Origin("inferred", f'name "{name}"')


def _grades(statements: Sequence[tuple[str, Origin]]) -> list[tuple[str, Origin]]:
    """The anchor grades in these texts, else the structural ones, which may be only the exporter's default."""
    readers = (grade_patterns.steel_grades, grade_patterns.general_steel_grades)
    found = ([(grade, at) for text, at in statements for grade in read(searchable(text))] for read in readers)
    return next(filter(None, found), [])


def steel_facts(findings: Findings, rods: Sequence[Label]) -> None:
    """Record the weakest grade of the anchors, if each has one, and the strengths that their materials state."""
    statements = [list(_steel_statements(rod)) for rod in rods]
    _grade_fact(findings, [_grades(each) for each in statements], _unknown_steel(statements))
    materials = dict.fromkeys(tuple(_rod_materials(rod)) for rod in rods)
    for key, name in _STEEL_STRENGTHS.items():
        values = [_steel_strength(each, name) for each in materials]
        if all(values):
            strength, material = min(value for value in values if value)
            findings.give(key, strength, "property", f'{name} of the material "{material}"')


def _unknown_steel(statements: Sequence[Sequence[tuple[str, Origin]]]) -> str:
    """The first text that names a steel which is no anchor grade; empty if none does."""
    for text in (text for each in statements for text, _ in each):
        if grade_patterns.names_other_steel(searchable(text)) and not grade_patterns.steel_grades(searchable(text)):
            return text
    return ""


def _grade_fact(findings: Findings, stated: Sequence[Sequence[tuple[str, Origin]]], unknown: str) -> None:
    """Record the weakest of the grades that are `stated` for each rod."""
    key = "anchor.steel"
    grades = sorted((each for found in stated for each in found), key=lambda each: grade_patterns.steel_rank(each[0]))
    if all(stated):
        weakest, names = grades[0][0], list(dict.fromkeys(grade for grade, _ in grades))
        findings.facts[key] = Fact(*grades[0])
        if len(names) > 1:
            text = f"The anchors are given the steels {', '.join(names)}: the weakest is used."
            findings.assume("survey.mixed_steels", text, rests_on=key)
        if unknown and weakest not in grade_patterns.general_steel_grades(searchable(unknown)):
            text = f'The anchors are taken as {weakest}, although the model also calls their steel "{unknown}".'
            findings.assume("survey.other_steel", text, rests_on=key)
        return
    if grades:
        findings.partial_facts[key] = Fact(*grades[0])
    if unknown:
        text = f'The model calls the steel of the anchors "{unknown}", which is no known anchor grade.'
        findings.assume("survey.unknown_steel", text)
    elif grades:
        text = "The steel grade in the model only caps a default, as some of the anchors have none."
        findings.assume("survey.partial_steel", text, rests_on=key)


def _steel_strength(materials: Sequence[Material], name: str) -> tuple[float, str] | None:
    texts = [(each.values.get(name), each.name) for each in materials]
    found = [
        (value, at) for text, at in texts if isinstance(text, str) for value in grade_patterns.stresses(text.lower())
    ]
    return min((each for each in found if _STEEL_RANGE[0] <= each[0] <= _STEEL_RANGE[1]), default=None)
