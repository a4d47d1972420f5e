"""The inversion on layered soil, with sources that are not Brune's, as events accumulate."""

import argparse
import sys
from pathlib import Path

import numpy as np

from tremorline.config.inversion import InversionSettings
from tremorline.inversion import invert_network

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))

SOURCES = ("brune", "varied", "boatwright", "steep")
COUNTS = (50, 400, 2000)


def main(networks: int, first_seed: int, **truth_settings) -> None:
    from soil_spectra import soil_network

    errors: dict[int, list] = {count: [] for count in COUNTS}
    for number in range(networks):
        kind = SOURCES[number % len(SOURCES)]
        spectra, truth = soil_network(
            first_seed + number, COUNTS[-1], source=kind, **truth_settings
        )
        for count in COUNTS:
            first = spectra.isel(record=slice(len(truth["kappa"]) * count))
            source = invert_network(first, InversionSettings(stability_replicates=10))
            mw = source.mw.values - truth["mw"][:count], source.mw_sd.values
            kappa = 1e3 * (source.kappa0.values - truth["kappa"]), 1e3 * source.kappa0_sd.values
            errors[count].append((mw, kappa))
            print(f"{kind:10} {count:4} {_line(mw, kappa)}  {source.doubts[:70]}", flush=True)
    for count, results in errors.items():
        mw, kappa = (np.hstack(pairs) for pairs in zip(*results, strict=True))
        print(f"{'all':10} {count:4} {_line(mw, kappa)}")


def _line(mw, kappa) -> str:
    from recovery import coverage

    return (
        f"Mw {mw[0].mean():+.3f} ± {mw[0].std():.3f}, held {coverage(*mw):.0%}; "
        f"κ0 {kappa[0].mean():+.1f} ms, worst {max(kappa[0], key=abs):+.1f}, "
        f"held {coverage(*kappa):.0%}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=float, nargs=2, default=(1.5, 3.2), help="the range of Mw")
    parser.add_argument("--b-value", type=float, default=0, help="0 makes all sizes as frequent")
    parser.add_argument("--layers", type=int, default=1)
    parser.add_argument("--networks", type=int, default=32)
    parser.add_argument("--first-seed", type=int, default=300)
    main(**vars(parser.parse_args()))
