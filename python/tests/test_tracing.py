"""Functions in the place of expressions: whole models, overrides, files and faults."""

import collections
import math
import pickle
import random
from types import SimpleNamespace

import grid_household as household
import numpy as np
import pandas as pd
import pytest
from columns import STATES, columns_of, model_with
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

pytestmark = pytest.mark.filterwarnings("error::splinefolio.SplinefolioWarning")
ASSETS = np.array([0.0, 0.5, 2.0])
WEALTH = np.array([0.5, 1.0, 1.8])


def is_symbol(x):
    return type(x).__name__ == "Symbol"


def cake(reward=lambda c, gamma: c ** (1 - gamma) / (1 - gamma), **changes):
    """With this utility at the end too, a share 1 / (1 + b + b^2) is eaten; b = 0.9^(1/gamma)."""
    tastes = {"reward": reward, "discount": 0.9, "terminal": "w^(1 - gamma) / (1 - gamma)"}
    return {
        "periods": 2,
        "parameters": {"gamma": 2},
        "states": {"w": {"min": 0.2, "max": 2}},
        "choices": {"c": {"min": "0.01 * w", "max": "0.99 * w"}},
        "transition": {"w": "w - c"},
        "preferences": tastes,
        **changes,
    }


def assert_cake(solution, gamma=2):
    b = 0.9 ** (1 / gamma)
    assert_allclose(solution.policy(0, WEALTH)["c"], WEALTH / (1 + b + b * b), rtol=1e-4)


@pytest.fixture(scope="module")
def solution():
    return sf.solve(household.tables())


def assert_searched(solution, calibration):
    best, found = household.searched(ASSETS, calibration), solution.policy(0, ASSETS)
    assert_allclose(found["value"], best[:, 0], rtol=5e-5)
    assert_allclose(np.c_[found["hours"], found["saved"]], best[:, 1:], atol=6e-3)


def test_the_household_matches_a_search_over_grids(solution):
    assert_searched(solution, household.Calibration())
    assert list(solution.policy(0, ASSETS)) == ["assets", "value", "hours", "saved"]


def test_its_file_and_its_text_need_no_code(solution, tmp_path):
    solution.save(tmp_path / "household.sfs")
    assert_array_equal(
        sf.load(tmp_path / "household.sfs").value(0, ASSETS), solution.value(0, ASSETS)
    )
    again = sf.load(tmp_path / "household.sfs", household.tables())
    assert_array_equal(again.value(0, ASSETS), solution.value(0, ASSETS))
    text = sf.model(household.tables()).to_toml()
    assert 'feasible = "_reward_part' in text
    assert "inf" not in text
    (tmp_path / "household.toml").write_text(text)
    assert_array_equal(
        sf.solve(tmp_path / "household.toml").value(0, ASSETS), solution.value(0, ASSETS)
    )
    assert_searched(sf.solve(tmp_path / "household.toml", sigma=3), household.Calibration(sigma=3))


def test_lambdas_are_pickled_as_their_equations(solution):
    assert_array_equal(
        pickle.loads(pickle.dumps(solution)).value(0, ASSETS), solution.value(0, ASSETS)
    )
    assert_cake(sf.solve(pickle.loads(pickle.dumps(sf.model(cake()))), gamma=3), 3)


def test_an_override_needs_no_new_trace():
    traces = []

    def reward(c, gamma, *, note=traces.append):
        note(is_symbol(c))
        return math.log(c) if gamma == 1 else c ** (1 - gamma) / (1 - gamma)

    problem = sf.model(cake(reward))
    assert True in traces
    traces.clear()
    assert_cake(sf.solve(problem, gamma=4), 4)
    assert set(traces) == {False}


