"""The error that remains if the average source is not Brune's.

All events may depart from his shape in one direction. That error does not shrink as events
accumulate, so the intervals must not either.
"""

import numpy as np

from tremorline.inversion.normal_equations import Inverse, Vector
from tremorline.inversion.unknowns import LEVEL, LN_MOMENT, SHAPE, TRAITS, Unknowns
from tremorline.units import FloatArray

#: How far the average source may lie from Brune's, by the number of the trait: in fall-off, and in
#: ln sharpness, where Boatwright's lies at 0.69.
AVERAGE_TRAIT_SD = {1: 0.15, 2: 0.5}
#: Such a departure bends a spectrum by about this much, so site shapes of this size can hide it.
HIDING_LN_SD = 0.1


def allow_for_average_source(
    inverse: Inverse,
    unknowns: Unknowns,
    trait_variances: FloatArray,
    robust_weights: FloatArray,
    prior_share: float,
) -> None:
    """Add to the covariance what the fit would move by, if the average source moved.

    It may move by as much as the events differ from each other. More may hide in the shape that
    all stations share, as far as the events are too alike in size to tell the two apart, which
    `prior_share` says. There it misleads corners and κ0, but leaves the plateaus alone.
    """
    hiding = min(1, unknowns.stations[:, SHAPE:].mean(axis=0).std() / HIDING_LN_SD)
    hiding *= np.sqrt(prior_share)
    shifts = []
    for trait, average_sd in AVERAGE_TRAIT_SD.items():
        seen_sd = np.sqrt(trait_variances[trait])
        sd = max(seen_sd, hiding * average_sd)
        # Moving the centre of the events' prior by `sd` adds this to each event's gradient.
        gradient = np.outer(sd * robust_weights[:, trait] / seen_sd**2, TRAITS[trait])
        shift = inverse.times(Vector(gradient, np.zeros_like(unknowns.shared)))
        shift.events[:, LN_MOMENT] *= seen_sd / sd
        shift.shared[unknowns.places[:, LEVEL]] *= seen_sd / sd
        shifts.append(shift)
    for shift in shifts:
        # With one event, the covariance holds all of this already.
        inverse.covariance.add_outer(shift, 1 - 1 / len(unknowns.events))
