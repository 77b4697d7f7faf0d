"""Each kind of code that users write is traced, and the solution's column is the function's own."""

import bisect
import functools
import inspect
import math
import warnings
from dataclasses import dataclass
from math import exp, log
from types import SimpleNamespace

import numba
import numpy as np
import pandas as pd
import pytest
import scipy.special
import scipy.stats
from columns import STATES, columns_of, model_with
from numpy.testing import assert_allclose
from scipy.interpolate import CubicSpline, interp1d
from scipy.optimize import brentq
from scipy.stats import norm

import splinefolio as sf

P = {
    "gamma": 2.5,
    "n": 3,
    "edges": np.array([0.5, 1.0, 2.0, 3.0]),
    "rates": np.array([0.1, 0.2, 0.3, 0.4]),
    "listed": [0.5, 1.5],
    "by_age": np.array([1.0, 1.2, 0.9]),
    "by_age_and_type": np.arange(6.0).reshape(3, 2),
    "labelled": pd.Series([7.0, 8.0, 9.0], index=[20, 21, 22]),
    "many": np.linspace(0.1, 3.9, 30),
}
PROFILE = np.array([0.3, 0.8, 0.5])
TABLE = interp1d([0, 1, 5], [1, 3, 2], fill_value="extrapolate")
FROZEN = norm(1, 2)
KINDS = {}


def kind(function):
    KINDS[function.__name__] = function
    return function


@kind
def elif_chain(x, y):
    if x < 1 and y > 0:
        return x * y
    elif x < 2 or not y < 0.5:
        return x + y
    elif 2.5 <= x < 3:
        return 7.0
    return abs(y) ** 1.5


@kind
def brackets(x, edges, rates):
    tax = 0
    for low, high, rate in zip(edges, [*edges[1:], math.inf], rates, strict=True):
        if x > low:
            tax += rate * (min(x, high) - low)
    return tax


@kind
def thirty_brackets(x, many):
    tax = 0.0
    for edge in many:
        if x > edge:
            tax += 0.01 * (x - edge)
    return tax


@kind
def early_exit(x, edges, rates):
    i = 0
    while i < len(edges) - 1 and x > edges[i]:
        i += 1
    return rates[i] * x


@kind
def bisection_of_edges(x, edges, rates):
    found = np.searchsorted(edges[:-1], x) + np.digitize(x, [1, 2])
    return rates[bisect.bisect(edges[:-1], x)] + [1, 2, 3, 4, 5, 6][found]


@kind
def no_else(x):
    if x <= 1:
        result = x
    if x > 1 and x < 2:
        result = 2 * x
    if x >= 2:
        result = 3.0
    return result


@kind
def forty_separate_ifs(x, y):
    total = x
    for k in range(1, 41):
        if math.sin(k * x / 10 + y) > 0.2:
            total = total + y / k
    return total


@kind
def twenty_credits(x, y):
    credit = 0.0
    for k in range(1, 21):
        if math.cos(k * x - y) > 0:
            credit += 0.01 * k
    return math.log(1 + x + credit)


@kind
def last_test_wins(x, y):
    rate = 0.0
    for k in range(1, 16):
        if math.sin(k * y + x) > 0.7:
            rate = 1 / k
    return rate * x


@kind
def twelve_nested_ifs(x, y):
    for k in range(1, 13):
        if np.sin(k * y) > 0:
            x = 0.9 * x if x > 0.2 * k else x + 0.1
        elif y > 0.07 * k:
            x = x * x / (1 + x)
    return x


@kind
def tax_code(x, y, t, z, edges, rates):
    """Tens of thousands of paths, in which some amounts are plain numbers on one side of an if."""
    wages = x if t < 2 else 0.0
    benefit = 0.0
    if t >= 2:
        benefit = 0.9 * x if x < 0.5 else 0.45 + 0.32 * (x - 0.5)
    interest = 0.3 * (1 + y)
    taxed_share = 0.0
    if benefit / 2 + interest > 0.9:
        taxed_share = 0.85
    elif benefit / 2 + interest > 0.6:
        taxed_share = 0.5
    gross = wages + interest + taxed_share * benefit
    deduction = 0.4 if z == 1 else 0.2
    if 0.25 * gross > deduction:
        deduction = 0.25 * gross
    taxable = gross - deduction
    if taxable < 0:
        taxable = 0
    tax = brackets(taxable, edges, rates)
    credit = 0
    if wages > 0 and interest < 0.4:
        credit = min(0.34 * wages, 0.1)
        if gross > 0.6:
            credit = max(0, credit - 0.16 * (gross - 0.6))
    if z == 1 and gross < 3:
        credit += 0.05
    if gross > 2.5:
        tax += 0.038 * interest
    minimum = 0.26 * (gross - 1.5)
    if minimum > tax:
        tax = minimum
    payroll = 0.062 * wages if wages < 2 else 0.124
    net = wages + benefit + interest - tax - payroll + credit
    if net < 0.3:
        net = 0.3
    return net


