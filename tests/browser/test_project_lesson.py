def test_the_flywheel_steadies_the_press_and_too_small_a_one_stalls_it(lab):
    widget = lab.open_lesson("07_design_project").explorer(0)
    assert "δ = 0.177" in widget.note()
    before = widget.picture()

    widget.set("Flywheel", 5)
    assert "stalls" in widget.problem()

    widget.set("Flywheel", 355)
    assert not widget.problem()
    assert "δ = 0.050" in widget.note()
    assert widget.picture() != before
