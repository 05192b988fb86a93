"""The time of a step in several checkouts, side by side in one browser.

python -m tests.benchmarks.steps [OTHER_CHECKOUT ...]
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from gsviz.formats.instance_json import write_instance
from tests.benchmarks.page import press_times
from tests.benchmarks.solvers import Case
from tests.support.browser import App, launch

# The checkouts take turns, so that a busy moment of the machine falls on all of them.
PRESSES_A_TURN = 5


def exported(checkout, instance, page):
    command = [sys.executable, "-m", "gsviz", "export", instance, "-o", page]
    command += ["--algorithm", "tree-separator"]
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    subprocess.run(command, cwd=checkout, env=environment, check=True, capture_output=True)
    return page


def side_by_side(pages, turns):
    with sync_playwright() as playwright:
        browser = launch(playwright)
        apps = []
        for page in pages:
            context = browser.new_context(viewport={"width": 1366, "height": 768})
            apps.append(App(context, page.as_uri()))
            apps[-1].page.goto(page.as_uri())
            apps[-1].keys("Home")
        times = [[] for _ in apps]
        for turn in range(turns):
            for app, own in list(zip(apps, times, strict=True))[:: -1 if turn % 2 else 1]:
                own += press_times(app, "ArrowRight", PRESSES_A_TURN)
        for app in apps:
            assert not app.faults, app.faults
            assert app.step == 1 + turns * PRESSES_A_TURN
    return times


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.steps")
    parser.add_argument("others", nargs="*", type=Path, metavar="OTHER_CHECKOUT")
    parser.add_argument("--vertices", type=int, default=2000)
    parser.add_argument("--turns", type=int, default=30, help=f"of {PRESSES_A_TURN} steps each")
    parser.add_argument("--rounds", type=int, default=4, help="each in a fresh browser")
    arguments = parser.parse_args()
    checkouts = [Path(__file__).parents[2], *(other.resolve() for other in arguments.others)]
    with tempfile.TemporaryDirectory() as folder:
        instance = Path(folder, "tree.json")
        tree = Case("", "random tree", arguments.vertices).instance(1)
        instance.write_text(write_instance(tree), "utf-8")
        pages = [
            exported(checkout, instance, Path(folder, f"{at}.html"))
            for at, checkout in enumerate(checkouts)
        ]
        rounds = [side_by_side(pages, arguments.turns) for _ in range(arguments.rounds)]
    times = np.concatenate(rounds, axis=1)
    print("| checkout | median ms | p95 ms |")
    for checkout, own in zip(checkouts, times, strict=True):
        print(f"| {checkout} | {statistics.median(own):.1f} | {np.percentile(own, 95):.1f} |")


if __name__ == "__main__":
    main()
