"""What the manual of the release shows, as seen through the public API, the commands and the stored inputs.

`record.py` took this view of the release, and `test_promises.py` takes it of today's code.
"""

import csv
import inspect
import json
import numbers
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

import ifcopenshell
import typer

import anchor_bim
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.cli.main import app

INPUTS = Path(__file__).parent / "inputs"
CONNECTIONS = ("slab_corner.toml", "lug.toml", "fdot.json", "asd.json", "post.toml")
PROJECTS = {
    "metric_bonded": "metric_bonded",
    "revit_style": "revit_style",
    "from_init": "revit_style",
    "canopy": "canopy",
}
"""The model of each project file and its load table."""
ACTIONS = ("N", "Vx", "Vy", "Mx", "My", "Mz")

# The members that the manual names for each object. After a colon stands the object that a member holds or lists.
SHOWN = {
    "run": "status connections:result worst_first missing messages inputs unresolved:line dismissed:dismissal"
    " load_tables:table proposals:proposal write_ifc write_json write_report write_table write_overlay write_bcf",
    "result": "id name status utilisation governing_mode governing_case failures missing assumptions messages"
    " missing_keys worst:worst limits:limit cases:case edge_distances spacing design:design suggestion plate:analysis"
    " connection found write_json write_report write_table plot solids colour _repr_html_",
    "worst": "check:check case case_name",
    "limit": "mode actual required ok clause",
    "case": "name load:load anchor_forces:force bearing plate:plate checks:check governing:check failure",
    "load": "name type " + " ".join(ACTIONS),
    "force": "tension shear shear_x shear_y tension_rigid",
    "plate": "moments deflections pressures nodes",
    "analysis": "rigidity ratio required_throat",
    "check": "mode demand capacity utilisation ok clause detail anchors values steps:step region:region rectangle"
    " boundary",
    "region": "plan",
    "step": "symbol value unit clause note formula in_symbols in_numbers",
    "design": "diameter h_ef required_diameter stock_diameter required_h_ef message plate_thickness"
    " required_plate_thickness",
    "line": "kind title reason remedy dismiss accept needs items:item",
    "item": "position elements dismiss accept boxes:box",
    "box": "centre axes size",
    "dismissal": "rule reason items",
    "table": "source program sheet other_sheets units up forces rotation origin rows_used left_out sums:sum"
    " supports:support placements:placement",
    "sum": "case downward dead",
    "support": "name position outcome connections",
    "placement": "up rotation origin matched misfit",
    "proposal": "note changes drawn:result proposed:result",
    "figure": "save svg _repr_svg_",
    "area": "area polygon edge_distance angle",
}


