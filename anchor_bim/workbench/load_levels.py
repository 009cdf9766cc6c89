"""Keep loads from turning from service loads into factored ones, or back, when the design method changes."""

from anchor_bim.checks.data.keys import METHOD_NAMES
from anchor_bim.checks.engine.method import method_named
from anchor_bim.results import ConnectionRecord, RunRecord


def level_of(result: ConnectionRecord) -> str:
    """The level at which a connection's method takes loads that have no type."""
    return method_named(result.connection.method).level


def service_methods() -> list[str]:
    """The methods that take service loads."""
    return [name for name in METHOD_NAMES if method_named(name).level == "service"]


def reinterpreted(before: RunRecord, after: RunRecord) -> list[ConnectionRecord]:
    """The connections whose unlabelled loads are the same as before, and are now taken at the other level."""
    earlier = {each.id: each for each in before.connections}
    changed = []
    for result in after.connections:
        old = earlier.get(result.id)
        if old is not None and old.connection.method != result.connection.method and level_of(old) != level_of(result):
            unlabelled = (load for load in result.connection.loads if not load.type and not load.level)
            if not set(old.connection.loads).isdisjoint(unlabelled):
                changed.append(result)
    return changed
