"""`flaretrace evaluate` on the README's example, beside Python importing pandas."""

import compileall
import subprocess
import sys
from pathlib import Path

from measuring import best_of, hardware, report

ROOT = Path(__file__).parents[1]


def python(*arguments: str) -> str:
    return subprocess.run([sys.executable, *arguments], check=True, capture_output=True, text=True).stdout


def main() -> None:
    hardware()
    compileall.compile_dir(ROOT / "service", quiet=1)  # as pip did for pandas
    peer, _ = best_of(7, lambda: python("-c", "import pandas"))
    ours, printed = best_of(7, lambda: python("-m", "flaretrace", "evaluate", str(ROOT / "examples/acm0001-05.yaml")))
    assert "48,699" in printed
    report("The command, to importing pandas", ours / peer, "at most 3", f"{ours:.2f} s and {peer:.2f} s")


if __name__ == "__main__":
    main()