class Surface:
    """Signatures by name, and facts by topic. Each fact maps to the word by which a manual would show it."""

    def __init__(self, folder):
        shutil.copytree(INPUTS, folder, dirs_exist_ok=True)
        self.folder, self.signatures, self.facts = folder, {}, {}
        results = {name: anchor_bim.check(anchor_bim.read_connection(folder / name)) for name in CONNECTIONS}
        runs = {name: self.checked(name) for name in PROJECTS}
        runs["simple_checked"] = anchor_bim.check_model(folder / "simple_checked.ifc")
        for name, outcome in (results | runs).items():
            for result in getattr(outcome, "connections", [outcome]):
                self.add("stored values", (f"{name}: {result.id} {fact}" for fact in given_values(result.connection)))

        first = results[CONNECTIONS[0]]
        results["design"] = anchor_bim.design(anchor_bim.read_connection(folder / CONNECTIONS[0]))
        runs["unplaced"] = anchor_bim.check_model(folder / "canopy.ifc", loads=folder / "canopy.loads.csv")
        runs["embed"] = anchor_bim.check_model(folder / "embed.ifc")
        self.add_names()
        self.add_members("figure", first.plot())
        self.add_members("area", anchor_bim.projected_area([(0, 0)], [(-9, -9), (9, -9), (9, 9), (-9, 9)], 5))
        for result in results.values():
            self.add_members("result", result)
            self.add_json(result)
        for run in runs.values():
            self.add_members("run", run)
            self.add_json(run)
            if run.connections:
                self.add("ifc properties", properties(*run.write_ifc(folder / "out.ifc")))
        self.add_tables(runs["revit_style"])

    def checked(self, name):
        model = self.folder / f"{PROJECTS[name]}.ifc"
        project, loads = self.folder / f"{name}.project.toml", self.folder / f"{name}.loads.csv"
        return anchor_bim.check_model(model, project=project, loads=loads, suggest=name == "metric_bonded", jobs=1)

    def add(self, topic, facts):
        """Add facts that the manual shows without naming each."""
        self.facts.setdefault(topic, {}).update(dict.fromkeys(facts, ""))

    def add_names(self):
        self.add("names", anchor_bim.__all__)
        self.add("names", (f"InputError is a {base.__name__}" for base in anchor_bim.InputError.__mro__))
        self.add("commands", commands(typer.main.get_command(app), "anchor-bim"))
        self.add("file keys", file_keys())
        for name in anchor_bim.__all__:
            if inspect.isfunction(getattr(anchor_bim, name)):
                self.signatures[name] = parameters(getattr(anchor_bim, name))

    def add_members(self, shown, value):
        if isinstance(value, Sequence) and not hasattr(value, "_fields"):
            for item in value:
                self.add_members(shown, item)
            return
        for entry in SHOWN[shown].split():
            name, _, holds = entry.partition(":")
            if not hasattr(value, name):
                continue
            member = getattr(value, name)
            if inspect.ismethod(member):
                self.signatures.setdefault(f"{shown}.{name}", parameters(member))
                continue
            self.add("members", (f"{shown}.{name}{form}" for form in ("", form_of(member))))
            if holds and member is not None:
                self.add_members(holds, member)

    def add_json(self, outcome):
        outcome.write_json(self.folder / "out.json", governing=True)
        self.facts.setdefault("json", {}).update(json_keys(json.loads((self.folder / "out.json").read_bytes()), ""))

    def add_tables(self, run):
        run.write_table(self.folder / "out.csv")
        with (self.folder / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            self.add("tables", (row[0] for row in csv.reader(file) if row))


def form_of(value):
    """What a program can do with a value, whatever its class is called."""
    forms = {bool: "flag", numbers.Real: "number", str: "text", Mapping: "mapping"}
    for base, form in forms.items():
        if isinstance(value, base):
            return f": {form}"
    if isinstance(value, Sequence) and value and not hasattr(value, "_fields"):
        return f": list{form_of(value[0])}"
    return f": {value.geom_type.removeprefix('Multi')}" if hasattr(value, "geom_type") else ""


def parameters(function):
    """The parameters, each as `name`, `name=default`, `*name` if it goes by keyword only, or `**name`."""
    marks = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    listed = []
    for item in inspect.signature(function).parameters.values():
        default = "..." if callable(item.default) else repr(item.default)
        listed.append(marks.get(item.kind, "") + item.name + ("" if item.default is item.empty else f"={default}"))
    return listed


def commands(command, path):
    """Each command and option, and how it may be given."""
    yield path
    arguments = [item for item in command.params if item.param_type_name == "argument"]
    for number, item in enumerate(arguments, 1):
        yield f"{path} takes argument {number}"
        if item.nargs == -1:
            yield f"{path} takes argument {number} several times"
    for item in command.params:
        if item in arguments:
            continue
        for flag in item.opts:
            yield f"{path} {flag}{'' if item.is_flag else ' VALUE'}"
            if item.multiple and flag != "--project":  # which is a list only so that a second one is refused
                yield f"{path} {flag} may be repeated"
            if not item.required:
                yield f"{path} {flag} may be left out"
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, f"{path} {name}")


def file_keys():
    """Each key of a connection file, with its choices or the units of a bare number."""
    keys = {**all_keys(), **{f"loads.{name}": key for name, key in keys_of(Load).items()}}
    for dotted, key in keys.items():
        yield dotted
        if type(key.kind) is tuple:
            yield from (f"{dotted} = {choice}" for choice in key.kind)
        elif hasattr(key.kind, "label"):
            yield f"{dotted} in {key.kind.label('us')}, {key.kind.label('si')}"


def json_keys(value, path, word=""):
    """The path and type of everything that is not null, the modes, and the symbols of each, with their words."""
    if isinstance(value, dict):
        for key, item in value.items():
            if key == "values":
                yield from (
                    (f"{value['mode']} has the value {symbol}", symbol) for symbol in item if _is_symbol(symbol)
                )
            if key in ("mode", "format"):
                yield f"{path}.{key} = {item}", str(item) if key == "mode" else key
            yield from json_keys({} if key in ("values", "origins") else item, f"{path}.{key}", key)
    elif isinstance(value, list):
        for item in value:
            yield from json_keys(item, f"{path}[]", word)
    if value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}", word


def _is_symbol(word):
    """Whether the manual can only mean a step by this word, and not a key or a letter."""
    return len(word) > 1 and not any(dotted.endswith(f".{word}") for dotted in all_keys())


def given_values(connection):
    """The values that the user gave, as they were understood. What was measured or worked out may be corrected."""
    for key in (key for key, origin in connection.origins.items() if origin.kind in ("user", "property")):
        value = connection
        for name in key.split("."):
            value = getattr(value, name, None)
        if isinstance(value, str | int | float):
            yield f"{key} = {value:.6g}" if isinstance(value, float) else f"{key} = {value}"
        elif value is not None:
            yield f"{key} is given"
    for load in connection.loads:
        actions = (f"{round(getattr(load, name), 3) + 0.0:.6g}" for name in ACTIONS)
        yield f"load {load.name} {load.type} {' '.join(actions)}"


def properties(path):
    """The name and type of each property that a checked model was given."""
    model = ifcopenshell.open(path)
    for each in model.by_type("IfcPropertySet"):
        if each.Name in ("AnchorBIM_Result", "AnchorBIM_Geometry"):
            yield from (f"{each.Name}.{item.Name}: {item.NominalValue.is_a()}" for item in each.HasProperties)