def _utility(c, gamma):
    return log(c) if gamma == 1 else exp((1 - gamma) * log(c)) / (1 - gamma)


@kind
def helper(x, gamma):
    return _utility(x + 1, gamma)


@kind
def everything(v):
    return helper(v.x, v.gamma) + v.by_age[v.t] + v.z + v.periods


@kind
def of_math(x, y):
    import math as m

    parts = [m.sqrt(x), m.log(x, 3), m.erf(y), m.erfc(y), m.pow(x, y), m.floor(x), m.ceil(y)]
    parts += [m.log1p(x), m.tan(y), m.cosh(y), m.log10(x), m.hypot(x, y), m.fabs(y), m.pi]
    return m.fsum(parts) + int(3 * y) + float(x) + round(x) + x // 0.7 + y % 0.3


@kind
def of_numpy(x, y):
    pair = np.array([x, y])
    chosen = np.select([x < 1, x < 2], [y, 2 * y], default=-1)
    extremes = np.max([x, y, 0.5]) + np.minimum(x, 2) + pair.min() + np.sign(y) + np.clip(y, 0, 0.5)
    sums = np.exp(pair).sum() + pair @ [1, 2] + np.dot(pair, pair) + np.mean(pair)
    return np.where(y > 0, np.sqrt(x), -x) + chosen + extremes + sums + np.polyval([1, 2, 3], x)


@kind
def of_vectors(x, edges, rates):
    widths = np.clip(x - edges, 0, np.diff(edges, append=10))
    return np.sum(rates * widths) + np.cumsum(rates)[-1] + np.maximum(x - edges, 0) @ rates


@kind
def of_scipy(x, y):
    tails = norm.sf(x, 1, 2) + scipy.stats.norm.pdf(y, scale=x) + FROZEN.cdf(y) + norm.logcdf(y)
    return norm.cdf(y) + tails + norm.ppf(0.9) + scipy.special.expit(y) + scipy.special.ndtr(x)


@kind
def tables(x, y, edges, rates):
    own = interp1d(edges, rates, bounds_error=False, fill_value=(0, 1))(x)
    return np.interp(x, edges, rates) + np.interp(y, [0, 0.5], [1, 2], right=9) + TABLE(x) + own


@kind
def long_table(x):
    knots = np.linspace(0, 3, 500) ** 1.2
    return np.interp(x, knots, np.sqrt(knots))


@kind
def by_age_and_type(t, z, by_age, by_age_and_type):
    return by_age[t] + by_age_and_type[t, z] + by_age_and_type[t][1]


@kind
def plain_array_by_age(x, t, z):
    return PROFILE[t] * x + [4, 5][z] + PROFILE[t - 1]


@kind
def negative_index(t, by_age):
    return by_age[t - 1]


@kind
def dict_by_age(x, t):
    return {1: 2.0}.get(t, 0.5) * x


@kind
def lists_and_labels(x, t, listed, labelled):
    return sum(x > edge for edge in listed + [2.5]) + labelled[20 + t]  # noqa: RUF005


@kind
def masks(x, y):
    c = np.array([x - 1, y, x * y])
    u = np.full(3, -1.0)
    u[c > 0] = np.log(c[c > 0])
    w = np.zeros_like(c)
    w[~(c > 0.5) & (c > 0)] += 2
    return u.sum() + w.sum()


@numba.njit
def _compiled(x, edges):
    total = 0.0
    for i in range(len(edges)):
        total += max(x - edges[i], 0.0)
    return math.sqrt(1 + total)


@numba.vectorize
def _compiled_ufunc(y):
    return y if y > 0 else 0.5 * y


