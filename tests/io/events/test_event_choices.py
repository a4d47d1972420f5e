"""Which events, origins and magnitudes count."""

import numpy as np
import pytest
from event_tables import HEADER, ROW, said
from obspy.core.event import Arrival, Magnitude, Origin, Pick
from tiny_network import ORIGIN, earthquake

from tremorline.config.seismicity import Conversion
from tremorline.errors import InputError


def origin(depth, **facts):
    return Origin(time=ORIGIN, longitude=8, latitude=47, depth=depth, **facts)


def test_the_reviewed_origin_is_taken_and_a_rejected_one_never(read):
    unsure, overruled, false = (earthquake(name, 100 * n) for n, name in enumerate("abc"))
    unsure.preferred_origin_id = None
    unsure.origins[0].evaluation_mode = "manual"
    unsure.origins.append(origin(9000, evaluation_mode="automatic"))
    overruled.origins.append(origin(30_000, evaluation_status="rejected"))
    overruled.preferred_origin_id = overruled.origins[1].resource_id
    false.origins[0].evaluation_status = "rejected"
    found = read([unsure, overruled, false])
    assert list(found.table.depth_m) == [4000, 4000]
    assert found.dropped == {"c"}
    assert "rejected or deleted (1 event): c" in said(found) and "(2 events): a, b" in said(found)


def test_of_two_automatic_origins_the_newer_is_taken(read):
    event = earthquake()
    event.preferred_origin_id = None
    event.origins = [origin(n, creation_info={"creation_time": ORIGIN + n}) for n in (900, 30)]
    assert read([event]).table.depth_m.item() == 900


def test_mw_of_a_centroid_counts_and_that_of_a_superseded_origin_does_not(read):
    events = [earthquake("centroid"), earthquake("outdated", 100)]
    for event, kind in zip(events, ("centroid", "hypocenter"), strict=True):
        event.origins.append(origin(7000, origin_type=kind))
        other = event.origins[1].resource_id
        event.magnitudes.append(Magnitude(mag=3.1, magnitude_type="Mw", origin_id=other))
    found = read(events)
    assert list(found.table.ml) == [2.5, 2.5]
    assert found.moment_magnitudes()[0] == pytest.approx([3.1, 0.53 + 0.646 * 2.5 + 0.0376 * 6.25])


def test_other_sources_are_left_out_unless_the_study_keeps_them(read):
    kinds = ["earthquake", "quarry blast", "induced or triggered event", "ice quake", "explosion"]
    rows = [f"e{n},2020-01-0{n + 1},1,{kind}\n" for n, kind in enumerate(kinds)]
    text = "event,time,mw,type\n" + "".join(rows)
    found = read(text)
    assert list(found.table.event) == ["e0", "e2", "e3"]
    assert all(kind in said(found) for kind in ("quarry blast", "explosion", "ice quake"))
    assert "e4" in list(read(text, keep_types=["explosion"]).table.event)


@pytest.mark.parametrize("value", ["-9.9", "9.9", "9.99", "-9", "-99", "-999", "99.9"])
def test_placeholders_are_no_magnitudes(read, value):
    found = read(f"time,ml,mw\n2020-01-01,{value},\n2020-01-02,{value},1.5\n")
    np.testing.assert_array_equal(found.moment_magnitudes()[0], [np.nan, 1.5])
    assert found.table.ml.isna().all() and "placeholder" in said(found)


def test_an_impossible_magnitude_is_refused(read):
    with pytest.raises(InputError, match="event a: magnitude 25 is outside"):
        read(HEADER + ROW.replace("2.0", "25"))


@pytest.mark.parametrize(
    ("headings", "cells", "mw", "remark"),
    [
        ("magnitude,mw", "2.0,1.2", 1.2, None),
        ("ml,mw", "2.0,1.2", 1.2, None),
        ("ML", "2.0", 1.9724, "Grünthal"),
        ("Magnitude (ML)", "2.0", 1.9724, "Grünthal"),
        ("mag,magType", "2.0,MLv", 1.9724, "Grünthal"),
        ("mag,type", "2.0,ml", 1.9724, "Grünthal"),
        ("mag,magType", "2.0,md", 2.0, "md are taken as Mw"),
        ("magnitude", "2.0", 2.0, "no stated type"),
    ],
)
def test_nothing_is_taken_as_mw_unsaid(read, headings, cells, mw, remark):
    found, notes = read(f"time,{headings}\n2020-01-01,{cells}\n").moment_magnitudes()
    assert found == pytest.approx([mw])
    assert remark in notes[0] if remark else not notes


def test_the_study_s_own_conversion(read):
    found = read("time,ml\n2020-01-01,2\n")
    assert found.moment_magnitudes({"ML": [Conversion(slope=0.5)]}) == ([1.0], [])


def test_a_misnamed_magnitude_is_no_quiet_catalogue(read):
    with pytest.raises(InputError, match="no column 'mw'"):
        read("time,size\n2020-01-01,3.4\n").moment_magnitudes()


@pytest.mark.parametrize("form", ["QUAKEML", "SCML"])
def test_superseded_and_zero_weight_picks_give_way(read, form):
    event = earthquake()
    stream = event.picks[0].waveform_id
    old, unused, good = (
        Pick(time=ORIGIN + s, waveform_id=stream, phase_hint="S") for s in (1, 2, 5)
    )
    event.picks = [old, unused, good]
    event.origins[0].arrivals = [
        Arrival(pick_id=pick.resource_id, phase="S", time_weight=weight)
        for pick, weight in ((unused, 0), (good, 1))
    ]
    event.origins.append(origin(1, arrivals=[Arrival(pick_id=old.resource_id, phase="S")]))
    found = read([event], form)
    assert [pick.time - ORIGIN.timestamp for pick in found.events()[0].picks] == [5, 1]
    assert "zero weight" in said(found)
