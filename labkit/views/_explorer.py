"""The animated widget: controls in Python, and a picture that the browser plays by itself."""

import math
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

from labkit.errors import LabkitError
from labkit.views._figure import Figure
from labkit.views._scene import Scene
from labkit.views._wire import pack

_BROWSER = Path(__file__).with_name("_browser")
# anywidget takes one module, so the scripts are joined; each uses what the earlier ones define.
_SCRIPTS = ("svg.js", "panel.js", "chart.js", "stage.js")


class _Stage(anywidget.AnyWidget):
    _esm = "\n".join((_BROWSER / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    _css = (_BROWSER / "stage.css").read_text(encoding="utf-8")

    description = traitlets.Dict().tag(sync=True)
    numbers = traitlets.Bytes().tag(sync=True)
    problem = traitlets.Unicode().tag(sync=True)
    revision = traitlets.Int().tag(sync=True)


def slider(
    label: str, value: float, low: float, high: float, step: float | None = None
) -> ipywidgets.FloatSlider:
    """A slider for an explorer. Put the unit in its label. By default it has 100 to 1,000 round steps."""
    if not (low < high and low <= value <= high and math.isfinite(high - low)):
        raise LabkitError(f"The slider '{label}': expected low ≤ value ≤ high, got {low}, {value}, {high}.")
    if step is None:
        step = 10.0 ** math.floor(math.log10((high - low) / 100) + 1e-9)
    if not step > 0:
        raise LabkitError(f"The slider '{label}': expected a positive step, got {step}.")
    decimals = next((count for count in range(9) if abs(round(step, count) - step) < 1e-6 * step), 9)
    decimals += abs(round(value, decimals) - value) > 1e-6 * step  # a start between the round steps
    return ipywidgets.FloatSlider(
        value=value, min=low, max=high, step=step, description=label, readout_format=f".{decimals}f"
    )


class Explorer(ipywidgets.VBox):
    """A scene that is built anew, as `build(**values)`, whenever one of the `controls` changes.

    A control is any ipywidgets widget with a value. If `build` raises a LabkitError, its message
    shows over the last picture, and is kept in `problem`, until a setting works again.
    """

    def __init__(self, build: Callable[..., Scene], controls: Mapping[str, Any] | None = None) -> None:
        self.controls = dict(controls or {})
        for name, control in self.controls.items():
            if not isinstance(control, ipywidgets.DOMWidget) or not control.has_trait("value"):
                raise LabkitError(
                    f"The control '{name}': expected a widget with a value, such as views.slider(...); "
                    f"got {type(control).__name__}."
                )
        self.scene: Scene | None = None
        self._build, self._stage = build, _Stage()
        self._update()
        for name, control in self.controls.items():
            if control.has_trait("description") and not control.description:
                control.description = name
            control.observe(self._update, "value")
        panel = ipywidgets.Box(list(self.controls.values()), _dom_classes=["labkit-controls"])
        super().__init__([panel, self._stage], _dom_classes=["labkit-explorer"])

    @property
    def problem(self) -> str:
        """Why the present setting has no picture; empty if it has one."""
        return self._stage.problem

    def figure(self, frame: int = 0) -> Figure:
        """The present setting as a static figure."""
        if self.problem or self.scene is None:
            raise LabkitError(self.problem)
        return self.scene.figure(frame)

    def _update(self, _change: object = None) -> None:
        stage = self._stage
        with stage.hold_sync():  # one message
            stage.revision += 1
            try:
                scene = self._build(**{name: control.value for name, control in self.controls.items()})
                if not isinstance(scene, Scene):
                    raise TypeError(f"an explorer's build() must return a Scene, not {type(scene).__name__}")
                stage.description, stage.numbers = pack(scene)
            except LabkitError as error:
                stage.problem = str(error) or type(error).__name__
            except Exception as error:
                # Jupyter hides a callback's traceback in its log, and the old picture would pass for new.
                stage.problem = f"{type(error).__name__}: {error}"
                raise
            else:
                self.scene, stage.problem = scene, ""

    def __repr__(self) -> str:
        about = self.problem if self.scene is None else self.scene.alt
        return f"Interactive figure (run this cell in JupyterLab to use it). {about}"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        # ipywidgets cuts the text short, and it is all that a reader with no kernel gets.
        return super()._repr_mimebundle_(**options) | {"text/plain": repr(self)}
