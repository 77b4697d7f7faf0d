"""The `splinefolio` command."""

import os
import subprocess
import sys

from ._errors import SplinefolioError
from ._locate import class_path, find_java, unicode_locale

_MAIN_CLASS = "org.splinefolio.cli.Main"


def main() -> int:
    """Runs the command line of the jar in this package."""
    try:
        java = find_java()
        options = java.options()
        jars = os.pathsep.join(class_path())
    except SplinefolioError as error:
        print(error, file=sys.stderr)
        return 1
    terminal = f"-Dsplinefolio.terminal={str(sys.stderr.isatty()).lower()}"
    command = [str(java.executable), terminal, *options, "-cp", jars, _MAIN_CLASS]
    with unicode_locale():
        if os.name == "posix":
            os.execv(command[0], command + sys.argv[1:])  # Signals then reach Java itself.
        return subprocess.call(command + sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
