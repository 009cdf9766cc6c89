"""The open values. A key that declares itself open has an entry here."""

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.centre_of_mass import CENTRE_OF_MASS
from anchor_bim.checks.unknowns.conventions import doubted_ends, doubts_of
from anchor_bim.checks.unknowns.ends import End, Unknown
from anchor_bim.checks.unknowns.holes import HOLES
from anchor_bim.checks.unknowns.load_types import LOAD_TYPE
from anchor_bim.checks.unknowns.post_installed import PRYOUT_FACTOR, SPLITTING
from anchor_bim.checks.unknowns.steelwork import STEELWORK
from anchor_bim.checks.unknowns.sustained import SUSTAINED

UNKNOWNS: tuple[Unknown, ...] = (SUSTAINED, LOAD_TYPE, CENTRE_OF_MASS, HOLES, PRYOUT_FACTOR, SPLITTING, *STEELWORK)


def open_keys(connection: Connection) -> list[str]:
    """The keys of a connection, but not of its loads, that a check could ask for under some load."""
    declared = [unknown.key for unknown in UNKNOWNS if unknown.key in all_keys() and unknown.applies(connection)]
    return list(dict.fromkeys([*declared, *(doubt.key for doubt in doubts_of(connection))]))


def ends_of(job: Job) -> list[End]:
    """The other ends that could change the verdict of a finished job, one for each key."""
    if not job.batches:
        return []
    ends = {end.key: end for end in doubted_ends(job.inputs)}
    for unknown in UNKNOWNS:
        if unknown.applies(job.inputs):
            ends |= {end.key: end for end in unknown.ends(job)}
    return list(ends.values())
