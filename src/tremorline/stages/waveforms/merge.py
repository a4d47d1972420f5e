"""Gather the chunks into the products. The result does not depend on how they were cut."""

import numpy as np
import pandas as pd
import xarray as xr

from tremorline.datasets import with_notes
from tremorline.stages.waveforms import variables
from tremorline.stages.waveforms.chunk import ChunkSettings
from tremorline.stages.waveforms.local_magnitudes import with_local_magnitudes
from tremorline.waveforms.quality.gains import gain_errors
from tremorline.waveforms.rejection import Reason

_FROM_CATALOGUE = {
    "event_longitude": "longitude",
    "event_latitude": "latitude",
    "event_depth": "depth",
}
_LOWEST_LAND_M = -450
_IN_SPECTRA = (
    *("event", "station", "distance_hypo", "distance_epi", "coda_window_start"),
    *("event_depth", "station_elevation", "sensor_depth"),
)


def merge_chunks(
    chunks: list[xr.Dataset], settings: ChunkSettings, notes: list[str]
) -> dict[str, xr.Dataset]:
    """The datasets `records` and `spectra`, and the rows of `coda` and `hvsr` for their stages."""
    catalogue = _joined(chunks, "catalogue")
    times = np.nan_to_num(catalogue.catalogue_time.values, nan=np.inf)
    catalogue = catalogue.isel(catalogue=np.lexsort([catalogue.catalogue_id.values, times]))
    rows = _in_order(_joined(chunks, "record"), catalogue)
    example = _example(chunks, rows)
    rows = _without_wrong_gains(rows, settings)
    used = rows.isel(record=rows.rejection.values == "")
    identity = list(variables.identity().data_vars)
    names = {key: identity + list(layout.data_vars) for key, layout in settings.layouts().items()}
    records = _with_absent_records(rows[names["records"]], catalogue, settings)
    is_shown = np.isin(used.event.values, example.example_event.values[:1])
    is_sound = np.isin(example.example_sensor.values, used.sensor.values[is_shown])
    records = xr.merge([records, catalogue, example.isel(example=is_sound)])
    records = with_notes(records, [*notes, _cut_short_note(used), *_sensor_notes(used)])
    records = with_local_magnitudes(records, settings.motions.local_magnitude)
    # Each level of a borehole is a site with terms of its own.
    rows, used = (part.assign(station=part.site) for part in (rows, used))
    spectra = used[[*_IN_SPECTRA, *variables.spectra().data_vars]]
    spectra = spectra.isel(frequency=np.isfinite(spectra.signal.values).any(axis=0))
    return {
        "records": records.assign_attrs(title="Records and their motions"),
        "spectra": spectra.assign_attrs(
            title="Fourier amplitude spectra",
            signal_window=settings.processing.signal_window if settings.phase == "S" else "p",
            phase=settings.phase,
        ),
        "coda": rows[names["coda"]],
        "hvsr": rows[names["hvsr"]],
    }


def _joined(chunks: list[xr.Dataset], dimension: str) -> xr.Dataset:
    """As `xarray.concat`, which would spend seconds on aligning hundreds of equal layouts."""
    joined = {}
    for name, first in chunks[0].data_vars.variables.items():
        if dimension in first.dims:
            parts = [chunk.variables[name].values for chunk in chunks]
            # An empty string variable can come back as numbers, and spoil the others' type.
            values = np.concatenate([part for part in parts if len(part)] or parts[:1])
            joined[name] = first.dims, values, first.attrs
    dimensions = {name for dims, _, _ in joined.values() for name in dims}
    coordinates = {
        name: chunks[0].variables[name] for name in chunks[0].coords if name in dimensions
    }
    return xr.Dataset(joined, coordinates)


def _in_order(rows: xr.Dataset, catalogue: xr.Dataset) -> xr.Dataset:
    position = {name: index for index, name in enumerate(catalogue.catalogue_id.values)}
    events = [position[name] for name in rows.event.values]
    return rows.isel(record=np.lexsort([rows.sensor.values.astype(str), events]))


