"""Arrival times that the waveform contradicts."""

import numpy as np

from tremorline.units import FloatArray
from tremorline.waveforms.record import Record, Window
from tremorline.waveforms.rejection import Reason, Rejection
from tremorline.waveforms.windows import Arrivals

#: Shaking outside the S window may be this many times as strong as that inside.
MAX_OUTSIDE = 2.0
#: The same for shaking between P and an S pick that no onset follows.
MAX_BEFORE_PICK = 1.2
#: And if that pick also comes this many seconds later than P implies.
MAX_BEFORE_LATE_PICK, LATE_S, USUAL_VP_VS = 0.5, 1.0, 1.75
#: A wave stands this far above the noise before it.
CLEAR = 8.0


def check_timing(record: Record, times: Arrivals) -> None:
    """Reject a record whose windows miss the waves."""
    s, noise = record.windows["s"], record.windows["noise"]
    rows = record.horizontal_velocity
    step = min(s.duration / 32, (times.s - times.p) / 6)
    envelope = _envelope(rows, max(2, round(step / record.dt)))

    def peak(start: float, end: float) -> float:
        return float(envelope[record.samples(Window(start, max(start, end)))].max(initial=0))

    before = np.sort(envelope[record.samples(noise)])
    inside, quiet = peak(s.start + step, s.end), before[len(before) // 4]
    reason = Reason.INCONSISTENT_PICKS if times.p_picked or times.s_picked else Reason.MISTIMED
    early = peak(noise.start, noise.end - step)
    lag = times.s - times.p
    just_before = peak(times.p - lag, min(noise.end, times.p - 0.2 * lag) - step)
    is_p_late = "p" in record.windows and just_before > max(
        CLEAR * quiet, peak(times.p, times.p + lag / 2)
    )
    if early > CLEAR * quiet and (early > inside or is_p_late):
        raise Rejection(reason, f"the shaking starts before the P time of {times.p:.2f} s")
    # P may be the strongest wave, but then S still stands out from what comes just before it.
    late_p = peak(times.p + lag / 3, s.start)
    has_onset = peak(times.s - step, s.end) > 1.5 * peak(times.s - 6 * step, times.s - 2 * step)
    limit = MAX_OUTSIDE
    if times.s_picked and not has_onset:
        is_late = times.s > USUAL_VP_VS * times.p + LATE_S
        limit = MAX_BEFORE_LATE_PICK if is_late else MAX_BEFORE_PICK
    if len(rows) > 1 and late_p > max(limit * inside, CLEAR * quiet):
        raise Rejection(
            reason, f"the shaking before the S window is {late_p / inside:.1f} times that in it"
        )
    soon = min(record.shaking.end, s.end + max(s.duration, times.s))
    for later, cause in (
        (peak(s.end, soon), reason),
        (peak(soon, record.shaking.end), Reason.OTHER_EVENT),
    ):
        if later > max(MAX_OUTSIDE * inside, CLEAR * quiet):
            raise Rejection(
                cause, f"the shaking after the S window is {later / inside:.1f} times that in it"
            )


def _envelope(rows: FloatArray, width: int) -> FloatArray:
    """The root of the running mean of squared velocity."""
    sums = np.cumsum(np.pad(np.square(rows).sum(axis=0), (width // 2 + 1, (width - 1) // 2)))
    return np.sqrt((sums[width:] - sums[:-width]) / width)
