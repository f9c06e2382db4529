#!/usr/bin/python3
"""Remakes the tables of docs/verification.md and the pictures beside this file.

    docs/verification/remake.py [--reuse] [PART]...

A part is `rates` or the number of an example; by default all of those are made. The part `paper` runs the examples at
the paper's resolution, which takes over an hour. Results go to target/verification, and --reuse draws from those that
are there. Needs the Debian packages python3-matplotlib and python3-meshio, and for `paper` also Open MPI and hypre.
"""
import argparse
import json
import re
import subprocess
from pathlib import Path

import matplotlib
import meshio
import numpy as np
from PIL import Image

matplotlib.use("Agg")
import matplotlib.pyplot as plt
from matplotlib.collections import PolyCollection

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RESULTS = ROOT / "target" / "verification"
SCHEMES = ("lee-wheeler", "bounded")
STUDIES = (
    ("Example 1, decoupled", "example-1", 1),
    ("Example 1, decoupled", "example-1", 2),
    ("Example 2, sequential", "example-2", 2),
    ("Example 2, iterative", "example-2-iterative", 2),
    ("Paper's scheme, with flow", "manufactured", 1, "scheme=lee-wheeler"),
    ("Paper's scheme, with flow", "manufactured", 2, "scheme=lee-wheeler"),
    ("Default scheme, with flow", "manufactured", 1),
    ("Default scheme, with flow", "manufactured", 2),
)
PAPERS_FINEST = {"4": 6, "5": 6, "6": 7, "7": 5, "8": 7}
FOUR_RANKS = ("mpirun", "-np", "4", "--oversubscribe", "--mca", "mpi_yield_when_idle", "1")


