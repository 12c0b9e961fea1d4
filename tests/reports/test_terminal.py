import re

from bracebook.reports.terminal import Terminal
from bracebook.reports.units import Units
from tests.reports import reading


def test_the_notes_of_a_layout_are_in_the_chosen_units(plain, capsys):
    riser = {"length": None, "path": [[0, 0, 0], [40, 0, 0], [40, 0, 20], [80, 0, 20]]}
    terminal = Terminal(reading.report(riser).comparison, Units(metric=True))
    terminal.show(checks=True, materials=False, every_run=True)
    text = " ".join(capsys.readouterr().out.split())
    assert set(re.findall(r"(\w+) along the path", text)) == {"m"}
    assert "from 12.192 m to 18.288 m" in text  # 40 ft and 60 ft
