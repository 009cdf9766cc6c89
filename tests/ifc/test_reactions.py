import numpy as np
import pytest

from anchor_bim.ifc.reactions import model_reactions
from anchor_bim.readers.load_table import TableSettings, assign_loads
from tests.ifc.step_text import guid, opened, step_text
from tests.readers.load_table.site import SITE, actions, blocking, connection, doubts

UNITS = """#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#30=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
#31=IFCDERIVEDUNIT((#32,#33),.TORQUEUNIT.,$);
#32=IFCDERIVEDUNITELEMENT(#30,1);
#33=IFCDERIVEDUNITELEMENT(#2,1);"""
COMBINATION = "'ULS',$,$,.LOAD_COMBINATION.,.NOTDEFINED.,.NOTDEFINED.,$,$"


def analysis(group=COMBINATION, schema="IFC4", axes="GLOBAL_COORDS", assigned="#2,#30,#31"):
    """A support at x = 6 m, whose own x axis is the model's y, holds the structure down with 30 kN."""
    own_axes = ",#111" if schema == "IFC4" else ""
    body = f"""#100=IFCSTRUCTURALPOINTCONNECTION('{guid(100)}',#5,'12',$,$,#101,#102,${own_axes});
#101=IFCLOCALPLACEMENT($,#11);
#102=IFCPRODUCTDEFINITIONSHAPE($,$,(#103));
#103=IFCTOPOLOGYREPRESENTATION(#10,'Reference','Vertex',(#104));
#104=IFCVERTEXPOINT(#105);
#105=IFCCARTESIANPOINT((6.,0.,0.));
#106=IFCSTRUCTURALPOINTREACTION('{guid(106)}',#5,$,$,$,$,$,#107,.{axes}.);
#107=IFCSTRUCTURALLOADSINGLEFORCE($,-5.,$,-30.,0.,-2.,0.);
#108=IFCRELCONNECTSSTRUCTURALACTIVITY('{guid(108)}',#5,$,$,#100,#106);
#109=IFCSTRUCTURALLOADGROUP('{guid(109)}',#5,{group});
#110=IFCSTRUCTURALRESULTGROUP('{guid(110)}',#5,$,$,$,.FIRST_ORDER_THEORY.,#109,.T.);
#111=IFCAXIS2PLACEMENT3D(#12,#113,#112);
#112=IFCDIRECTION((0.,1.,0.));
#113=IFCDIRECTION((0.,0.,1.));
#114=IFCRELASSIGNSTOGROUP('{guid(114)}',#5,$,$,(#106),$,#110);"""
    return step_text(body, schema, UNITS, assigned)


def assignment(folder, text, matrix=None, connections=SITE, **settings):
    given = TableSettings(**settings)
    table = model_reactions([opened(folder, text)], [np.eye(4) if matrix is None else matrix], given)
    return assign_loads([table], connections, given)


def test_a_model_without_reactions(tmp_path):
    assert model_reactions([opened(tmp_path, step_text())], [np.eye(4)], TableSettings()) is None


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_combination(tmp_path, schema):
    result = assignment(tmp_path, analysis(schema=schema))
    assert (actions(result, "C2"), result.notes_by_connection, blocking(result)) == (
        {"ULS": (30e3, 5e3, 0, 0, 2e6, 0)},
        {},
        (),
    )


def test_the_axes_of_the_support(tmp_path):
    assert actions(assignment(tmp_path, analysis(axes="LOCAL_COORDS")), "C2") == {"ULS": (30e3, 0, 5e3, -2e6, 0, 0)}


def test_a_file_turned_and_shifted_into_the_first(tmp_path):
    matrix = np.array([[0, -1, 0, 1000], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
    result = assignment(tmp_path, analysis(), matrix, [connection("C1", (1000, 6000, 0))])
    assert actions(result) == {"ULS": (30e3, 0, 5e3, -2e6, 0, 0)}


def test_a_load_case_takes_its_type_or_is_a_problem(tmp_path):
    wind = analysis("'Gust',$,$,.LOAD_CASE.,.VARIABLE_Q.,.WIND_W.,$,$")
    typed = assignment(tmp_path, wind)
    assert (typed.loads["id-C2"][0].type, typed.notes_by_connection) == ("W", {})
    for unknown in (wind.replace("WIND_W", "NOTDEFINED"), wind.replace("WIND_W.,$", "WIND_W.,1.5")):
        assert "loads.unfactored" in doubts(assignment(tmp_path, unknown), "C2")
    declared = assignment(tmp_path, wind, cases={"Gust": "combination"})
    assert (declared.loads["id-C2"][0].type, declared.notes_by_connection) == (None, {})


def test_a_service_combination_is_labelled(tmp_path):
    assert assignment(tmp_path, analysis(COMBINATION.replace("ULS", "SLS1"))).loads["id-C2"][0].level == "service"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (analysis().replace("SINGLEFORCE($", "LINEARFORCE($"), "not a single force"),
        (analysis().replace("IFCLOCALPLACEMENT($", "IFCLOCALPLACEMENT(#101"), "cannot be read"),
        (analysis().replace("((6.,0.,0.))", "((9.,0.,0.))"), "no connection is within"),
    ],
    ids=range(3),
)
def test_a_reaction_that_cannot_be_used_is_missing(tmp_path, text, cause):
    result = assignment(tmp_path, text)
    assert not result.loads
    assert "#106" in blocking(result)[0]
    assert cause in blocking(result)[0]


def test_moments_without_a_unit_are_checked_and_asked_about(tmp_path):
    text = analysis(assigned="#2,#30")
    result = assignment(tmp_path, text)
    assert actions(result, "C2") == {"ULS": (30e3, 5e3, 0, 0, 2e6, 0)}
    assert result.notes_by_connection["id-C2"][0].asks == ("load_table.moment_unit",)
    told = assignment(tmp_path, text, moment_unit="N m")
    assert (actions(told, "C2")["ULS"][4], told.notes_by_connection) == (2e3, {})
    assert told.readings[0].units == {"force": "kN", "moment": "N m"}


def test_the_project_places_an_analysis_model(tmp_path):
    there = [connection("C1", (1000, 6000, 0))]
    result = assignment(tmp_path, analysis(), connections=there, rotation=90, origin=(1000, 0, 0))
    assert actions(result) == {"ULS": (30e3, 0, 5e3, -2e6, 0, 0)}