def _without_wrong_gains(rows: xr.Dataset, settings: ChunkSettings) -> xr.Dataset:
    """Only all events together tell a station's gain from the chance of one record."""
    used = np.flatnonzero(rows.rejection.values == "")
    if not used.size:
        return rows
    names = ["event", "sensor", "distance_hypo", "downhole", "vertical_share"]
    table = pd.DataFrame({name.removesuffix("_hypo"): rows[name].values[used] for name in names})
    factors = gain_errors(table, rows.band_levels.values[used], settings.processing.max_gain_ratio)
    wrong = used[factors != 1]
    if not wrong.size:
        return rows
    changes: dict = {
        name: blank.values
        for layout in settings.layouts().values()
        for name, blank in layout.data_vars.items()
    }
    changes["rejection"] = str(Reason.WRONG_GAIN)
    changes["rejection_detail"] = [
        f"about {factor:.2g} times the other stations, allowing for distance"
        for factor in factors[factors != 1]
    ]
    for name, value in changes.items():
        is_text = rows[name].dtype.kind in "UO"
        values = rows[name].values.astype(object if is_text else rows[name].dtype)
        values[wrong] = value
        rows[name] = rows[name].dims, values.astype(str) if is_text else values, rows[name].attrs
    return rows


def _with_absent_records(
    rows: xr.Dataset, catalogue: xr.Dataset, settings: ChunkSettings
) -> xr.Dataset:
    """Add the pairs of event and sensor for which there was nothing to read."""
    present = set(zip(rows.event.values, rows.sensor.values, strict=True))
    kept = ["station", "site", "sensor_depth", "downhole"]
    sensors = rows[["sensor", *kept]].to_dataframe().groupby("sensor")[kept].last().to_dict("index")
    absent = []
    for event in catalogue.to_dataframe().to_dict("records"):
        place = {name: event[f"catalogue_{key}"] for name, key in _FROM_CATALOGUE.items()}
        is_located = np.isfinite([event["catalogue_time"], *place.values()]).all()
        reason = str(Reason.NO_DATA if is_located else Reason.NO_ORIGIN)
        detail = "no trace at this time" if is_located else "time, position or depth is missing"
        absent += [
            place
            | facts
            | {"event": event["catalogue_id"], "sensor": sensor}
            | {"rejection": reason, "rejection_detail": detail}
            for sensor, facts in sensors.items()
            if (event["catalogue_id"], sensor) not in present
        ]
    if not absent:
        return rows
    layout = xr.merge([variables.identity(), settings.layouts()["records"]])
    return _in_order(xr.concat([rows, variables.stack(absent, layout)], "record"), catalogue)


def _example(chunks: list[xr.Dataset], rows: xr.Dataset) -> xr.Dataset:
    examples = _joined(chunks, "example")
    is_used = rows.rejection.values == ""
    events, peaks = rows.event.values[is_used], rows.pgv_raw.values[is_used]
    best = max(
        sorted(set(examples.example_event.values)),
        key=lambda event: variables.example_score(peaks[events == event]),
        default="",
    )
    return examples.isel(example=examples.example_event.values == best)


def _cut_short_note(used: xr.Dataset) -> str | None:
    sensors = used.sensor.values[used.cut_short.values == 1]
    if not sensors.size:
        return None
    return (
        f"The ground still shakes at the end of {sensors.size:,} of the {used.sizes['record']:,} "
        "records in use, so their peak motions and magnitudes may be too low. Give longer "
        f"recordings if you have them. The sensors are {', '.join(sorted(set(sensors)))}."
    )


def _sensor_notes(used: xr.Dataset) -> list[str]:
    """What was assumed of some sensors, and what they cannot give."""
    orientation = used.orientation.values
    kinds = {
        "These sensors are downhole, so their motions are left out of the flatfile": (
            used.downhole.values == 1
        ),
        "The horizontals of these sensors have no known azimuth, and were taken to be at right "
        "angles": orientation == "azimuth unknown",
        "These sensors have no known tilt. They give spectra and vector sums, but no horizontal "
        "motions and no H/V": orientation == "tilt unknown",
        "These sensors have only a vertical, and give no horizontal motions": (
            used.components.values == "vertical"
        ),
        "These sensors lie far below sea level but have no depth, so they were taken to be at the "
        "surface. If they are in a well, give their depth": (
            (used.station_elevation.values < _LOWEST_LAND_M) & (used.sensor_depth.values == 0)
        ),
    }
    return [
        f"{text}: {', '.join(sorted(set(used.sensor.values[chosen])))}."
        for text, chosen in kinds.items()
        if chosen.any()
    ]
