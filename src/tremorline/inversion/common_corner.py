"""How far the spectra alone are believed about the corner that all events have in common.

If the events are alike in size, the sites' shapes can make up for a shift of every corner. The fit
then prefers the corners at which the events' own unknowns soak up most ripple. That pull grows with
the number of events, as their evidence does (Neyman and Scott 1948), until it overrides what is
expected of sites. `curvature` removes it only as far as the ripple is what the fit assumes, so the
rest is treated as an error of its own. docs/methods.md derives this.
"""

from typing import NamedTuple

import numpy as np

from tremorline.units import FloatArray

#: The pull of each corner that the data determine, as a slope of ln likelihood against ln corner.
#: This is its root mean square over simulated networks of Brune's sources.
FALSE_PULL = 0.3
#: The spectra alone cannot tell a site's knots from its κ0. This share of the prior lets them.
TRACE_OF_PRIOR = 1e-4


class CommonCorner(NamedTuple):
    """What the spectra alone say about the mean of the events' ln corners."""

    #: How far it rises when a shared unknown rises by 1.
    rise: FloatArray
    #: How far they would move it, for a unit of each shared unknown's gradient.
    move: FloatArray
    #: Its precision as the spectra claim it, and as it is believed.
    claimed: float
    believed: float

    def believed_matrix(self, matrix: FloatArray) -> FloatArray:
        return matrix - (self.claimed - self.believed) * np.outer(self.rise, self.rise)

    def believed_gradient(self, gradient: FloatArray) -> FloatArray:
        return gradient - (self.claimed - self.believed) * (self.move @ gradient) * self.rise

    def prior_share(self, covariance: FloatArray) -> float:
        """The share of what the fit knows of it that comes from the priors, from 0 to 1."""
        return float(np.clip(1 - self.believed * (self.rise @ covariance @ self.rise), 0, 1))


def common_corner(
    spectra: FloatArray, prior: FloatArray, rise: FloatArray, free_corners: float
) -> CommonCorner:
    """From the precision matrices that the spectra and the prior give the shared unknowns.

    `free_corners` counts the events whose corner follows their data, not the others' stress drops.
    """
    matrix = spectra + TRACE_OF_PRIOR * prior
    scale = 1 / np.sqrt(np.diag(matrix))
    move = scale * np.linalg.solve(matrix * np.outer(scale, scale), scale * rise)
    variance = float(rise @ move)
    bias = free_corners * FALSE_PULL * variance
    return CommonCorner(rise, move, claimed=1 / variance, believed=1 / (variance + bias**2))
