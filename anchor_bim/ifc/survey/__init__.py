"""Find the anchors in IFC models, and measure them with their plates and their concrete."""

from anchor_bim.ifc.survey.georeference import to_first_model
from anchor_bim.ifc.survey.reasons import explain
from anchor_bim.ifc.survey.run import survey

__all__ = ["explain", "survey", "to_first_model"]
