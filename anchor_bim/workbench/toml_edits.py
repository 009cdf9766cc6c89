"""Change values in the text of a TOML file, and keep its comments and layout."""

import copy
import tomllib
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, cast

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable, Table

from anchor_bim.errors import InputError

KeyPath = Sequence[str | int]
"""The way to a value, such as `("rule", 0, "anchor", "steel")`. The number after the last rule adds one."""
Edit = tuple[KeyPath, object]
"""A path and its new value. None removes the key, and any table that is then empty."""

_WITH_HEADERS = ("load_table", "files")
_WIDTH = 100


def edited(text: str, edits: Sequence[Edit], *, headed: bool = False) -> str:
    """The text after each edit in turn. It is read back, so a layout that defeats an edit cannot change a value.

    With `headed`, every new table gets a line such as [member] in place of dotted keys.
    """
    for path, value in edits:
        before = tomllib.loads(text)
        wanted = edited_values(before, [(path, value)])
        if wanted == before:
            continue
        try:
            document = tomlkit.parse(text)
            _apply(document, path, value, headed=headed)
            text = document.as_string()
            is_right = _filled(tomllib.loads(text)) == _filled(wanted)
        except (TOMLKitError, ValueError):
            is_right = False
        if not is_right:
            dotted = ".".join(map(str, path))
            raise InputError(f"{dotted}: the layout of the file does not allow this edit; change its text.")
    return text


def edited_values(document: Mapping[str, Any], edits: Sequence[Edit]) -> dict[str, Any]:
    """The values that the edited text would be read as."""
    values = copy.deepcopy(dict(document))
    for path, value in edits:
        _apply_to_values(values, path, value)
    return values


def _filled(value: object) -> object:
    """The value without its empty tables and lists, which say nothing."""
    if isinstance(value, dict):
        return {name: inner for name, each in value.items() if (inner := _filled(each)) not in ({}, [])}
    return [_filled(each) for each in value] if isinstance(value, list | tuple) else value


def _has(parent: Any, name: str | int) -> bool:
    return name < len(parent) if isinstance(name, int) else name in parent


def _apply_to_values(parent: Any, path: KeyPath, value: object) -> None:
    name, *rest = path
    if not rest and value is not None and isinstance(name, int):
        parent[name : name + 1] = [value]
    elif not rest and value is not None:
        parent[name] = value
    elif not rest and _has(parent, name):
        del parent[name]
    elif rest and (_has(parent, name) or value is not None):
        if not _has(parent, name):
            parent[name] = [] if isinstance(rest[0], int) else {}
        _apply_to_values(parent[name], rest, value)


def _apply(parent: Any, path: KeyPath, value: object, *, headed: bool = False) -> None:
    name, *rest = path
    headed = headed or name in _WITH_HEADERS
    if rest and _has(parent, name):
        _apply(parent[name], rest, value, headed=headed)
        if value is None and not parent[name] and not headed:
            del parent[name]
    elif value is None:
        del parent[name]
    elif isinstance(name, int):
        new = _rule(value) if isinstance(parent, AoT) else _inline(value)
        if _has(parent, name):
            parent[name] = new
        else:
            parent.append(new)
    else:
        _set_key(parent, path, value, headed=headed)


def _set_key(parent: Any, path: KeyPath, value: object, *, headed: bool) -> None:
    """Write a value under the first name of the path, making the tables that the rest of the path needs."""
    name, *rest = path
    if rest and isinstance(rest[0], int):
        parent[name] = AoT([_rule(value)])
    elif headed and (rest or isinstance(value, Mapping)) and not isinstance(parent, InlineTable):
        table = tomlkit.table()
        if rest:
            _apply(table, rest, value, headed=True)
        else:
            table.update(cast(Any, value))
        parent[name] = table
    elif rest and isinstance(parent, InlineTable):
        parent[str(name)] = _inline(reduce(lambda inner, outer: {outer: inner}, reversed(rest), value))
    elif rest:
        parent[tomlkit.key([str(each) for each in path])] = _inline(value)
    else:
        parent[name] = _inline(value)


def _rule(values: Any) -> Table:
    """A table with dotted keys, as the manual writes a rule."""
    table = tomlkit.table()
    for name, value in values.items():
        if isinstance(value, Mapping):
            for inner, each in value.items():
                table.append(tomlkit.key([name, inner]), _inline(each))
        else:
            table.append(name, _inline(value))
    table.trivia.indent = "\n"
    return table


def _inline(value: object) -> Any:
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({name: _inline(each) for name, each in value.items()})
        return table
    if isinstance(value, list | tuple):
        array = tomlkit.array()
        array.extend(map(_inline, value))
        return array.multiline(len(array.as_string()) > _WIDTH or any(isinstance(each, Mapping) for each in value))
    return value