class Verification:
    def __init__(self, reuse):
        self.reuse = reuse

    def imbibe(self, command, case, name, last_file, *options, under=()):
        folder = RESULTS / name
        if not (self.reuse and (folder / last_file).exists()):
            print(name, flush=True)
            path = ROOT / "examples" / f"{case}.properties"
            words = [*under, ROOT / "imbibe", command, path, "--out", folder, "--overwrite", *options]
            subprocess.run(words, check=True)
        return folder

    def run(self, case, scheme):
        folder = self.imbibe("run", case, f"{case}-{scheme}", "summary.json", "--quiet", "--set", f"scheme={scheme}")
        return Run(folder, f"{case[len('example-'):]}, {scheme}")

    def study(self, case, degree, *keys):
        options = ("--levels", "4", *(f"--set={key}" for key in (f"degree={degree}", *keys)))
        name = "-".join((case, f"q{degree}", *keys))
        return table(self.imbibe("converge", case, name, "convergence.csv", *options) / "convergence.csv")

    def rates(self):
        rows = ["| Study | Degree | Unknowns | Pressure, H1 | Rate | Saturation, L2 | Rate |", "|---" * 7 + "|"]
        figure, axes = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
        for title, case, degree, *keys in STUDIES:
            errors = self.study(case, degree, *keys)
            for level, row in enumerate(errors):
                cells = [title, str(degree)] if level == 0 else ["", ""]
                cells.append(f"{row['dofs']:.0f}")
                for name in ("pressure_h1", "saturation_l2"):
                    rate = f"{np.log2(errors[name][level - 1] / row[name]):.2f}" if level else ""
                    cells += [f"{row[name]:.3e}", rate]
                rows.append("| " + " | ".join(cells) + " |")
            for axis, name in zip(axes, ("pressure_h1", "saturation_l2")):
                axis.loglog(errors["h"], errors[name], "o-", markersize=3, label=f"{title}, Q{degree}")
                axis.set(xlabel="h (m)", title=name)
                axis.set_xticks(errors["h"], [f"{h:.3f}" for h in errors["h"]])
                axis.minorticks_off()
        axes[1].legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=8)
        save(figure, "examples-1-2")
        replace_block("rates", rows)

    def example_3(self):
        figure, axes = plt.subplots(2, 2, figsize=(10, 5.2), layout="constrained")
        for column, scheme in enumerate(SCHEMES):
            run = self.run("example-3", scheme)
            run.map(axes[0, column], edges=True)
            for number in (2, 6, 10):
                cells = run.cells(number)
                chosen = cells["linear_viscosity_chosen"] > 0
                axes[1, column].plot(cells["centre"][~chosen, 0], cells["saturation"][~chosen], ".", color="C0", ms=2)
                axes[1, column].plot(cells["centre"][chosen, 0], cells["saturation"][chosen], ".", color="C3", ms=2)
            axes[1, column].set(xlabel="x (m)", ylabel="s", ylim=(-0.05, 1), title="red: linear viscosity chosen")
        save(figure, "example-3", axes[0])

    def example_4(self):
        figure, axes = plt.subplots(2, 3, figsize=(9, 5.6), layout="constrained")
        for row, scheme in enumerate(SCHEMES):
            run = self.run("example-4", scheme)
            for column, number in enumerate((1, 4, 10)):
                run.map(axes[row, column], number, edges=True)
        save(figure, "example-4", axes)

    def example_5(self):
        figure, axes = plt.subplots(2, 2, figsize=(9, 5.8), layout="constrained")
        for axis, run in zip(axes.flat, self.pairs("example-5", "example-5-no-capillarity")):
            run.map(axis, 2)
        save(figure, "example-5", axes)

    def example_6(self):
        self.production("example-6", "example-6-foam")
        self.production("example-6-gas", "example-6-gas-foam")

    def example_7(self):
        figure, axes = plt.subplots(1, 4, figsize=(11, 3.6), layout="constrained", subplot_kw={"projection": "3d"})
        for axis, run in zip(axes, self.pairs("example-7", "example-7-foam")):
            run.body(axis, 0.3)
        save(figure, "example-7")

    def example_8(self):
        self.production("example-8")

    def paper(self):
        figure, axes = plt.subplot_mosaic("455;678", figsize=(10, 7), layout="constrained")
        place = axes["7"].get_subplotspec()
        axes["7"].remove()
        axes["7"] = figure.add_subplot(place, projection="3d")
        folders = []
        for number, finest in PAPERS_FINEST.items():
            name = f"example-{number}"
            options = ("--quiet", "--set", f"finest={finest}", *(("--threads", "1") if number == "7" else ()))
            under = FOUR_RANKS if number == "7" else ()
            folders.append(self.imbibe("run", name, f"paper/{name}", "summary.json", *options, under=under))
            run = Run(folders[-1], f"example {number}")
            if number == "7":
                run.body(axes[number], 0.3)
            else:
                run.map(axes[number], 2 if number == "5" else 4)
        save(figure, "paper", [axes[number] for number in "4568"])
        options = ("--levels", "5", "--set", "degree=2")
        errors = table(self.imbibe("converge", "example-2", "paper/example-2", "convergence.csv", *options) / "convergence.csv")
        rates = [np.log2(errors[name][-2] / errors[name][-1]) for name in ("pressure_h1", "saturation_l2")]
        last = "Example 2 at degree 2 ends with rates of {:.2f} for pressure in H1 and {:.2f} for saturation in L2."
        replace_block("paper", [*summaries(folders), "", last.format(*rates)])

    def pairs(self, *cases):
        return [self.run(case, scheme) for scheme in SCHEMES for case in cases]

    def production(self, *cases):
        """Draws a map of each of two variants, or two maps of a single case, above the production curves."""
        figure, axes = plt.subplot_mosaic("abcd;eeff", figsize=(11, 5.6), layout="constrained")
        keys = iter("abcd")
        for run in self.pairs(*cases):
            for number in (4,) if len(cases) > 1 else (4, 10):
                run.map(axes[next(keys)], number)
            history = table(run.folder / "history.csv")
            oil, water = history["producer_nonwetting_rate"], history["producer_wetting_rate"]
            axes["e"].plot(history["time"], oil / (oil + water), label=run.title)
            axes["f"].plot(history["time"], history["nonwetting_out"])
        axes["e"].set(xlabel="t (s)", title="non-wetting share of production")
        axes["f"].set(xlabel="t (s)", title="non-wetting phase produced (m³)")
        axes["e"].legend(fontsize=8)
        for key in "ef":
            axes[key].ticklabel_format(axis="x", scilimits=(0, 0))
        save(figure, cases[0], [axes[key] for key in "abcd"])


