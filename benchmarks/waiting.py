"""How long a user waits, on two cores: for the demo, an update of Basel, and WEBNET's waveforms.

WEBNET is downloaded, unless TREMORLINE_DATA names the validation data.
"""

import shutil
import statistics
import tempfile
from pathlib import Path

import pandas as pd
from timing import TREMORLINE, timed, unit_s

ROOT = Path(__file__).parents[1]
REPEATS = 5


def waited(study: Path, results: Path) -> tuple[float, float]:
    """Seconds and units. The unit is timed around each run, as a machine's speed can swing."""
    before = unit_s(repeats=2)
    seconds = timed([*TREMORLINE, "run", study, "--results", results, "--cores", "2"], ROOT)[1]
    return seconds, seconds / statistics.mean([before, unit_s(repeats=2)])


def show(what: str, runs: list[tuple[float, float]]) -> None:
    seconds, units = zip(*runs, strict=True)
    span = f"{min(units):.1f} to {max(units):.1f}"
    print(
        f"{what}: {statistics.median(seconds):.1f} s, {statistics.median(units):.1f} units ({span})"
    )


def show_busy_cores(work: Path) -> None:
    """One core can give at most the wall time, so the CPU time beyond it was spent on both."""
    run = [*TREMORLINE, "run", "config/webnet.yaml", "waveforms", "--cores", "2", "--results"]
    times = [timed([*run, work / f"webnet-{n}"], ROOT)[:2] for n in range(REPEATS)]
    shares = [cpu / wall - 1 for cpu, wall in times]
    print(
        f"WEBNET's waveforms: {statistics.median(wall for _, wall in times):.1f} s, both cores "
        f"busy for {statistics.median(shares):.0%} of it ({min(shares):.0%} to {max(shares):.0%})"
    )


def main(work: Path) -> None:
    print("A unit is the time of snakemake --version.")
    demo = [waited(ROOT / "config/config.yaml", work / f"demo-{n}") for n in range(REPEATS)]
    show("The demo", demo)
    for name in ("report.html", "risk.nc"):
        print(f"  {name}: {(work / 'demo-0' / name).stat().st_size / 1e6:.2f} MB")

    for folder in ("config", "resources"):
        shutil.copytree(ROOT / folder, work / folder)
    study, catalogue = work / "config/basel.yaml", work / "resources/basel_sequence/catalogue.csv"
    waited(study, work / "basel")
    updates = []
    for _ in range(REPEATS):
        events = pd.read_csv(catalogue)
        events.loc[len(events) - 1, "mw"] += 0.1
        events.to_csv(catalogue, index=False)
        updates.append(waited(study, work / "basel"))
    show("Basel after one changed event", updates)
    show_busy_cores(work)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
