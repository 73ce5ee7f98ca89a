"""Set-up, gaps and memory of the four algorithms, on eight families of up to ten million edges."""

import csv
import json
import os
import resource
import subprocess
from collections.abc import Iterator
from itertools import pairwise

from matplotlib import pyplot

from bench.harness import ROOT, check, table

FAMILIES = ["ring", "theta", "necklace", "cubic", "cubic-cut-50", "grid", "clique", "tree-and-edge"]
SIZES = [10**power for power in range(3, 8)]
MEASURES = {
    "first": "first result (s)",
    "largest": "largest gap (s)",
    "mean": "mean gap (s)",
    "memory": "peak heap (bytes)",
}

# The seconds that each algorithm gets for one size. After a miss, larger sizes are not tried.
PATIENCE = {"auto": 120, "paper": 10, "paper-absorbed": 10, "naive": 2}
MEMORY = 6 << 30

Point = dict[str, float]
Results = dict[tuple[str, str], list[Point]]


def series(family: str, algorithm: str) -> Iterator[Point]:
    # Without this, glibc would serve the repeats of a small size from pages that are already
    # mapped, and only the large sizes would pay for their page faults, as every real run does.
    environment = {**os.environ, "MALLOC_MMAP_THRESHOLD_": "4096"}
    for edges in SIZES:
        try:
            ran = subprocess.run(
                [ROOT / "target" / "release" / "examples" / "delay", family, str(edges), algorithm],
                capture_output=True,
                text=True,
                env=environment,
                timeout=PATIENCE[algorithm],
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
            )
        except subprocess.TimeoutExpired:
            return
        if "memory allocation" in ran.stderr:
            return
        check(ran.stderr, "", f"the complaint of {algorithm} on {family}")
        yield json.loads(ran.stdout)


def growth(points: list[Point], measure: str) -> str:
    """The factor for ten times the edges: the mean over all steps, and the worst step."""
    steps = [after[measure] / before[measure] for before, after in pairwise(points)]
    mean = (points[-1][measure] / points[0][measure]) ** (1 / len(steps))
    return f"{mean:.1f} ({max(steps):.1f})"


def default_rows(results: Results) -> Iterator[list[object]]:
    for family in FAMILIES:
        points = results[family, "auto"]
        last = points[-1]
        means = [point["mean"] * 1e9 for point in points]
        yield [
            family,
            *(growth(points, measure) for measure in ("first", "largest", "memory")),
            f"{last['first']:.2f} s",
            f"{last['largest']:.2f} s",
            f"{last['memory'] / last['edges']:.0f}",
            "two results only" if family == "ring" else f"{min(means):.1f} to {max(means):.1f} ns",
        ]


def plot(results: Results) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "orienta", "font.size": 9})
    figure, axes = pyplot.subplots(
        len(FAMILIES),
        len(MEASURES),
        figsize=(9, 13),
        sharex=True,
        sharey="col",
        layout="constrained",
    )
    for row, family in zip(axes, FAMILIES, strict=True):
        row[0].set_ylabel(family, fontweight="bold")
        for cell, measure in zip(row, MEASURES, strict=True):
            for rank, (algorithm, marker) in enumerate(zip(PATIENCE, "osx^", strict=True)):
                points = results[family, algorithm]
                xs = [point["edges"] for point in points]
                ys = [point[measure] for point in points]
                cell.loglog(
                    xs,
                    ys,
                    marker=marker,
                    markersize=4,
                    linewidth=1,
                    label=algorithm,
                    zorder=9 - rank,
                )
            cell.minorticks_off()
            cell.grid(color="0.9")
    for top, bottom, title in zip(axes[0], axes[-1], MEASURES.values(), strict=True):
        top.set_title(title)
        bottom.set_xlabel("edges")
    figure.legend(
        *axes[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False
    )
    figure.savefig(ROOT / "docs" / "guarantees.svg", metadata={"Date": None, "Creator": None})


def run() -> None:
    subprocess.run(
        ["cargo", "build", "--release", "--quiet", "-p", "delay", "--examples"],
        cwd=ROOT,
        check=True,
    )
    results = {
        (family, algorithm): list(series(family, algorithm))
        for family in FAMILIES
        for algorithm in PATIENCE
    }
    with (ROOT / "docs" / "guarantees.tsv").open("w") as file:
        rows = csv.writer(file, delimiter="\t", lineterminator="\n")
        rows.writerow(["family", "algorithm", "edges", *MEASURES.values()])
        for key, points in results.items():
            rows.writerows(
                [*key, point["edges"], *(f"{point[measure]:.3g}" for measure in MEASURES)]
                for point in points
            )
    plot(results)
    factors = ["set-up factor", "gap factor", "memory factor"]
    at_the_end = ["set-up at 10^7", "largest gap at 10^7", "bytes an edge at 10^7"]
    table(
        "The default engine", ["family", *factors, *at_the_end, "mean gap"], default_rows(results)
    )