@kind
def of_numba(x, y, edges):
    return _compiled(x, edges) + _compiled_ufunc(y)


@kind
def counted(x, n):
    return sum(x**k for k in range(n)) + math.gamma(n)


@kind
def newton_steps(x):
    root = 1.0
    for _ in range(6):
        root -= (root**3 + root - x) / (3 * root**2 + 1)
    return root


@kind
def type_test(x):
    return 2 * x if isinstance(x, float) else 0


@dataclass(frozen=True)
class Schedule:
    rate: float

    def net(self, x):
        return x - self.rate * math.log(1 + x)

    def __call__(self, x, y):
        return self.net(x) + math.exp(y)


KINDS["numba_itself"] = _compiled
KINDS["method"] = Schedule(0.3).net
KINDS["callable_object"] = Schedule(0.2)
KINDS["partial"] = functools.partial(lambda x, scale, y: scale * math.log(x) + y, scale=3)
KINDS["with_default"] = lambda x, shift=2: x + shift


def expected(function):
    names = inspect.signature(function).parameters
    rows = [{**P, **row, "periods": 3} for row in pd.DataFrame(STATES).to_dict("records")]
    if list(names) == ["v"]:
        return [function(SimpleNamespace(**row)) for row in rows]
    return [float(function(**{name: row[name] for name in names if name in row})) for row in rows]


@pytest.fixture(scope="module")
def traced():
    with warnings.catch_warnings():
        warnings.simplefilter("error", sf.SplinefolioWarning)
        problem = sf.model(model_with({f"of_{name}": f for name, f in KINDS.items()}, P))
        return problem.to_toml(), columns_of(problem)


@pytest.mark.parametrize("name", KINDS)
def test_it_is_traced_to_the_same_numbers(traced, name):
    assert_allclose(traced[1][f"of_{name}"], expected(KINDS[name]), rtol=1e-11, atol=1e-13)


def test_the_equations_stay_short_and_their_parts_are_no_columns(traced):
    toml, columns = traced
    assert toml.count("\n_of_forty_separate_ifs_part") < 2 * 40
    assert toml.count("\n_of_thirty_brackets_part") < 2 * 30
    assert not [name for name in columns if name.startswith("_")]


SPLINE = CubicSpline([0, 1, 2, 4], [0, 1, 0, 2])


def root(x):
    return brentq(lambda r: r**3 + r - x, -3, 3, xtol=1e-14)


def halving(x):
    low, high = 0.0, 4.0
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if middle * middle < x else (low, middle)
    return low


def halving_a_share(x):
    low, high = 0 * x, 1 + x
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if middle * middle < x else (low, middle)
    return low


def endless(x):
    steps = 0
    while x > 0.01:
        x, steps = x / 2, steps + 1
    return steps


def other_type(x):
    return 2 * x if type(x) in (float, np.float64) else x


def caught(x):
    try:
        return float(SPLINE(x)) if x > 3.5 else x
    except BaseException:
        return 0.0


def rare_branch(x):
    return math.gamma(x) if 1.2 < x < 1.2001 else x


@pytest.mark.parametrize(
    ("function", "line", "words"),
    [
        (root, 1, "needs a plain number, and gets one that depends on x.*table with interp"),
        (halving, 0, "too many paths.*table with interp"),
        (halving_a_share, 0, "many small steps.*Newton steps"),
        (endless, 2, "length of a loop depends.*fixed length"),
        (other_type, 0, "it gives .* at x = .*, but its trace gives .*a test of a type"),
        (caught, 0, "needs a plain number"),
        (rare_branch, 1, "math.gamma needs a plain number"),
    ],
)
def test_what_cannot_be_traced_runs_as_a_callback_and_says_why(function, line, words):
    problem = sf.model(model_with({"own": function}, {}))
    with pytest.warns(
        sf.SplinefolioWarning, match=f"definitions.own is not traced.*{words}"
    ) as notes:
        columns = columns_of(problem)
    assert f"(test_tracing_kinds.py, line {function.__code__.co_firstlineno + line})" in str(
        notes[0].message
    )
    assert_allclose(columns["own"], expected(function), rtol=1e-14)
    with pytest.raises(ValueError, match=r"holds only equations.*definitions.own is not traced"):
        problem.to_toml()
