"""A small job with revisions of its model and its table."""

from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.opening import open_files
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.workbench.driving import ask

SETTLED = 'method = "aci318-19"\nplate.rigid = true\n'


def write_model(path, *, footing=1200, diameter=20, name="Shed", x=0):
    """Three bases on their own footings. Models with one name share their GlobalIds."""
    model = Model(name)
    for number in range(3):
        where = at(x + 4000 * number)
        parts.footing(model, footing, footing, 600, where)
        parts.headed_base(model, f"{name[0]}P{number + 1}", where, diameter=diameter)
    return model.write(path)


def table_text(uplift=40, case="Uplift"):
    return "Connection,Case,N [kN]\n" + "".join(f"SP{number},{case},{uplift + number}\n" for number in (1, 2, 3))


def write_table(path, **values):
    path.write_text(table_text(**values))
    return path


def started(folder, *names):
    """A new workbench, as after `anchor-bim open` with these files."""
    bench = Workbench(folder)
    if names:
        open_files(bench, [folder / name for name in names])
    return bench


def saved_job(folder):
    """A workbench on shed.ifc and loads.csv, whose job is saved and passes."""
    write_model(folder / "shed.ifc")
    write_table(folder / "loads.csv")
    (folder / "shed.project.toml").write_text(SETTLED)
    bench = started(folder, "shed.ifc", "loads.csv")
    ask(bench, "job/save")
    return bench


def answer(bench, words):
    question = ask(bench, "job/state")["question"]
    assert words in question["answers"]
    ask(bench, "job/answer", id=question["id"], words=words)


def by_name(bench):
    return {each.name: each for each in bench.result.connections}


def enter(bench, names, values):
    return ask(bench, "values/apply", ids=[by_name(bench)[name].id for name in names], values=values)


def fields(bench, *names):
    groups = ask(bench, "values/fields", ids=[by_name(bench)[name].id for name in names])
    return {field["key"]: field for group in groups for field in group["fields"]}


def names(bench):
    return [path.name for path in bench.inputs]
