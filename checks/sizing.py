"""The names of checks/design that other modules still take from here."""

from anchor_bim.checks.design.least import size
from anchor_bim.checks.design.sizes import resized, stock_diameters

__all__ = ["resized", "size", "stock_diameters"]
