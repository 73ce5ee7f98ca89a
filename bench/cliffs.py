"""The cost of a byte across sizes, girths, formats and vector paths, beside the store limit."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from matplotlib import pyplot

from bench import graphs
from bench.harness import (
    ORIENTA,
    ROOT,
    WORK,
    Command,
    check,
    digest,
    nauty,
    output,
    side_by_side,
    table,
    words,
)

# Each case writes about this much, if it has that much.
BYTES = 3 * 10**9

Case = tuple[str, Path, str, str]


def cases() -> Iterator[Case]:
    """A name, a file, a format, and a vector path or nothing for the best."""
    sizes = {
        "65 edges": graphs.grid(2, 22),
        "130 edges": graphs.grid(2, 44),
        "6,594 edges": graphs.random_cubic(4396),
    }
    files = {
        name: graphs.Graph(
            graph.name, [*graph.edges, (0, 5)][: int(name.split()[0].replace(",", ""))]
        )
        .shuffled(1)
        .file()
        for name, graph in sizes.items()
    }
    files = {"36 edges (k9)": graphs.clique(9).file(), **files}
    files |= {
        f"girth {girth} ({name})": graphs.named(name).file()
        for girth, name in ((7, "mcgee"), (18, "k4-subdivided6"))
    }
    for name, path in files.items():
        yield from ((name, path, form, "") for form in ("packed", "bits"))
    stream = WORK / "stream.g6"
    stream.write_text(output([nauty("genrang"), "-g", "-q", "-S1", "-e12", 8, 100_000]))
    yield from (("100,000 graphs of 12 edges", stream, form, "") for form in ("bits", "digraph6"))
    path = graphs.named("dodecahedron").file()
    yield from (
        ("dodecahedron", path, form, "")
        for form in ("arcs", "flips", "digraph6", "nauty-text", "jsonl", "dot")
    )
    for simd in ("avx2", "portable"):
        yield from (("dodecahedron", path, form, simd) for form in ("packed", "bits"))
        yield "girth 7 (mcgee)", files["girth 7 (mcgee)"], "packed", simd


def measure(path: Path, form: str, simd: str) -> tuple[float, float]:
    """Bytes a second, and the share of the store limit."""
    command: Command = [
        "env",
        f"ORIENTA_SIMD={simd}",
        ORIENTA,
        "list",
        path,
        "--threads",
        1,
        "--format",
        form,
    ]
    if path.suffix == ".txt":
        first = [*command, "--limit", 1000]
        if form in ("packed", "bits"):
            check_cyclic(path, subprocess.check_output(words(first)), form)
        command = [
            *command,
            "--limit",
            BYTES * 1000 // digest(first)[0] // (10 if form == "flips" else 1),
        ]
    size = digest(command)[0]
    limit, ours = side_by_side(["env", WORK / "store", size], command, rounds=3)
    return size / ours, limit / ours


def check_cyclic(path: Path, listed: bytes, form: str) -> None:
    edges = len(path.read_text().splitlines())
    size = (edges + 7) // 8
    rows = (listed[at : at + size] for at in range(0, len(listed), size))
    lines = (
        listed.decode().split()
        if form == "bits"
        else [f"{int.from_bytes(row, 'little'):0{edges}b}"[::-1] for row in rows]
    )
    verdicts = subprocess.check_output(
        words([ORIENTA, "check", "-q", path]), input="\n".join(set(lines)), text=True
    )
    check(
        verdicts.count('["cyclic"'),
        1000,
        f"the number of distinct cyclic orientations of {path.name}",
    )


def plot(labels: list[str], shares: list[float]) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "orienta", "font.size": 9})
    figure, axes = pyplot.subplots(figsize=(8, 6.5), layout="constrained")
    axes.bar_label(axes.barh(labels, shares), fmt="%.2f", padding=3)
    axes.set(xlabel="share of the store limit", ylim=(len(labels) - 0.4, -0.6))
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(ROOT / "docs" / "cliffs.svg", metadata={"Date": None, "Creator": None})


def run() -> None:
    results = [
        (", ".join(filter(None, (name, form, simd))), *measure(path, form, simd))
        for name, path, form, simd in cases()
    ]
    plot([label for label, *_ in results], [share for *_, share in results])
    table(
        "Cyclic listing",
        ["case", "GB/s", "share of the store limit"],
        ([label, f"{rate / 1e9:.1f}", f"{share:.2f}"] for label, rate, share in results),
    )
