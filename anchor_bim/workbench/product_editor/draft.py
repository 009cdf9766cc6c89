"""A product as the editor holds it, with a text in each cell, and its way from and to a product file."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from anchor_bim.checks.catalog.from_product import OF_THE_ADHESIVE
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.product import Product, Size
from anchor_bim.checks.data.units import Units
from anchor_bim.errors import InputError
from anchor_bim.files import sha256_of
from anchor_bim.readers.decoding import read_text
from anchor_bim.readers.documents import read_document, units_of
from anchor_bim.readers.product_file import CONDITIONS, product_in
from anchor_bim.workbench.product_editor.cells import DASH, cell_text, file_value, tidied
from anchor_bim.workbench.product_editor.rows import ReportRow, ReportSection, sections_of

Column = dict[str, str]
"""The cells of one size, by the ids of their rows."""
TABLES = ("size", "bar")
TEXTS = ("id", "name", "report", "report_date", "source")
LISTS = ("notes", "model_names", "other_variants")
_PULLOUT = ("N_p_uncr", "N_p_cr", "N_p_eq")
_ID = re.compile(r"[a-z0-9]+(?:[-_][a-z0-9]+)*")
_OF_ONE_SIZE = ("diameter", "h_ef")


@dataclass
class ProductDraft:
    """What the page sends and is sent."""

    units: Units
    methods: list[str]
    type: str
    head: dict[str, str] = field(default_factory=dict)
    """The texts at the top of the file. A list has an entry on each line."""
    common: Column = field(default_factory=dict)
    """The cells that hold for every size."""
    tables: dict[str, list[Column]] = field(default_factory=lambda: {"size": [{}], "bar": []})
    for_bars: bool = False
    comments: list[str] = field(default_factory=list)
    digest: str = ""
    """The hash of the file that was opened."""

    @property
    def sections(self) -> list[ReportSection]:
        """The rows to show."""
        columns = [self.common, *(column for table in TABLES for column in self.tables[table])]
        filled = (row_id for column in columns for row_id, text in column.items() if text)
        return sections_of(self.methods[0] if self.methods else "aci", self.type, self.units, filled)

    @property
    def rows(self) -> dict[str, ReportRow]:
        """Those rows by their ids."""
        return {row.id: row for section in self.sections for row in section.rows}


class Finding(NamedTuple):
    """Something to correct or to look at. An error prevents saving, and an impossible value confirming."""

    weight: Literal["error", "impossible", "unusual"]
    text: str
    table: str = ""
    """`common`, one of `TABLES`, or `head`."""
    column: int = 0
    row: str = ""


def draft_of(product: Product) -> ProductDraft:
    """The draft of a product's file."""
    text = read_text(product.path)
    document: Any = read_document(product.path, text)
    raw = {table: [_flat(size) for size in document.get(table, ())] for table in TABLES}
    common = _flat({name: document.get(name) for name in ("factors", "allowable")} | document["anchor"])
    draft = ProductDraft(
        product.units, list(product.methods), str(product.values["anchor.type"]), for_bars=product.for_bars
    )
    for column, size in zip(raw["size"], product.sizes, strict=True):
        _mark_dashes(column, {**product.values, **size.values}, size, draft)
    for column in (common, *raw["size"], *raw["bar"]):
        for name in ("type", "uncracked_only", *(["pullout_governs"] if product.sizes else [])):
            column.pop(name, None)
    filled = (row_id for column in (common, *raw["size"], *raw["bar"]) for row_id in column)
    rows = {row.id: row for each in sections_of(draft.methods[0], draft.type, draft.units, filled) for row in each.rows}

    def cells(column: dict[str, object]) -> Column:
        shown = {name: value for name, value in column.items() if value != DASH}
        texts = {name: cell_text(value, rows[name], units_of(document), draft.units) for name, value in shown.items()}
        return dict.fromkeys(column, DASH) | texts

    draft.head = {name: getattr(product, name) for name in TEXTS}
    draft.head |= {name: "\n".join(getattr(product, name)) for name in LISTS}
    draft.common, draft.tables = cells(common), {table: list(map(cells, raw[table])) for table in TABLES}
    draft.comments = [line.strip("# \r") for line in text.split("\n") if line.startswith("#")]
    draft.digest = sha256_of(product.path)
    return draft


