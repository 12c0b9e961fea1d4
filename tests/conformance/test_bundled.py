from pathlib import Path

import pytest

import bracebook

PLUGINS = Path(__file__).parents[2] / "plugins"


@pytest.mark.parametrize(
    "name",
    [
        "isotech_opm_0601",
        "pdi_bus_2017",
        "power_strut_opa_0242",
        "unistrut_opm_0295",
        "unistrut_sbs_3",
    ],
)
def test_a_bundled_plugin_conforms_and_is_finished(name):
    package = PLUGINS / f"bracebook_{name}"
    assert bracebook.check_plugin(package) == []
    assert b"draft = true" not in (package / "system.toml").read_bytes()
