"""The text of an overlay. It is written line by line, which is many times faster than through an IFC library."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime

import numpy as np

from anchor_bim import __version__
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.ifc.source import OVERLAY_TYPE, SourceModel
from anchor_bim.ifc.step_syntax import string_literal
from anchor_bim.outputs.colours import LEGEND, Colour
from anchor_bim.outputs.ifc.entity_lines import Additions
from anchor_bim.outputs.ifc.overlay.setting import setting_of
from anchor_bim.outputs.solids.connection import DisplaySolid

_LONGEST_NAME = 255


def _list(items: Iterable[object]) -> str:
    return f"({','.join(map(str, items))})"


def _reals(values: Iterable[float], decimals: int) -> str:
    return _list(f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0") for value in values)


class OverlayWriter(Additions):
    """Coloured solids in a project of their own, which has the schema, units and georeference of a model."""

    def __init__(self, model: SourceModel, name: str, description: str) -> None:
        super().__init__(model, {application.id() for application in model.file.by_type("IfcApplication")})
        self._schema = model.file.schema
        self._setting = setting_of(model)
        self._seed = f"overlay/{model.file.by_type('IfcProject')[0].GlobalId}"
        self._maps: dict[tuple[bytes, bytes, str], str] = {}
        self._layers: dict[str, list[str]] = defaultdict(list)
        self._elements: list[str] = []
        self._origin = self._axes(np.zeros(3), np.eye(3))
        contexts = [f"#{context.id()}" for context in self._setting.contexts] or [
            self._add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self._origin},$)")
        ]
        self._body = self._add(
            f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{contexts[0]},$,.MODEL_VIEW.,$)"
        )
        texts = f"{string_literal(name[:_LONGEST_NAME])},{string_literal(description) if description else '$'}"
        attributes = f"{texts},'{OVERLAY_TYPE}',$,$,{_list(contexts)},#{self._setting.units.id()}"
        project = self._rooted("IFCPROJECT", "", attributes)
        self._storey, self._placement = self._add_places(project)

    def add_solid(self, solid: DisplaySolid, axes: Floats, colour: Colour, name: str, seed: str) -> int:
        """Add an element and return its id. Solids that are alike in their own `axes` share one shape."""
        corner = solid.vertices[0]
        local = np.round((solid.vertices - corner) @ axes.T, 2) + 0.0
        style = self._style(colour, solid.opacity, LEGEND.get(colour) or solid.name)
        source = self._shape(local, solid.triangles, style)
        target = self._share(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{self._point(np.zeros(3))},1.,$)")
        item = self._add(f"IFCMAPPEDITEM({source},{target})")
        shape = self._add(f"IFCSHAPEREPRESENTATION({self._body},'Body','MappedRepresentation',({item}))")
        self._layers[solid.kind].append(shape)
        turn, shift = self._setting.site_matrix[:3, :3], self._setting.site_matrix[:3, 3]
        where = self._add(f"IFCLOCALPLACEMENT({self._placement},{self._axes((corner - shift) @ turn, axes @ turn)})")
        shapes = self._add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))")
        attributes = f"{string_literal(name[:_LONGEST_NAME])},$,'AnchorBIM {solid.kind}',{where},{shapes},$,$"
        self._elements.append(self._rooted("IFCBUILDINGELEMENTPROXY", seed, attributes))
        return int(self._elements[-1][1:])

    def finish(self) -> bytes:
        """The whole file."""
        if self._elements:
            self._rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", f"$,$,{_list(self._elements)},{self._storey}")
        for kind, shapes in self._layers.items():
            self._add(f"IFCPRESENTATIONLAYERASSIGNMENT('AnchorBIM {kind}',$,{_list(shapes)},$)")
        view = "CoordinationView_V2.0" if self._schema == "IFC2X3" else "ReferenceView"
        program = f"'anchor-bim {__version__}'"
        lines = [
            "ISO-10303-21;",
            "HEADER;",
            f"FILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');",
            f"FILE_NAME('overlay','{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}',(''),(''),{program},{program},'');",
            f"FILE_SCHEMA(('{self._model.file.schema_identifier}'));",
            "ENDSEC;",
            "DATA;",
            *self._setting.lines(self._model.file),
            *self.lines,
            "ENDSEC;",
            "END-ISO-10303-21;\n",
        ]
        return "\n".join(lines).encode()

    def _rooted(self, kind: str, seed: str, attributes: str) -> str:
        return self._add(f"{kind}('{self._guid(f'{kind}/{seed or self._seed}')}',{self._owner_history},{attributes})")

    def _add_places(self, project: str) -> tuple[str, str]:
        """Add a site at the source's own, a building and a storey. Returns the storey and its placement."""
        matrix, source = self._setting.site_matrix, self._setting.site
        angles = [getattr(source, name, None) for name in ("RefLatitude", "RefLongitude")]
        height = getattr(source, "RefElevation", None)
        position = [*(_list(angle) if angle else "$" for angle in angles), "$" if height is None else f"{height:f}"]
        places, placement = [project], "$"
        for kind, axes, rest in (
            ("IFCSITE", self._axes(matrix[:3, 3], matrix[:3, :3].T), f"{','.join(position)},$,$"),
            ("IFCBUILDING", self._origin, "$,$,$"),
            ("IFCBUILDINGSTOREY", self._origin, "0."),
        ):
            placement = self._add(f"IFCLOCALPLACEMENT({placement},{axes})")
            places.append(self._rooted(kind, "", f"'Anchor results',$,$,{placement},$,$,.ELEMENT.,{rest}"))
            self._rooted("IFCRELAGGREGATES", f"{self._seed}/{kind}", f"$,$,{places[-2]},({places[-1]})")
        for group, of_site in self._setting.georeference_sets:
            members, seed = _list(f"#{each.id()}" for each in group.HasProperties), f"{self._seed}/{group.GlobalId}"
            copy = self._rooted("IFCPROPERTYSET", seed, f"{string_literal(group.Name)},$,{members}")
            self._rooted("IFCRELDEFINESBYPROPERTIES", seed, f"$,$,({places[1] if of_site else project}),{copy}")
        return places[-1], placement

    def _lengths(self, point: Floats) -> str:
        unit = self._model.mm_per_unit
        return _reals((point / unit).tolist(), 3 + max(0, round(np.log10(unit))))

    def _point(self, point: Floats) -> str:
        return self._share(f"IFCCARTESIANPOINT({self._lengths(point)})")

    def _axes(self, origin: Floats, axes: Floats) -> str:
        x, z = (self._share(f"IFCDIRECTION({_reals(axes[row].tolist(), 15)})") for row in (0, 2))
        return self._share(f"IFCAXIS2PLACEMENT3D({self._point(origin)},{z},{x})")

    def _style(self, colour: Colour, opacity: float, meaning: str) -> str:
        rgb = self._share(f"IFCCOLOURRGB($,{_reals(colour, 3)[1:-1]})")
        look = self._share(f"IFCSURFACESTYLERENDERING({rgb},{1 - opacity:.2f},$,$,$,$,$,$,.NOTDEFINED.)")
        name = string_literal(f"AnchorBIM {meaning}" + (f", {opacity:.0%} opaque" if opacity < 1 else ""))
        style = self._share(f"IFCSURFACESTYLE({name},.BOTH.,({look}))")
        return self._share(f"IFCPRESENTATIONSTYLEASSIGNMENT(({style}))") if self._schema == "IFC2X3" else style

    def _shape(self, vertices: Floats, triangles: Ints, style: str) -> str:
        key = (vertices.tobytes(), triangles.tobytes(), style)
        if key not in self._maps:
            kind, write = ("Brep", self._brep) if self._schema == "IFC2X3" else ("Tessellation", self._face_set)
            item = write(vertices, triangles)
            self._add(f"IFCSTYLEDITEM({item},({style}),$)")
            shape = self._add(f"IFCSHAPEREPRESENTATION({self._body},'Body','{kind}',({item}))")
            self._maps[key] = self._add(f"IFCREPRESENTATIONMAP({self._origin},{shape})")
        return self._maps[key]

    def _face_set(self, vertices: Floats, triangles: Ints) -> str:
        tags = ",$" if self._schema == "IFC4X3" else ""
        points = self._add(f"IFCCARTESIANPOINTLIST3D({_list(map(self._lengths, vertices))}{tags})")
        return self._add(f"IFCTRIANGULATEDFACESET({points},$,.T.,{_list(map(_list, (triangles + 1).tolist()))},$)")

    def _brep(self, vertices: Floats, triangles: Ints) -> str:
        points = [self._point(vertex) for vertex in vertices]
        corners = [[points[index] for index in triangle] for triangle in triangles.tolist()]
        loops = [self._add(f"IFCPOLYLOOP({_list(each)})") for each in corners if len(set(each)) == 3]
        faces = [self._add(f"IFCFACE(({self._add(f'IFCFACEOUTERBOUND({loop},.T.)')}))") for loop in loops]
        return self._add(f"IFCFACETEDBREP({self._add(f'IFCCLOSEDSHELL({_list(faces)})')})")
