"""Small IFC files written out as text, for tests of file handling."""

from anchor_bim.ifc.source import open_model

MILLIMETRE = "#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
INCH = """#2=IFCCONVERSIONBASEDUNIT(#21,.LENGTHUNIT.,'inch',#22);
#21=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
#22=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.0254),#23);
#23=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"""


def guid(number):
    return f"{number:022d}"


def step_text(body="", schema="IFC4", units=MILLIMETRE, assigned="#2"):
    """A valid file with a project, an owner history #5 and `body`, whose ids should start at 100."""
    return f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');
FILE_NAME('test.ifc','2024-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
#1=IFCPROJECT('{guid(1)}',#5,'Project',$,$,$,$,(#10),#3);
{units}
#3=IFCUNITASSIGNMENT(({assigned}));
#5=IFCOWNERHISTORY(#6,#9,$,.NOCHANGE.,$,$,$,1700000000);
#6=IFCPERSONANDORGANIZATION(#7,#8,$);
#7=IFCPERSON('modeller','Modeller',$,$,$,$,$,$);
#8=IFCORGANIZATION($,'Office',$,$,$);
#9=IFCAPPLICATION(#8,'1','Exporter','exporter');
#10=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#11,$);
#11=IFCAXIS2PLACEMENT3D(#12,$,$);
#12=IFCCARTESIANPOINT((0.,0.,0.));
{body}
ENDSEC;
END-ISO-10303-21;
"""


def opened(folder, content, name="model.ifc"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return open_model(path)
