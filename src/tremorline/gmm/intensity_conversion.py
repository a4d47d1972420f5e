"""Macroseismic intensity from a ground-motion model's PGV (Mignan et al. 2015, Eqs. 2 and 3)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tremorline.gmm.base import GroundMotionModel, Measure, Scenario
from tremorline.gmm.intensity import Intensity, IntensityModel
from tremorline.units import FloatArray


@dataclass(frozen=True)
class Conversion:
    """I = slope log10(PGV) + constant, with PGV in m/s and scatter `sigma`.

    >>> float(CONVERSIONS["faccioli_cauzzi2006"].intensity(np.log(0.01)).round(2))
    5.09
    """

    slope: float
    constant: float
    sigma: float

    @property
    def per_ln(self) -> float:
        """Intensity units for one unit of ln PGV."""
        return self.slope / float(np.log(10))

    def intensity(self, ln_pgv: ArrayLike) -> FloatArray:
        return self.per_ln * np.asarray(ln_pgv, float) + self.constant


CONVERSIONS = {
    "faccioli_cauzzi2006": Conversion(1.80, 8.69, 0.71),
    "kastli_fah2006": Conversion(1 / 0.4418, 4.1962 / 0.4418, 1.22),
}


@dataclass(frozen=True)
class ConvertedModel(IntensityModel):
    """A ground-motion model, a conversion, and intensity units added for soil.

    σ² = (slope σ_lnPGV / ln 10)² + σ_conversion²; the conversion's scatter is within-event.
    """

    name: str
    motion: GroundMotionModel
    conversion: Conversion
    amplification: float = 0.47
    vs30_m_s: float = 760.0

    def scenario(self, mw: ArrayLike, distance_epi_m: ArrayLike, depth_m: ArrayLike) -> Scenario:
        mw, epicentral, depth = np.broadcast_arrays(mw, distance_epi_m, depth_m)
        return Scenario.point_source(mw, np.hypot(epicentral, depth), depth, self.vs30_m_s)

    def predict(self, mw: ArrayLike, distance_epi_m: ArrayLike, depth_m: ArrayLike) -> Intensity:
        pgv = self.motion.predict(Measure("PGV"), self.scenario(mw, distance_epi_m, depth_m))
        mean = self.conversion.intensity(pgv.ln_median) + self.amplification
        scale = self.conversion.per_ln
        total = np.hypot(scale * pgv.sigma, self.conversion.sigma)
        return Intensity(mean, total, None if pgv.tau is None else scale * pgv.tau)

    def beyond_range(
        self, mw: ArrayLike, distance_epi_m: ArrayLike, depth_m: ArrayLike
    ) -> set[str]:
        beyond = set()
        for field in self.motion.beyond_range(self.scenario(mw, distance_epi_m, depth_m)):
            low, high = self.motion.validity[field]
            if field == "mw":
                ends = dict.fromkeys([f"{low:.3g}", f"{high:.3g}"])  # one event gives one magnitude
                beyond.add(f"Mw {' to '.join(ends)}")
            elif field.endswith("_m"):
                beyond.add(f"{field.split('_')[0]} {low / 1e3:.3g} to {high / 1e3:.3g} km")
            else:
                beyond.add(f"{field} {low:g} to {high:g}")
        return beyond
