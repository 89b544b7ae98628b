"""What goes wrong over a term: another week's file, a mistyped term, and work that follows a correction."""

import zipfile

import pytest

from labkit.errors import LabkitError
from labkit.grading import load_assignment
from tests.grading.by_hand import WORKSHEET
from tests.grading.classroom import ASSIGNMENT, Notebook, grade, grades, table, write_files, write_zip

OTHER = load_assignment("gear_trains")
FULL = ("10", "graded")


def to_look_at(report):
    return [result.student.id for result in report.results if result.needs_a_look]


def test_another_weeks_work_or_a_mistyped_term_changes_nothing(tmp_path):
    right = write_zip(tmp_path / "right.zip", {f"{name}.ipynb": Notebook(name) for name in ("s1", "s2")})
    with pytest.raises(LabkitError, match="for the term '2027-spring', not '2027-sping'"):
        grade(tmp_path, right, WORKSHEET, term="2027-sping")
    grade(tmp_path, right)
    others = {f"{name}.ipynb": Notebook(name, OTHER) for name in ("s1", "s2")}
    wrong = write_zip(tmp_path / "wrong.zip", others | {"s3.ipynb": Notebook("s3")})
    for submissions in wrong, write_files(tmp_path, others) / "s1.ipynb":
        with pytest.raises(LabkitError, match="for the assignment 'gear_trains', not 'slider_crank'"):
            grade(tmp_path, submissions)
    assert grade(tmp_path, right).run_count == 0
    assert grades(tmp_path)["s1"] == grades(tmp_path)["s2"] == FULL


def test_a_wrong_notebook_gets_no_mark_and_its_student_is_told(tmp_path):
    files = {
        "s1/this.ipynb": Notebook("s1"),
        "s1/last week.ipynb": Notebook("s1", OTHER),
        "s2.ipynb": Notebook("s2", OTHER),
        "s3.ipynb": Notebook("s3").delete("").insert(None, "notes = 'from the lecture'"),
    }
    assert to_look_at(grade(tmp_path, write_files(tmp_path / "in", files), WORKSHEET)) == ["s2", "s3"]
    assert [status for _, status in grades(tmp_path).values()][1:3] == ["wrong notebook"] * 2
    assert [row["Grade"] for row in table(tmp_path / "out/moodle-worksheet.csv")] == ["10", "", "", ""]
    with zipfile.ZipFile(tmp_path / "out/moodle-feedback.zip") as archive:
        assert len(archive.namelist()) == 3
        assert b"handout of the assignment &#39;gear_trains" in archive.read(archive.namelist()[1])


def test_a_correction_that_is_older_than_the_work_is_pointed_out_until_confirmed(tmp_path):
    rows = f"id,task,score,comment\ns1,{ASSIGNMENT.tasks[0].title},1,\ns2,total,0,Nothing came.\n"
    folder = write_files(tmp_path / "in", {"s1.ipynb": Notebook("s1")})
    write_files(tmp_path / "out", {"corrections.csv": rows})
    assert to_look_at(grade(tmp_path, folder, WORKSHEET)) == []

    write_files(
        folder, {"s1.ipynb": Notebook("s1").append("answer-1", "# again"), "s2.ipynb": Notebook("s2")}
    )
    for _ in range(2):
        assert to_look_at(grade(tmp_path, folder)) == ["s1", "s2"]
    assert [score for score, _ in grades(tmp_path).values()][:2] == ["9", "0"]
    assert "You corrected the total before" in (tmp_path / "out/summary.html").read_text("utf-8")
    assert "You corrected" not in (tmp_path / "out/feedback/s2.html").read_text("utf-8")

    write_files(tmp_path / "out", {"corrections.csv": rows.replace("0,Nothing came", "7,Late")})
    assert to_look_at(grade(tmp_path, folder)) == ["s1"]


def test_only_a_total_settles_a_classmates_id(tmp_path):
    folder = write_files(tmp_path / "in", {"s1.ipynb": Notebook("s2")})
    write_files(tmp_path / "out", {"corrections.csv": "id,task,score\ns1,1,2\n"})
    assert to_look_at(grade(tmp_path, folder, WORKSHEET)) == ["s1"]
    write_files(tmp_path / "out", {"grades.csv": "id,score\ns1,0.5\n"})
    assert to_look_at(grade(tmp_path, folder)) == []
    assert table(tmp_path / "out/corrections.csv")[-1]["task"] == "total"


def test_moodles_lateness_becomes_a_note(tmp_path):
    sheet = WORKSHEET.replace("s1,Submitted", "s1,Submitted for grading - 2 days 3 hours late - Graded")
    sheet = sheet.replace("s2,Submitted", "s2,No submission - Assignment is overdue by: 5 days")
    report = grade(tmp_path, write_files(tmp_path / "in", {"s1.ipynb": Notebook("s1")}), sheet)
    assert [result.notes for result in report.results[:2]] == [
        ["Moodle marks it as 2 days 3 hours late."],
        [],
    ]
