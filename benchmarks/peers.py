"""Qopen and hvsrpy beside us, on the same real data and in the same run, as whole commands.

Each peer is installed into an environment of its own in the working folder, and makes no plots.
TREMORLINE_DATA must name the validation data.
"""

import argparse
import json
import os
import shutil
import statistics
from pathlib import Path

from timing import TREMORLINE, own_environment, timed

from tremorline.io.products import read_product

ROOT = Path(__file__).parents[1]
# Octave bands from 1.5 to 48 Hz, and windows that suit records of 130 s within 30 km.
QOPEN_SETTINGS = {
    "output": "qopen.json",
    "njobs": 1,
    "v0": 3400,
    "use_picks": False,
    "vp": 5800,
    "vs": 3400,
    "rho0": 2600,
    "free_surface": 4,
    "remove_response": "full",
    "optimize": {"method": "golden", "tol": 1e-3},
    "g0_bounds": [1e-8, 1e-3],
    "b_bounds": [1e-3, 10],
    "filter": {"corners": 2, "zerophase": True},
    "freqs": {"step": 1, "width": 1, "min": 1.2, "max": 48},
    "request_window": [-10, 70],
    "noise_windows": [["OT-8s", "OT-1s"]],
    "remove_noise": True,
    "bulk_window": ["S-1s", "S+3s"],
    "coda_window": ["S+3s", ["S+50s", "3SNR"]],
    "weight": [1, "bulkwindow"],
    "smooth": 1,
    "skip": {"coda_window": 5},
    "seismic_moment_method": "robust_fit",
    "seismic_moment_options": {"fc": None, "n": None, "gamma": 2, "num_points": 4},
}
HVSRPY_PROGRAM = """
import sys, numpy, hvsrpy
cut = hvsrpy.settings.HvsrPreProcessingSettings(window_length_in_seconds=60)
ratio = hvsrpy.settings.HvsrTraditionalProcessingSettings()
for file in sys.argv[1:]:
    curves = hvsrpy.process(hvsrpy.preprocess(hvsrpy.read([[file]]), cut), ratio)
    print(f"{curves.mean_curve_peak()[0]:.2f}", end=" ")
"""


def ours(study: Path, results: Path) -> float:
    shutil.rmtree(results, ignore_errors=True)
    run = [*TREMORLINE, "run", study, "waveforms", "--results", results, "--cores", "2"]
    return timed(run, ROOT)[0]


def beside_qopen(data: Path, work: Path) -> None:
    program = own_environment(work / "qopen", ["qopen==4.5"]) / "qopen"
    files = {
        "events": data / "metadata/catalog_2018swarm_tutorial.pha",
        "inventory": data / "metadata/webnet_9stations.xml",
        "data": data / "waveforms/*.mseed",
    }
    (work / "conf.json").write_text(json.dumps(QOPEN_SETTINGS | files, default=str))
    peer_cpu = timed([program, "go"], work)[0]
    events = json.loads((work / "qopen.json").read_text())["events"]
    peer_mw = [event["Mw"] for event in events.values() if "Mw" in event]
    cpu = ours(ROOT / "config/webnet.yaml", work / "webnet")
    mw = read_product(work / "webnet/source.nc").mw.values
    print(f"Qopen: {peer_cpu:.1f} s of CPU; {len(peer_mw)} Mw, mean {statistics.mean(peer_mw):.2f}")
    print(f"Ours: {cpu:.1f} s of CPU, 1/{peer_cpu / cpu:.1f}; {mw.size} Mw, mean {mw.mean():.2f}")


def beside_hvsrpy(data: Path, work: Path) -> None:
    python = own_environment(work / "hvsrpy", ["hvsrpy==2.1.0", "ipython"]) / "python"
    pattern = "*_C150.miniseed"
    command = [python, "-c", HVSRPY_PROGRAM, *sorted(data.glob(pattern))]
    timed(command, work)  # The first call compiles its smoothing.
    peer_cpu, _, peer_f0 = timed(command, work)
    study = {"name": "noise", "recordings": {"noise": str(data / pattern)}}
    (work / "noise.yaml").write_text(json.dumps(study))
    cpu = ours(work / "noise.yaml", work / "noise")
    f0 = read_product(work / "noise/hvsr.nc").f0.values
    print(f"hvsrpy: {peer_cpu:.1f} s of CPU; f0 {peer_f0.splitlines()[-1]}Hz")
    print(f"Ours: {cpu:.1f} s of CPU, {cpu / peer_cpu:.1f} times that; f0 {f0.round(2)} Hz")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, default=Path("results/benchmark"))
    folder = parser.parse_args().work.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    validation_data = Path(os.environ["TREMORLINE_DATA"]).resolve()
    beside_hvsrpy(validation_data / "hvsr_noise", folder)
    beside_qopen(validation_data / "webnet", folder)
