"""The panel method beside Capytaine on one mesh, and its memory against the panels."""

import logging
import time

import numpy as np
from measure import REPEATS, SHIP, Program, Table

FREQUENCIES = np.linspace(0.3, 0.9, 13)
HEADINGS = np.arange(0, 181, 15)
MOTIONS = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"]


def solve(program: Program, panels: int, *flags: str) -> tuple[float, float]:
    program.write(f"ship = '{SHIP}'\nhydrodynamics = {{ method = 'panel', panels = {panels} }}")
    grid = ["--heading-deg", ",".join(map(str, HEADINGS)), "--response", ",".join(MOTIONS).lower()]
    cost = program.call("rao", "study.toml", "--out", "raos.csv", "--backend=cpu", *grid, *flags)
    return cost.seconds, cost.peak_mib


def capytaine_seconds(program: Program) -> tuple[float, int]:
    """Of its solver alone, once it has tabulated its Green function; and its panels on both sides."""
    import capytaine as cpt

    logging.disable(logging.WARNING)
    mesh = cpt.load_mesh(program.folder / "mesh.gdf", file_format="gdf")
    if not isinstance(mesh, cpt.ReflectionSymmetricMesh):
        raise SystemExit("Capytaine did not take up the mesh's symmetry")
    body, solver = cpt.FloatingBody(mesh, dofs=cpt.rigid_body_dofs(rotation_center=(0, 0, 0))), cpt.BEMSolver()
    problems = [cpt.RadiationProblem(body=body, omega=w, radiating_dof=dof) for w in FREQUENCIES for dof in MOTIONS]
    directions = np.radians(HEADINGS)
    problems += [
        cpt.DiffractionProblem(body=body, omega=w, wave_direction=to) for w in FREQUENCIES for to in directions
    ]
    started = time.perf_counter()
    # Its check for irregular frequencies would take far longer than the solving.
    solver.solve_all(problems, keep_details=False, progress_bar=False, _check_wavelength=False)
    return time.perf_counter() - started, mesh.nb_faces


def beside_capytaine(program: Program) -> Table:
    ours = min(solve(program, 900, "--omega-rad-s", ",".join(map(str, FREQUENCIES)))[0] for _ in range(REPEATS))
    program.call("check", "study.toml", "--mesh", "mesh.gdf")
    theirs, panels = min(capytaine_seconds(program) for _ in range(2))
    return [
        ["Work", "Panels", "Seconds", "Times as fast"],
        ["Capytaine's `solve_all` alone", str(panels), f"{theirs:.2f}", "1"],
        ["`hogsag rao`, from offsets to the file", str(panels), f"{ours:.2f}", f"{theirs / ours:.1f}"],
    ]


def memory(program: Program) -> Table:
    table = [["Panels on a side", "Peak MiB", "Bytes over panels squared"]]
    for panels in [900, 1800, 3600]:
        peak = solve(program, panels, "--omega-rad-s", "0.6", "--threads=1")[1]
        table.append([str(panels), f"{peak:.0f}", f"{peak * 2**20 / panels**2:.0f}"])
    return table
