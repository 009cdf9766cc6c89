"""Enter a product from its report, or compare a packaged one with it, and keep it for the office or the job."""

from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, cast

import tomlkit

from anchor_bim.checks.data.keys import ACI, EN
from anchor_bim.checks.data.needs import ANCHOR_TYPES
from anchor_bim.checks.data.product import Product
from anchor_bim.errors import InputError
from anchor_bim.files import sha256_of, write_atomically
from anchor_bim.readers.product_file import PACKAGE_FOLDER, read_product
from anchor_bim.readers.products import Catalog
from anchor_bim.readers.values import read_word
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.product_editor.cells import tidied
from anchor_bim.workbench.product_editor.draft import TABLES, ProductDraft, Reading, draft_of
from anchor_bim.workbench.product_editor.pasting import paste


class ProductIsThere(InputError):
    """Saving would replace a product file other than the one that was opened."""


def _catalog(bench: Workbench) -> Catalog:
    return Catalog(bench.project.path.parent)


def _products(bench: Workbench) -> dict[str, Product]:
    """The open product files by their names, and the products of the catalog by their ids."""
    opened = {}
    for path in bench.paths("product"):
        with suppress(InputError):
            opened[path.name] = read_product(path)
    return opened | _catalog(bench).products


def listing(bench: Workbench, sent: Sent) -> object:
    """The products to choose from, first those that the job uses, and the draft that is being worked on."""
    catalog, results = _catalog(bench), bench.result.connections if bench.result else ()
    used = {product.path for each in results if (product := each.connection.anchor.product)}
    places = {catalog.folder: "this job", catalog.library: "office library", PACKAGE_FOLDER: "packaged"}
    products = [
        {
            "id": name,
            "name": product.name,
            "report": product.citation,
            "confirmed": product.from_report,
            "place": places.get(product.path.parent, "open file"),
            "used": product.path in used,
        }
        for name, product in _products(bench).items()
    ]
    draft = cast(ProductDraft | None, bench.extras.get("product draft"))
    return {
        "products": sorted(products, key=lambda each: not each["used"]),
        "problems": catalog.problems(),
        "library": catalog.library,
        "job": catalog.folder,
        "types": ANCHOR_TYPES,
        "today": date.today().isoformat(),
        "view": draft and _view(bench, draft),
    }


def _original(bench: Workbench, draft: ProductDraft) -> Product | None:
    """The product that the draft was opened from, while its file is as it was."""
    if not draft.digest:
        return None
    return next((each for each in _products(bench).values() if sha256_of(each.path) == draft.digest), None)


def _view(bench: Workbench, draft: ProductDraft) -> dict[str, object]:
    """The draft with its rows and findings. It is kept here, so that it outlasts the page."""
    bench.extras["product draft"] = draft
    reading, original = Reading(draft), _original(bench, draft)
    unchanged = original is not None and Reading(draft_of(original)).document == reading.document
    return {
        "draft": draft,
        "sections": draft.sections,
        "findings": reading.findings,
        "id": reading.document.get("id", ""),
        "changed": not unchanged,
        "confirmed": original.standing if original and unchanged and original.from_report else "",
        "editions": ACI if set(draft.methods) <= set(ACI) else draft.methods,
    }


def _draft(sent: Sent) -> ProductDraft:
    draft = ProductDraft(**sent["draft"])
    for column in (draft.common, *(column for table in TABLES for column in draft.tables[table])):
        for row_id, text in list(column.items()):
            column[row_id] = text if row_id.startswith("allowable") else tidied(text, draft.units)
            if not column[row_id]:
                del column[row_id]
    return draft


def new(bench: Workbench, sent: Sent) -> object:
    """An empty draft for an ESR or an ETA."""
    is_eta = sent["report"] == "eta"
    draft = ProductDraft(
        "si" if is_eta else "us", list(EN if is_eta else ACI[:1]), read_word(sent["type"], ANCHOR_TYPES)
    )
    return _view(bench, draft)


