"""For rivals.py: prints the CPU seconds of our solve of a model file in a warm JVM, as JSON."""

import importlib
import json
import sys

from tables.hark_row import median_seconds

# As many as the peers' own scripts make at most.
REPEATS = 9
# Each repeat lowers the discount factor by this, so that no result can be used again.
STEP = 5e-4


def main(model: str, discount: float) -> dict[str, float]:
    sf = importlib.import_module("splinefolio")
    problem = sf.model(model)
    sf.solve(problem, threads=1)
    seconds = median_seconds(
        lambda i: sf.solve(problem, beta=discount - STEP * (i + 1), threads=1), REPEATS
    )
    return {"warm": seconds}


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1], float(sys.argv[2]))))
