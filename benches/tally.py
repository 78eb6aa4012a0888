"""The spectral tally beside NumPy, and its time and memory against the count.

The job is four responses of the 9,300 TEU ship at 5 kn, in the North Atlantic with its cells spread.
"""

import re
import subprocess
import sys
from pathlib import Path

from measure import REPEATS, ROOT, SHIP, Program, Table

RESPONSES = ["vbm_0.50", "relative_motion_bow", "heave", "pitch"]
STUDY = """
hydrodynamics.raos = "raos.csv"
sea = { scatter = "iacs-rec34-rev1", cells = "spread" }
operation.speed_kn = 5
""" + "".join(f'[[criterion]]\nresponse = "{name}"\nprobability = 1e-8\n' for name in RESPONSES)


def prepare(program: Program) -> None:
    program.write(STUDY)
    program.call("rao", SHIP, "--out", "raos.csv", "--speed-kn", "5", "--response", ",".join(RESPONSES))


def run_peer(script: Path, folder: Path) -> tuple[float, float]:
    """Its scenarios per second, and its level of the first response."""
    inputs = [folder / "raos.csv", ROOT / "data" / "climates" / "iacs-rec34-rev1.csv"]
    command: list[str | Path] = [sys.executable, "-B", script, *inputs, *RESPONSES, "--speed-kn", "5"]
    levels, rate = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    return float(rate), float(levels.split()[0])


def beside_numpy(program: Program, peer: Path) -> Table:
    prepare(program)
    clocks = [float(mhz) * 1e6 for mhz in re.findall(r"cpu MHz\s*: (\S+)", Path("/proc/cpuinfo").read_text())]

    def row(path: str, rate: float, cores: int, level: float) -> list[str]:
        cycles = f"{sum(clocks[:cores]) / rate:.0f}" if clocks else ""
        return [path, f"{rate / 1e6:.1f}", f"{rate / peer_rate:.1f}", cycles, f"{level / 1e6:.3f}"]

    def own(count: float, backend: str, threads: int) -> tuple[float, float, str]:
        summary, _ = program.run(f"--set=scenarios.count={count}", f"--backend={backend}", f"--threads={threads}")
        return count / summary["timing_s"]["scenarios"], summary["criteria"][0]["level"], summary["backend"]["device"]

    paths = [(5e8, "cpu", 1), (1e9, "cpu", 2), (1e8, "gpu", 2)]
    # The paths take turns, so that a busy spell of the machine falls on all alike.
    rounds = [(run_peer(peer, program.folder), [own(*path) for path in paths]) for _ in range(REPEATS)]
    peer_rate, peer_level = max(theirs for theirs, _ in rounds)
    table = [["Path", "Million scenarios/s", "Times NumPy", "Core cycles a scenario", "Moment, GN·m"]]
    table.append(row("NumPy, one core", peer_rate, 1, peer_level))
    for at, (_, backend, threads) in enumerate(paths):
        rate, level, device = max(ours[at] for _, ours in rounds)
        table.append(row(device, rate, threads if backend == "cpu" else len(clocks), level))
    return table


def scaling(program: Program) -> Table:
    prepare(program)
    table = [["Back end", "Scenarios", "Seconds", "Nanoseconds each", "Peak MiB"]]
    for backend, decades in [("cpu", range(7, 11)), ("gpu", range(7, 9))]:
        for decade in decades:
            summary, cost = program.run(f"--set=scenarios.count=1e{decade}", f"--backend={backend}")
            seconds = summary["timing_s"]["scenarios"]
            each = 1e9 * seconds / 10**decade
            table.append([backend, f"1e{decade}", f"{seconds:.2f}", f"{each:.1f}", f"{cost.peak_mib:.0f}"])
    return table
