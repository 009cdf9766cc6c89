"""Diameter, embedment and type of a group's anchors: measured, and held against what the model says of them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from math import pi

from anchor_bim.checks.catalog.threads import thread_of
from anchor_bim.checks.data.units import INCH
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.measures import property_value
from anchor_bim.ifc.shapes.placements import optional
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import Tip
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.naming import grade_patterns, vocabulary
from anchor_bim.survey.scene.index import named_anchor

_METRIC = (5, 6, 8, 10, 12, 13, 14, 16, 18, 19, 20, 22, 24, 25, 27, 30, 32, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 72)
_EIGHTHS = (2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32)
_NOMINAL = sorted([*map(float, _METRIC), *(round(eighths * INCH / 8, 4) for eighths in _EIGHTHS)])
_SIZE_PROPERTY = re.compile(r"(?:nominal|washer|anchor|bolt|rod) ?diameter|bolt size|bolt name|diameter")
_HOLE_PROPERTY = re.compile(r"(?:bolt )?hole diameter")
_DEPTH_PROPERTY = re.compile(r"(?:effective )?embedment(?: ?(?:depth|length))?|h ?ef")
_TYPE_PROPERTY = re.compile(r"anchor ?type|product(?: name)?|model(?: ?label| ?reference)?")
_CHECK_APART = "Check them as separate connections with `anchor-bim calc`."
_ALLOWANCE = {"expansion": (1.5, 1.0), "undercut": (1.5, 1.0), "screw": (1.0, 0.85)}
"""A mechanical anchor bears above its tip: the diameters taken off its embedded length, and a factor on the rest."""


@lru_cache(maxsize=1024)
def nominal(diameter: float) -> float:
    """The standard size that a faceted rod just misses, else the diameter itself."""
    size = min(_NOMINAL, key=lambda size: abs(size - diameter))
    return size if abs(size - diameter) <= 0.012 * size else round(diameter, 3)


def _stated_lengths(label: Label, pattern: re.Pattern[str]) -> list[tuple[float, str]]:
    found = []
    for place, prop in label.properties(pattern):
        value = property_value(label.labels.model, prop)
        if isinstance(value, str) and (length := re.fullmatch(r"([\d.]+) mm", value)):
            found.append((float(length[1]), place))
        elif isinstance(value, str) and pattern is _SIZE_PROPERTY:
            found += [(size, place) for size in grade_patterns.diameters(searchable(value))]
    return found


def _stated_diameter(label: Label, drawn: float) -> tuple[float, str] | None:
    """The least size that the model states, of those near enough to the drawn one to mean the same thing."""
    found = [
        (size, f'"{text}"')
        for text in (*label.names, *label.material_names)
        for size in grade_patterns.diameters(searchable(text))
    ]
    found += _stated_lengths(label, _SIZE_PROPERTY)
    for each in (label, label.type):
        if each and "MechanicalFastener" in each.ifc_class and (size := optional(each.entity, "NominalDiameter")):
            found.append((size * label.labels.model.mm_per_unit, "NominalDiameter"))
    return min((each for each in found if 0.4 * drawn <= each[0] <= 2 * drawn), default=None)


def anchor_diameter(anchor: DetectedAnchor, label: Label) -> float | None:
    """One anchor's diameter. A hole shows none, and a plug only the one that the model states for its bolt."""
    bolt = anchor.bolt
    if bolt.bare_hole:
        return None
    if anchor.is_empty_hole:
        stated = _stated_diameter(label, bolt.diameter)
        holes = [size for size, _ in _stated_lengths(label, _HOLE_PROPERTY)]
        size = nominal(stated[0]) if stated else None
        return size if size in _NOMINAL and size and size < min([bolt.diameter + 0.5, *holes]) else None
    return _thread_with_core(label, bolt.diameter) or nominal(bolt.diameter)


def _thread_with_core(label: Label, drawn: float) -> float | None:
    """The stated size, if the rod is drawn at the core or the pitch diameter of that thread."""
    stated = _stated_diameter(label, drawn)
    thread = thread_of(stated[0]) if stated and stated[0] > drawn else None
    if thread is None:
        return None
    miss = min(abs(core - drawn) for core in thread.cores)
    return float(thread.diameter) if miss < min(0.01 * drawn, *(abs(size - drawn) for size in _NOMINAL)) else None


