"""What one run keeps for the next, so that an edit of the project costs only the connections that it touches."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar, cast

from anchor_bim.readers.project import Project, Rule
from anchor_bim.run.groundwork import Prepared, stamp_of

Answer = TypeVar("Answer")


class Memory:
    """The answers of the last run, by what they were worked out from. Each is kept while some run asks for it."""

    def __init__(self) -> None:
        self._answers: dict[Hashable, Any] = {}
        self._earlier: dict[Hashable, Any] = {}
        self._ground: Prepared | None = None
        self._project = Project()
        self._products: object = None

    def begin(self, ground: Prepared, project: Project) -> Project:
        """Start a run. The project comes back with the very objects of the last run for all that is unchanged."""
        last, products = self._project, [(path, stamp_of(path)) for path in project.catalog.files.values()]
        same_ground = self._ground and self._ground.survey is ground.survey and self._ground.sources is ground.sources
        same_project = (project.defaults, project.units, project.folder) == (last.defaults, last.units, last.folder)
        holds = same_ground and same_project and products == self._products
        self._earlier, self._answers = self._answers if holds else {}, {}
        if holds:
            known = {rule.label: rule for rule in last.rules}
            rules = tuple(_either(known.get(rule.label), rule) for rule in project.rules)
            project = replace(project, defaults=last.defaults, rules=rules)
        self._ground, self._project, self._products = ground, project, products
        return project

    def knows(self, key: Hashable) -> bool:
        """Whether `recall` has an answer for this key."""
        return key in self._answers or key in self._earlier

    def recall(self, key: Hashable, work: Callable[..., Answer], *arguments: object) -> Answer:
        """The answer that is kept under a key, or else that of `work` for these arguments."""
        if key not in self._answers:
            self._answers[key] = self._earlier[key] if key in self._earlier else work(*arguments)
        return cast(Answer, self._answers[key])


def _either(known: Rule | None, rule: Rule) -> Rule:
    return known if known is not None and known == rule else rule
