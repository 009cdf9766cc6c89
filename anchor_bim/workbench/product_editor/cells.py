"""The text of one cell: as a report prints it, as the editor shows it, and as a product file holds it."""

import json
import re
import unicodedata
from fractions import Fraction

from anchor_bim.checks.catalog.bars import bar_named
from anchor_bim.checks.data.units import NUMBER, Dimension, Units
from anchor_bim.errors import InputError
from anchor_bim.readers.quantities import quantity, unit_size
from anchor_bim.readers.values import read_value
from anchor_bim.workbench.product_editor.rows import ReportRow

DASH = "–"
_NOTHING = re.compile(r"[-‐–—−]+|n/?\.?a\.?|not applicable|npa", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(?<=[\d¼-¾⅐-⅞A.)–—-])(?:\s*⁽?[⁰¹²³⁴-⁹]+[⁾)]?(?:[,˒][⁰¹²³⁴-⁹]+⁾?)*|\s*[*†‡]+|\s+\d\))+$")
_RAISED_FRACTION = re.compile(r"([⁰¹²³⁴-⁹]+)[/⁄]([₀-₉]+|\d+)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_NUMBER = re.compile(r"(?P<number>[\d.,/ -]*\d)\s*(?P<unit>[^\d\s].*)?")
_WORDS = {"ductile": "yes", "brittle": "no", "true": "yes", "false": "no"}
_BY_FACTOR: dict[str, dict[float, int]] = {"γ_inst": {1.0: 1, 1.2: 2, 1.4: 3}, "k_7": {1.0: True, 0.8: False}}
"""An ETA prints a factor where our key holds the category or the flag that it stands for."""


def tidied(text: str, units: Units) -> str:
    """A cell without footnote marks, converted values in brackets and separators. What is unclear stays as it is."""
    text = _RAISED_FRACTION.sub(lambda found: f" {unicodedata.normalize('NFKC', '/'.join(found.groups()))}", text)
    text = _FOOTNOTE.sub("", re.sub(r"(?<=\S)\s*\([^()]*\)", "", text).strip())
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = " ".join(unicodedata.normalize("NFKC", text.replace("″", '"')).replace("⁄", "/").split())
    if _NOTHING.fullmatch(text):
        return DASH
    parts = _NUMBER.fullmatch(text.lstrip("Øø⌀∅ "))
    if parts is None or re.fullmatch(r"\d\d ?M", text):
        return _WORDS.get(text.lower(), text)
    return f"{_plain_number(parts['number'], units)} {parts['unit'] or ''}".strip()


def _plain_number(number: str, units: Units) -> str:
    """In inch-pound tables a comma groups thousands, and in metric ones it is the decimal sign."""
    if units == "us" and _THOUSANDS.fullmatch(number):
        return number.replace(",", "")
    if units == "si" and re.fullmatch(r"\d+,\d+", number):
        return number.replace(",", ".")
    top, _, bottom = number.partition("/")
    if not (top.isdecimal() and bottom in ("2", "4", "8", "16", "32") and int(top) > int(bottom)):
        return number
    # Copying from a PDF runs 2 3/8 together as 23/8.
    cuts = [cut for cut in range(1, len(top)) if top[cut] != "0" and int(top[cut:]) < int(bottom)]
    return f"{top[: cuts[0]]} {top[cuts[0] :]}/{bottom}" if len(cuts) == 1 else number


def file_value(text: str, row: ReportRow, units: Units) -> object:
    """The value of a tidied cell for the file. One that its key cannot hold is refused."""
    key, by_factor = row.key, _BY_FACTOR.get(row.symbols[0] if row.symbols else "")
    if row.id == "diameter" and bar_named(text):
        return text
    if by_factor:
        factor = quantity(text, NUMBER, None)
        if factor not in by_factor:
            raise InputError(f"must be {' or '.join(f'{each:.1f}' for each in by_factor)}, not {text}")
        return by_factor[factor]
    if isinstance(key.kind, Dimension) or key.kind == "temperature":
        value = _quantity(text, row, units)
    elif str(key.kind).endswith("curve"):
        value = _listed(text)
    else:
        return read_value(text, key, units)
    read_value(value, key, units)
    return value


def _quantity(text: str, row: ReportRow, units: Units) -> object:
    """A bare number where the row's unit is the file's, and else text with the unit."""
    if re.match(r"[\d.]*,\d", text):
        raise InputError(f"cannot read {text}; a footnote mark may have run into the number")
    improper = re.match(r"(\d+)/(\d+)", text)
    if improper and int(improper[1]) > int(improper[2]):
        raise InputError(f"cannot read {text}; put a space before the fraction, as in 2 3/8")
    parts = _NUMBER.fullmatch(text)
    if parts is None or parts["unit"]:
        return text
    dimension = row.key.kind
    if isinstance(dimension, Dimension) and row.unit not in ("", dimension.label(units)):
        return f"{text} {row.unit.replace('·', ' ')}"
    number = quantity(text, NUMBER, None)
    return int(number) if number.is_integer() else number


def _listed(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("write it like [[3, 0.5], [6, 1]]") from None


def cell_text(raw: object, row: ReportRow, file_units: Units | None, units: Units) -> str:
    """The cell for a value of a file, in the row's unit."""
    key, by_factor = row.key, _BY_FACTOR.get(row.symbols[0] if row.symbols else "")
    if row.id == "diameter" and bar_named(raw):
        return str(raw)
    value = read_value(raw, key, file_units)
    if by_factor:
        return next(f"{factor:.1f}" for factor, meant in by_factor.items() if meant == value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and isinstance(key.kind, Dimension):
        number = value / (unit_size(row.unit, key.kind) or key.kind.size(units))
        return _inches(number) if row.unit == "in" else f"{number:.8g}"
    return json.dumps(raw) if isinstance(raw, list) else str(raw)


def _inches(number: float) -> str:
    """A length as reports print it: with a fraction where it is a whole number of sixteenths."""
    sixteenths = round(16 * number)
    if abs(16 * number - sixteenths) > 1e-6:
        return f"{number:.8g}"
    return " ".join(str(part) for part in (sixteenths // 16, Fraction(sixteenths % 16, 16)) if part) or "0"
