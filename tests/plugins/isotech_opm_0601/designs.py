"""Runs to check against ISOTECH OPM-0601, and ways to read their results."""

from tests.plugins.trials import Trial

SYSTEM = "isotech-opm-0601"
# Fp is 0.5 of the weight (0.35 at ASD), and Ev 0.2 (0.14).
PROJECT = {"code": "CBC 2022", "sds": 1, "ip": 1.5, "roof_height": 40}
RUN = {
    "id": "run",
    "elevation": 20,
    "length": 120,
    "structure": "concrete slab",
    "slab_thickness": 8,
    "concrete_strength": 4000,
    "hanger_spacing": 10,
    "drop": 36,
    "brace_angle": 45,
    "transverse_spacing": 10,
    "longitudinal_spacing": 20,
    "ap": 2.5,
    "rp": 6,
}
DESIGNED = {"transverse_spacing": None, "longitudinal_spacing": None}
TRAPEZE = {"support": "trapeze", "trapeze_span": 24}
DECK = {"structure": "concrete on metal deck", "slab_thickness": 3.25}
UPPER_FLUTE = {"options": {"cast_in": True, "upper_flute": True}}
BOX = {"kind": "rectangular duct", "type": "22 ga", "size": "20x12", "weight": 8}
ROUND = {"kind": "round duct", "type": "22 ga", "size": "20", "weight": 8}
TRAY = {"kind": "cable tray", "size": "12", "weight": 20}


def steel(size="4", **more):
    return {"kind": "steel pipe", "type": "sch 40", "size": size, "weight": 18, **more}


def conduit(size="3", type="RMC", **more):
    return {"kind": "conduit", "type": type, "size": size, "weight": 10, **more}


TRIAL = Trial(SYSTEM, PROJECT, RUN | {"carries": [steel()]})
compared, result, supplied = TRIAL.compared, TRIAL.result, TRIAL.supplied


def assemblies(found):
    """The least capacity of the clamp or trapeze, across the run and along it."""
    clamps = [c for c in found.checks if c.component == "clamp"]
    directions = ("transverse", "longitudinal")
    return tuple(min(c.capacity for c in clamps if c.direction == one) for one in directions)
