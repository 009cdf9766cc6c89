"""The text around a table's numbers, and what it says of their units, signs and axes.

Titles, headers, footnotes, unread columns and comments all count. What they say is used, or keeps the run from passing.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from anchor_bim.checks.data.units import FORCE, MOMENT, Dimension
from anchor_bim.readers.load_table.columns import ACTIONS
from anchor_bim.readers.load_table.parse.body import Body
from anchor_bim.readers.load_table.sheet import Cells, cell_text
from anchor_bim.readers.load_table.table import RowLabel
from anchor_bim.readers.load_table.unit_names import is_unit, title_units

_LONGEST = 300
_MOST = 2000
_ABOUT_LOADS = re.compile(
    r"\b(?:units?|forces?|loads?|moments?|values?|figures|numbers|(?:re)?actions?|shears?|all|everything|[NVFM][xyz]?"
    r"|einheit\w*|kr[aä]ft\w*|last\w*|werte|angaben|unit[eé]s?|efforts?|valeurs|unidad\w*|cargas|fuerzas)\b",
    re.IGNORECASE,
)
_QUANTITY = re.compile(r"\b\d[\d.,]* ?[^\W\d_]+(?:[-*·. ]?(?:m|ft|in)\b)?")
_UNIT_HEADERS = ("unit", "units", "einheit", "unité", "unite", "unidad", "uom")

_MENTION = re.compile(
    r"(?<![a-z\d])(?:kn|dan|кн|kips?|lbs|lbf|kgf|tonnes?|kilo-? ?newtons?)(?![a-z\d]|[-/]\d)"
    r"|\bin (?-i:[kKt])\b(?![-/])",
    re.IGNORECASE,
)
_MENTIONED = {"in k": "kip", "in t": "tf", "kilo-newton": "kN", "kilo newton": "kN"}

_SIGN = (
    r"(?:\b(?:positi[vf]\w*|n[eé]gati[vf]\w*|plus|minus|brackets|parentheses)|[-+] ?ve\b|[-+](?!\s*\w)"
    r"|(?:(?<=[:,/;] )|(?<=[:,/;(]))[-+]|^\+)"
)
_SENSE = (
    r"\b(?:(?P<pressing>compres+i\w+|druck\w*|down(?:wards?)?\b|gravity|weight)"
    r"|tens(?:ion|ile)|uplift|zug\w*|traction|tracci\w+|up(?:wards?)?\b)"
)
_LINK = (
    r"(?:[ ():=\"']|\b(?:is|are|as|in|for|an?|the|shown|taken|given|means?|denotes?|indicates?|acts?|acting|values?"
    r"|signs?|axial|vertical|forces?|loads?|reactions?|numbers?|N|F[yz]|ist|sind|est|es)\b){0,14}"
)
_CONVENTION = re.compile(
    f"{_SENSE}{_LINK}(?P<after>{_SIGN})|(?P<before>{_SIGN}){_LINK}{_SENSE.replace('<pressing>', '<pressed>')}",
    re.IGNORECASE,
)
_DIRECTION = re.compile(r"\b(?:up|down)(?:wards?)?\b", re.IGNORECASE)
ON_THE_CONCRETE = re.compile(r"\b(?:on|onto|to) (?:the )?(?:foundation|footing|concrete|support)s?\b", re.IGNORECASE)
_SERVICE = re.compile(
    r"\b(?:un|non-?|not )factored|\b(?:service|working|characteristic|nominal|SLS|ASD)(?: level)? (?:load|force|value"
    r"|reaction)|\bserviceability|\(SLS\)|\bcharakteristisch",
    re.IGNORECASE,
)
_FACTORED = re.compile(r"(?<!non-)(?<!not )\b(?:factored|ULS|ultimate|LRFD)\b", re.IGNORECASE)
_UPWARD = re.compile(
    r"\b([yz])(?:[- ]axis)?[ :=-]+(?:is |points |pointing |positive |vertically )*(up(?:wards?)?|vertical"
    r"|down(?:wards?)?)\b"
    r"(?! (?:posi|nega))|\b(up|vertical)(?: axis| direction)?(?: is|:| ?=) ?(?:global )?([yz])\b",
    re.IGNORECASE,
)
_AXES = r"\W{0,2}(?:[xyz]\W)?(?:ax[ei]s|co-?ord\w*|system|directions?|cs\b|achsen|koord\w*)"
LOCAL_AXES = re.compile(
    rf"\b(?:lo[ck]al\w*|member|support|nodal|rotated|inclined|skewed){_AXES}|\(local\)|\bLCS\b|repère local"
    r"|\b(?:rotated|inclined|skewed) support",
    re.IGNORECASE,
)
GLOBAL_AXES = re.compile(rf"\b(?:global\w*|model|world){_AXES}|\(global\)|\bGCS\b|repère global", re.IGNORECASE)
SCALED = re.compile(
    r"\bin (?:thousands|hundreds|(?:short |long )?tons)\b|(?<![\w.] )(?<![\w.])[x×*] ?(?:1[ ,]?000\b|10 ?(?:\^|[²³⁶]))"
    r"|\b(?:multipl|divid)\w+ (?:\w+ ){0,3}by \d|\b(?:forces?|loads?|values?) (?:\w+ ){0,2}(?:[x×] ?1000"
    r"|per (?:anchor|bolt|rod|met))",
    re.IGNORECASE,
)
UNSIGNED = re.compile(
    r"\b(?:absolute values?|magnitudes? only|unsigned|without signs?|CQC|SRSS|either (?:sign|direction)"
    r"|both (?:signs|directions)"
    r"|(?:are|is) reversible)\b|\b(?:are|is) (?:±|\+/-)",
    re.IGNORECASE,
)
_EXTREME = re.compile(r"(?:max|min)\w*\.? ?[FMNV][xyz]?|[FMNV][xyz]? ?(?:max|min)", re.IGNORECASE)


class Remarks:
    """The lines of text that go with one table."""

    def __init__(self, sheet: Cells, body: Body) -> None:
        header = body.header
        self._title = list(header.title)
        self.prose = [line[:_LONGEST] for line in dict.fromkeys([*_footnotes(body), *sheet.remarks])][-_MOST:]
        """The footnotes and the comments."""
        self._cells: list[str] = []
        self.row_units: set[str] = set()
        """The units that stand in a column of their own."""
        for column in header.columns:
            if not column.role:
                texts = [text[:_LONGEST] for text in dict.fromkeys(body.texts(column)) if text][:_MOST]
                self._cells += [column.header, *texts]
                is_for_units = column.word.removeprefix("=") in _UNIT_HEADERS
                self.row_units |= {text for text in texts if (is_for_units or len(text) > 1) and is_unit(text)}
        self._cases = [name[:_LONGEST] for name in dict.fromkeys(body.texts(body.one("case")))][:_MOST]
        headers = [each.header for each in header.with_role(*ACTIONS)]
        self._lines = [sheet.name, *(line[:_LONGEST] for line in self._title), *headers, *self.prose, *self._cells]

    def saying(self, pattern: re.Pattern[str]) -> str:
        """The first words that fit the pattern; empty if none do."""
        matches = (pattern.search(line) for line in self._lines)
        return next((match[0].strip() for match in matches if match), "")

    def units(self) -> dict[Dimension, set[str]]:
        """The units that the text names for the table's numbers. A quantity, such as `50 kN crane`, names none."""
        lines = [_QUANTITY.sub("", line) for line in (*self._title, *self.prose, *self._cells)]
        stating = [line for line in lines if _ABOUT_LOADS.search(line)]
        alone = [line.strip("[]() .*").removeprefix("in ") for line in (*self._title, *self.prose)]
        found = title_units(
            [*stating, *(f"[{each}]" for each in (*alone, *self.row_units) if len(each) > 1 and is_unit(each))]
        )
        found[FORCE] |= self.row_units & {"N", "t"}
        found[MOMENT] |= {each for each in self.row_units if " " in each}
        return found

    def mentioned_forces(self) -> set[str]:
        """The units of force that stand anywhere without a number, in whatever language. They only raise a doubt."""
        found = (_MENTION.findall(_QUANTITY.sub("", line)) for line in (*self._lines, *self._cases))
        return {_MENTIONED.get(word.lower().removesuffix("s"), word) for words in found for word in words}

    def compression_positive(self) -> str:
        """The words that call compression positive, or tension negative."""
        return next(self._conventions(compression_positive=True), "")

    def tension_positive(self, *, by_direction: bool = True) -> str:
        """The words that call tension positive, or compression negative; `by_direction` includes up and down."""
        phrases = self._conventions(compression_positive=False)
        return next((words for words in phrases if by_direction or not _DIRECTION.search(words)), "")

    def _conventions(self, compression_positive: bool) -> Iterator[str]:
        for line in self._lines:
            for found in _CONVENTION.finditer(_UPWARD.sub("", line)):
                is_plus = (found["after"] or found["before"]).lower().startswith(("+", "pos", "plus"))
                if (is_plus == bool(found["pressing"] or found["pressed"])) == compression_positive:
                    yield found[0].strip()

    def says_unfactored(self) -> bool:
        """Whether the title or a footnote calls the loads unfactored, and none calls any factored."""
        text = " ".join((*self._title, *self.prose))
        return bool(_SERVICE.search(text)) and not _FACTORED.search(text)

    def upward_axis(self) -> str | None:
        """The value of `load_table.up` that the text states."""
        found = _UPWARD.search(self.saying(_UPWARD))
        if not found:
            return None
        axis, way = (found[1] or found[4]).lower(), (found[2] or found[3]).lower()
        return f"-{axis}" if way.startswith("down") else axis


def _footnotes(body: Body) -> Iterator[str]:
    """The text of each row that has no load."""
    rows: Sequence[int] = range(len(body.numbers))
    for column in body.header.with_role(*ACTIONS):
        cells = body.cells[column.at]
        rows = [at for at in rows if cells[at] == ""]
    for at in rows:
        yield ", ".join(filter(None, (cell_text(cells[at]) for cells in body.cells)))


def is_summary(body: Body, labels: Sequence[tuple[RowLabel, ...]]) -> bool:
    """Whether rows are labelled like `Max Fx` for all the supports together, and not for each of them."""
    for column in body.header.columns:
        if column.role:
            continue
        texts = body.texts(column)
        extremes = {text for text in set(texts) if _EXTREME.fullmatch(text)}
        if len(extremes) > 1:
            seen = defaultdict(set)
            for label, text in zip(labels, texts, strict=True):
                if text in extremes:
                    seen[label].add(text)
            return any(own != extremes for own in seen.values())
    return False