def open_product(bench: Workbench, sent: Sent) -> object:
    products = _products(bench)
    if sent["id"] not in products:
        raise InputError("That product is no longer there, or its file cannot be read; choose it again.")
    return _view(bench, draft_of(products[sent["id"]]))


def close(bench: Workbench, sent: Sent) -> None:
    bench.extras.pop("product draft", None)


def paste_rows(bench: Workbench, sent: Sent) -> object:
    """The draft with the rows of `text` in one `part` of a `table`; `cell` is where the keyboard was."""
    draft, cell = _draft(sent), sent.get("cell")
    pasted = paste(draft, str(sent["text"]), read_word(sent["table"], TABLES), sent["part"], cell and tuple(cell))
    return {**_view(bench, draft), "pasted": pasted}


def save(bench: Workbench, sent: Sent) -> object:
    """Write the product to the library or only to the job. `confirm` holds the record of its comparison."""
    with bench.working("Saving"):
        draft, catalog = _draft(sent), _catalog(bench)
        reading, original = Reading(draft), _original(bench, draft)
        if reading.product is None:
            raise InputError(f"Not saved. {reading.findings[0].text}")
        top, comments = {}, draft.comments
        if sent.get("confirm"):
            top = _confirmation(reading, sent["confirm"])
            comments = [] if original and original.path.parent == PACKAGE_FOLDER else comments
        elif original and Reading(draft_of(original)).document == reading.document:
            top = {name: getattr(original, name) for name in ("from_report", "compared_by", "compared_on")}
        if original and not original.offered and not sent.get("confirm"):
            top["offered"] = False
        paths = _targets(catalog, reading.product.id, to_library=sent["to"] == "library")
        for path in paths:
            if path.exists() and sha256_of(path) != draft.digest and sent.get("overwrite") is not True:
                raise ProductIsThere(f"{path} holds other data for this id than those that were opened here.")
        content = _file_text(reading.document, top, comments).encode()
        for path in paths:
            write_atomically(path, content)
        bench.recheck()
        return {**_view(bench, draft_of(read_product(paths[0]))), "paths": paths}


def _targets(catalog: Catalog, product_id: str, *, to_library: bool) -> list[Path]:
    """The files to write. The job's own copy comes before the library's, so it is renewed with it."""
    in_job = catalog.in_job.get(product_id, catalog.folder / f"{product_id}.toml")
    if not to_library:
        return [in_job]
    if not catalog.reaches_library:
        raise InputError(f"{catalog.library}: the library cannot be reached; connect it, or save for this job only.")
    in_library = catalog.in_library.get(product_id, catalog.library / in_job.name)
    return [in_library, in_job] if product_id in catalog.in_job else [in_library]


def _confirmation(reading: Reading, record: Sent) -> dict[str, Any]:
    """The keys that record who compared the data with which report."""
    for finding in reading.findings:
        if finding.weight == "impossible":
            raise InputError(f"Not confirmed. {finding.text} Correct it first.")
        if record.get("unusual_are_right") is not True:
            raise InputError(f"Not confirmed. {finding.text} Correct it, or say that the report has it so.")
    words = {"report": "the report's number", "report_date": "its date", "compared_by": "who compared it"}
    top: dict[str, Any] = {name: str(record.get(name, "")).strip() for name in (*words, "compared_on")}
    for name, what in words.items():
        if not top[name]:
            raise InputError(f"Not confirmed: give {what}.")
    top["compared_on"] = top["compared_on"] or date.today().isoformat()
    return top | {"source": "the report", "from_report": True}


def _file_text(document: dict[str, Any], top: dict[str, Any], comments: list[str]) -> str:
    kept = {name: value for name, value in (document | top).items() if value != ""}
    return "".join(f"# {' '.join(line.split())}\n" for line in comments) + tomlkit.dumps(kept)


ACTIONS: dict[str, Action] = {
    "list": listing,
    "new": new,
    "open": open_product,
    "close": close,
    "check": lambda bench, sent: _view(bench, _draft(sent)),
    "paste": paste_rows,
    "save": save,
}
