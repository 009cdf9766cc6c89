"""The rules of a project that the survey asks about one element at a time."""

from collections import defaultdict
from collections.abc import Sequence

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Point
from anchor_bim.measured import Element, Role
from anchor_bim.readers.project import Rule
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import RoleOf
from anchor_bim.unresolved import Dismissal, Item


class ElementRules:
    """The rules on elements, with a record of those that took effect. The last one that matches decides."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._roles = [rule for rule in rules if rule.role]
        self._dismissals = [rule for rule in rules if rule.dismiss]
        self._groups = [rule for rule in rules if rule.group is not None]
        self._positions = [rule for rule in rules if rule.positions]
        self._equipment = [rule for rule in rules if rule.of_equipment]
        self._ignored: dict[str, list[Item]] = defaultdict(list)
        self.used: set[str] = set()

    @property
    def role_of(self) -> RoleOf | None:
        """The lookup of an element's role; None without such rules, which spares describing every element."""
        return self._role if self._roles else None

    @property
    def rulings(self) -> Rulings:
        return Rulings(
            self._dismissal if self._dismissals else None,
            self._group if self._groups else None,
            self._positions_of if self._positions else None,
            self._is_equipment if self._equipment else None,
        )

    @property
    def ignored(self) -> list[Dismissal]:
        """The elements that were not read because a rule said so."""
        return [Dismissal(label, "", tuple(items)) for label, items in self._ignored.items()]

    def _last(self, rules: Sequence[Rule], element: Element) -> Rule | None:
        matching = [rule for rule in rules if rule.matches_element(element)]
        self.used.update(rule.label for rule in matching if rules is not self._roles or not rule.directs_survey)
        return matching[-1] if matching else None

    def _role(self, element: Element) -> Role | None:
        rule = self._last(self._roles, element)
        if rule and rule.role == "ignore":
            self._ignored[rule.label].append(Item((element,), None))
        return rule.role if rule else None

    def _dismissal(self, element: Element) -> tuple[str, str] | None:
        rule = self._last(self._dismissals, element)
        return (rule.label, rule.dismiss) if rule else None

    def _group(self, element: Element) -> str | None:
        rule = self._last(self._groups, element)
        return rule.group if rule else None

    def _is_equipment(self, element: Element) -> bool:
        return any(rule.matches_element(element) for rule in self._equipment)

    def _positions_of(self, element: Element) -> tuple[Point, ...] | None:
        rule = self._last(self._positions, element)
        return rule.positions if rule else None


def idle_note(rule: Rule) -> Note:
    """The note on a rule that took no effect."""
    what = "nothing"
    if rule.positions:
        what = "no plate on concrete that lacks anchors"
    elif rule.gives_base:
        what = "no column or unit that stands on concrete without anchors"
    elif rule.dismiss:
        what = "nothing that is unresolved"
    elif rule.group is not None:
        what = "no anchor"
    text = f"{rule.label} matches {what}."
    return Note("project.idle_rule", "blocks", text, "Correct or remove it.", source=rule.label)
