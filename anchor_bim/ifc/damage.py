"""Whether a damaged entity can touch anything that a check reads."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import ifcopenshell

_NEVER_READ = (
    *("IfcOwnerHistory", "IfcPerson", "IfcOrganization", "IfcPersonAndOrganization", "IfcApplication", "IfcAddress"),
    *("IfcActorRole", "IfcActor", "IfcProcess", "IfcTypeProcess", "IfcControl", "IfcResource", "IfcSchedulingTime"),
    *("IfcScheduleTimeControl", "IfcAppliedValue", "IfcExternalReference", "IfcExternalInformation"),
    *("IfcClassification", "IfcDocumentInformation", "IfcElementQuantity", "IfcPhysicalQuantity"),
    *("IfcPreDefinedPropertySet", "IfcPresentationItem", "IfcPresentationStyle", "IfcPresentationStyleAssignment"),
    *("IfcColourSpecification", "IfcSurfaceStyleShading", "IfcStyledItem", "IfcPresentationLayerAssignment"),
    *("IfcStyledRepresentation", "IfcMaterialDefinitionRepresentation", "IfcSpace", "IfcSpaceType", "IfcSpatialZone"),
    *("IfcSpatialZoneType", "IfcZone", "IfcAnnotation", "IfcAlignment", "IfcReferent", "IfcPort"),
    *("IfcRelSpaceBoundary", "IfcRelConnectsElements", "IfcRelConnectsPorts", "IfcRelConnectsPortToElement"),
    *("IfcRelSequence", "IfcRelAssignsToProcess", "IfcRelAssignsToControl", "IfcRelAssignsToResource"),
    *("IfcRelAssignsToActor", "IfcRelAssociatesClassification", "IfcRelAssociatesDocument", "IfcRelAssociatesLibrary"),
)
"""Classes that do not matter even where an element refers to them."""
_ALIGNMENT = re.compile(
    r"ifc(?:alignment\w*|(?:line|circulararc|transitioncurve)segment2d|referent|distanceexpression)"
)
"""The roads and tracks of IFC4X1 and IFC4X2, which no later schema has in that form."""
_READ_PROPERTIES = re.compile(
    r"anchor|mark|merk|kennz|pos|reference|status|material|bearing|cast|construction|strength|stress|grade|class"
    r"|beton|concrete|f['’]?c|diameter|bolt|embed|h.?ef|product|model|quality|kwaliteit|klasse|compression|standard",
    re.IGNORECASE,
)
"""Part of the name of every single property that the survey may read."""
_READ_SETS = re.compile(r"anchor.?bim|epset", re.IGNORECASE)


class Reach:
    """The reach of damaged entities: all that depends on them, found by following references backwards."""

    def __init__(self, file: ifcopenshell.file, lost: Mapping[int, str], users: Mapping[int, Sequence[int]]) -> None:
        """`lost` has the class of each entity that was not parsed, and `users` the ids of those that refer to it."""
        self._file, self._lost, self._users = file, lost, users
        self._known: dict[int, bool] = {}

    def matters(self, step_id: int) -> bool:
        """Whether a check may read the entity.

        One that nothing refers to matters unless its class says otherwise, since it may be an element or a relation.
        """
        if step_id not in self._known:
            self._known[step_id] = True
            try:
                self._known[step_id] = self._matters(step_id)
            except (RecursionError, AttributeError, TypeError):
                return True
        return self._known[step_id]

    def _matters(self, step_id: int) -> bool:
        if step_id in self._lost:
            if not _ALIGNMENT.fullmatch(self._lost[step_id].lower()):
                return True
            return any(self.matters(user) and not self._only_lists(user) for user in self._users.get(step_id, ()))
        entity: Any = self._file.by_id(step_id)
        if any(map(entity.is_a, _NEVER_READ)):
            return False
        users: list[Any] = list(self._file.get_inverse(entity))
        if entity.is_a("IfcProperty") and _is_unread(entity, users):
            return False
        if entity.is_a("IfcPropertySet"):
            return not users or any(self._holds_for_an_element(user) for user in users)
        return entity.is_a("IfcRoot") or not users or any(self.matters(user.id()) for user in users)

    def _only_lists(self, step_id: int) -> bool:
        entity: Any = self._file.by_id(step_id)
        return bool(entity.is_a("IfcRelationship"))

    def _holds_for_an_element(self, user: Any) -> bool:
        holders = user.RelatedObjects if user.is_a("IfcRelDefinesByProperties") else [user]
        return any(self.matters(holder.id()) for holder in holders)


def _is_unread(prop: Any, users: Sequence[Any]) -> bool:
    if not (users and prop.Name) or _READ_PROPERTIES.search(prop.Name):
        return False
    return all(user.is_a("IfcPropertySet") and user.Name and not _READ_SETS.search(user.Name) for user in users)
