"""The exceptions of the whole package. They live in its lowest layer so that every layer can raise them."""


class AnchorBimError(Exception):
    """Base of every error that anchor-bim raises on purpose. The text names the thing, the cause and the remedy."""


class InputError(AnchorBimError, ValueError):
    """A file or a value cannot be used."""

    def __init__(self, cause: str, *, places: tuple[str, ...] = ()) -> None:
        """`places` are the file, the table and the key where it lies, the outermost first."""
        super().__init__(": ".join((*places, cause)))
        self.cause, self.places = cause, places
