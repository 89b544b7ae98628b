"""The term project: one machine through four stages, each of which is marked by itself."""

import hashlib
import json
import textwrap

import numpy as np
import pytest

from labkit.errors import LabkitError
from labkit.exercises import Number
from labkit.grading import Draw, load_assignment
from labkit.machines import six_bars
from labkit.machines.six_bars._project import MEANINGS, stage_numbers
from tests.grading.classroom import TERM, Notebook, grade, table, write_files

STAGES = [load_assignment(f"term_project_{number}") for number in (1, 2, 3, 4)]
each_stage = pytest.mark.parametrize("stage", STAGES, ids=lambda stage: stage.name)


def whole_machine(student_id, term=TERM):
    return stage_numbers(Draw("any name", term, student_id), MEANINGS)


def test_the_stages_add_up_to_100_and_the_project_s_name_lists_them():
    assert [stage.points for stage in STAGES] == [30, 25, 20, 25]
    with pytest.raises(LabkitError, match="by stages.*term_project_1, .*term_project_4"):
        load_assignment("Term_Project")


def test_the_numbers_never_change():
    machines = [whole_machine(f"s{number}") for number in range(60)]
    assert hashlib.sha256(json.dumps(machines).encode()).hexdigest()[:16] == "88de12abdc81457e"


@each_stage
def test_a_student_has_the_same_machine_in_every_stage(stage):
    given = stage.variant(TERM, "AB 1234").given
    assert given == {name: whole_machine("ab1234")[name] for name in given}
    assert given != stage.variant(TERM, "ab1235").given
    assert given != stage.variant("2028-spring", "ab1234").given


@pytest.mark.parametrize(("stage", "count"), [(STAGES[2], 8), (STAGES[3], 20)], ids=["gears", "cam"])
def test_variants_are_solvable(stage, count):
    """Stages 1 and 2 are solved in the tests below."""
    for number in range(count):
        stage.variant(TERM, f"s{number}").verify()


def test_the_worked_answer_of_stage_1_agrees_with_the_solver_for_every_scheme():
    variants = {}
    for number in range(60):
        variant = STAGES[0].variant(TERM, f"s{number}")
        variants[variant.given.scheme] = variant
    assert set(variants) == set(six_bars.SCHEMES)
    for variant in variants.values():
        variant.verify()


def test_the_motor_starts_the_loaded_machine_at_any_angle():
    for number in range(15):
        scope = {"given": (given := STAGES[1].variant(TERM, f"s{number}").given)}
        exec(STAGES[1].setup, scope)
        starting = 2 * given.breakdown_torque / (given.breakdown_slip + 1 / given.breakdown_slip)
        at_crank = starting * given.efficiency * 0.96 * given.synchronous_rpm / given.rpm
        assert at_crank > -scope["machine"].dynamics(180).reduced_moment.min()


def test_no_stage_s_table_shows_an_earlier_answer():
    """One number may equal another by chance for one student, but not for several."""
    shown = []
    for student_id in ("s0", "s1", "s2"):
        given = {
            name: size for name, size in whole_machine(student_id).items() if isinstance(size, int | float)
        }
        answers = {
            (task, part): size
            for stage in STAGES[:3]
            for task, exercise in stage.variant(TERM, student_id).exercises.items()
            if isinstance(exercise, Number)
            for part, value in exercise._value.items()
            for size in [np.linalg.norm(value)]
        }
        scales = (1, 1000, 180 / np.pi)
        shown.append(
            {
                (name, answer)
                for name in given
                for answer, size in answers.items()
                if any(given[name] == pytest.approx(size * scale, rel=0.02) for scale in scales)
            }
        )
    assert len(answers) == 10 and not set.intersection(*shown)


@each_stage
def test_stubs_are_not_attempted(stage):
    variant = stage.variant(TERM, "s1")
    for task in stage._automatic_tasks:
        exec(task.stub, scope := {})
        assert variant.judge(task.name, scope[task.name]).status == "not attempted", task.name


def test_a_drive_is_judged_by_running_it():
    variant = STAGES[1].variant(TERM, "s0")
    drive = variant.solve()["drive"]
    no_slip = variant.judge("drive", drive | {"ratio": variant.given.synchronous_rpm / variant.given.rpm})
    assert not no_slip.passed and "mean speed" in no_slip.message
    heavy = variant.judge("drive", drive | {"flywheel": 1.5 * drive["flywheel"]})
    assert 0 < heavy.score < 1 and "fluctuation" in heavy.message
    weak = variant.judge("drive", drive | {"ratio": 1})
    assert weak.score == 0 and "cannot start" in weak.message


