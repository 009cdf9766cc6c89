"""Find out which inputs a method reads, without the method's help."""

from collections.abc import Hashable, Iterable
from functools import cache, cached_property, lru_cache
from typing import Any

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import keys_of

_APART = ("name", "loads", "origins", "job")


@lru_cache(maxsize=32)
def _store(*likeness: Hashable) -> dict[Hashable, Any]:
    return {}


class Watch:
    """A record of which of the dotted keys a method has not read yet.

    `connection` equals `original`, and takes a key out of `unread` when it is first read.
    """

    def __init__(self, connection: Connection, keys: Iterable[str]) -> None:
        self.original, self.unread = connection, set(keys)
        tables: dict[str, list[str]] = {"": []}
        for dotted in self.unread:
            table, _, name = dotted.rpartition(".")
            tables.setdefault(table, []).append(name)
        self.connection: Connection = self._copy(connection, "", tables.pop(""))
        for table, names in tables.items():
            vars(self.connection)[table] = self._copy(getattr(connection, table), f"{table}.", names)

    @cached_property
    def known(self) -> dict[Hashable, Any]:
        """What `whatever_the_loads` keeps, for every connection that is like this one but for its loads."""
        stated = frozenset(self.original.origins)
        return _store(stated, *(value for name, value in vars(self.original).items() if name not in _APART))

    def _copy(self, table: Any, prefix: str, names: list[str]) -> Any:
        copy: Any = object.__new__(_watched(table.__class__))
        values = vars(copy)
        values.update(vars(table), _original=table, _prefix=prefix, _unread=self.unread)
        for name in names:
            del values[name]
        return copy


class _FirstRead:
    """A descriptor that records the first read of a key. It then stores the value, so later reads cost nothing."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, table: Any, owner: type) -> object:
        table._unread.discard(table._prefix + self._name)
        value = vars(table)[self._name] = getattr(table._original, self._name)
        return value


@cache
def _watched(table: type) -> type:
    """A subclass that compares, hashes and copies as the original table does."""
    members = {
        "__class__": table,
        "__eq__": lambda self, other: self._original == getattr(other, "_original", other),
        "__hash__": lambda self: hash(self._original),
    }
    return type(table.__name__, (table,), members | {name: _FirstRead(name) for name in keys_of(table)})
