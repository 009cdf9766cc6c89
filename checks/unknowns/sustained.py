"""The sustained part of the tension on an adhesive anchor: none at the usual end, and all at the other."""

from collections.abc import Iterator

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, Unknown

_KEY = "sustained_share"
_CHOICES = (
    "Set `sustained_share` at the top of the file, from 0 for none to 1 for all, or give each load its `N_sustained` "
    "or its `type`."
)


def _is_open(load: Load, method: str) -> bool:
    """Whether a load leaves its sustained part unsaid. EN 1990 gives that of an imposed load, and ACI does not."""
    return not load.states_sustained and (load.type is None or (load.type == "L" and method not in EN))


def _applies(connection: Connection) -> bool:
    if connection.anchor.type != "adhesive" or connection.method not in all_keys()[_KEY].methods:
        return False
    unsaid = not connection.loads or any(_is_open(load, connection.method) for load in connection.loads)
    return unsaid and connection.sustained_share is None


def _ends(job: Job) -> Iterator[End]:
    if job.forces.tension.any() or job.flexible:
        loads = job.inputs.loads
        only_live = all(load.type for load in loads if _is_open(load, job.inputs.method))
        usual = "no live load is sustained" if only_live else "no tension is sustained"
        yield End(_KEY, usual, "all is sustained", {_KEY: 1.0}, choices=_CHOICES)


SUSTAINED = Unknown(_KEY, _applies, _ends)
