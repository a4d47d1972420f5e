"""Ways to spoil one sound record. Each takes and returns its channels and its arrival times."""

from dataclasses import replace

import numpy as np
from scipy.signal import resample_poly

from tremorline.waveforms.segments import Segment


def _changed(channels, change, which=(0, 1, 2)):
    """`change` gets the counts of a channel, less their offset, and their times."""
    spoilt = list(channels)
    for index in which:
        pieces = []
        for piece in channels[index].pieces:
            offset = np.median(piece.counts)
            times = piece.start + piece.dt * np.arange(len(piece.counts))
            counts = change(piece.counts - offset, times) + offset
            is_whole = not (piece.counts % 1).any()
            pieces.append(Segment(piece.start, piece.dt, counts.round() if is_whole else counts))
        spoilt[index] = replace(channels[index], pieces=pieces)
    return spoilt


def _peak(channels):
    pieces = [piece.counts for channel in channels for piece in channel.pieces]
    return max(np.abs(counts - np.median(counts)).max() for counts in pieces)


def _horizontal(channels, random):
    return [random.choice([i for i, c in enumerate(channels) if abs(c.orientation[1]) < 5])]


def cut_after_s(seconds):
    """The data end so long after the S time, as those of a triggered recorder can."""

    def spoil(channels, times, random):
        end = times.s + seconds
        cut = [[piece.between(piece.start, end) for piece in c.pieces] for c in channels]
        return [replace(c, pieces=p) for c, p in zip(channels, cut, strict=True)], times

    return spoil


def spike(size, width=1):
    """So many times the channel's peak, between P and 2 s after S."""

    def spoil(channels, times, random):
        moment = random.uniform(times.p, times.s + 2)

        def change(counts, time):
            first = np.searchsorted(time, moment)
            counts[first : first + width] += size * random.choice([-1, 1]) * np.abs(counts).max()
            return counts

        return _changed(channels, change, [random.integers(3)]), times

    return spoil


def line(seconds):
    def spoil(channels, times, random):
        start = random.uniform(times.p + 0.1, times.s + 1)

        def change(counts, time):
            kept = (time < start) | (time > start + seconds)
            return np.interp(time, time[kept], counts[kept])

        return _changed(channels, change, [random.integers(3)]), times

    return spoil


def saturation(share, curve=np.tanh):
    def spoil(channels, times, random):
        limit = share * _peak(channels)
        return _changed(channels, lambda counts, _: limit * curve(counts / limit)), times

    return spoil


def filtered_clipping(share):
    """Clipped at the full scale of 24 bits before the digitiser's last filter."""

    def spoil(channels, times, random):
        gain = 2**23 / (share * _peak(channels))

        def change(counts, _):
            return resample_poly(resample_poly(gain * counts, 4, 1).clip(-(2**23), 2**23), 1, 4)

        return _with_gain(_changed(channels, change), gain), times

    return spoil


def near_full_scale(channels, times, random):
    """No damage: a 32-bit digitiser whose peak happens to lie near the full scale of 24 bits."""
    gain = 2**23 * random.uniform(0.95, 1.25) / _peak(channels)
    return _with_gain(_changed(channels, lambda counts, _: gain * counts), gain), times


def rescaled(gain):
    """No damage: the same ground motion in other counts."""

    def spoil(channels, times, random):
        return _with_gain(_changed(channels, lambda counts, _: gain * counts), gain), times

    return spoil


def _with_gain(channels, gain):
    return [replace(c, response=replace(c.response, gain=gain * c.response.gain)) for c in channels]


def weak_horizontal(factor):
    def spoil(channels, times, random):
        which = _horizontal(channels, random)
        return _changed(channels, lambda counts, _: counts / factor, which), times

    return spoil


def shifted_picks(p, s):
    def spoil(channels, times, random):
        return channels, replace(times, p=times.p + p, s=times.s + s)

    return spoil
