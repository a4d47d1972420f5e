"""Spectra on layered soil, of sources that are not Brune's, with their truth.

Each is a random spectrum, smoothed as the tapers smooth it, so no seismograms are needed. The
inversion assumes neither the layers, nor the second corner, nor the ripple of each source.
"""

import numpy as np
import xarray as xr
from scipy.ndimage import uniform_filter1d

from tremorline.simulation.shapes import ln_varied_source, soil_response

STEP_HZ, RESOLUTION_HZ = 0.1, 0.8
FINE = np.arange(0, 46, STEP_HZ)
FREQUENCY = 10 ** (np.arange(-4, 41) / 25)
VS, DENSITY, Q = 3400, 2600, 400
DAMPING = 0.02


def soil_network(seed, events, stations=8, source="varied", sizes=(1.5, 3.2), b_value=0, layers=1):
    """The first station stands on rock. The true κ0 includes the soil's own damping.

    With a `b_value` of 0 all magnitudes are equally frequent.
    """
    random = np.random.default_rng(seed)
    f0, contrast = random.uniform(2, 8, stations), random.uniform(0.15, 0.4, stations)
    site = abs(soil_response(FINE, f0[:, None], contrast[:, None], DAMPING))
    if layers > 1:
        site = np.array([_stack(random, layers, *soil) for soil in zip(f0, contrast, strict=True)])
    site[0] = 1
    rock_kappa = random.uniform(0.01, 0.03, stations)
    kappa = rock_kappa + np.where(np.arange(stations) > 0, DAMPING / (2 * f0), 0)
    places = random.uniform(-12e3, 12e3, (stations, 2))
    mw, signal, distances, corners = np.empty(events), [], [], []
    for event in range(events):
        mw[event] = _magnitude(random, *sizes, b_value)
        moment = 10 ** (1.5 * (mw[event] + 6.03))
        corner = 0.4906 * VS * (3e6 * random.lognormal(0, 0.5) / moment) ** (1 / 3)
        distance = np.hypot(np.hypot(*(places - random.uniform(-10e3, 10e3, 2)).T), 4000)
        level = 1.1 * moment / (4 * np.pi * DENSITY * VS**3 * distance)
        level *= random.lognormal(0, 0.2, stations)
        t_star = rock_kappa + distance / (VS * Q) + random.normal(0, 0.001, stations)
        smooth = level[:, None] * site * np.exp(-np.pi * np.outer(t_star, FINE))
        signal.append(_measured(random, smooth * _source(random, source, corner)))
        distances.append(distance)
        corners.append(corner)
    signal, curve = np.vstack(signal), ("record", "frequency")
    event, station = np.indices((events, stations)).reshape(2, -1)
    spectra = xr.Dataset(
        {
            "signal": (curve, signal),
            "noise": (curve, signal / 100),
            "usable": (curve, np.ones(signal.shape, np.int8)),
            "event": ("record", [f"e{number:04}" for number in event]),
            "station": ("record", [f"XX.S{number:02}" for number in station]),
            "distance_hypo": ("record", np.concatenate(distances)),
            "resolution": ("record", np.full(len(event), RESOLUTION_HZ)),
        },
        {"frequency": FREQUENCY},
    )
    return spectra, {"mw": mw, "kappa": kappa, "corner": np.array(corners)}


def _stack(random, layers, f0, contrast):
    """Layers that stiffen downward, with the travel time, damping and whole contrast of one.

    The up- and downgoing waves are carried from the surface to the rock (Kramer 1996, Sect. 7.2.1).
    """
    times = random.dirichlet(np.full(layers, 3)) / (4 * f0)
    up = down = np.ones(len(FINE))
    for time, ratio in zip(times, contrast ** random.dirichlet(np.ones(layers)), strict=True):
        delay = np.exp(2j * np.pi * FINE * time / (1 + 1j * DAMPING))
        total, difference = up * delay + down / delay, up * delay - down / delay
        up, down = (total + ratio * difference) / 2, (total - ratio * difference) / 2
    return 1 / abs(up)


def _magnitude(random, low, high, b_value):
    if not b_value:
        return random.uniform(low, high)
    return -np.log10(random.uniform(10 ** (-b_value * high), 10 ** (-b_value * low))) / b_value


def _source(random, kind, corner):
    ratio = FINE / corner
    if kind == "brune":
        return 1 / (1 + ratio**2)
    if kind == "boatwright":
        return 1 / np.sqrt(1 + ratio**4)
    if kind == "steep":
        return 1 / (1 + ratio ** random.normal(2.4, 0.2))
    return np.exp(ln_varied_source(random, ratio))


def _measured(random, amplitude):
    """Two components of random motion that lasts about half a second, in the inversion's bins."""
    bursts = random.normal(size=(len(amplitude), 2, 48)) * np.hanning(48)
    power = (abs(np.fft.rfft(bursts, 1000)[..., : len(FINE)]) ** 2).sum(axis=1)
    power *= amplitude**2 / power.mean(axis=1, keepdims=True)
    ln_amplitude = np.log(uniform_filter1d(power, 9, mode="mirror")) / 2
    inside = FREQUENCY[:, None] * 10 ** (np.linspace(-0.45, 0.45, 10) / 25)
    return np.exp(ln_amplitude[:, np.rint(inside / STEP_HZ).astype(int)].mean(axis=2))
