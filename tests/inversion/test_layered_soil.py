"""The joint fit on sites and sources that its model does not describe."""

import numpy as np
import pytest
from model_spectra import network
from recovery import coverage
from soil_spectra import soil_network

from tremorline.config.inversion import InversionSettings
from tremorline.inversion import invert_network


@pytest.mark.parametrize(
    ("events", "source"),
    [
        (50, "varied"),
        pytest.param(400, "varied", marks=pytest.mark.slow),
        pytest.param(400, "steep", marks=pytest.mark.slow),
        pytest.param(2000, "varied", marks=pytest.mark.slow),
    ],
)
def test_more_events_do_not_make_it_worse(events, source):
    spectra, truth = soil_network(7, events, source=source)
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    errors = found.mw.values - truth["mw"]
    np.testing.assert_allclose(found.kappa0, truth["kappa"], atol=0.005)
    assert abs(errors.mean()) < 0.06
    assert 0.8 <= coverage(errors, found.mw_sd.values) <= 0.97
    assert "converge" not in found.notes
    # Long waves do not feel the soil, so it does not enter the level.
    np.testing.assert_allclose(found.amplification, 1, atol=0.15)
    assert found.site_response[1:].max("frequency").min() > 2
    assert "taken for the resonance of soil" in found.notes


@pytest.mark.parametrize("events", [50, pytest.param(400, marks=pytest.mark.slow)])
def test_sharp_corners_near_the_top_of_the_band_do_not_lower_kappa(events):
    spectra, truth = soil_network(7, events, source="boatwright", b_value=1)
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    assert coverage(found.kappa0.values - truth["kappa"], found.kappa0_sd.values) >= 0.8
    assert abs(np.log(found.corner_frequency / truth["corner"]).mean()) < 0.1
    assert abs(np.log(found.mean_sharpness / 2)) < 2 * found.mean_sharpness_ln_sd < 0.69
    assert "still assume Brune's source" in found.notes


def test_brunes_sources_on_soil_are_not_taken_for_others():
    spectra, _ = soil_network(7, 50, source="brune")
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    assert abs(found.mean_falloff - 2) < 2 * found.mean_falloff_sd
    assert abs(np.log(found.mean_sharpness)) < 2 * found.mean_sharpness_ln_sd
    assert "average source" not in found.notes and "alike in size" not in found.notes


def test_a_station_on_rock_is_not_expected_to_resonate_like_the_others():
    spectra, truth = soil_network(7, 50, source="brune")
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    assert found.kappa0_sd[0] < 0.97 * found.kappa0_sd[1:].median()
    assert abs(found.kappa0[0] - truth["kappa"][0]) < 2 * found.kappa0_sd[0]


def test_one_event_leaves_the_average_source_at_brunes():
    found = invert_network(soil_network(7, 1, source="boatwright")[0])
    assert (found.mean_falloff, found.mean_sharpness) == pytest.approx((2, 1))
    assert found.mean_falloff_sd == found.mean_sharpness_ln_sd == 0


@pytest.mark.parametrize(("mw", "source"), [(2.0, "brune"), (2.7, "varied")])
def test_many_events_of_one_size_do_not_draw_their_corners_away(mw, source):
    spectra, truth = soil_network(7, 400, stations=4, source=source, sizes=(mw, mw + 0.1))
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    errors = np.log(found.model_corner_frequency / truth["corner"])
    assert abs(errors.mean()) < 0.3
    assert (abs(found.kappa0 - truth["kappa"]) < 2 * found.kappa0_sd).all()
    np.testing.assert_allclose(found.kappa0, truth["kappa"], atol=0.01)
    assert "too alike in size" in found.notes or found.corner_frequency.isnull().all()


@pytest.mark.parametrize("seed", [1, 3, 4])
def test_repeating_earthquakes_keep_their_corner(seed):
    one, truth = soil_network(seed, 1, source="brune", sizes=(2.7, 2.7))
    stations, repeats = one.sizes["record"], 30
    spectra = one.isel(record=np.tile(np.arange(stations), repeats))
    spectra["event"] = "record", np.repeat([f"e{number}" for number in range(repeats)], stations)
    noise = np.random.default_rng(seed).lognormal(0, 0.03, spectra.signal.shape)
    spectra["signal"] = spectra.signal * noise
    found = invert_network(spectra, InversionSettings(stability_replicates=10))
    np.testing.assert_allclose(found.model_corner_frequency, truth["corner"][0], rtol=0.3)


def test_stations_on_rock_share_no_amplification():
    assert (
        "soil" not in invert_network(network()[0], InversionSettings(stability_replicates=10)).notes
    )
