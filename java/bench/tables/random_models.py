"""The surveys of the Java tests: seeded random models, and further kinds from the literature."""

import subprocess
import sys
from pathlib import Path

from tables.common import JAVA, Options, output, paragraph

MODELS = 200
# Move this on whenever the solver has been changed for the sake of one of these seeds.
FIRST_SEED = 22001
BUILT = Path("java/core/target")


def survey(main: str, *arguments: object) -> str:
    # The launcher's jar lacks the parts of its libraries that only the checks use.
    listing = (BUILT / "test.classpath").resolve()
    goals = ["test-compile", "dependency:build-classpath", f"-Dmdep.outputFile={listing}"]
    subprocess.run(["mvn", "-B", "-q", "-pl", "java/core", *goals], check=True, stdout=sys.stderr)
    classpath = f"{BUILT}/test-classes:{BUILT}/classes:{listing.read_text()}"
    return output(JAVA, "-cp", classpath, f"org.splinefolio.{main}", *arguments)


def against_brute_force(_: Options) -> str:
    return paragraph(
        f"The models of seeds {FIRST_SEED} to {FIRST_SEED + MODELS - 1}, at default accuracy."
        " docs/accuracy.md says how they are drawn and judged."
    ) + survey("random.Survey", MODELS, FIRST_SEED)


def properties(_: Options) -> str:
    return paragraph(
        f"One property on each of {MODELS} seeded households, with one to three states, a third of"
        " them for ever. The larger ones are solved as drafts. Two values may differ by twice the"
        " target, and a simulation by four standard errors."
    ) + survey("random.InvarianceSurvey", 1, MODELS)


def kinds(_: Options) -> str:
    return paragraph(
        "The models in java/core/src/test/resources/kinds, at default settings on one thread. Each"
        " has a plain solver of its own as a check, run at two resolutions. Errors are the largest"
        " gaps to the finer at 100 states of the first period, in value and in one choice. The"
        " check's own are those between its resolutions."
    ) + survey("kinds.KindsSurvey")