def _flat(size: dict[str, Any]) -> dict[str, object]:
    """The values of one size by the ids of their rows."""
    flat: dict[str, object] = {}
    for name, value in size.items():
        if isinstance(value, dict):
            flat |= {f"{name}.{key}": each for key, each in value.items() if each is not None}
        elif value is not None and name != "deck":
            flat[name] = value
    soffits = 0
    for deck in size.get("deck", ()):
        is_top = str(deck["face"]).strip().lower() == "top"
        part = "top" if is_top else f"soffit{soffits}"
        soffits += not is_top
        flat |= {f"{part}.{key}": each for key, each in deck.items() if key != "face"}
    return flat


def _pullout_rows(draft: ProductDraft) -> tuple[str, ...]:
    if draft.type not in MECHANICAL:
        return ()
    return _PULLOUT[:2] if "en1992-4" in draft.methods else _PULLOUT


def _mark_dashes(column: dict[str, object], values: dict[str, object], size: Size, draft: ProductDraft) -> None:
    """Put in the dashes by which a report says that pullout does not govern, or that cracks are not covered."""
    if values.get("anchor.pullout_governs") is False:
        column.update({name: DASH for name in _pullout_rows(draft) if f"anchor.{name}" not in values})
    if size.uncracked_only:
        column["k_cr"] = DASH


def _is_deck(part: str) -> bool:
    return part == "top" or part.startswith("soffit")


