"""The dimensioned drawings of a connection, as SVG panels that the page, the PDF and `plot` all use."""

from collections.abc import Iterable

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.results import CaseResult, Check
from anchor_bim.outputs.drawing.canvas import Panel, text_width, xml_text
from anchor_bim.outputs.drawing.forces import forces_panel
from anchor_bim.outputs.drawing.key import key_panel
from anchor_bim.outputs.drawing.plan import plan_panel
from anchor_bim.outputs.drawing.plate import deflection_panel, moments_panel
from anchor_bim.outputs.drawing.scene import DrawingData, Subject
from anchor_bim.outputs.drawing.section import section_panel

__all__ = ["Drawings", "Panel", "drawn_check", "key_panel"]
_CAPTION = 44


def drawn_check(checks: Iterable[Check]) -> Check | None:
    """The check to draw unless another is chosen: the most used of those that have a region."""
    return max((check for check in checks if check.region), key=lambda check: check.utilisation, default=None)


class Drawings:
    """The panels of one connection. Each is drawn once, however many checks and cases share it."""

    def __init__(self, connection: Connection) -> None:
        self._scene = DrawingData(connection)
        self._drawn: dict[Subject, tuple[Panel, Panel]] = {}

    def plan_and_section(self, check: Check | None) -> tuple[Panel, Panel]:
        """The plan and the section, with the region of this check."""
        subject = Subject.of(check)
        if subject not in self._drawn:
            self._drawn[subject] = plan_panel(self._scene, subject), section_panel(self._scene, subject)
        return self._drawn[subject]

    def forces(self, case: CaseResult | None) -> Panel:
        """The close-up of the plate, with the anchor forces of this case."""
        return forces_panel(self._scene, case)

    def plate(self, case: CaseResult | None) -> tuple[Panel, ...]:
        """The moments and the deflected shape, if the plate was analysed and this case bends it."""
        shape = case.plate if case else None
        if shape is None or not shape.strength or not shape.moments.any():
            return ()
        return moments_panel(self._scene, shape), deflection_panel(self._scene, shape)

    def sheet(self, case: CaseResult | None, check: Check | None, captions: tuple[str, str]) -> Panel:
        """Plan, forces, section, key and any analysed plate under two lines of caption."""
        plan, section = self.plan_and_section(check)
        width, body = 2 * plan.width, ""
        for row, line in enumerate(captions):
            shown = line[:200]
            while text_width(shown) > width - 12:
                shown = shown[:-2] + "…"
            body += f'<text x="6" y="{18 + 17 * row}" text-anchor="start">{xml_text(shown)}</text>'
        top = _CAPTION
        for pair in filter(None, ((plan, self.forces(case)), self.plate(case), (section, key_panel()))):
            for x, panel in zip((0, plan.width), pair, strict=True):
                body += f'<g transform="translate({x} {top})">{panel.body}</g>'
            top += pair[0].height
        return Panel(width, top, ". ".join(captions), body)
