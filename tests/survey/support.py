"""Survey models that the tests build."""

import tempfile
from pathlib import Path

from anchor_bim.ifc.source import open_model
from anchor_bim.survey.pipeline import survey
from ifc_samples import parts, solids
from ifc_samples.builder import Model

SQUARE = solids.rectangle(200, 200)


def opened(*models):
    with tempfile.TemporaryDirectory() as folder:
        return [open_model(model.write(Path(folder) / f"model{index}.ifc")) for index, model in enumerate(models)]


def surveyed(*models, **options):
    return survey(opened(*models), **options)


def only(*models, **options):
    """The one connection of the models."""
    (connection,) = surveyed(*models, **options).connections
    return connection


def facts(connection):
    return {key: fact.value for key, fact in connection.facts.items()}


def each(connection, name):
    """An attribute of every anchor."""
    return [getattr(anchor, name) for anchor in connection.anchors]


def codes(holder):
    """The codes of the notes of a connection or a survey."""
    return {note.code for note in holder.notes}


def blocking(holder):
    """The codes of the notes that keep a connection or a survey from passing."""
    return {note.code for note in holder.notes if note.effect == "blocks"}


def texts(holder, effect):
    """The texts of the notes with that effect."""
    return [note.text for note in holder.notes if note.effect == effect]


def says(lines, *words):
    """Whether one line has all the words."""
    return any(all(word in line for word in words) for line in lines)


def unresolved(*models, **options):
    """A line for like items."""
    return [kind.line for kind in surveyed(*models, **options).unresolved]


def footing_with_plate(where=parts.ORIGIN, gap=0, **options):
    """A footing of 1000 x 800 x 600 under a plate of 300 x 300 x 20, without anchors."""
    model = Model(**options)
    parts.footing(model, 1000, 800, 600, where)
    parts.plate(model, "BP1", 300, 300, gap, gap + 20, where)
    return model


def base_alone(where=parts.ORIGIN, **options):
    """Four headed anchors of 20 at 200 centres, h_ef 200 and 216 long in all, without concrete."""
    model = Model(**options)
    parts.headed_base(model, "BP1", where, spacing=(200, 200), h_ef=200)
    return model


def block(model, width, depth, low, high, x=0, y=0, name="Slab", material=parts.CONCRETE, kind="IfcSlab"):
    return model.element(kind, name, [solids.box(model, width, depth, low, high, x, y)], None, material)
