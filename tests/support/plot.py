"""Pictures of the comparisons, in build/validation. The docs show some of them."""

import io

import numpy as np

from support import ROOT, run


def overlay(name, xlabel, ylabel, panels, columns):
    """`panels` maps a title to curves, and those a legend entry to (x, y). The first gets dots."""
    folder = ROOT / "build/validation"
    folder.mkdir(exist_ok=True)
    rows = -(-len(panels) // columns)
    script = io.StringIO()
    script.write(f"set terminal pngcairo size {380 * columns},{300 * rows} font ',10'\n")
    script.write(f"set output '{name}.png'\nset multiplot layout {rows},{columns}\nset grid\n")
    script.write(f"set xlabel '{xlabel}'\nset ylabel '{ylabel}'\nset key below samplen 1\n")
    styles = [
        "points pt 6 ps 0.7 lc '#0072B2'",
        "lines lw 2 lc '#D55E00'",
        "lines lw 2 lc '#009E73'",
        "lines lw 2 dt 2 lc '#555555'",
    ]
    for title, curves in panels.items():
        entries = [
            f"'-' with {style} title '{key}'" for key, style in zip(curves, styles, strict=False)
        ]
        script.write(f"set title '{title}'\nplot {', '.join(entries)}\n")
        for curve in curves.values():
            np.savetxt(script, np.column_stack(curve), footer="e", comments="")
    run("gnuplot", input=script.getvalue(), cwd=folder)
