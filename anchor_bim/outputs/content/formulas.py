"""Steps as typeset mathematics. A formula becomes a small tree that the page and the PDF each know how to set.

A node is a tuple that starts with its kind:
("number", text), ("slot", operand index), ("sign", text), ("times",), ("comma",), ("word", text),
("row", *nodes), ("over", top, bottom), ("power", base, exponent), ("root", node) and
("fence", opening, closing, node).
"""

import ast
import math
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from anchor_bim.checks.data.results import Step
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, Units
from anchor_bim.outputs.content.phrases import figure_text
from anchor_bim.outputs.number_format import display_unit, shown

Node = tuple["Node | str | int", ...]
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega", re.I
)


class Symbol(NamedTuple):
    """Letters with a subscript and a superscript."""

    base: str
    sub: str
    sup: str


class Line(NamedTuple):
    """One step: symbol = formula = numbers = value. An input has no formula."""

    symbol: Symbol
    formula: Node | None
    symbols: tuple[Symbol | str, ...]
    """What fills the formula's slots: a symbol, or the figures of a constant."""
    numbers: tuple[str, ...]
    """The same as numbers; empty where that would repeat the formula or the value."""
    value: str
    also: str
    """The value in display units, where those differ from the formula's."""
    note: str
    clause: str


def _letter(name: str) -> str:
    if not _GREEK.fullmatch(name):
        return name
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


@cache
def symbol_of(name: str) -> Symbol:
    """The typeset form of a step's symbol.

    `psi_ed_N` is ψ with the subscript ed,N; `N0_Rk_c` has the superscript 0; `phi_N_cbg` is φN with cbg.
    """
    first, *rest = name.split("_")
    factor = ""
    if first == "phi" and len(rest) > 1 and re.fullmatch("[A-Z]0?", rest[0]):
        factor, first, rest = _letter(first), rest[0], rest[1:]
    stem = first.rstrip("0123456789") or first
    digits = first[len(stem) :]
    raised = digits == "0" and bool(rest)
    lowered = rest if raised or not digits else [digits, *rest]
    return Symbol(factor + _letter(stem), ",".join(map(_letter, lowered)), digits if raised else "")


@cache
def tree_of(template: str) -> Node:
    """A step's template as a tree. Python reads a slot such as `{0}` as a set."""
    return _node(ast.parse(template, mode="eval").body)[0]


def _node(part: ast.expr, inline: bool = False) -> tuple[Node, int]:
    """The tree, and how tightly it binds. An `inline` fraction has a slash."""
    match part:
        case ast.Set(elts=[ast.Constant(value=int(index))]):
            return ("slot", index), _ATOM
        case ast.Constant(value=int(number) | float(number)):
            return ("number", f"{number:g}"), _ATOM
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return ("row", ("sign", "−"), _bound(operand, _PRODUCT, inline)), _SUM
        case ast.BinOp():
            return _operation(part, inline)
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            return ("root", _node(argument)[0]), _POWER
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            return ("fence", "|", "|", _node(argument)[0]), _ATOM
        case ast.Call(func=ast.Name(id=name), args=arguments):
            listed = [node for argument in arguments for node in (("comma",), _node(argument)[0])][1:]
            return ("row", ("word", name), ("fence", "(", ")", ("row", *listed))), _POWER
    return ("word", _letter(ast.unparse(part))), _ATOM


def _operation(part: ast.BinOp, inline: bool) -> tuple[Node, int]:
    left, right = part.left, part.right
    match part.op:
        case ast.Pow():
            return ("power", _bound(left, _ATOM, inline), _node(right, inline=True)[0]), _POWER
        case ast.Div() if not inline:
            return ("over", _node(left)[0], _node(right)[0]), _POWER
        case ast.Div():
            return _row(_bound(left, _PRODUCT, inline), ("word", "/"), _bound(right, _POWER, inline)), _PRODUCT
        case ast.Mult():
            return _row(_bound(left, _PRODUCT, inline), ("times",), _bound(right, _PRODUCT, inline)), _PRODUCT
        case ast.Sub():
            return _row(_node(left, inline)[0], ("sign", "−"), _bound(right, _PRODUCT, inline)), _SUM
        case ast.Add():
            return _row(_node(left, inline)[0], ("sign", "+"), _node(right, inline)[0]), _SUM
    return ("word", ast.unparse(part)), _SUM


def _bound(part: ast.expr, rank: int, inline: bool) -> Node:
    node, own = _node(part, inline)
    return node if own >= rank else ("fence", "(", ")", node)


def _row(*nodes: Node) -> Node:
    """One flat row, so that a long product can be broken over lines."""
    return ("row", *(item for node in nodes for item in (node[1:] if node[0] == "row" else (node,))))


def _signed(value: float) -> str:
    text = figure_text(value)
    return f"(−{text[1:]})" if text[0] == "-" else text


def _converted_constants(step: Step, units: Units) -> list[str]:
    """A remark on each constant of a metric formula that is a round number in inch-pound units alone."""
    remarks = []
    for item in step.operands if units == "si" else ():
        original = item.value / item.dimension.size("us")
        if not item.symbol and _is_round(original) and not _is_round(item.value):
            unit = item.dimension.label("us") or "in inch-pound units"
            remarks.append(f"{figure_text(item.value)} is the code's {figure_text(original)} {unit}")
    return list(dict.fromkeys(remarks))


def _is_round(value: float) -> bool:
    return math.isclose(value, float(f"{value:.3g}"), rel_tol=1e-9)


def line_of(step: Step, formula_units: Units, units: Units) -> Line:
    """A step as a line of the report. It is in the base units of `formula_units`, so that it can be worked by hand."""
    numbers = tuple(_signed(item.value / item.dimension.size(formula_units)) for item in step.operands)
    symbols = tuple(symbol_of(i.symbol) if i.symbol else n for i, n in zip(step.operands, numbers, strict=True))
    formula = tree_of(step.template) if step.template else None
    unit = step.dimension.label(formula_units)
    other = bool(unit) and display_unit(step.dimension, units)[1] != unit
    if step.dimension == FORCE and step.symbol.startswith("m_"):  # a moment per unit width
        unit, other = f"{MOMENT.label(formula_units)}/{LENGTH.label(formula_units)}", False
    return Line(
        symbol=symbol_of(step.symbol),
        formula=formula,
        symbols=symbols,
        numbers=() if symbols == numbers or step.template == "{0}" else numbers,
        value=f"{figure_text(step.value / step.dimension.size(formula_units))} {unit}".rstrip(),
        also=shown(step.value, step.dimension, units) if other and abs(step.value) > 1e-3 else "",
        note="; ".join(filter(None, (step.note, *_converted_constants(step, formula_units)))),
        clause=step.clause,
    )
