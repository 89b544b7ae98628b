"""From a slider's key press to the new picture, in real JupyterLab: `views.explore` against `interact`.

Both solve the same press with labkit. A third widget solves nothing and draws one straight line, which shows
how much of the time is Jupyter's own.

Run it from the repository: python -m tests.benchmarks.bench_widget
"""

import sys
from itertools import chain
from pathlib import Path
from statistics import median

ROUNDS, MOVES = 4, 10  # the widgets take turns, and the first round only warms them up

OURS = """
from labkit import example, views

press = example("press")
views.explore(press, sliders={"l1": (50, 70, 0.5)})
"""

EMPTY = """
def line(l1):
    return views.Scene([], [views.Chart([views.Curve([0, l1])])], x=[0, 1])

views.Explorer(line, {"l1": views.slider("l1", 60, 50, 70, 0.5)})
"""

PEER = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import FloatSlider, interact

@interact(l1=FloatSlider(60, min=50, max=70, step=0.5))
def show(l1):
    design = press.with_parameters(l1=l1)
    motion = design.motion(design.cycle(180))
    figure, axes = plt.subplots(1, 3, figsize=(10, 3.5))
    for link in design.links.values():
        axes[0].plot(*np.transpose([motion.point(name).position[0] for name in link.points]), "o-")
    axes[0].set(aspect="equal", xlabel="x, m", ylabel="y, m")
    for ax, name in zip(axes[1:], ["travel", "velocity"]):
        ax.plot(np.degrees(motion.crank_angle), getattr(motion.slide("guide"), name))
        ax.set(xlabel="Crank angle", ylabel=name)
    plt.show()
"""

# Timed inside the page, up to the end of the first frame that the browser paints with the new picture.
TIME_ONE_MOVE = """async (root, key) => {
    const picture = () => root.querySelector(".labkit-picture")?.innerHTML ?? root.querySelector("img")?.src;
    const before = picture();
    const changed = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
            if (![undefined, before].includes(picture())) resolve(observer.disconnect());
        });
        observer.observe(root, { subtree: true, childList: true, attributeFilter: ["src"] });
    });
    const start = performance.now();
    root.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await changed;
    await root.querySelector("img")?.decode();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
}"""


def time_moves(root):
    root.locator(".labkit-picture, img").wait_for()
    root.scroll_into_view_if_needed()
    times = []
    for move in range(MOVES):
        root.page.wait_for_timeout(150)  # the kernel falls idle, as it does between a user's moves
        times.append(root.evaluate(TIME_ONE_MOVE, "ArrowLeft" if move < MOVES / 2 else "ArrowRight"))
    return times


def main():
    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))  # so that it also runs as a script
    from tests.browser.harness import running_lab, why_unavailable

    if reason := why_unavailable():
        sys.exit(f"The widget benchmark cannot run: {reason}")
    with running_lab() as lab:
        page = lab.open_cells(OURS, EMPTY, PEER).page
        explorers = page.locator(".labkit-explorer")
        widgets = {
            "views.explore, mechanism and three charts": explorers.nth(0),
            "views.Explorer, one straight line": explorers.nth(1),
            "interact, three matplotlib panels": page.locator(".widget-interact"),
        }
        rounds = [[time_moves(root) for root in widgets.values()] for _ in range(ROUNDS)][1:]
    medians = [median(chain(*times)) for times in zip(*rounds, strict=True)]
    print(f"Slider to new picture in JupyterLab, median of {len(rounds) * MOVES} moves")
    for name, milliseconds in zip(widgets, medians, strict=True):
        print(f"  {name:42} {milliseconds:6.1f} ms  {medians[-1] / milliseconds:4.1f}×")


if __name__ == "__main__":
    main()
