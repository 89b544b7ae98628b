from pathlib import Path

import labkit


def test_a_files_report_is_worked_at_the_angle_asked_for(run):
    labkit.example("four_bar").save("mine.toml")
    assert run("report", "mine.toml", "--out", "out/mine.html", "--angle", "40")[0] == 0
    assert "The velocity plan at φ = 40°" in Path("out/mine.html").read_text(encoding="utf-8")


def test_a_doubt_about_the_file_is_printed(run):
    labkit.example("four_bar").replace(gravity=-9.81).save("mine.toml")
    assert "Note: gravity is negative" in run("report", "mine.toml")[1]


def test_a_report_never_replaces_the_mechanism_file(run):
    labkit.example("four_bar").save("mine.toml")
    status, _, error = run("report", "mine.toml", "--out", "mine.toml")
    assert status == 2 and "--overwrite" in error
    assert labkit.load("mine.toml").links


def test_export_writes_each_format_asked_for(run):
    assert run("export", "scotch_yoke", "--out", "a.svg", "--out", "a.dxf")[0] == 0
    assert sorted(path.name for path in Path().iterdir()) == ["a.dxf", "a.svg"]