class Reading:
    """What a draft comes to: the document of its file, the product if there is no error, and the findings."""

    def __init__(self, draft: ProductDraft) -> None:
        self.draft, self.rows = draft, draft.rows
        self.findings: list[Finding] = []
        self._places: dict[str, list[int]] = {}
        self.document: dict[str, Any] = self._top()
        self._decks: dict[tuple[str, int], list[str]] = {}
        common = self._nested(draft.common, "common", 0)
        self._of_every_deck = {part: common.pop(part) for part in list(common) if _is_deck(part)}
        self.document |= {name: common.pop(name) for name in ("factors", "allowable") if name in common}
        self.document["anchor"] = {"type": draft.type, **common}
        for table in TABLES:
            columns = draft.tables[table]
            self._places[table] = [number for number, column in enumerate(columns) if any(column.values())]
            if self._places[table]:
                self.document[table] = [self._size(columns[number], table, number) for number in self._places[table]]
        if not any(self._places.values()) and not common:
            self.findings.append(Finding("error", "The table is empty; type or paste the report's values."))
        self.product = self._product()

    def _top(self) -> dict[str, Any]:
        head = {name: self.draft.head.get(name, "").strip() for name in (*TEXTS, *LISTS)}
        head["id"] = head["id"] or "-".join(re.findall(r"[a-z0-9]+", head["name"].lower()))
        head["source"] = head["source"] or "entered from the report"
        for name, what in (("name", "the product's name"), ("report", "the number of its report")):
            if not head[name]:
                self.findings.append(Finding("error", f"Give {what}.", "head", row=name))
        if head["name"] and not (_ID.fullmatch(head["id"]) and len(head["id"]) <= 80):
            text = "An id has up to 80 small letters, digits and hyphens, such as simpson-set-3g."
            self.findings.append(Finding("error", text, "head", row="id"))
        if not self.draft.methods:
            self.findings.append(Finding("error", "Tick the editions that the report covers.", "head", row="methods"))
        lists = {name: [line.strip() for line in head[name].split("\n") if line.strip()] for name in LISTS}
        top = {"format": 1, "units": self.draft.units, **head, **lists, "methods": self.draft.methods}
        return {name: value for name, value in (top | {"for_bars": self.draft.for_bars}).items() if value}

    def _nested(self, column: Column, table: str, number: int) -> dict[str, Any]:
        """The values of a column, with a table for each part."""
        nested: dict[str, Any] = {}
        for row_id, row in self.rows.items():
            text, (part, _, name) = tidied(column.get(row_id, ""), self.draft.units), row_id.rpartition(".")
            if text in ("", DASH):
                continue
            try:
                if table == "common" and (row_id in _OF_ONE_SIZE or part in CONDITIONS):
                    raise InputError("give it for each size")
                value = file_value(text, row, self.draft.units)
            except InputError as error:
                self.findings.append(Finding("error", f"The {row.label}: {error}.", table, number, row_id))
            else:
                (nested.setdefault(part, {}) if part else nested)[name] = value
        return nested

    def _size(self, column: Column, table: str, number: int) -> dict[str, Any]:
        size = self._nested(column, table, number)
        texts = {
            name: tidied(column.get(name) or self.draft.common.get(name, ""), self.draft.units) for name in self.rows
        }
        if texts.get("k_cr") == DASH:
            size["uncracked_only"] = True
        pullout = {name: texts.get(name, "") for name in _pullout_rows(self.draft)}
        if DASH in pullout.values():
            size["pullout_governs"] = False
            for name in (name for name, text in pullout.items() if not text):
                text = f"Give the {self.rows[name].label}, or a dash if the report says that it does not govern."
                self.findings.append(Finding("error", text, table, number, name))
        self._note_overridden(column, table, number)
        decks = self._deck_tables(size, table)
        self._decks[table, number] = list(decks)
        return size | ({"deck": list(decks.values())} if decks else {})

    def _deck_tables(self, size: dict[str, Any], table: str) -> dict[str, dict[str, object]]:
        """Take the parts for decks out of a size. A soffit for which it has no strength is left out."""
        shared = self._of_every_deck if table == "size" else {}
        decks = {}
        for part in sorted({*filter(_is_deck, size), *shared}):
            values = shared.get(part, {}) | size.pop(part, {})
            if part == "top" or any(name.startswith(("N_p", "V_sa")) for name in values):
                decks[part] = {"face": part.rstrip("0123456789"), **values}
        return decks

    def _note_overridden(self, column: Column, table: str, number: int) -> None:
        """Refuse a dash under a value for all sizes, which would fill the very gap that the dash stands for."""
        for row_id, text in column.items():
            shared = tidied(self.draft.common.get(row_id, ""), self.draft.units) not in ("", DASH)
            inherits = table == "size" or self.draft.for_bars or f"anchor.{row_id}" in OF_THE_ADHESIVE
            if shared and inherits and row_id != "k_cr" and tidied(text, self.draft.units) == DASH:
                text = f"The {self.rows[row_id].label} has a dash here and a value for all sizes; give it size by size."
                self.findings.append(Finding("error", text, table, number, row_id))

    def _product(self) -> Product | None:
        """The product, if the tables can be read. Slips are sought even while there are errors elsewhere."""
        has_bad_cells = any(finding.table != "head" for finding in self.findings)
        stand_ins = {"id": "new", "name": "new", "report": "new", "methods": ["aci318-19"]}
        try:
            product = product_in(stand_ins | self.document, Path("draft"))
        except InputError as error:
            self.findings += [] if has_bad_cells else [self._placed(error)]
            return None
        is_whole = not self.findings
        for table, sizes in zip(TABLES, (product.sizes, product.bars), strict=True):
            for number, size in zip(self._places[table], sizes, strict=True):
                self._add_slips(size, table, number)
        return product if is_whole else None

    def _placed(self, error: InputError) -> Finding:
        """The finding for a refusal of the file's reader, at the head of the column that it names."""
        cause = error.cause.replace("`", "")
        for table in TABLES:
            for count, number in enumerate(self._places[table], 1):
                if f"{table} {count}" in error.places:
                    return Finding("error", f"Size {number + 1}: {cause}", table, number, "diameter")
        return Finding("error", cause)

    def _add_slips(self, size: Size, table: str, number: int) -> None:
        column = self.draft.tables[table][number]
        decks = self._decks[table, number]
        for slip in size.slips:
            (where,), name = slip.subjects, slip.about[0].partition(".")[2]
            part = where if where in ("", *CONDITIONS) else decks[int(where)]
            row_id = f"{part}.{name}" if part else name
            place = (table, number) if column.get(row_id) else ("common", 0)
            self.findings.append(
                Finding("impossible" if slip.effect == "blocks" else "unusual", slip.text, *place, row_id)
            )
