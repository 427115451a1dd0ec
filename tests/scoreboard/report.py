"""The table and the picture of all finished runs."""

import csv
import re
import shutil
import subprocess
from pathlib import Path

from scoreboard.cases import all_runs
from scoreboard.running import finished
from support import ROOT

PAGE = ROOT / "docs/reference/measurements.md"
PUBLISHED = Path(__file__).with_name("published.csv")
COLUMNS = ("run", "case", "quantity", "predicted", "measured", "error", "mechanism", "version")
SPRAYS = {"Spray A": "sprays of n-dodecane", "Spray H": "sprays of n-heptane", "Spray": "sprays"}


def error_of(figure):
    known = figure.measured is not None and figure.predicted is not None
    return figure.predicted / figure.measured - 1 if known else None


def rows_of(folder):
    for run in all_runs():
        record = finished(folder / run.name)
        for figure in run.figures(record["summary"]) if record else ():
            values = (run.name, run.title, figure.quantity, figure.predicted, figure.measured)
            values += (error_of(figure), record["mechanism"], record["identity"]["version"])
            yield dict(zip(COLUMNS, values, strict=True))


def with_published(rows):
    """The manual's rows, but for the runs that are in `rows`."""
    with open(PUBLISHED, newline="", encoding="utf-8") as file:
        earlier = list(csv.DictReader(file))
    for row in earlier:
        row |= {key: float(row[key]) if row[key] else None for key in COLUMNS[3:6]}
    for run in all_runs():
        own = [row for row in rows if row["run"] == run.name]
        yield from own or (row for row in earlier if row["run"] == run.name)


def number(value):
    return "none" if value is None else f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def percent(error):
    return "" if error is None else f"{100 * error:+.0f} %".replace("-", "−")


def table_of(rows):
    lines = ["| Case | Quantity | Predicted | Measured | Error |", "|---|---|---|---|---|"]
    for before, row in zip([None, *rows], rows, strict=False):
        case = "" if before and before["run"] == row["run"] else row["case"]
        measured = "" if row["measured"] is None else number(row["measured"])
        cells = (case, row["quantity"], number(row["predicted"]), measured, percent(row["error"]))
        lines.append("| " + " | ".join(cells) + " |")
    return lines


def means_of(rows):
    """A spray that did not ignite counts as an error of 100 %."""
    for start, title in SPRAYS.items():
        chosen = [row for row in rows if row["case"].startswith(start)]
        parts = []
        for quantity in dict.fromkeys(row["quantity"] for row in chosen):
            own = [row["error"] for row in chosen if row["quantity"] == quantity]
            errors = [1 if error is None else abs(error) for error in own]
            parts.append(
                f"{quantity.split()[0].lower()} errs by {100 * sum(errors) / len(errors):.0f} %"
                f" on average and {100 * max(errors):.0f} % at worst"
            )
        if parts:
            yield f"- In {len(errors)} {title}, the {', and the '.join(parts)}."


def sources_of(rows):
    groups = {}
    for row in rows:
        groups.setdefault((row["version"], row["mechanism"]), {})[row["run"]] = None
    for (version, mechanism), runs in groups.items():
        name = "the default mechanism" if mechanism == "the default" else f"`{mechanism}`"
        yield f"- Release {version}, with {name}: {', '.join(runs)}."
    if left := [run.name for run in all_runs() if all(run.name != row["run"] for row in rows)]:
        yield f"- Not run: {', '.join(left)}."


def write(folder, publish):
    rows = list(rows_of(folder))
    rows = list(with_published(rows)) if publish else rows
    with open(folder / "measurements.csv", "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    text = "\n".join([*means_of(rows), "", *table_of(rows), "", *sources_of(rows)]).strip() + "\n"
    (folder / "measurements.md").write_text(text, encoding="utf-8")
    print(text)

    points = [row for row in rows if row["error"] is not None]
    with open(folder / "points.dat", "w") as file:
        for row in points:
            kind = re.sub(r"[,:].*", "", row["case"]) + ("/CMT" if "CMT" in row["case"] else "")
            print(f'"{kind}" "{row["quantity"]}" {row["measured"]} {row["predicted"]}', file=file)
    script = Path(__file__).with_name("picture.gp")
    subprocess.run(["gnuplot", script], cwd=folder, check=True, stderr=subprocess.DEVNULL)
    print(f"See measurements.md, measurements.csv and measurements.png in {folder}")
    if publish:
        page = re.split(
            r"(?<=<!-- Allvalidate -->\n).*(?=<!-- end -->)", PAGE.read_text(), flags=re.S
        )
        PAGE.write_text(text.join(page))
        shutil.copy(folder / "measurements.csv", PUBLISHED)
        shutil.copy(folder / "measurements.png", ROOT / "docs/images")
