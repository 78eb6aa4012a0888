"""Writes a ship's motions from Capytaine as a table that hogsag reads.

    from capytaine_to_hogsag import write_motions
    write_motions(capytaine.post_pro.rao(dataset), "raos.csv", amidships_x_m=0.0)

The body must have its bow towards +x, and its rotation centre at its centre of gravity.
"""

import csv
from typing import Any

import numpy as np

MOTIONS = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"]


def write_motions(rao: Any, path: str, amidships_x_m: float = 0.0) -> None:
    """`rao` is what `capytaine.post_pro.rao` returns, at rest, with its wave directions in radians."""
    if np.abs(rao.wave_direction).max() > 2 * np.pi + 1e-6:
        raise ValueError("the wave directions are not in radians: convert them with np.radians")
    with open(path, "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["response", "speed_kn", "heading_deg", "omega_rad_s", "amplitude", "phase_deg"])
        for motion in (name for name in MOTIONS if name in rao.radiating_dof):
            for direction in rao.wave_direction.values:
                curve = rao.sel(radiating_dof=motion, wave_direction=direction)
                # Capytaine's time runs as exp(-iωt), and its wave has its crest at x = 0.
                to_amidships = np.exp(1j * curve.wavenumber.values * amidships_x_m * np.cos(direction))
                values = np.conj(curve.values) * to_amidships * (np.degrees(1) if motion in MOTIONS[3:] else 1)
                for omega, value in zip(curve.omega.values, values, strict=True):
                    table.writerow([motion.lower(), 0, np.degrees(direction), omega, abs(value), np.angle(value, True)])
