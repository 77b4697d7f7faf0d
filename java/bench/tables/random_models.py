"""Seeded random models against the brute-force solver of the Java tests."""

import subprocess
import sys

from tables.common import JAVA, Options, output, paragraph

MODELS = 200
# No constant of the solver was chosen on these seeds.
FIRST_SEED = 5001
CLASSPATH = "java/core/target/test-classes:java/cli/target/splinefolio.jar"


def against_brute_force(_: Options) -> str:
    maven = ["mvn", "-B", "-q", "-pl", "java/core", "test-compile"]
    subprocess.run(maven, check=True, stdout=sys.stderr)
    return paragraph(
        f"The models of seeds {FIRST_SEED} to {FIRST_SEED + MODELS - 1}, at default accuracy."
        " docs/accuracy.md says how they are drawn and judged."
    ) + output(JAVA, "-cp", CLASSPATH, "org.splinefolio.random.Survey", MODELS, FIRST_SEED)