def diameter_fact(
    findings: Findings, anchors: Sequence[DetectedAnchor], labels: Sequence[Label], sizes: Sequence[float | None]
) -> None:
    """Record the least diameter that is drawn or stated."""
    known = [size for size in sizes if size is not None]
    drawn = min(anchor.bolt.diameter for anchor in anchors)
    if len(known) < len(sizes):
        text = f"The model shows holes of {findings.length(drawn)}, but not the diameter of the anchors."
        if not anchors[0].by_rule:
            findings.assume("survey.only_holes", text)
        return
    least, key = min(known), "anchor.diameter"
    _note_range(findings, "survey.mixed_diameters", "diameters", known, 0.1, key)
    if drawn < 0.95 * least and not anchors[0].placeholder:
        text = f"The anchors are drawn at {findings.length(drawn)}, the core of the thread that the model states"
        findings.assume("survey.thread_core", f"{text}: {findings.length(least)} is used.", rests_on=key)
    pairs = dict(zip(labels, known, strict=True))
    stated = min(filter(None, (_stated_diameter(label, size) for label, size in pairs.items())), default=None)
    if stated and abs(stated[0] - least) > 0.03 * least:
        text = f"The anchors measure {findings.length(least)} across, and {stated[1]} says {findings.length(stated[0])}"
        findings.assume("survey.stated_diameter", f"{text}: the smaller is used.", rests_on=key)
    if stated and (stated[0] < least - 0.1 or anchors[0].placeholder):
        findings.give(key, float(stated[0]), "inferred", stated[1])
    elif any(anchor.bolt.hollow for anchor in anchors):
        findings.assume("survey.tube", "The anchor is drawn as a tube, which does not show the diameter of its bolt.")
    else:
        findings.give(key, least)


def hole_fact(
    findings: Findings, anchors: Sequence[DetectedAnchor], labels: Sequence[Label], cut: float | None
) -> None:
    """Record the widest hole that is `cut` in the plate or stated for its bolts. A rod's own imprint is no hole."""
    stated = [max(_stated_lengths(label, _HOLE_PROPERTY), default=(0.0, "")) for label in dict.fromkeys(labels)]
    diameter = findings.value("anchor.diameter")
    least = (diameter if isinstance(diameter, float) else 0.0) + 0.5
    if any(anchor.base is None or anchor.welded or anchor.by_rule for anchor in anchors):
        return
    if min(stated)[0] > least and max(stated)[0] > (cut or 0.0) + 0.5:
        findings.give("plate.hole_diameter", max(stated)[0], "property", max(stated)[1])
    elif cut and cut > least:
        findings.give("plate.hole_diameter", cut)


def _note_range(findings: Findings, code: str, what: str, sizes: Sequence[float], tolerance: float, key: str) -> None:
    """Note that the anchors differ in a size."""
    if max(sizes) > min(sizes) + tolerance:
        text = f"The {what} run from {findings.length(min(sizes))} to {findings.length(max(sizes))}"
        findings.assume(code, f"{text}: all are taken as the least.", rests_on=key)


@lru_cache(maxsize=4096)
def _named_type(text: str) -> str | None:
    return next((kind for kind, pattern in vocabulary.ANCHOR_TYPES.items() if pattern.search(searchable(text))), None)


def _stated_type(texts: Sequence[str]) -> tuple[str, str] | None:
    """The type of a post-installed anchor, which only a name can tell."""
    for text in texts:
        if "coat" not in text.lower() and (kind := _named_type(text)):
            return kind, text
    return None


def _type_texts(label: Label) -> list[str]:
    wholes = (whole.name for whole in label.ancestors if named_anchor(whole.name))
    return [*label.names, *label.material_names, *label.property_texts(_TYPE_PROPERTY), *wholes]


@lru_cache(maxsize=4096)
def _says_post_installed(text: str) -> bool:
    return bool(vocabulary.POST_INSTALLED.search(searchable(text)))


def _ends_in_socket(anchor: DetectedAnchor) -> bool:
    """Whether the bolt is screwed into a socket. A socket with more shank beyond it is a coupler."""
    bolt = anchor.bolt
    return any(socket.low < min(anchor.level, bolt.low + 2 * bolt.diameter) for socket in bolt.sockets)


def _net_area(end: Tip, diameter: object) -> float:
    """The bearing area of a head. On a rod that is drawn at its core, only the part outside the thread bears."""
    hidden = pi / 4 * (diameter**2 - end.stem**2) if isinstance(diameter, float) and diameter > 1.02 * end.stem else 0.0
    return (end.A_brg or 0.0) - hidden