def test_a_fixed_parameter_is_traced_again_or_else_refused(tmp_path):
    def reward(c, gamma):
        return -math.prod(1 / c for _ in range(gamma - 1)) / (gamma - 1)

    problem = sf.model(cake(reward))
    assert_cake(sf.solve(problem, gamma=4), 4)
    assert_cake(sf.solve(problem))
    (tmp_path / "cake.toml").write_text(problem.to_toml())
    with pytest.raises(
        ValueError, match=r"gamma: the equations were traced with 2.*Python or MATLAB"
    ):
        sf.model(tmp_path / "cake.toml", gamma=4)


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([0.5, 1, 1.5, 2, 2.5, 3, 3.5], r"edges: the equations were traced with the size \[6\]"),
        ([0.5, 1, 1.5, 3, 2.5, 2], "a case that was not traced"),
    ],
)
def test_other_brackets_are_traced_again_or_else_refused(edges, message, tmp_path):
    def due(x, edges):
        return sum((x - edge) ** 2 for edge in edges if x > edge)

    problem = sf.model(model_with({"due": due}, {"edges": [0.5, 1, 1.5, 2, 2.5, 3]}))
    expected = [due(x, edges) for x in STATES["x"]]
    assert_allclose(columns_of(problem.replace(edges=edges))["due"], expected, atol=1e-14)
    (tmp_path / "tax.toml").write_text(problem.to_toml())
    with pytest.raises(ValueError, match=message):
        sf.model(tmp_path / "tax.toml", edges=edges)


def test_a_switch_that_is_off_is_not_lost_from_the_text(tmp_path):
    tables = model_with({"own": lambda x, on: 2 * x if on is True else x}, {"on": False})
    assert_allclose(columns_of(sf.model(tables, on=True))["own"], 2 * STATES["x"])
    (tmp_path / "off.toml").write_text(sf.model(tables).to_toml())
    with pytest.raises(ValueError, match="traced with 0"):
        sf.model(tmp_path / "off.toml", on=True)


def test_a_solve_sees_what_the_function_reads_now():
    outside = SimpleNamespace(gamma=2)
    problem = sf.model(cake(lambda c: c ** (1 - outside.gamma) / (1 - outside.gamma)), gamma=3)
    outside.gamma = 3
    assert_cake(sf.solve(problem), 3)


@pytest.mark.parametrize(
    "parameters",
    [SimpleNamespace(gamma=3), collections.namedtuple("P", "gamma")(3), {"gamma": lambda: 3}],
)
def test_parameters_come_in_many_forms(parameters):
    assert_cake(sf.solve(cake(parameters=parameters)), 3)


def test_every_place_takes_a_function():
    def build(f):
        return {
            "periods": f(lambda n: n, "n"),
            "parameters": {"n": 2, "growth": f(lambda t: 1 + 0.1 * t, "1 + 0.1 * t")},
            "states": {"w": {"min": 0.5, "max": f(lambda n: 2 * n, "2 * n")}},
            "markov": {
                "z": {
                    "values": f(lambda n: [1, n], "[1, n]"),
                    "transition": [
                        [f(lambda t: 0.5 + t / 10, "0.5 + t / 10"), "0.5 - t / 10"],
                        [0, 1],
                    ],
                }
            },
            "shocks": {"r": {"log_mean": 0, "log_sd": f(lambda z: 0.1 * z, "0.1 * z")}},
            "choices": {"c": {"min": 0.01, "max": f(lambda v: v.room, "room")}},
            "definitions": {
                "room": f(lambda v: 0.9 * v.cash, "0.9 * cash"),
                "cash": f(lambda w, z: w + 0.1 * z, "w + 0.1 * z"),
            },
            "constraints": {"floor": f(lambda c, w: c >= 0.1 and not c > w, "0.1 <= c and c <= w")},
            "transition": {
                "w": f(lambda v: (v.cash - v.c) * v.r + v.next_z, "(cash - c) * r + next(z)")
            },
            "preferences": {
                "consumption": f(lambda c, growth: c * growth, "c * growth"),
                "risk_aversion": 2,
                "discount": f(lambda t: [0.9, 0.8][t], "[0.9, 0.8][t]"),
                "survival": f(lambda t: 0.9 if t else 1, "if(t, 0.9, 1)"),
                "bequest": f(lambda next_w: next_w / 2, "next(w) / 2"),
                "terminal": f(lambda w, t: w * t, "w * t"),
            },
        }

    states = [[0.6, 1], [3, 2]]
    solution = sf.solve(build(lambda function, text: text))
    written, errors = solution.policy(0, states), solution.diagnostics()
    traced = sf.solve(build(lambda function, text: function)).policy(0, states)
    assert list(traced) == list(written)
    # The constraint comes out in another form, and so the grids differ.
    for name in written:
        assert_allclose(
            traced[name],
            written[name],
            rtol=errors["value_error" if name == "value" else "choice_error"],
        )


