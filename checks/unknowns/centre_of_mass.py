"""The centre of mass of a unit in a model: the middle of its solid at the usual end, anywhere in it at the other."""

from collections.abc import Iterator

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, Unknown

_KEY = "equipment.centre"


def _applies(connection: Connection) -> bool:
    unit = connection.equipment
    return unit.box is not None and unit.centre is None and not unit.centre_anywhere


def _ends(job: Job) -> Iterator[End]:
    yield End(
        _KEY,
        "the mass is centred in the unit's solid",
        "it lies at the worst place in it",
        {"equipment.centre_anywhere": True},
        choices="Set `centre` under [equipment] to [x, y, z] in the connection's axes, as the maker gives it.",
    )


CENTRE_OF_MASS = Unknown(_KEY, _applies, _ends)
