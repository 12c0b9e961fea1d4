"""One run: what hangs, from what, and how it is braced."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, field_validator

from bracebook.design.item import Item
from bracebook.design.keys import FLAG, NAME, Reader, Table, broken, choice, dependent, quantity
from bracebook.design.path import MAX_LENGTH_FT, Point, path_length_ft, read_path
from bracebook.design.supplied import Options, Supplied, read_options

CONCRETE = ("concrete slab", "concrete on metal deck", "concrete wall")
STRUCTURES = (*CONCRETE, "metal deck", "steel beam", "wood beam")
SUPPORTS = ("single", "trapeze")
SERVICES = ("ordinary", "hazardous", "smoke control")
MAX_ITEMS = 100
_WELL_BELOW = 0.9

_SPACING = quantity("ft", 0.5, 500)
_POINT = {"type": "array", "items": {"type": ["number", "string"]}, "minItems": 2, "maxItems": 3}
_PATH = Reader(read_path, {"type": ["array", "string"], "items": _POINT, "minItems": 2})
_ANSWER = {"type": ["number", "string", "boolean"]}
_OPTIONS = Reader(read_options, {"type": "object", "additionalProperties": _ANSWER})


def _brace_to_the_top_in(drop_in: float, angle: float) -> float:
    """The length of a brace that rises as far as the rod; 0 for a level one."""
    return round(drop_in / math.sin(math.radians(angle)), 9) if angle >= 1 else 0


class Run(Table):
    """A stretch of hangers that carry the same things in the same way.

    A rule between keys stands on the later key, so that it is still checked, and reported,
    when some other key is wrong.
    """

    id: Annotated[str, NAME]
    elevation_ft: Annotated[float, quantity("ft", -500, 3000)] = Field(alias="elevation")
    path_ft: Annotated[tuple[Point, ...] | None, _PATH] = Field(None, alias="path")
    length_ft: Annotated[float, quantity("ft", 0.5, MAX_LENGTH_FT)] = dependent("length")
    structure: Annotated[str, choice(STRUCTURES)]
    slab_thickness_in: Annotated[float | None, quantity("in", 1, 96)] = dependent("slab_thickness")
    """On metal deck, the fill above the deck."""
    concrete_strength_psi: Annotated[float | None, quantity("psi", 1000, 20_000)] = dependent(
        "concrete_strength"
    )
    lightweight: Annotated[bool, FLAG] = dependent()
    carries: tuple[Item, ...] = Field(max_length=MAX_ITEMS)
    support: Annotated[str, choice(SUPPORTS, {"single hanger": "single"})] = dependent()
    trapeze_span_in: Annotated[float | None, quantity("in", 6, 360)] = dependent("trapeze_span")
    hanger_spacing_ft: Annotated[float, quantity("ft", 0.5, 60)] = Field(alias="hanger_spacing")
    drop_in: Annotated[float, quantity("in", 1, 600)] = Field(alias="drop")
    brace_angle: Annotated[float, quantity("degrees", 0, 90)]
    brace_length_in: Annotated[float, quantity("in", 6, 720)] = dependent("brace_length")
    transverse_spacing_ft: Annotated[float | None, _SPACING] = Field(
        None, alias="transverse_spacing"
    )
    longitudinal_spacing_ft: Annotated[float | None, _SPACING] = Field(
        None, alias="longitudinal_spacing"
    )
    ap: Annotated[float | None, quantity("", 1, 2.5)] = None
    rp: Annotated[float | None, quantity("", 1, 12)] = None
    car: Annotated[float | None, quantity("", 1, 2.8)] = None
    rpo: Annotated[float | None, quantity("", 1, 3)] = None
    fp_asd: Annotated[float | None, quantity("g", 0.01, 10)] = None
    service: Annotated[str, choice(SERVICES)] = "ordinary"
    options: Annotated[Mapping[str, float | str | bool], _OPTIONS] = Field(default_factory=Options)
    supplied: tuple[Supplied, ...] = ()

    @field_validator("length_ft")
    @classmethod
    def _length(cls, length: float | None, info: ValidationInfo) -> float | None:
        if path := info.data.get("path_ft"):
            along = path_length_ft(path)
            if length and not math.isclose(length, along, rel_tol=0.005):
                raise broken(f"is {length:g} ft, but the path is {along:g} ft; give only the path")
            return along
        if length is None and "path_ft" in info.data:
            raise broken("is missing; give a length or a path")
        return length

    @field_validator("slab_thickness_in", "concrete_strength_psi")
    @classmethod
    def _of_concrete(cls, value: float | None, info: ValidationInfo) -> float | None:
        structure = info.data.get("structure")
        if structure in CONCRETE and value is None:
            raise broken(f"is missing; anchors in {structure} need it")
        return value if structure in CONCRETE else None

    @field_validator("lightweight")
    @classmethod
    def _lightweight(cls, given: bool | None, info: ValidationInfo) -> bool:
        structure = info.data.get("structure")
        if given is None:
            return structure == "concrete on metal deck"
        return given and structure in CONCRETE

    @field_validator("carries")
    @classmethod
    def _something(cls, items: tuple[Item, ...]) -> tuple[Item, ...]:
        if not items:
            raise ValueError("is empty; list what the run carries")
        return items

    @field_validator("support")
    @classmethod
    def _support(cls, support: str | None, info: ValidationInfo) -> str:
        count = sum(item.count for item in info.data.get("carries", ()))
        if count > 1 and support != "trapeze":
            raise broken(f"a single hanger carries one item, not {count}; use 'trapeze'")
        return support or "single"

    @field_validator("trapeze_span_in")
    @classmethod
    def _span(cls, span: float | None, info: ValidationInfo) -> float | None:
        if info.data.get("support") != "trapeze":
            return None
        if span is None:
            raise broken("is missing; a trapeze needs the distance between its rods")
        for item in info.data.get("carries", ()):
            if span < (width := item.width_in or item.outside_diameter_in or 0):
                narrow = f"is {span:g} in, and the {item.label} is {width:g} in wide"
                raise ValueError(f"{narrow}; give the distance between the rods, with its unit")
        return span

    @field_validator("brace_angle")
    @classmethod
    def _not_vertical(cls, angle: float) -> float:
        if angle == 90:
            raise ValueError("is measured from the horizontal, and must be less than 90")
        return angle

    @field_validator("brace_length_in")
    @classmethod
    def _brace_length(cls, length: float | None, info: ValidationInfo) -> Any:
        if not info.data.keys() >= {"drop_in", "brace_angle"}:
            return length
        full = _brace_to_the_top_in(info.data["drop_in"], info.data["brace_angle"])
        if not (length or full):
            raise broken("is missing; the drop does not give the length of a horizontal brace")
        # So short a brace is nearly always feet that were read as inches.
        if length and 8 * length < full and info.data["brace_angle"] >= 20:
            short = f"is {length:g} in, and the drop and angle need {full:.0f} in"
            raise ValueError(f"{short}; give it with its unit, or leave it out")
        return length or full

    @field_validator("supplied")
    @classmethod
    def _once_each(cls, values: tuple[Supplied, ...]) -> tuple[Supplied, ...]:
        seen = set()
        for value in values:
            if (value.system, value.gap) in seen:
                raise ValueError(f"gives '{value.gap}' of {value.system} twice; keep one")
            seen.add((value.system, value.gap))
        return values

    @property
    def weight_plf(self) -> float:
        """Of everything that it carries."""
        return round(sum(item.count * item.weight_plf for item in self.carries), 9)

    @property
    def cautions(self) -> tuple[str, ...]:
        """Given values that are well below the computed ones, and so favour a pass."""
        found = [
            f"The given weight of the {item.label}, {item.weight_plf:.4g} plf, is below the "
            f"{item.computed_plf:.4g} plf computed for it."
            for item in self.carries
            if item.weight_given and item.weight_plf < _WELL_BELOW * item.computed_plf
        ]
        full_in = _brace_to_the_top_in(self.drop_in, self.brace_angle)
        if self.brace_length_in < _WELL_BELOW * full_in and self.structure != "concrete wall":
            found.append(
                f"The given brace_length of {self.brace_length_in:.4g} in is below the "
                f"{full_in:.4g} in that the drop and angle give."
            )
        return tuple(found)
