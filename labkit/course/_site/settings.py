"""The few settings of a widget that its page offers, in place of the sliders."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets

from labkit._util.names import suggestion
from labkit.errors import LabkitError

Setting = dict[str, Any]
"""The value of each control that has been changed, by the control's name."""


def declared(controls: Mapping[str, Any], given: Sequence[Mapping[str, Any]]) -> list[Setting]:
    """The settings from a `lesson.toml`. Each must be one that a student can make in the notebook."""
    if not (isinstance(given, list | tuple) and all(isinstance(each, Mapping) for each in given)):
        raise LabkitError("expected a list of tables, such as [{ rpm = 20 }, { rpm = 40 }].")
    return [{name: _value(controls, name, value) for name, value in each.items()} for each in given]


def _value(controls: Mapping[str, Any], name: str, value: Any) -> Any:
    if name not in controls:
        raise LabkitError(f"there is no control '{name}'. {suggestion(name, controls)}")
    control = controls[name]
    if _is_slider(control):
        if isinstance(value, int | float) and control.min <= value <= control.max:
            return type(control.value)(value)
        raise LabkitError(
            f"'{name}' must be a number from {control.min:g} to {control.max:g}, not {value!r}."
        )
    if value not in (choices := _choices(control)):
        raise LabkitError(f"'{name}' must be one of {', '.join(map(repr, choices))}, not {value!r}.")
    return choices[value]


def others(controls: Mapping[str, Any], taken: Sequence[Setting]) -> list[Setting]:
    """Each choice of a menu, and a lower and a higher value of each slider, unless `taken` has such a one."""
    found = []
    for name, control in controls.items():
        tried = [each[name] for each in taken if [*each] == [name]]
        if _is_slider(control):
            ends = [control.min, control.max]
            ends = [
                end for end in ends if all((end - control.value) * (v - control.value) <= 0 for v in tried)
            ]
            values = [_halfway(control, end) for end in ends]
        else:
            values = [*_choices(control).values()]
        found += [{name: value} for value in values if value not in (control.value, *tried)]
    return found


def _is_slider(control: Any) -> bool:
    return all(control.has_trait(name) for name in ("min", "max", "step"))


def _halfway(slider: Any, end: float) -> float:
    """The slider's step that is nearest to half of the way from its value to `end`."""
    steps = round(((slider.value + end) / 2 - slider.min) / slider.step)
    return type(slider.value)(round(slider.min + steps * slider.step, 9))


def _choices(control: Any) -> dict[Any, Any]:
    """A control's values, by what `lesson.toml` calls them: a menu's own words, or true and false."""
    if isinstance(control, ipywidgets.Checkbox):
        return {False: False, True: True}
    return dict(
        each if isinstance(each, tuple) else (str(each), each) for each in getattr(control, "options", ())
    )


def describe(control: Any, value: Any) -> str:
    """A control's label and value: "Crank, mm" and 50 give "Crank = 50 mm"."""
    if isinstance(control, ipywidgets.Checkbox):
        return f"{control.description}: {'yes' if value else 'no'}"
    if not _is_slider(control):
        words = next((words for words, each in _choices(control).items() if each == value), value)
        return f"{control.description}: {words}"
    name, _, unit = control.description.rpartition(", ")
    number = f"{value:g}".replace("-", "−")
    return f"{name} = {number}{'' if unit == '°' else ' '}{unit}" if name else f"{unit} = {number}"
