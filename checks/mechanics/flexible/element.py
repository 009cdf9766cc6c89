"""The DKMT triangle (Katili 1993), which serves thin and thick plates alike.

A corner has a deflection w and two rotations b, and the shear strain is grad w + b. Along each side the rotation gains
a parabola, whose height follows from the corners by the theory of a beam with shear.
"""

import numpy as np
from numpy.typing import NDArray

from anchor_bim.checks.mechanics.flexible.mesh import PlateMesh
from anchor_bim.geometry.arrays import Floats

_NEXT = [1, 2, 0]
_MIDSIDES = (np.eye(3) + np.eye(3)[_NEXT]) / 2


def element_matrices(mesh: PlateMesh, thickness: float, modulus: float, poisson: float) -> tuple[Floats, Floats]:
    """For each triangle, 9 x 9: its stiffness, and m_x, m_y and m_xy at each corner, from the corners' movements."""
    corners, count = mesh.nodes[mesh.triangles], len(mesh.triangles)
    sides = corners[:, _NEXT] - corners
    lengths = np.hypot(sides[..., 0], sides[..., 1])
    along = sides / lengths[..., None]
    gradients = sides[:, _NEXT, ::-1] * [-1, 1] / (2 * mesh.areas[:, None, None])
    rigidity = modulus * thickness**3 / (12 * (1 - poisson**2))
    bending = rigidity * np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
    shearing = 5 / 6 * modulus * thickness / (2 * (1 + poisson))
    phi = 12 * rigidity / (shearing * lengths**2)

    misfit = np.zeros((count, 3, 3, 3))
    for side, end in enumerate(_NEXT):
        misfit[:, side, side, 0], misfit[:, side, end, 0] = -1, 1
        misfit[:, side, side, 1:] = misfit[:, side, end, 1:] = sides[:, side] / 2
    heights = misfit.reshape(count, 3, 9) * (-1.5 / (lengths * (1 + phi)))[..., None]

    linear = np.zeros((count, 3, 3, 3))
    linear[:, 0, :, 1] = linear[:, 2, :, 2] = gradients[..., 0]
    linear[:, 1, :, 2] = linear[:, 2, :, 1] = gradients[..., 1]

    # At its own two corners, a side's parabola and its shear strain vary as the shape function of the other corner.
    slopes, shears = np.zeros((2, count, 3, 2, 3))
    for side, end in enumerate(_NEXT):
        slopes[:, side, :, side], slopes[:, end, :, side] = 4 * gradients[:, end], 4 * gradients[:, side]
        shears[:, side, :, side], shears[:, end, :, side] = gradients[:, end], -gradients[:, side]
    c, s, by_x, by_y = along[:, None, :, 0], along[:, None, :, 1], slopes[:, :, 0], slopes[:, :, 1]
    bulges = np.stack([by_x * c, by_y * s, by_y * c + by_x * s], axis=2).reshape(count, 9, 3)
    curvature = bulges @ heights + np.tile(linear.reshape(count, 3, 9), (1, 3, 1))
    strain = shears.reshape(count, 6, 3) @ (heights * (-2 / 3 * phi * lengths)[..., None])

    overlap = _MIDSIDES.T @ _MIDSIDES / 3
    stiffness = curvature.transpose(0, 2, 1) @ (np.kron(overlap, bending) @ curvature)
    stiffness += strain.transpose(0, 2, 1) @ (np.kron(overlap, shearing * np.eye(2)) @ strain)
    return stiffness * mesh.areas[:, None, None], np.kron(np.eye(3), bending) @ curvature


def von_mises(moments: NDArray[np.floating]) -> Floats:
    """The equivalent moment of m_x, m_y and m_xy along the first axis."""
    x, y, xy = moments
    return np.asarray(np.sqrt(x * (x - y) + y * y + 3 * xy * xy))