def type_facts(
    findings: Findings, anchors: Sequence[DetectedAnchor], labels: Sequence[Label], ends: Sequence[Tip]
) -> None:
    """Record the type that the names give, else the one that the embedded ends show, with its head or hook."""
    shapes = sorted({end.kind or "plain" for end in ends})
    is_shaped = shapes not in ([], ["plain"])
    sleeves = (sleeve.label for anchor in anchors for sleeve in anchor.bolt.sleeves)
    texts = [text for label in dict.fromkeys([*labels, *sleeves]) for text in _type_texts(label)]
    named = sorted({found[0] for label in labels if (found := _stated_type(_type_texts(label)))})
    stated = None if {"stud", "plain"} <= set(shapes) else _stated_type(texts)
    if "bent" in shapes:
        findings.block(
            "survey.bent_end",
            "An anchor is bent, but not into a hook that the codes cover.",
            "Model its hook at a right angle or more, or check it by hand.",
        )
    elif len(named) > 1:
        text = f"The anchors of one plate are named as different types ({', '.join(named)})."
        findings.block("survey.mixed_types", text, _CHECK_APART)
    elif stated:
        findings.give("anchor.type", stated[0], "inferred", f'"{stated[1]}"')
        if is_shaped:
            text = f'The anchors are drawn with a head or hook, but taken as {stated[0]}, as "{stated[1]}" says.'
            findings.assume("survey.named_type", text, rests_on="anchor.type")
    elif reason := _why_shape_misleads(anchors, labels, texts):
        findings.assume("survey.untyped", reason)
    elif is_shaped:
        _end_facts(findings, shapes, ends)


def _why_shape_misleads(anchors: Sequence[DetectedAnchor], labels: Sequence[Label], texts: Sequence[str]) -> str:
    """The reason, if there is one, why the embedded ends do not tell the type."""
    drilled = next(filter(_says_post_installed, texts), None)
    if drilled:
        return f'"{drilled}" suggests a post-installed anchor: its type is not taken from its shape.'
    if anchors[0].base is None and any(vocabulary.INSERT.search(label.all_text) for label in labels):
        return "This is an insert or a lifting anchor: its type is not taken from its shape."
    if any(map(_ends_in_socket, anchors)):
        return (
            "The bolts are screwed into sockets, which set the depth. The type is not taken from their shape, and "
            "the strength of a socket and of its thread is the maker's to give."
        )
    return ""


def _end_facts(findings: Findings, shapes: list[str], ends: Sequence[Tip]) -> None:
    """Record the type that the ends show, and the least hook or bearing area."""
    if len(shapes) > 1 and shapes != ["headed", "stud"]:
        text = f"The anchors of one plate have different ends ({', '.join(shapes)})."
        findings.block("survey.mixed_ends", text, _CHECK_APART)
        return
    findings.give("anchor.type", shapes[0])
    if shapes[0] == "hooked":
        findings.give("anchor.e_h", min(end.e_h or 0.0 for end in ends))
    else:
        findings.give("anchor.A_brg", min(_net_area(end, findings.value("anchor.diameter")) for end in ends))


def _stated_embedment(labels: Sequence[Label], diameter: float) -> tuple[float, str] | None:
    """The least plausible embedment that a name or a property states, and where."""
    texts = [text for label in labels for text in (*label.names, *label.material_names)]
    found = [(depth, f'"{text}"') for text in texts for depth in grade_patterns.embedments(searchable(text))]
    found += [each for label in labels for each in _stated_lengths(label, _DEPTH_PROPERTY)]
    return min((each for each in found if diameter <= each[0] <= 3000), default=None)


def embedment_fact(findings: Findings, labels: Sequence[Label], depths: Sequence[float], diameter: float) -> None:
    """Record the least embedment that is drawn or stated. The type has to be recorded first."""
    stated, key = _stated_embedment(labels, diameter), "anchor.h_ef"
    if not depths:
        if stated:
            findings.give(key, stated[0], "inferred", stated[1])
        return
    least, anchor_type = min(depths), str(findings.value("anchor.type"))
    findings.give(key, least)
    _note_range(findings, "survey.mixed_embedments", "embedments", depths, 1, key)
    if stated and abs(stated[0] - least) > 1:
        text = f"The embedment measures {findings.length(least)}, and {stated[1]} says {findings.length(stated[0])}"
        findings.assume("survey.stated_embedment", f"{text}: the smaller is used.", rests_on=key)
        if stated[0] < least:
            findings.give(key, stated[0], "inferred", stated[1])
    elif not stated and anchor_type in _ALLOWANCE:
        tip, factor = _ALLOWANCE[anchor_type]
        depth = factor * max(least - tip * diameter, least / 2)
        findings.give(key, depth, "inferred", "embedded length, less an allowance for the tip")
        findings.assume(
            "survey.tip_allowance",
            f"An anchor of this type bears above its tip, so h_ef is taken as {findings.length(depth)} of the "
            f"{findings.length(least)} embedded.",
            rests_on=key,
            remedy="Give the product's h_ef in a rule.",
        )
