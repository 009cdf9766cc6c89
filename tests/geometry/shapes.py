"""Irregular faces with anchors on them, for property tests."""

import shapely
from hypothesis import assume
from hypothesis import strategies as st
from shapely import MultiPoint, Point, affinity, box

FOUR = ((-100, -100), (100, -100), (100, 100), (-100, 100))
LAYOUTS = (
    ((0, 0),),
    ((-90, 0), (90, 0)),
    FOUR,
    ((-150, -70), (0, -70), (150, -70), (-150, 70), (0, 70), (150, 70)),
    ((-110, -60), (130, -40), (10, 120)),
)


@st.composite
def scenes(draw):
    """A slab with skew cuts, notches and round holes. The odd fractions keep it off the thresholds of the rules."""
    random = draw(st.randoms(use_true_random=True))
    positions = draw(st.sampled_from(LAYOUTS))
    face = box(*(sign * random.uniform(200, 900) for sign in (-1, -1, 1, 1)))
    for _ in range(draw(st.integers(0, 4))):
        x, y = random.uniform(-600, 600), random.uniform(-600, 600)
        if random.random() < 0.3:
            cut = Point(x, y).buffer(random.uniform(20, 150), 6)
        else:
            cut = box(x, y, x + random.uniform(20, 1200), y + random.uniform(20, 500))
            cut = affinity.rotate(cut, random.choice([0, random.uniform(0, 360)]), origin=(x, y))
        if cut.distance(MultiPoint(positions)) > 25:
            face = face.difference(cut)
    assume(shapely.contains(face, MultiPoint(positions)))
    return face, positions
