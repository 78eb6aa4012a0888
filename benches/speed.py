"""Scenarios per second on both back ends beside NumPy, and peak memory against the count, all in one run.

    python3 benches/speed.py [--peer SCRIPT]

The job is four responses of the 9,300 TEU ship at 5 kn, in the North Atlantic with its cells spread.
Needs NumPy, Linux, and a Vulkan adapter.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import ROOT, Cost, build, measure

RESPONSES = ["vbm_0.50", "relative_motion_bow", "heave", "pitch"]
STUDY = """
hydrodynamics.raos = "raos.csv"
sea = { scatter = "iacs-rec34-rev1", cells = "spread" }
operation.speed_kn = 5
""" + "".join(f'[[criterion]]\nresponse = "{name}"\nprobability = 1e-8\n' for name in RESPONSES)
REPEATS = 3


def run(program: Path, folder: Path, count: float, *flags: str) -> tuple[dict[str, Any], Cost]:
    cost = measure([program, "run", "study.toml", "--out", "out", "--set", f"scenarios.count={count}", *flags], folder)
    return json.loads((folder / "out" / "summary.json").read_text()), cost


def run_peer(script: Path, folder: Path) -> tuple[float, float]:
    """Its scenarios per second, and its level of the first response."""
    inputs = [folder / "raos.csv", ROOT / "data" / "climates" / "iacs-rec34-rev1.csv"]
    command: list[str | Path] = [sys.executable, "-B", script, *inputs, *RESPONSES, "--speed-kn", "5"]
    levels, rate = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    return float(rate), float(levels.split()[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", type=Path, default=ROOT / "benches" / "numpy_peer.py", help="a script like this one")
    peer, program = parser.parse_args().peer, build()
    with tempfile.TemporaryDirectory() as name:
        folder, ship = Path(name), ROOT / "scenarios" / "ships" / "teu9300.toml"
        (folder / "study.toml").write_text(STUDY)
        flags = ["--out", "raos.csv", "--speed-kn", "5", "--response", ",".join(RESPONSES)]
        measure([program, "rao", ship, *flags], folder)

        peer_rate, peer_level = max(run_peer(peer, folder) for _ in range(REPEATS))
        print("| Path | Million scenarios/s | Times NumPy | Moment, GN·m |\n|---|---|---|---|")
        print(f"| NumPy, one core | {peer_rate / 1e6:.1f} | 1 | {peer_level / 1e6:.3f} |")
        for count, flags in [
            (5e8, ["--backend=cpu", "--threads=1"]),
            (1e9, ["--backend=cpu"]),
            (1e8, ["--backend=gpu"]),
        ]:
            summaries = [run(program, folder, count, *flags)[0] for _ in range(REPEATS)]
            rate = count / min(summary["timing_s"]["scenarios"] for summary in summaries)
            device, level = summaries[0]["backend"]["device"], summaries[0]["criteria"][0]["level"]
            print(f"| {device} | {rate / 1e6:.1f} | {rate / peer_rate:.1f} | {level / 1e6:.3f} |")

        print("\n| Back end | Peak MiB at 1e6 | At 1e9 | Ratio |\n|---|---|---|---|")
        for backend in ["cpu", "gpu"]:
            small, large = (run(program, folder, count, f"--backend={backend}")[1].peak_mib for count in (1e6, 1e9))
            print(f"| {backend} | {small:.1f} | {large:.1f} | {large / small:.2f} |")


if __name__ == "__main__":
    main()
