"""Check concrete anchors, from an IFC model or from plain geometry."""

__version__ = "0.1.0"
