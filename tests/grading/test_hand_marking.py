"""A task that the instructor marks: its page, and how its marks reach the gradebook."""

import re

import pytest

from labkit.errors import LabkitError
from labkit.grading import HandMarkedTask, load_assignment
from labkit.grading._authoring.handout import handout
from labkit.grading._authoring.portable import student_copy
from labkit.grading._reports import drawings
from tests.grading.by_hand import SOURCE, WORKSHEET, hand_in
from tests.grading.classroom import TERM, Notebook, grade, grades, table, write_files


def articles(folder):
    page = (folder / "out/marking.html").read_text("utf-8")
    return dict(re.findall(r'(?s)<article data-id="(\w+)"(.*?)</article>', page))


def uploaded(folder):
    return [row["Grade"] for row in table(folder / "out/moodle-worksheet.csv")]


def save(folder, time, *rows, assignment=f"sketch {TERM}"):
    digests = {name: re.search(r'data-answer="(\w+)"', text)[1] for name, text in articles(folder).items()}
    lines = [f"{name},why,{score},Good.,{digests[name]},{assignment}\n" for name, score in rows]
    text = "id,task,score,comment,answer,assignment\n" + "".join(lines)
    write_files(folder / "out", {f"hand-marks-{time}.csv": text})


def test_no_total_is_uploaded_until_it_is_marked_and_marks_survive_a_regrade(tmp_path):
    run, s1 = hand_in(tmp_path)
    run()
    assert grades(tmp_path)["s1"] == ("4.5", "to mark by hand")
    assert uploaded(tmp_path) == ["", "", "", ""]
    shown = articles(tmp_path)
    assert [text.count('class="picture"') for text in shown.values()] == [1, 0, 2]
    assert shown["s1"].count('class="formula"') == 2
    assert "<script" not in shown["s2"] and "cannot be shown" in shown["s2"] and "outside" in shown["s2"]
    assert "Your instructor marks" not in shown["s3"] and "Double-click" not in shown["s3"]

    save(tmp_path, 1, ("s1", 4), ("s2", 0))
    save(tmp_path, 2, ("s1", 5.5))
    run(regrade=True)
    assert grades(tmp_path)["s1"] == ("10", "graded")
    assert uploaded(tmp_path) == ["10", "4.5", "", ""]
    assert "Good." in (tmp_path / "out/feedback/s1.html").read_text("utf-8")

    write_files(tmp_path / "in", {"s1.ipynb": s1.append("answer-1", "Or perhaps not.")})
    write_files(tmp_path / "out", {"corrections.csv": "id,task,score\ns2,why,1\n"})
    run()
    assert uploaded(tmp_path) == ["10", "5.5", "", ""]
    assert "changed since it was marked" in table(tmp_path / "out/grades.csv")[0]["notes"]
    assert "set in corrections.csv" in articles(tmp_path)["s2"]

    path = tmp_path / "out/grades.csv"
    path.write_text(path.read_text("utf-8").replace("to mark by hand,,", "to mark by hand,0,"), "utf-8")
    run()
    assert uploaded(tmp_path)[2] == "4.5"

    save(tmp_path, 3, ("s3", 1), assignment="sketch 2026")
    with pytest.raises(LabkitError, match=r"hand-marks-3.csv, line 2: this mark is for 'sketch 2026'"):
        run()


@pytest.mark.parametrize(
    ("figure", "pictures", "words"),
    [
        ("from labkit import views\nprint('Crank', given.crank)\nviews.figure('A')[0]", 1, "Crank {}"),
        ("import matplotlib.pyplot as plt\nplt.plot([0, given.crank])\nplt.show()", 1, "'s machine"),
        ("%time given.crank", 0, "cannot be drawn here"),
    ],
)
def test_the_marker_sees_each_students_machine_and_numbers(tmp_path, monkeypatch, figure, pictures, words):
    source = SOURCE.replace("numbers=numbers,", f"numbers=numbers, figure={figure!r},")
    assignment = load_assignment(write_files(tmp_path, {"sketch.py": source}) / "sketch.py")
    folder = write_files(tmp_path / "in", {"s1.ipynb": Notebook("s1", assignment)})
    grade(tmp_path, folder, WORKSHEET, assignment=assignment)
    crank, shown = assignment.variant(TERM, "s1").given.crank, articles(tmp_path)["s1"]
    assert shown.count('class="picture"') == pictures
    assert words.format(crank) in shown and f">{crank}</td>" in shown

    monkeypatch.delattr(drawings, "_run_figure_cell")  # a drawing is made once
    grade(tmp_path, folder, assignment=assignment)
    assert articles(tmp_path)["s1"].count('class="picture"') == pictures


def test_the_same_picture_or_words_are_flagged_and_an_error_does_not_hide_the_marking(tmp_path):
    run, s1 = hand_in(tmp_path)
    work = {name: Notebook(name, s1.assignment).set("answer-1", "The ends. " * 30) for name in ("s2", "s4")}
    work["s4"].insert(None, "1 / 0")
    write_files(tmp_path / "in", {f"{name}.ipynb": notebook for name, notebook in work.items()})
    results = run().results
    matches = [re.findall(r"same picture or words .*\((s\d)\)", " ".join(each.flags)) for each in results]
    assert matches == [["s3"], ["s4"], ["s1"], ["s2"]]
    assert results[3].status == "to mark by hand" and results[3].needs_a_look


def test_students_get_the_rubric_and_not_the_model_answer(tmp_path):
    assignment = load_assignment(write_files(tmp_path, {"sketch.py": SOURCE}) / "sketch.py")
    write_files(tmp_path, {"copy.py": student_copy(assignment)})
    assert load_assignment(tmp_path / "copy.py").points == assignment.points == 10
    for text in str(handout(assignment, TERM)), student_copy(assignment):
        assert "Both ends are drawn" in text and "Subtract the ends" not in text
    assert "Subtract the ends" in str(handout(assignment, TERM, solved_for="s1"))


@pytest.mark.parametrize("rubric", [{}, {"a": 0}, {"a": "3"}, [("a", 3)], {"a": float("nan")}])
def test_a_bad_rubric_is_named(rubric):
    with pytest.raises(LabkitError, match="Task 'why': expected a rubric"):
        HandMarkedTask(name="why", title="", prose="", rubric=rubric)
