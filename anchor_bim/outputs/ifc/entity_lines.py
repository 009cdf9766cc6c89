"""New property sets for a model, as lines of its text."""

import hashlib
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import chain, filterfalse

import ifcopenshell.guid

from anchor_bim import __version__
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS
from anchor_bim.ifc.measures import measure_size, si_measure_size
from anchor_bim.ifc.source import SourceModel
from anchor_bim.ifc.step_syntax import real_literal, string_literal
from anchor_bim.outputs.ifc.earlier_results import APPLICATION
from anchor_bim.outputs.ifc.result_sets import Property

_MEASURES = {
    LENGTH: ("IFCLENGTHMEASURE", "LENGTHUNIT"),
    AREA: ("IFCAREAMEASURE", "AREAUNIT"),
    FORCE: ("IFCFORCEMEASURE", "FORCEUNIT"),
    MOMENT: ("IFCTORQUEMEASURE", "TORQUEUNIT"),
    STRESS: ("IFCPRESSUREMEASURE", "PRESSUREUNIT"),
}
_SI_NAMES = {"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "FORCEUNIT": "NEWTON", "PRESSUREUNIT": "PASCAL"}
_LONGEST_LABEL = 255


class Additions:
    """The entities to append to a model. Equal values are written once and shared."""

    def __init__(self, model: SourceModel, removed: Collection[int]) -> None:
        self.lines: list[str] = []
        self._model = model
        self._removed = removed
        taken = chain(model.file.entity_names(), model.unread_ids)
        self._last_id = max(filterfalse(removed.__contains__, taken), default=0)
        self._shared: dict[str, str] = {}
        self._units: dict[str, tuple[float, str]] = {}
        self._guids: set[str] = set()

    def add_set(self, name: str, properties: Sequence[Property], elements: Sequence[int], seed: str) -> None:
        """Give the elements with those ids one property set, whose GlobalIds follow from `seed`."""
        members = ",".join([self._property(each) for each in properties])
        owner = self._owner_history
        pset = self._add(f"IFCPROPERTYSET('{self._guid(name + seed)}',{owner},'{name}',$,({members}))")
        related = ",".join(f"#{step_id}" for step_id in elements)
        self._add(f"IFCRELDEFINESBYPROPERTIES('{self._guid(seed + name)}',{owner},$,$,({related}),{pset})")

    def _add(self, entity: str) -> str:
        self._last_id += 1
        self.lines.append(f"#{self._last_id}={entity};")
        return f"#{self._last_id}"

    def _share(self, entity: str) -> str:
        if entity not in self._shared:
            self._shared[entity] = self._add(entity)
        return self._shared[entity]

    def _guid(self, seed: str) -> str:
        digest = hashlib.sha256(seed.encode(errors="replace")).hexdigest()[:32]
        if digest in self._guids:
            return self._guid(f"{seed}/{len(self._guids)}")
        self._guids.add(digest)
        return str(ifcopenshell.guid.compress(digest))

    def _property(self, item: Property) -> str:
        value, unit = self._value(item)
        return self._share(f"IFCPROPERTYSINGLEVALUE({string_literal(item.name)},$,{value},{unit})")

    def _value(self, item: Property) -> tuple[str, str]:
        value, dimension = item.value, item.dimension
        if isinstance(value, str):
            return f"{'IFCLABEL' if len(value) <= _LONGEST_LABEL else 'IFCTEXT'}({string_literal(value)})", "$"
        if dimension is None:
            return f"IFCINTEGER({int(value)})", "$"
        if (known := _MEASURES.get(dimension)) is None:
            return f"{'IFCRATIOMEASURE' if dimension == NUMBER else 'IFCREAL'}({real_literal(value)})", "$"
        measure, unit_type = known
        if unit_type not in self._units:
            self._units[unit_type] = self._unit(unit_type)
        size, unit = self._units[unit_type]
        return f"{measure}({real_literal(value / size)})", unit

    def _unit(self, unit_type: str) -> tuple[float, str]:
        """The size of the unit to write in, and the property's own unit: SI where the model assigns none."""
        if unit_type in self._model.units and (size := measure_size(self._model, unit_type)):
            return size, "$"
        if unit_type != "TORQUEUNIT":
            return si_measure_size(unit_type), self._si_unit(unit_type)
        parts = [self._add(f"IFCDERIVEDUNITELEMENT({self._si_unit(each)},1)") for each in ("FORCEUNIT", "LENGTHUNIT")]
        name = ",$" if self._model.file.schema == "IFC4X3" else ""
        return si_measure_size(unit_type), self._add(f"IFCDERIVEDUNIT(({','.join(parts)}),.TORQUEUNIT.,${name})")

    def _si_unit(self, unit_type: str) -> str:
        return self._share(f"IFCSIUNIT(*,.{unit_type}.,$,.{_SI_NAMES[unit_type]}.)")

    @cached_property
    def _owner_history(self) -> str:
        """The owner history that IFC2X3 needs. It has the project's date, so the same input gives the same file."""
        file = self._model.file
        if file.schema != "IFC2X3":
            return "$"
        maker = self._add(f"IFCORGANIZATION($,'{APPLICATION}',$,$,$)")
        person = self._add(f"IFCPERSON($,'{APPLICATION}',$,$,$,$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        # An application's identifier must be unique in a file.
        ours = (each.id() for each in file.by_type("IfcApplication") if each.ApplicationIdentifier == APPLICATION)
        kept = next((f"#{step_id}" for step_id in ours if step_id not in self._removed), None)
        application = kept or self._add(f"IFCAPPLICATION({maker},'{__version__}','{APPLICATION}','{APPLICATION}')")
        date = getattr(file.by_type("IfcProject")[0].OwnerHistory, "CreationDate", 0)
        return self._add(
            f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,{date if isinstance(date, int) else 0})"
        )