def test_an_override_or_a_rule_may_be_a_function(tmp_path):
    (tmp_path / "cake.toml").write_text(sf.model(cake("log(c)")).to_toml())
    assert_cake(sf.solve(tmp_path / "cake.toml", preferences={"reward": lambda c: -1 / c}))
    ruled = sf.solve(cake(), rule={"c": lambda w, t: w / 3 if t == 0 else w / 2})
    assert_allclose(ruled.value(0, WEALTH), -3 * (1 + 0.9 + 0.81) / WEALTH, rtol=1e-6)


@pytest.mark.parametrize(
    "reward",
    [
        lambda c, w: -1 / c if 0 < c < w else -math.inf,
        lambda c, w: -np.inf if c <= 0 or c >= w else -1 / c,
        lambda c, w, gamma: gamma * np.where((c > 0) & (c < w), -0.5 / c, -np.inf) + 0 * w,
    ],
)
def test_minus_infinity_becomes_a_constraint(reward):
    problem = sf.model(cake(reward, choices={"c": {"min": 0, "max": 3}}))
    assert 'feasible = "c > 0 and c < w"' in problem.to_toml()
    assert_cake(sf.solve(problem))


def test_both_choices_stay_on_the_brink_of_a_notch():
    def reward(x, y, w):
        return 9 + (5 if x + y < w else 0) - (x - 1.5) ** 2 - 2 * (y - 1) ** 2

    choices = {"x": {"min": 0, "max": 4}, "y": {"min": 0, "max": 4}}
    tastes = {"reward": reward, "discount": 1, "terminal": 0}
    solution = sf.solve(cake(periods=1, choices=choices, transition={"w": "w"}, preferences=tastes))
    w = np.linspace(0.3, 2, 35)
    best = solution.policy(0, w)
    assert_allclose([best["x"], best["y"]], [2 * w / 3 - 1 / 6, w / 3 + 1 / 6], atol=1e-5)


def inverse(c):
    """The tracer does not know ldexp."""
    return -1 / math.ldexp(c, 0)


def test_a_reward_that_cannot_be_traced_is_solved_by_callbacks(tmp_path):
    tables = cake(
        lambda v: inverse(v.c) if v.c < 0.9 * v.w else -math.inf,
        definitions={"left": lambda w, c: w - c, "twice": lambda v: -2 / inverse(v.w)},
        transition={"w": lambda left: left},
    )
    with pytest.warns(sf.SplinefolioWarning, match="is not traced") as notes:
        solution = sf.solve(tables)
    assert [str(note.message).split()[0] for note in notes] == [
        "definitions.twice",
        "preferences.reward",
    ]
    assert_cake(solution)
    assert_allclose(solution.policy(0, WEALTH)["twice"], 2 * WEALTH)
    solution.save(tmp_path / "cake.sfs")
    assert_cake(sf.load(tmp_path / "cake.sfs", tables))
    with pytest.raises(ValueError, match="model"):
        sf.load(tmp_path / "cake.sfs").value(0, WEALTH)


