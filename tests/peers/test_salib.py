"""Our Sobol indices of a ship's bending moment against SALib's, which samples and estimates on its own."""

import csv
import json
import subprocess

import numpy as np
from conftest import PROGRAM, ROOT
from SALib.analyze import sobol as analyse
from SALib.sample import sobol as sample

RANGES = {"hs_m": [1, 9], "tz_s": [7, 13], "heading_deg": [0, 180], "speed_kn": [0, 10]}


def run(folder, keys):
    common = f"ship = '{ROOT}/scenarios/ships/teu9300.toml'\ncriterion = [{{ response = 'vbm_0.50', level = 1e6 }}]\n"
    (folder / "study.toml").write_text(common + keys)
    subprocess.run([PROGRAM, "run", "study.toml", "--out", "out"], cwd=folder, check=True, capture_output=True)


def test_the_indices_agree_within_the_intervals(tmp_path):
    problem = {"num_vars": len(RANGES), "names": list(RANGES), "bounds": list(RANGES.values())}
    points = sample.sample(problem, 8192, calc_second_order=False, seed=1)
    np.savetxt(tmp_path / "list.csv", points, delimiter=",", header=",".join(RANGES), comments="")
    run(tmp_path, "scenarios = { method = 'list', file = 'list.csv' }")
    with open(tmp_path / "out" / "scenarios.csv") as table:
        deviations = np.array([float(row["vbm_0.50.deviation_knm"]) for row in csv.DictReader(table)])
    theirs = analyse.analyze(problem, deviations, calc_second_order=False, seed=1)

    tables = ["sea", "sea", "operation", "operation"]
    keys = "".join(f"{table}.{name}.uniform = {RANGES[name]}\n" for table, name in zip(tables, RANGES, strict=True))
    run(tmp_path, keys + "[sensitivity]")
    ours = json.loads((tmp_path / "out" / "summary.json").read_text())["criteria"][0]["sensitivity"]
    assert len(ours) == len(RANGES)
    for index in ours:
        at = problem["names"].index(index["variable"])
        for field, key in [("first_order", "S1"), ("total", "ST")]:
            print(f"{index['variable']} {field}: {index[field]:.4f} against {theirs[key][at]:.4f}")
            reach = theirs[f"{key}_conf"][at] + index[f"{field}_interval"][1] - index[field]
            assert abs(index[field] - theirs[key][at]) <= reach
