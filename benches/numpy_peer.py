"""The spectral scenario job in plain NumPy on one core, for hogsag's speed to be measured against.

    numpy_peer.py RAOS.csv SCATTER.csv RESPONSE... --speed-kn 5 --count 4000000

It draws Hs, Tz and heading by Latin hypercube within the cells of a diagram by Tz, interpolates tabulated moments
and keeps a weighted histogram of each response. It prints the levels at 1e-8, then the scenarios per second.
"""

import argparse
import csv
import time

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

BLOCK = 1 << 15
BINS = 2048
PERIODS_S = np.arange(1.0, 21.0, 0.1)
KNOT_M_S = 1852 / 3600


def rows(path: str) -> list[list[str]]:
    with open(path, newline="", encoding="utf-8") as file:
        return [row for row in csv.reader(file) if row and not row[0].startswith("#")]


def cells(path: str) -> tuple[Floats, Floats, Floats]:
    """Hs, Tz and probability of each cell that holds any sea. Cells are 1 m by 1 s."""
    header, *body = rows(path)
    table = np.array(body, dtype=float)
    down, across = np.nonzero(table[:, 1:])
    return table[down, 0], np.array(header[1:], dtype=float)[across], table[down, across + 1] / table[:, 1:].sum()


def moments(path: str, response: str, speed_kn: float) -> Floats:
    """Variance and rate of cycles in Bretschneider seas of Hs = 1 m, by period and by heading from 0 to 180."""
    table = np.array([row[1:5] for row in rows(path) if row[0] == response], dtype=float)
    table = table[np.isclose(table[:, 0], speed_kn)].reshape(len(np.unique(table[:, 1])), -1, 4)
    headings, omega, power = np.radians(table[:, :1, 1]), table[0, :, 2], table[:, :, 3] ** 2
    shape = 16 * np.pi**3 / PERIODS_S[:, None] ** 4
    variances = shape / 4 / omega**5 * np.exp(-shape / omega**4) * np.gradient(omega)
    encounter = omega - omega**2 * speed_kn * KNOT_M_S * np.cos(headings) / 9.81
    m0, m2 = variances @ power.T, variances @ (power * encounter**2).T
    return np.stack([m0, np.sqrt(m2 / np.maximum(m0, 1e-300))], axis=2)


def tally(table: Floats, climate: tuple[Floats, Floats, Floats], count: int) -> tuple[Floats, Floats]:
    """Each response's bin width, and its weight in each bin of its deviation."""
    heights, periods, shares = climate
    headings, entries = table.shape[1], table.reshape(-1, table.shape[2]).astype(np.float32)
    widths = np.sqrt(entries[:, ::2].max(axis=0)) * np.float32((heights.max() + 0.5) / (BINS - 1))
    weights, rng = np.zeros((len(widths), BINS)), np.random.default_rng(1)
    for _ in range(count // BLOCK):
        sea, period, heading = ((rng.permutation(BLOCK) + rng.random(BLOCK)) / BLOCK for _ in range(3))
        cell = (sea * len(shares)).astype(np.intp)
        hs = (heights[cell] + sea * len(shares) - cell - 0.5).astype(np.float32)
        period, heading = (periods[cell] + period - 0.5 - PERIODS_S[0]) * 10, heading * (headings - 1)
        row, column = period.astype(np.intp), heading.astype(np.intp)
        down, across = ((part % 1).astype(np.float32)[:, None] for part in (period, heading))
        a, b, c, d = (entries.take(row * headings + column + step, 0) for step in (0, 1, headings, headings + 1))
        low, high = a + (b - a) * across, c + (d - c) * across
        found = low + (high - low) * down
        bins = (np.sqrt(found[:, ::2]) * hs[:, None] / widths + 0.5).astype(np.intp)
        for response, sums in enumerate(weights):
            sums += np.bincount(bins[:, response], shares[cell] * found[:, 2 * response + 1], BINS)
    return widths.astype(float), weights


def level(width: float, weights: Floats, probability: float) -> float:
    levels = np.linspace(0, 7 * width * BINS, 2000)
    chances = np.exp(-0.5 * (levels[:, None] / (width * np.arange(1, BINS))) ** 2) @ weights[1:] / weights.sum()
    return float(np.interp(-np.log(probability), -np.log(chances + 1e-300), levels))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("raos")
    parser.add_argument("scatter")
    parser.add_argument("responses", nargs="+")
    parser.add_argument("--speed-kn", type=float, default=0.0)
    parser.add_argument("--count", type=int, default=1 << 22)
    arguments = parser.parse_args()
    table = np.concatenate([moments(arguments.raos, name, arguments.speed_kn) for name in arguments.responses], axis=2)
    climate = cells(arguments.scatter)
    started = time.perf_counter()
    widths, weights = tally(table, climate, arguments.count)
    seconds = time.perf_counter() - started
    print(*(level(width, sums, 1e-8) for width, sums in zip(widths, weights, strict=True)))
    print(arguments.count // BLOCK * BLOCK / seconds)


if __name__ == "__main__":
    main()
