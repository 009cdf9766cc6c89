"""The [[proposal]] tables of a project file: changes to a connection, which are checked beside the model as drawn."""

from dataclasses import dataclass, replace

from anchor_bim.checks.data.origin import Origin
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Facts, Reader
from anchor_bim.readers.documents import Table, table_of, units_of
from anchor_bim.readers.values import at, items_of

_OWN_KEYS = ("connection", "note", "units")
_FIXED = ("name", "loads")


@dataclass(frozen=True)
class ProposedChange:
    """A change that somebody suggests for one connection."""

    label: str
    connection: str
    """The id of the connection."""
    note: str
    facts: Facts


def read_proposals(raw: object, reader: Reader) -> tuple[ProposedChange, ...]:
    """The proposals of a project file. `reader` is that of its top table."""
    proposals = []
    for number, table in enumerate(items_of(raw, "[[proposal]] tables"), 1):
        with at(f"proposal {number}"):
            origin = Origin("user", f"{reader.origin.detail}, proposal {number}")
            proposals.append(read_proposal(table_of(table), replace(reader, origin=origin)))
    return tuple(proposals)


def read_proposal(table: Table, reader: Reader) -> ProposedChange:
    """The proposal in one table, which may have `units` of its own."""
    connection, note = table.get("connection"), table.get("note", "")
    if not (isinstance(connection, str) and connection.strip()):
        raise InputError('say which connection it is for, with connection = "ID"; `anchor-bim scan` lists the ids')
    if not isinstance(note, str):
        raise InputError(f"note: expected text, not {note!r}")
    facts = replace(reader, units=units_of(table) or reader.units).facts(table, _OWN_KEYS)
    for name in facts.keys() & _FIXED:
        raise InputError(f"a proposal cannot change `{name}`; remove it here")
    if not facts:
        raise InputError("it changes nothing; give a key such as anchor.h_ef, or remove it")
    return ProposedChange(reader.origin.detail, connection.strip(), note.strip(), facts)
