"""Several like connections taken together: their name, the worst check of each mode, and their notes."""

from collections.abc import Callable, Iterable, Sequence

from anchor_bim.checks.data.results import Worst
from anchor_bim.results import ConnectionRecord
from anchor_bim.spelling import counted


def group_name(members: Sequence[ConnectionRecord]) -> str:
    """The name of the first, and the number of the others."""
    others = f" and {counted(len(members) - 1, 'like connection')}" if len(members) > 1 else ""
    return members[0].name + others


def envelope_of(members: Sequence[ConnectionRecord]) -> list[tuple[ConnectionRecord, Worst]]:
    """The worst check of each mode among the members, the highest first."""
    highest: dict[str, tuple[ConnectionRecord, Worst]] = {}
    every = ((member, worst) for member in members for worst in member.worst)
    for member, worst in sorted(every, key=lambda pair: -pair[1].check.utilisation):
        highest.setdefault(worst.check.mode, (member, worst))
    return list(highest.values())


def named(member: ConnectionRecord, members: Sequence[ConnectionRecord]) -> str:
    """The member's name, with its id where another has the same name."""
    shared = sum(other.name == member.name for other in members) > 1
    return f"{member.name} ({member.id})" if shared else member.name


def merged_lines(
    members: Sequence[ConnectionRecord], lines_of: Callable[[ConnectionRecord], Iterable[str]]
) -> tuple[str, ...]:
    """Each line once, naming the members that it is about unless it is about all."""
    about: dict[str, list[ConnectionRecord]] = {}
    for member in members:
        for line in lines_of(member):
            about.setdefault(line, []).append(member)
    return tuple(
        line if len(own) == len(members) else f"{line} [{', '.join(named(member, members) for member in own)}]"
        for line, own in about.items()
    )
