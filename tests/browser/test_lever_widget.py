"""Lesson 04's explorer, in JupyterLab."""


def test_lever_explorer(lab):
    widget = lab.open_lesson("04_zhukovsky_lever").explorer(0)
    assert "coupler, rocker, rod, pusher" in widget.note()
    before, equation = widget.picture(), widget.readout()
    widget.scrub(150)
    assert widget.readout() != equation

    widget.set("Unknown", "Pin B, across the coupler")
    assert "Links that move: coupler." in widget.note()
    assert widget.picture() != before

    widget.set("Coupler", 200)
    assert widget.problem()
    widget.set("Coupler", 348)
    assert not widget.problem()