def test_callbacks_serve_for_bounds_constraints_and_the_future():
    def same(x):
        return -1 / inverse(x)

    tables = cake(
        choices={"c": {"min": 0.01, "max": lambda v: 0.95 * same(v.w)}},
        constraints={"some": lambda c: same(c) >= 0.001},
        transition={"w": lambda v: same(v.w) - v.c},
    )
    with pytest.warns(sf.SplinefolioWarning, match="is not traced"):
        assert_cake(sf.solve(tables, preferences={"terminal": lambda w: inverse(w)}))


def test_a_function_may_read_a_seen_shock_but_must_then_be_traced():
    def build(reward):
        return cake(reward, shocks={"taste": {"values": [1, 3], "seen": True}}, periods=1)

    best = sf.solve(build(lambda c, taste: -taste / c)).policy(0, {"w": [1, 1], "taste": [1, 3]})
    assert_allclose(best["c"], 1 / (1 + np.sqrt(0.9 / np.array([1, 3]))), rtol=1e-5)
    with pytest.raises(ValueError, match=r"taste.seen: needs every function.*reward is not traced"):
        sf.solve(build(lambda c, taste: taste * inverse(c)))


def test_a_law_of_motion_may_be_a_function():
    def aged(age, renew):
        return 0 if renew else min(age + 1, 4)

    machine = {
        "periods": math.inf,
        "markov": {"age": {"values": "range(5)", "next": aged}},
        "choices": {"renew": {"values": [0, 1]}},
        "preferences": {"reward": lambda age, renew: -1.5 if renew else -age, "discount": 0.5},
    }
    # It pays to renew at age 1, and so every other period.
    assert_allclose(sf.solve(machine).value(0, [0, 1, 4]), [-1, -2, -2])


def test_where_a_function_raises_an_error_the_solver_stays_away_and_says_so():
    def reward(c, w):
        assert c < 0.8 * w, "too much"
        return -1 / c

    line = reward.__code__.co_firstlineno + 1
    with pytest.warns(
        sf.SplinefolioWarning, match=rf"fails at c = .*too much.*line {line}\).*undefined"
    ):
        assert_cake(sf.solve(cake(reward)))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"reward": lambda c, gama: c},
            "reward: the function's argument gama is no name.*Did you mean gamma",
        ),
        (
            {"reward": lambda v: v.eat},
            r"reward: the function fails with AttributeError.*'eat' \(test_tracing.py, line",
        ),
        ({"reward": lambda c: None}, "reward: the function fails with .*None"),
        ({"reward": lambda c: {"u": c}}, "reward: the function returns a table"),
        ({"reward": lambda c: [c, c]}, "reward: must be a single number"),
        ({"reward": "interp(c, [1, 0], [2, 3])"}, "xs of interp must be finite and rise"),
        ({"reward": "extrap(c, [0, 1], [2, 3, 4])"}, "vectors of one length"),
        ({"reward": max}, "reward: the function's arguments have no names"),
        (
            {"definitions": {"a": lambda b: b, "b": lambda a: a}},
            "definitions.a, definitions.b need .* each other's",
        ),
        ({"constraints": {"floor": lambda c: c - 1}}, "floor: must be an inequality"),
        (
            {"shocks": {"r": {"log_sd": lambda w: -inverse(w)}}},
            "log_sd: a function in this place must be traced",
        ),
        (
            {"parameters": {"gamma": 2, "tax": SimpleNamespace(rate=0.3)}},
            "parameters.tax: is a table.*tax_rate",
        ),
    ],
)
def test_a_fault_gets_one_message(changes, message):
    with pytest.raises(ValueError, match=message):
        sf.model(cake(**changes))


def test_the_built_in_model_takes_no_function():
    with pytest.raises(ValueError, match="takes no function in the place of an expression"):
        sf.transaction_costs(cost=lambda t: 0.01)