class Run:
    def __init__(self, folder, title):
        self.folder = folder
        self.title = title
        self.times = [float(t) for t in re.findall(r'timestep="([^"]+)"', (folder / "fields.pvd").read_text())]

    def cells(self, number):
        """The cell fields of an output, with each cell's centre and its lowest and highest corner."""
        path = self.folder / re.findall(r'file="([^"]+)"', (self.folder / "fields.pvd").read_text())[number]
        files = re.findall(r'Source="([^"]+)"', path.read_text()) if path.suffix == ".pvtu" else [path.name]
        pieces = [meshio.read(self.folder / file) for file in files]
        corners = np.concatenate([piece.points[piece.cells[0].data] for piece in pieces])
        fields = {name: np.concatenate([piece.cell_data[name][0] for piece in pieces]).squeeze() for name in pieces[0].cell_data}
        return fields | {"centre": corners.mean(1), "low": corners.min(1), "high": corners.max(1)}

    def map(self, axis, number=-1, edges=False):
        """Draws the mean saturations; in 3D, those just below the middle."""
        cells = self.cells(number)
        low, high = cells["low"], cells["high"]
        middle = 0.499 * high[:, 2].max()
        shown = (low[:, 2] <= middle) & (middle <= high[:, 2])
        boxes = [[(a[0], a[1]), (b[0], a[1]), (b[0], b[1]), (a[0], b[1])] for a, b in zip(low[shown], high[shown])]
        lines = {"edgecolors": (1, 1, 1, 0.4), "linewidths": 0.2} if edges else {"antialiased": False}
        axis.add_collection(PolyCollection(boxes, array=cells["saturation"][shown], clim=(0, 1), **lines))
        axis.set(xlim=(0, high[:, 0].max()), ylim=(0, high[:, 1].max()), aspect="equal")
        axis.set_title(f"{self.title}\nt = {self.times[number]:.6g} s", fontsize=9)

    def body(self, axis, level):
        """Draws the cells of a unit cube whose last mean saturation is above a level."""
        cells = self.cells(-1)
        count = round(1 / (cells["high"] - cells["low"]).min())
        filled = np.zeros((count,) * 3, bool)
        for k in np.flatnonzero(cells["saturation"] > level):
            filled[tuple(slice(round(a * count), round(b * count)) for a, b in zip(cells["low"][k], cells["high"][k]))] = True
        axis.voxels(*np.indices((count + 1,) * 3) / count, filled, facecolors="C0")
        axis.view_init(25, 35)
        axis.set(xlim=(0, 1), ylim=(0, 1), zlim=(0, 1), xticks=(0, 1), yticks=(0, 1), zticks=(0, 1))
        axis.set_title(f"{self.title}\ns > {level}", fontsize=9)


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True)


def save(figure, name, maps=None):
    if maps is not None:
        figure.colorbar(plt.cm.ScalarMappable(plt.Normalize(0, 1)), ax=maps, label="s", shrink=0.8)
    path = HERE / f"{name}.png"
    figure.savefig(path, dpi=85)
    Image.open(path).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


def replace_block(name, lines):
    page = HERE.parent / "verification.md"
    start, end = f"<!-- {name} -->\n", f"<!-- end of {name} -->"
    before, rest = page.read_text().split(start)
    page.write_text(before + start + "\n".join(lines) + "\n" + rest[rest.index(end):])


def summaries(folders):
    rows = ["| Run | Steps | Most cells | Least s | Greatest s | Error of balance |", "|---" * 6 + "|"]
    for folder in folders:
        s = json.loads((folder / "summary.json").read_text())
        figures = f"{s['saturation_min']:.2g} | {s['saturation_max']:.3f} | {s['mass_balance_error']:.1e}"
        rows.append(f"| {folder.name} | {s['steps']} | {s['cells_max']} | {figures} |")
    return rows


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--reuse", action="store_true")
    parser.add_argument("parts", nargs="*", metavar="PART")
    arguments = parser.parse_args()
    verification = Verification(arguments.reuse)
    parts = {"rates": verification.rates} | {n: getattr(verification, f"example_{n}") for n in "345678"}
    usual = list(parts)
    parts["paper"] = verification.paper
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no part {', '.join(sorted(unknown))}; choose from {', '.join(parts)}")
    for part in arguments.parts or usual:
        parts[part]()
    if all(any(RESULTS.glob(f"example-{n}-*/summary.json")) for n in "345678"):
        replace_block("runs", summaries(sorted(path.parent for path in RESULTS.glob("*/summary.json"))))


if __name__ == "__main__":
    main()
