"""Dynamic portfolio choice and life-cycle models on sparse B-spline grids.

>>> import splinefolio as sf
>>> s = sf.solve(sf.transaction_costs(stocks=2))
>>> s.policy(0, [[0, 0], [0.1, 0.3]])["consumption"]
"""

from ._distribution import Distribution
from ._errors import SplinefolioError, SplinefolioWarning
from ._estimate import Fit, estimate
from ._functions import FunctionModel
from ._locate import get_include
from ._problem import Problem, check, model, transaction_costs
from ._solution import Solution, load, solve
from ._table import Findings, Table
from ._toolbox import Interpolant, Quadrature, SparseGrid, grid, interpolate, quadrature

__all__ = [
    "Distribution",
    "Findings",
    "Fit",
    "FunctionModel",
    "Interpolant",
    "Problem",
    "Quadrature",
    "Solution",
    "SparseGrid",
    "SplinefolioError",
    "SplinefolioWarning",
    "Table",
    "check",
    "estimate",
    "get_include",
    "grid",
    "interpolate",
    "load",
    "model",
    "quadrature",
    "solve",
    "transaction_costs",
]

# Pickles then name the public module, and outlive any move of the private ones.
for _name in __all__:
    globals()[_name].__module__ = __name__


def __getattr__(name: str) -> str:
    # Looking the version up would slow every import.
    if name == "__version__":
        from ._version import version

        return version()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
