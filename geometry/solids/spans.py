"""Stretches of a line, as pairs of a lower and an upper end."""

from collections.abc import Iterable, Sequence

Span = tuple[float, float]


def merged(spans: Iterable[Span], gap: float = 0.0) -> list[Span]:
    """The union, in rising order, with gaps of up to `gap` closed."""
    result: list[Span] = []
    for low, high in sorted(spans):
        if result and low <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        else:
            result.append((low, high))
    return result


def without(spans: Sequence[Span], holes: Iterable[Span]) -> list[Span]:
    """What is left of `spans` outside `holes`."""
    left = list(spans)
    for start, end in holes:
        left = [(a, b) for low, high in left for a, b in ((low, min(high, start)), (max(low, end), high)) if a < b]
    return left


def common(spans: Sequence[Span], others: Sequence[Span]) -> list[Span]:
    """The spans that both lists cover."""
    return [(max(a, c), min(b, d)) for a, b in spans for c, d in others if max(a, c) < min(b, d)]


def overlap(one: Span, other: Span) -> float:
    """The shared length; the gap between them, negative, when they are apart."""
    (a, b), (c, d) = one, other
    return (b if b < d else d) - (a if a > c else c)