def test_a_wrong_stage_costs_nothing_in_the_next(tmp_path):
    """Each stage has its own column. This student is wrong in stages 1 and 3, and right in 2 and 4."""
    columns = [f"Project {number}" for number in (1, 2, 3, 4)]
    heading = ",".join(f"{column} ({number})" for number, column in enumerate(columns, 101))
    book = f"Student,ID,SIS User ID,SIS Login ID,Section,{heading}\n"
    book += '  Points Possible,,,,,30,25,20,25\n"A, B",7,s1,ab,x,,,,\n'
    marks = []
    for number, (stage, column) in enumerate(zip(STAGES, columns, strict=True), 1):
        notebook, folder = Notebook("s1", stage), tmp_path / stage.name
        if number in (1, 3):
            for place, task in enumerate(stage._automatic_tasks, 1):
                notebook.set(f"answer-{place}", task.stub.replace("...", "12345.0"))
        by_hand = "".join(
            f"s1,{task.name},{task.points * (number == 4)},\n" for task in stage._hand_marked_tasks
        )
        write_files(
            folder, {"in/s1.ipynb": notebook, "out/corrections.csv": f"id,task,score,comment\n{by_hand}"}
        )
        grade(folder, folder / "in", book, assignment=stage, column=column)
        row = table(folder / "out" / "canvas-gradebook.csv")[-1]
        marks.append({name: float(cell) for name, cell in row.items() if name.startswith("Project")})
    assert marks == [
        {"Project 1 (101)": 0},
        {"Project 2 (102)": 25},
        {"Project 3 (103)": 0},
        {"Project 4 (104)": 25},
    ]


def slipped(stage, student_id, task_name, right, wrong):
    """The verdict on the worked answer of one task, after one piece of its text is changed."""
    variant = stage.variant(TERM, student_id)
    solution = next(task.solution for task in stage.tasks if task.name == task_name)
    assert right in solution
    exec(stage.setup, scope := {"given": variant.given, "np": np})
    exec(textwrap.dedent(solution).replace(right, wrong), scope)
    return variant.judge(task_name, scope[task_name])


@pytest.mark.parametrize("student_id", ["s1", "s4"])  # for s4, the two methods agree closely at a small δ
def test_merzalov_s_method_is_not_taken_for_wittenbauer_s(student_id):
    verdict = slipped(STAGES[1], student_id, "flywheel_for", "delta / 2", "0")
    assert (verdict.diagnosis, verdict.score) == ("merzalov", 0.5)


@pytest.mark.parametrize(
    ("task", "right", "wrong", "diagnosis"),
    [
        ("shifted_mesh", "- shortening,", ",", "not-shortened"),
        ("shifted_mesh", "- shortening,", "- 2 * shortening,", "shortened-twice"),
        ("shifted_mesh", "z / 2 * np.cos(beta)", "z / 2 * np.cos(beta_w)", "working-base"),
        ("shifted_mesh", "np.pi * module * np.cos(beta)", "np.pi * module", "circular-pitch"),
        ("torques", "* i_0 * M_1", "* (i_0 - 1) * M_1 - M_1", "whole-efficiency"),
    ],
)
def test_the_usual_slips_with_gears_are_named(task, right, wrong, diagnosis):
    verdict = slipped(STAGES[2], "s1", task, right, wrong)
    assert verdict.diagnosis == diagnosis and 0.5 <= verdict.score < 1


def test_derivatives_by_the_crank_angle_are_named():
    variant = STAGES[0].variant(TERM, "s1")
    right, omega = variant.solve()["tool_motion"], variant.given.rpm * np.pi / 30

    def by_angle(phi):
        position, velocity, acceleration = right(phi)
        return position, velocity / omega, acceleration / omega**2

    assert variant.judge("tool_motion", by_angle).diagnosis == "by-angle"


def test_a_cam_in_millimetres_is_named():
    variant = STAGES[3].variant(TERM, "s1")
    in_mm = {name: 1000 * length for name, length in variant.solve()["cam"].items()}
    assert variant.judge("cam", in_mm).diagnosis == "mm-for-m"


@pytest.mark.parametrize("student_id", ["s0", "s1", "s2", "s3"])
def test_the_motor_s_torque_may_be_the_plain_mean_of_the_table(student_id):
    assert slipped(STAGES[1], student_id, "flywheel_for", "-U[-1] / (2 * np.pi)", "-M_e.mean()").passed
