"""The thresholds that more than one part of the survey judges by. Lengths are mm.

A threshold that a single module needs stands at the top of that module.
"""

HAIR = 0.01
"""Sizes this close are equal. Stock sizes sit right on thresholds, and rounding must not dismiss an anchor."""
TOUCH = 2.0
"""Parts this close touch."""
FLUSH = 5.0
"""Surfaces this close are level with each other."""
THIN_COVER = 25.0
"""A plate with no more concrete over it than this is set in the surface. Deeper, it is buried."""
LEAST_DEPTH = 25.0
"""What reaches less far into the concrete anchors nothing."""
RECESS = 40.0
"""A part that ends no deeper than this under a face is still looked at."""
GROUT_GAP = 50.8
"""The widest empty gap under a plate that is taken as grout: 2 in."""
SEAT_GAP = GROUT_GAP + TOUCH
"""The widest gap across which a plate still stands on the concrete."""
STANDOFF = 150.0
"""How far from a bolt or a plate concrete is looked for."""

SHORTEST_ANCHOR = 75.0
SHORTEST_STRAY = 150.0
"""A shorter bolt that holds nothing and enters nothing is taken for a steel bolt."""
LONGEST_PROJECTION = 300.0
"""An anchor reaches no farther out of the concrete than this, unless it is a hanger."""
POST_HEIGHT = 600.0
"""A rod that runs free for longer than this is a post, a brace or another member."""
LONGEST_ANCHOR = 3000.0
THICKEST_HANGER = 30.0
WIDEST_STEM = 60.0
"""Wider than this, a part is a shear lug, a post or a sheet rather than a shank or its head."""

PROBE = 12.0
"""The diameter with which the surroundings of an anchor that is not drawn are looked at."""

THICKEST_BASE = 80.0
"""The thickest plate that is looked for at the foot of a column."""
THICKEST_PLATE = 120.0
THICKEST_PLY = 160.0
"""A ply may be thicker than a plate, since a bolt can cross it at a slant or pass through timber."""
LONGEST_PLATE = 1500.0
"""A longer part on the axis of a bolt is a member or a sheet."""
LEAST_MEMBER = 40.0
"""The least width of a member, and the least length by which it leads away from its plate."""

# Cosines of the angle between two directions.
PARALLEL = 0.99
NEARLY_PARALLEL = 0.9
ROUGHLY_PARALLEL = 0.7
SQUARE = 0.1
