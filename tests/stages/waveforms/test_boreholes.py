"""Downhole strings, kilohertz data, P waves and networks of verticals."""

import numpy as np
import pytest
import tiny_network as tiny
import whole_space
from in_process import process
from scipy.spatial.transform import Rotation
from tiny_network import Network, rows_of, sensor
from whole_space import write_well

from tremorline.stages.waveforms.tables import flatfile

MAGNITUDES = [-2.0, -1.0, 0.0, 2.0]


@pytest.fixture(scope="module")
def well(tmp_path_factory):
    return process(write_well(tmp_path_factory.mktemp("well"), MAGNITUDES))


def test_each_level_is_a_site_with_its_own_depth_and_picks(well):
    records = well["records"]
    assert set(records.rejection.values) == {""} and set(records.station.values) == {"XX.W"}
    assert list(well["source"].station.values) == [f"XX.W.0{level}" for level in range(5)]
    assert tuple(records.sensor_depth.values[:5]) == whole_space.DEPTHS_M
    assert records.s_picked.all()
    np.testing.assert_allclose(records.s_time, records.distance_hypo / whole_space.VS, rtol=1e-3)


def test_windows_follow_the_size_of_the_event(well):
    np.testing.assert_allclose(well["source"].mw, MAGNITUDES, atol=0.05)
    lengths = (well["records"].s_window_end - well["records"].s_window_start).values
    assert lengths[0] < 0.25 and lengths[-1] > 0.6


def test_downhole_motions_stay_out_of_the_flatfile(well):
    assert flatfile(well["records"], well["source"]).empty
    assert "left out of the flatfile" in well["records"].notes


def test_a_tool_that_lies_any_way(well, tmp_path):
    turn = Rotation.from_euler("zyx", [40, 55, -20], degrees=True).as_matrix()
    products = process(write_well(tmp_path, MAGNITUDES[:2], turn=turn, letters="123"))
    records = products["records"]
    assert set(records.orientation.values) == {"tilt unknown"} and records.pgv.isnull().all()
    np.testing.assert_allclose(records.pgv_vector, well["records"].pgv_vector[:10], rtol=0.02)
    np.testing.assert_allclose(products["source"].mw, MAGNITUDES[:2], atol=0.05)


def test_p_waves_are_measured_before_s_arrives(tmp_path):
    products = process(write_well(tmp_path, [-1.0, 0.0]), inversion={"phase": "P"})
    records = products["records"]
    assert (
        (records.p_window_start < records.p_time) & (records.p_window_end < records.s_time)
    ).all()
    assert products["spectra"].phase == "P"
    np.testing.assert_allclose(products["source"].mw, [-1, 0], atol=0.05)


def test_a_borehole_beside_the_surface_sensor_of_its_station(tmp_path):
    deep = sensor("A", location="10", depth=150, elevation=-150)
    products = Network(sensor("A") + deep).run(tmp_path)
    rows = rows_of(products)
    assert list(rows.rejection.values) == ["", ""]
    assert list(rows.site.values) == ["XX.A", "XX.A.10"]
    assert list(products["hvsr"].hvsr_duration.notnull()) == [True, False, True, True]
    table = flatfile(products["records"], products["source"])
    assert list(table.station) == ["XX.A", "XX.B", "XX.C"]
    assert table.distance_hypo_km[0] == pytest.approx(tiny.distance_m("A") / 1e3)


@pytest.mark.parametrize("phase", ["P", "S"])
def test_a_network_of_verticals(phase, tmp_path):
    recordings = Network().write(tmp_path) | {"exclude": ["*HH[NE]"]}
    products = process(recordings, inversion={"phase": phase})
    records = products["records"]
    assert set(products["spectra"].components.values) == {"vertical"}
    assert products["source"].event_records == 3 and "verticals alone" in records.notes
    assert f"The {phase} wave was measured on verticals" in products["source"].notes
    peak = np.abs(tiny.ground_velocity("A")[2]).max()
    assert records.pgv_at_least[0] == pytest.approx(peak, rel=0.1)
    assert flatfile(records, products["source"]).empty
