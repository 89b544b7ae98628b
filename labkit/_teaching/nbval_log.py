"""A pytest plugin that writes a line of JSON for each cell that nbval runs, for `checking` to read."""

import json
from typing import Any

import pytest

from labkit._teaching.notebooks import verdicts_in

LOG_NAME = "cells.jsonl"


def pytest_runtest_makereport(item: Any, call: pytest.CallInfo[None]) -> None:
    if call.when != "call":
        return
    outputs = item.test_outputs or []
    failure = call.excinfo.value if call.excinfo else None
    raised = [output for output in outputs if output.output_type == "error"]
    error = ""
    if failure is not None:
        if not hasattr(item.parent.kernel, "km") or not item.parent.kernel.is_alive():
            error = "stopped the kernel, or could not be interrupted"
            item.session.shouldstop = error
        elif str(failure).startswith("Timeout"):
            error = f"ran for more than {item.config.option.nbval_cell_timeout:g} s, and was stopped"
        elif raised:
            error = f"raised {raised[0].ename}: {raised[0].evalue[:300]}"
        else:
            error = f"failed: {failure} {getattr(failure, 'inner_traceback', '')}"
    record = {"cell": item.cell_num, "error": error, "verdicts": list(verdicts_in(outputs))}
    with (item.config.rootpath / LOG_NAME).open("a", encoding="utf-8") as log:
        log.write(json.dumps(record) + "\n")
