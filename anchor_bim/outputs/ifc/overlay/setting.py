"""What an overlay takes over from its source, so that a viewer puts the two in the same place."""

from dataclasses import dataclass

import ifcopenshell
import ifcopenshell.util.placement
import numpy as np
from ifcopenshell import entity_instance

from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.source import SourceModel

_GEOREFERENCE_SETS = ("epset_mapconversion", "epset_projectedcrs")


@dataclass(frozen=True)
class Setting:
    """The source's entities for units and georeference, which the overlay repeats under the same ids."""

    units: entity_instance
    contexts: tuple[entity_instance, ...]
    """The one for 3D models first."""
    conversions: tuple[entity_instance, ...]
    georeference_sets: tuple[tuple[entity_instance, bool], ...]
    """The property sets of an IFC2X3 map conversion, each with whether it is the site's or else the project's."""
    site: entity_instance | None
    site_matrix: Floats
    """The site's placement, in mm. Some programs take it as the shared coordinates, and place the rest without it."""

    def lines(self, file: ifcopenshell.file) -> list[str]:
        """The lines of those entities and of all that they refer to."""
        properties = [each for group, _ in self.georeference_sets for each in group.HasProperties]
        roots = [self.units, *self.contexts, *self.conversions, *properties]
        entities = {each.id(): each for root in roots for each in file.traverse(root) if each.id()}
        return [f"{entities[step_id].to_string()};" for step_id in sorted(entities)]


def setting_of(model: SourceModel) -> Setting:
    """The units, contexts, map conversion and site of a model."""
    file = model.file
    project = next(each for each in file.by_type("IfcProject") if each.UnitsInContext)
    contexts = file.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    site = next(iter(file.by_type("IfcSite")), None)
    sets = [
        (group, holder == site)
        for holder in (project, site)
        for relation in getattr(holder, "IsDefinedBy", ())
        if isinstance(group := getattr(relation, "RelatingPropertyDefinition", None), entity_instance)
        and str(getattr(group, "Name", "")).lower() in _GEOREFERENCE_SETS
    ]
    return Setting(
        units=project.UnitsInContext,
        contexts=tuple(sorted(contexts, key=lambda each: (each.ContextType != "Model", each.id()))),
        conversions=() if file.schema == "IFC2X3" else tuple(file.by_type("IfcCoordinateOperation")),
        georeference_sets=tuple(sets),
        site=site,
        site_matrix=_site_matrix(site, model.mm_per_unit),
    )


def _site_matrix(site: entity_instance | None, mm_per_unit: float) -> Floats:
    """The identity in place of one that is absent or not rigid: the overlay is right relative to any."""
    try:
        with np.errstate(all="ignore"):
            placement = site.ObjectPlacement if site else None
            matrix = np.array(ifcopenshell.util.placement.get_local_placement(placement), dtype=float)
    except (AttributeError, IndexError, RecursionError, TypeError, ValueError):
        return np.eye(4)
    matrix[:3, 3] *= mm_per_unit
    rigid = np.isfinite(matrix).all() and np.allclose(matrix[:3, :3] @ matrix[:3, :3].T, np.eye(3), rtol=0, atol=1e-12)
    return matrix if rigid else np.eye(4)
