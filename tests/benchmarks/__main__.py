"""Run every benchmark, or those named: `python -m tests.benchmarks solver widget`."""

import subprocess
import sys
from pathlib import Path

NAMES = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))

if __name__ == "__main__":
    chosen = sys.argv[1:] or NAMES
    if unknown := set(chosen) - set(NAMES):
        sys.exit(f"No benchmark named {', '.join(unknown)}. There are: {', '.join(NAMES)}")
    failed = False
    for name in chosen:
        print(f"\n== {name}", flush=True)
        # A process each, so that one's imports and memory do not colour the next.
        failed |= (
            subprocess.run([sys.executable, "-m", f"tests.benchmarks.bench_{name}"], check=False).returncode
            != 0
        )
    sys.exit(failed)
