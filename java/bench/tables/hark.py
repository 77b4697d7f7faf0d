"""Two life cycles beside HARK. Each row runs in a process of its own: see hark_row.py."""

import json
import os
from pathlib import Path

from tables.common import Options, error, figures_of, paragraph, python_with, table

# HARK needs a newer NumPy than the other peers allow.
VENV = Path(os.environ.get("SPLINEFOLIO_HARK_VENV", "java/bench/target/hark-venv"))
PACKAGES = ["econ-ark==0.17.2", "jpype1>=1.6", "scipy"]

MODELS = {"life-cycle": "Buffer stock", "portfolio": "With a stock share"}
# Points of savings, Gauss-Hermite nodes for each shock, and points of the share.
HARK_SETTINGS = {
    "life-cycle": {"quick": [100, 7, 0], "fine": [400, 25, 0]},
    "portfolio": {"quick": [100, 7, 25], "fine": [300, 11, 51]},
}


def beside_hark(_: Options) -> str:
    python = python_with(VENV, PACKAGES)
    rows: list[list[object]] = []
    slopes: list[list[object]] = []
    for model, title in MODELS.items():
        settings = {f"HARK, {name}": sizes for name, sizes in HARK_SETTINGS[model].items()}
        ours = {"Ours, draft": "draft", "Ours, default": "standard", "Ours, `like`": "like"}
        for name, setting in {**settings, **ours}.items():
            found = figures_of(python, "-m", "tables.hark_row", model, json.dumps(setting))
            errors = [error(found["consumption"]), error(found.get("stock"))]
            rows.append([title, name, found["seconds"], *errors, found.get("lives")])
            for parameter, (small, large) in found.get("slopes", {}).items():
                gap = f"{abs(small / large - 1):.3%}"
                slopes.append([title, parameter, f"{small:.5g}", f"{large:.5g}", gap])
    return (
        paragraph(
            "CPU seconds on one thread, the compiler's included: the median of repeated solves at"
            " other discount factors, each with its set-up, as in an estimation loop. Errors are"
            " the largest against endogenous grids of 4,000 points: relative in consumption, and"
            " as a share of cash in the stock holding. The `like` row reuses a solve whose"
            " discount factor is 0.01 lower. HARK 0.17.2 has Gauss-Hermite nodes in place of its"
            " own. Its quick setting has 100 points and 7 nodes a shock; its fine one has 400 and"
            " 25, or 300 and 11 with a stock. Each tool simulates all 10,000 lives to the end."
        )
        + table(["Model", "Tool", "Solve", "Consumption", "Stock", "10,000 lives"], rows)
        + paragraph(
            "Central differences with `like` of first-period consumption, at a cash of 3, by the"
            " discount factor and the risk aversion."
        )
        + table(["Model", "By", "Step 1e-4", "Step 1e-2", "Gap"], slopes)
    )
