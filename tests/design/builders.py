"""Small valid designs, for tests to vary. A key set to None is left out."""

import pytest

from bracebook.design import parse_design
from bracebook.errors import InputError

PROJECT = {"code": "CBC 2022", "sds": 1.2, "ip": 1.5, "roof_height": "70 ft"}
PIPE = {"kind": "steel pipe", "type": "sch 40", "size": "4"}
RUN = {
    "id": "A",
    "elevation": "30 ft",
    "length": "100 ft",
    "structure": "concrete slab",
    "slab_thickness": "8 in",
    "concrete_strength": "4000 psi",
    "hanger_spacing": "10 ft",
    "drop": "4 ft",
    "brace_angle": 45,
    "carries": [PIPE],
}


def tables(project=None, **run):
    return {"project": PROJECT | (project or {}), "runs": [RUN | run]}


def one_run(**run):
    return parse_design(tables(**run)).runs[0]


def problems(read, *arguments):
    with pytest.raises(InputError) as caught:
        read(*arguments)
    return caught.value.problems
