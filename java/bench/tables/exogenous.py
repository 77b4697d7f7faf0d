"""What further exogenous states, periods and threads cost."""

from pathlib import Path

from tables.common import Options, Solve, error, paragraph, solve, table

MODEL = Path("examples/two-earners.toml")
FACTORS = (1, 2, 3, 5, 7)
HORIZONS = (10, 40, 80)

# Each factor has a persistence of its own, so that no two can be summed. The first moves the wage.
INVESTOR = """
periods = 10
parameters = { n = 1 }
states.cash = { min = 0.3, max = 30 }
states.z = { size = "n", min = -2, max = 2 }
choices.c = { min = 0, max = "cash" }
choices.share = { min = 0, max = 1 }
shocks.e = { distribution = "normal", sd = 1 }
shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
shocks.news = { distribution = "normal", size = "n", sd = 1 }
definitions.rho = "0.9 - 0.3 * range(n) / n"
definitions.wage = "exp(0.3 * z[0])"
definitions.stock = "exp(0.04 + 0.01 * sum(z) / sqrt(n) + 0.18 * e)"
transition.z = "rho * z + sqrt(1 - rho^2) * news"
transition.cash = "(cash - c) * (1.02 + share * (stock - 1.02)) + next(wage) * pay"
preferences = { consumption = "c", risk_aversion = 5, discount = 0.94, terminal = "cash + wage" }
"""
COLUMNS = ["CPU s", "MB", "Value", "Choices"]


def figures(run: Solve) -> list[object]:
    errors = [error(run.diagnostics[key]) for key in ("value_error", "choice_error")]
    return [run.cpu_seconds, round(run.megabytes), *errors]


def costs(options: Options) -> str:
    model = options.folder / "investor.toml"
    model.write_text(INVESTOR)
    rows = [
        [1 + n, 10, *figures(solve(options, model, f"n={n}", "--threads", 1))] for n in FACTORS
    ] + [
        [4, periods, *figures(solve(options, model, f"n=3 periods={periods}", "--threads", 1))]
        for periods in HORIZONS[1:]
    ]
    one, two = (solve(options, MODEL, "", "--threads", count).seconds for count in (1, 2))
    return (
        paragraph(
            "An investor who cannot borrow, with cash and more and more persistent factors, all of"
            " which predict returns. CPU seconds of the launcher with one thread, peak resident"
            " memory, and the solver's own estimates of its errors."
        )
        + table(["States", "Periods", *COLUMNS], rows)
        + paragraph(
            f"{MODEL} takes {one:.1f} s of wall time with one thread, and {two:.1f} s with two."
        )
    )
