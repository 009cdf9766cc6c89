"""Find the product that an id or a model's name stands for: in the job's folder, the office's library or the package.

A job keeps a copy of each library product that it uses, and that copy comes first. So it gives the same result on
another computer, and after the library has changed.
"""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.product import Product
from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes, write_atomically
from anchor_bim.readers.decoding import LARGEST_TEXT, read_text
from anchor_bim.readers.product_file import PACKAGE_FOLDER
from anchor_bim.readers.product_file import read_product as read_product
from anchor_bim.spelling import did_you_mean

JOB_FOLDER = "anchor-products"
LIBRARY_VARIABLE = "ANCHOR_BIM_LIBRARY"
_ENDINGS = (".toml", ".json")


def _settings_folder() -> Path:
    return Path.home() / ".anchor-bim"


def library_folder() -> Path:
    """The office's library: as the environment names it, else as the user has chosen it, else in the home folder."""
    if os.environ.get(LIBRARY_VARIABLE):
        return Path(os.environ[LIBRARY_VARIABLE])
    choice = _settings_folder() / "library.txt"
    return Path(read_text(choice).strip()) if choice.is_file() else _settings_folder() / "products"


def choose_library(folder: Path) -> None:
    """Make a folder the office's library for this user, from now on."""
    if os.environ.get(LIBRARY_VARIABLE):
        raise InputError(f"{LIBRARY_VARIABLE} is set and names the library; change or remove that variable.")
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder; make it first, or connect its drive.")
    write_atomically(_settings_folder() / "library.txt", f"{folder.absolute()}\n".encode())


def _files_in(folder: Path) -> dict[str, Path]:
    """The product files of a folder by their ids, which are their names."""
    try:
        return {path.stem.lower(): path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".toml"}
    except OSError:
        return {}


@cache
def product_files() -> Mapping[str, Path]:
    """The products in the package, by id."""
    return _files_in(PACKAGE_FOLDER)


def is_packaged(product: Product) -> bool:
    """Whether the product comes with the package, or is an office's version of one that does."""
    return product.id in product_files()


class Catalog:
    """The products that a job in one folder can name. It lists each folder once."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.library = folder / JOB_FOLDER, library_folder()
        self.in_job, self.in_library = _files_in(self.folder), _files_in(self.library)
        self.files = {**self.in_library, **self.in_job}
        self.files |= {name: path for name, path in product_files().items() if name not in self.files}
        self._named_in: dict[tuple[str, str], tuple[Product, ...]] = {}

    def named(self, name: str) -> Product:
        """The product with this id."""
        name = name.strip().lower()
        if name not in self.files:
            reach = "" if self.reaches_library else f". The office's library, {self.library}, cannot be reached"
            raise InputError(
                f'unknown product "{name}"{did_you_mean(name, self.files, 0.5)}; give an id that '
                f"`anchor-bim products` lists, or the path of your own product file{reach}"
            )
        product = read_product(self.files[name])
        if name in self.in_job:
            return replace(product, remarks=self._against_library(name, product))
        if name in self.in_library:
            return replace(product, copy_to=self.folder / product.path.name)
        if self.reaches_library:
            return product
        text = f"The office's library could not be reached, so the data of {product.name} are the program's own."
        return replace(product, remarks=(Note("product.no_library", "assumed", text, f"Connect {self.library}."),))

    @property
    def reaches_library(self) -> bool:
        """Whether the library is there. The one in the home folder is made when it is first needed."""
        return self.library == _settings_folder() / "products" or self.library.is_dir()

    def _against_library(self, name: str, copy: Product) -> tuple[Note, ...]:
        """A note if the library has other data than the job's copy, since it may have been corrected."""
        with suppress(InputError):
            if name not in self.in_library or replace(read_product(self.in_library[name]), path=copy.path) == copy:
                return ()
        text = f"This job's data of {copy.name} differ from those in the office's library."
        remedy = f"To take the library's, delete {JOB_FOLDER}/{copy.path.name}."
        return (Note("product.library_differs", "assumed", text, remedy),)

    @cached_property
    def products(self) -> dict[str, Product]:
        """Every product that can be read, by id; the office's own come first."""
        found = {}
        for name in self.files:
            with suppress(InputError):
                found[name] = self.named(name)
        return found

    def problems(self) -> list[str]:
        """Why each of the other files cannot be read."""
        causes = []
        for name in sorted(self.files.keys() - self.products.keys()):
            try:
                self.named(name)
            except InputError as error:
                causes.append(str(error))
        return causes

    def named_in(self, text: str, method: str) -> tuple[Product, ...]:
        """The products for this method that a model's text names, the usual one first.

        An office's file that cannot be read is an error here if the text names the packaged product behind it.
        """
        if (text, method) not in self._named_in:
            words, found = _words(text), []
            for name in sorted(self.products.keys() | product_files().keys(), key=lambda name: (len(name), name)):
                product = self.products.get(name) or read_product(product_files()[name])
                if method in product.methods and _is_named(product, words):
                    found.append(self.products.get(name) or self.named(name))
            self._named_in[text, method] = tuple(found)
        return self._named_in[text, method]


def _words(text: str) -> str:
    """The runs of letters and of digits, between spaces, so that `HPM24L` and `hpm 24-L` read alike."""
    return f" {' '.join(re.findall(r'[a-z]+|[0-9]+', text.lower()))} "


def _is_named(product: Product, words: str) -> bool:
    named = any(_words(name) in words for name in product.model_names if _words(name).strip())
    return named and not any(_words(variant) in words for variant in product.other_variants)


def product_named(name: str, folder: Path = Path()) -> Product:
    """A product by its id, or by the path of its file, as a file in this folder names it."""
    if name.lower().endswith(_ENDINGS):
        return read_product(folder / name)
    return Catalog(folder).named(name)


def keep_copies(products: Iterable[Product | None]) -> list[Path]:
    """Copy into their jobs the library products that were used. Returns the new files; none is ever replaced."""
    wanted = {product.copy_to: product.path for product in products if product and product.copy_to}
    copies = [copy for copy in wanted if not copy.exists()]
    for copy in copies:
        write_atomically(copy, read_bytes(wanted[copy], LARGEST_TEXT))
    return copies
