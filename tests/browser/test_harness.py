import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(("required", "status", "outcome"), [("", 0, "skipped"), ("1", 1, "error")])
def test_with_no_browser_tests_skip_with_the_reason_unless_required(required, status, outcome):
    environment = os.environ | {"PATH": "", "LABKIT_CHROMIUM": "", "LABKIT_REQUIRE_BROWSER": required}
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-p",
        "no:cacheprovider",
        Path(__file__).with_name("test_widget.py"),
    ]
    run = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8", errors="replace")
    assert run.returncode == status and outcome in run.stdout.splitlines()[-1]
    assert "no Chromium on PATH" in run.stdout or "playwright is not installed" in run.stdout


def test_console_errors_are_collected(lab):
    page = lab.context.new_page()
    page.evaluate("console.error('planted')")
    page.wait_for_timeout(100)
    assert "planted" in lab.reset()[0]
