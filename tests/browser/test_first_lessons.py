"""The explorers of lessons 01 and 02, at the settings that their lab plans demonstrate."""


def test_the_wiper_jams_says_why_and_recovers(lab):
    widget = lab.open_lesson("01_vector_loops").explorer(0)
    assert "Sweep 70.0°" in widget.note()
    before = widget.picture()

    widget.set("Crank", 65)
    assert widget.picture() != before
    assert "Jammed" in widget.note()

    widget.set("Crank", 40)
    widget.set("Coupler", 20)
    widget.set("Rocker", 40)
    assert "coupler and rocker span 20 to 60 mm" in widget.problem()

    widget.set("Rocker", 70)
    widget.set("Coupler", 110)
    assert not widget.problem()
    assert "Sweep 70.0°" in widget.note()


def test_the_press_follows_its_brief_refuses_an_impossible_one_and_recovers(lab):
    widget = lab.open_lesson("02_press_synthesis").explorer(0)
    assert "coupler 208.3 mm" in widget.note()
    before = widget.picture()

    widget.set("Time ratio", 1.3)
    assert widget.picture() != before
    assert "21.1°" in widget.note()

    widget.set("Time ratio", 1.4)
    assert "1 < K < 1.3226" in widget.problem()

    widget.set("Swing", 72)
    assert not widget.problem()
    assert "rocker and rod 86.8 mm" in widget.note()
