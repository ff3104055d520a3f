"""Times one map in a Python peer: python python_peers.py FOLDER PEER GRID SIGMA REPEATS"""

import re
import sys
import time
from pathlib import Path

import numpy as np

folder, peer, side, sigma, repeats = Path(sys.argv[1]), sys.argv[2], *map(float, sys.argv[3:])
side = int(side)


def by_scipy(x, y):
    from scipy.signal import fftconvolve

    pixels = (y * side).astype(np.intp) * side + (x * side).astype(np.intp)
    counts = np.bincount(pixels, minlength=side * side).reshape(side, side)
    reach = int(4 * sigma * side)
    line = np.exp(-0.5 * (np.arange(-reach, reach + 1) / side / sigma) ** 2) / (np.sqrt(2 * np.pi) * sigma)
    return fftconvolve(counts, np.outer(line, line), mode="same")


def by_kdepy(points, grid):
    from KDEpy import FFTKDE

    values = FFTKDE(bw=sigma).fit(points).evaluate(grid)
    return len(points) * values.reshape(side + 2, side + 2).T[1:-1, 1:-1]


def from_file():
    import pandas
    import rasterio

    table = pandas.read_csv(folder / "points.csv")
    values = by_scipy(table.x.to_numpy(), table.y.to_numpy())
    frame = rasterio.transform.from_bounds(0, 0, 1, 1, side, side)
    with rasterio.open(folder / "peer.tif", "w", "GTiff", side, side, 1, transform=frame, dtype="float64") as out:
        out.write(values[::-1], 1)
    return values


if peer == "pandas with SciPy":
    run, inputs = from_file, ()
else:
    run, inputs = by_scipy, (np.fromfile(folder / "x"), np.fromfile(folder / "y"))
if peer == "KDEpy":
    # Its grid must reach past the points, so it gets one more pixel on each side.
    centres = (np.arange(-1, side + 1) + 0.5) / side
    grid = np.stack(np.meshgrid(centres, centres, indexing="ij"), axis=-1).reshape(-1, 2)
    run, inputs = by_kdepy, (np.column_stack(inputs), grid)

best = float("inf")
for _ in range(int(repeats)):
    start = time.perf_counter()
    result = run(*inputs)
    best = min(best, time.perf_counter() - start)
np.ascontiguousarray(result).tofile(folder / "result")
status = Path("/proc/self/status")
print(best, re.search(r"VmHWM:\s*(\d+)", status.read_text())[1] if status.exists() else "NaN")
