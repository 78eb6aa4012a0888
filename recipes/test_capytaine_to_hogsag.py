"""Capytaine's barge, written by the recipe and read by hogsag, must follow long waves."""

import csv
import os
import subprocess
from pathlib import Path

import capytaine
import numpy as np
import xarray
from capytaine_to_hogsag import write_motions

ROOT = Path(__file__).resolve().parent.parent
HOGSAG = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug" / "hogsag"


def test_a_barge_follows_long_waves(tmp_path):
    centre, omega, heading = (30.0, 0.0, -1.0), 0.15, np.radians(150)
    mesh = capytaine.mesh_parallelepiped(size=(60, 10, 6), center=(30, 0, 0), resolution=(24, 6, 6)).immersed_part()
    body = capytaine.FloatingBody(mesh, capytaine.rigid_body_dofs(rotation_center=centre), center_of_mass=centre)
    body.inertia_matrix, body.hydrostatic_stiffness = (
        body.compute_rigid_body_inertia(),
        body.compute_hydrostatic_stiffness(),
    )
    waves = {"omega": [omega, 0.3], "wave_direction": [heading, np.pi], "radiating_dof": list(body.dofs)}
    dataset = capytaine.BEMSolver().fill_dataset(xarray.Dataset(coords=waves), body, progress_bar=False)
    write_motions(capytaine.post_pro.rao(dataset), tmp_path / "raos.csv", amidships_x_m=30.0)

    (tmp_path / "study.toml").write_text("hydrodynamics.raos = 'raos.csv'\nship = { lpp_m = 60, lcb_m = 30 }")
    flags = ["--out", "out.csv", "--heading-deg", "150", "--omega-rad-s", str(omega)]
    ended = subprocess.run([HOGSAG, "rao", "study.toml", *flags], cwd=tmp_path, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (0, "")
    with open(tmp_path / "out.csv") as file:
        rows = list(csv.DictReader(file))
    found = {
        row["response"]: float(row["amplitude"]) * np.exp(1j * np.radians(float(row["phase_deg"]))) for row in rows
    }
    slope, sin, cos = np.degrees(omega**2 / 9.81), np.sin(heading), np.cos(heading)
    expected = {"surge": -1j * cos, "sway": -1j * sin, "heave": 1, "roll": -1j * slope * sin, "pitch": 1j * slope * cos}
    for motion, value in expected.items():
        # Leaving out the move to amidships would put every phase off by 0.06.
        assert abs(found[motion] / value - 1) < 0.04, motion
