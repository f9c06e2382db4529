#!/usr/bin/python3
"""Remakes the table of three schemes in docs/verification.md. Run nothing else meanwhile.

    docs/verification/schemes.py LAYER

LAYER is 84.tar.gz, layer 85 of SPE10 model 2; docs/performance.md says where to get it.
"""
import gzip
import subprocess
import sys
import time

import numpy as np

from remake import RESULTS, ROOT, replace_block, table

SCHEMES = {
    "The paper's": "scheme = lee-wheeler\npressure.weighting = volume\nstabilizer.linear = 0.25",
    "Default": "",
    "Two-point upwind": "pressure = two-point\nsaturation = upwind",
}
WATER_AND_OIL = """
rock.porosity = 0.2
rock.permeability = 1 D
wetting.viscosity = 1 cP
wetting.density = 1000
nonwetting.viscosity = 3 cP
nonwetting.density = 1000
initial.saturation = 0
output.formats = csv
output.count = 1
"""
FOLDER = RESULTS / "schemes"


def simulate(*keys):
    """Returns the last cells and the wall time."""
    (FOLDER / "case.properties").write_text("\n".join((WATER_AND_OIL, *keys)))
    start = time.monotonic()
    subprocess.run([ROOT / "imbibe", "run", "case.properties", "--out", "out", "--overwrite", "--quiet"], cwd=FOLDER, check=True)
    seconds = time.monotonic() - start
    return table(FOLDER / "out" / "cells-0001.csv"), seconds


def buckley_leverett(swept, oil):
    """The saturation where the pore volume upstream is `swept` times the injected volume."""
    s = np.linspace(1, 1 / np.sqrt(1 + oil), 5000)
    slope = 2 * s * (1 - s) / oil / (s**2 + (1 - s) ** 2 / oil) ** 2
    return np.interp(swept, slope, s, right=0)


def error(cells, side, exact):
    """The mean distance from the means of exact(x, y) over square cells."""
    offsets = side * ((np.arange(8) + 0.5) / 8 - 0.5)
    means = np.mean([exact(cells["x"] + a, cells["y"] + b) for a in offsets for b in offsets], axis=0)
    return np.abs(cells["saturation"] - means).mean()


def channel(scheme):
    cells, seconds = simulate("""
        mesh.size = 1.25, 0.0625
        mesh.cells = 160, 8
        boundary.xmin.inflow = 1e-5
        boundary.xmax.pressure = 0
        time.end = 1e4""", scheme)
    return error(cells, 1.25 / 160, lambda x, y: buckley_leverett(x / 0.5, 3)), seconds


def radial(scheme):
    """A quarter of a circle, with the pressure of radial flow held outside. The front ends at a radius of 0.6."""
    oil, rate = 100, 1e-3 * np.pi * 0.01 / 2
    end = 0.2 * np.pi * 0.6**2 / rate / ((1 + np.sqrt(1 + oil)) / 2)
    outside = f"-{oil * 1e-3 * rate / (2 * np.pi * 9.869233e-13)} * log(sqrt(x^2 + y^2))"
    cells, seconds = simulate(f"""
        mesh.size = 1, 1
        mesh.cells = 64, 64
        nonwetting.viscosity = {oil} cP
        source.in.rate = 1e-3 * max(0, 1 - (x^2 + y^2)/0.01)
        boundary.xmax.pressure = {outside}
        boundary.ymax.pressure = {outside}
        time.end = {end}""", scheme)
    beyond_source = cells[np.hypot(cells["x"], cells["y"]) > 0.2]
    return error(beyond_source, 1 / 64, lambda x, y: buckley_leverett(0.2 * np.pi * (x**2 + y**2) / (rate * end), oil)), seconds


def layer(scheme, cut=1):
    """Returns the saturations on the layer's own grid, and the time."""
    cells, seconds = simulate(f"""
        mesh.size = 1200, 2200 ft
        mesh.cells = {60 * cut}, {220 * cut}
        rock.permeability = file
        rock.permeability.path = layer.inc
        rock.permeability.keyword = PERMX
        rock.permeability.cells = 60, 220
        residual.wetting = 0.2
        residual.nonwetting = 0.2
        initial.saturation = 0.2
        boundary.ymin.pressure = 100 bar
        boundary.ymin.saturation = 0.8
        boundary.ymax.pressure = 0
        time.end = 300 d""", scheme)
    place = (cells["x"] // 6.096 + 60 * (cells["y"] // 3.048)).astype(int)
    return np.bincount(place, cells["saturation"]) / cut**2, seconds


def main(path):
    FOLDER.mkdir(parents=True, exist_ok=True)
    permeability = np.loadtxt(gzip.open(path), delimiter=",")[:, 0]
    (FOLDER / "layer.inc").write_text("PERMX\n" + "\n".join(map(str, permeability)) + "\n/\n")
    reference, _ = layer("", 3)

    def rock(scheme):
        saturation, seconds = layer(scheme)
        return np.abs(saturation - reference).mean(), seconds

    def entry(flood, scheme):
        try:
            return "{:.2g} in {:.1f} s".format(*flood(scheme))
        except subprocess.CalledProcessError:
            return "Fails"

    rows = ["| Scheme | Buckley–Leverett | Radial flood | SPE10 layer 85 |", "|---" * 4 + "|"]
    for name, scheme in SCHEMES.items():
        rows.append(f"| {name} | " + " | ".join(entry(flood, scheme) for flood in (channel, radial, rock)) + " |")
        print(rows[-1], flush=True)
    replace_block("schemes", rows)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