def test_a_parameter_named_like_an_option_is_not_ignored():
    problem = sf.model(cake(parameters={"gamma": 2, "progress": 0.1, "threads": 3}))
    with pytest.raises(ValueError, match=r"progress is both an option.*parameters\.progress"):
        sf.solve(problem, progress=0.2)
    with pytest.warns(sf.SplinefolioWarning, match="threads is both.*taken as the option"):
        assert_cake(sf.solve(problem, threads=1, progress=False, parameters={"progress": 0.2}))


def random_function(seed, statements):
    """The source of a function with nested ifs, loops and early returns, and the function."""
    draw = random.Random(seed)

    def term(depth):
        if depth == 0:
            return draw.choice(
                [
                    "x",
                    "y",
                    "a",
                    "b",
                    "a",
                    "b",
                    "t",
                    "z",
                    "p",
                    "table[t]",
                    f"{draw.uniform(-1, 2):.2f}",
                ]
            )
        forms = [
            "({} + {})",
            "({} - {})",
            "({} * {} / 4)",
            "min({}, {})",
            "max({}, {})",
            "({} / (1 + abs({})))",
        ]
        forms += [
            "math.tanh({} - {})",
            "({} if {} > 0.6 else p)",
            "float(np.where({} < 1, {}, 0.5))",
        ]
        return draw.choice(forms).format(term(depth - 1), term(draw.randrange(depth)))

    def test():
        left, order = term(draw.randrange(2)), draw.choice(["<", "<=", ">", ">="])
        one = f"{left} {order} {draw.uniform(0, 2):.3f}"
        return draw.choice([one, one, f"not {one}", f"{one} and y < p", f"{one} or t == 1"])

    def block(depth, length):
        for _ in range(length):
            kind = draw.random() if depth else 1
            if kind < 0.55:
                for word in [f"if {test()}", f"elif {test()}", "else"][: draw.randint(1, 3)]:
                    yield f"{word}:"
                    yield from (f"    {line}" for line in block(depth - 1, draw.randint(1, 2)))
            elif kind < 0.65:
                yield "for edge in table:"
                yield f"    if x > edge: {draw.choice('ab')} += {term(0)} * (x - edge) / 9"
            elif kind < 0.7:
                yield f"if {test()}: return {term(1)}"
            else:
                name, op = draw.choice("ab"), draw.choice(["=", "+=", "-="])
                yield f"{name} {op} {term(draw.randrange(3))}"

    lines = ["a, b = x, 0.5", *block(2, statements), "return a + 2 * b"]
    source = "def f(x, y, t, z, p, table):\n" + "".join(f"    {line}\n" for line in lines)
    names = {"math": math, "np": np}
    exec(source, names)
    return source, names["f"]


def test_random_branching_functions_agree_with_their_traces(tmp_path):
    made = {f"f{seed}": random_function(seed, 1 + seed % 8) for seed in range(48)}
    # Larger ones take seconds each, and some of them are left to callbacks.
    made = {name: (source, f) for name, (source, f) in made.items() if source.count("if ") <= 15}
    assert len(made) >= 20
    parameters = {"p": 0.3, "table": np.array([0.4, 1.1, 2.5])}
    problem = sf.model(model_with({name: f for name, (_, f) in made.items()}, parameters))
    (tmp_path / "random.toml").write_text(problem.to_toml())
    # A text holds only while the thresholds keep their order.
    near = {name: value + 1e-4 for name, value in parameters.items()}
    assert_same_numbers(sf.model(tmp_path / "random.toml", **near), made, near)
    far = {"p": -0.2, "table": np.array([0.7, 0.9, 3.1])}
    assert_same_numbers(problem.replace(**far), made, far)


def assert_same_numbers(problem, made, parameters):
    """At other points than those of the tracer's own check."""
    columns = columns_of(problem)
    rows = pd.DataFrame(STATES).to_dict("records")
    for name, (source, function) in made.items():
        expected = [function(**row, **parameters) for row in rows]
        assert_allclose(columns[name], expected, rtol=1e-10, atol=1e-12, err_msg=source)
