"""The explorer of each unit."""

from typing import Any

from asa_core.drawing.lettering import short
from asa_core.methods.force.compatibility import REDUNDANT
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, edit, gable, portal
from asa_core.model.frame import Frame
from asa_core.model.load_builders import point, settlement, temperature, udl
from asa_core.model.truss_forms import FORMS, truss
from asa_core.solution import Solution
from asa_core.widgets.study import Choice, Slider, Study, Values

_EI = Slider("EI", "kN·m²", 20_000, 5000, 80_000, 1000)
_RATIO = Slider("EI_ratio", "", 2, 0.25, 8, 0.25)
_FRAME = (
    Slider("span", "m", 6, 3, 9, 0.25),
    Slider("rise", "m", 4, 2, 5, 0.25),
    Slider("load", "kN/m", 20, 0, 40, 1),
    _EI,
    _RATIO,
)
_SIDE = Slider("side_load", "kN", 15, -40, 40, 1)
_FEET = {"fixed": "fixed", "pinned": "pin", "one of each": ("pin", "fixed")}
_LOADINGS = ("left half", "whole span", "point at L/4", "point at crown")


def _arch(v: Values) -> Arch:
    L = v["span"]
    w = v["load"]
    pattern = [udl(w, end=L / 2), udl(w), point(w * L / 4, at=L / 4), point(w * L / 4, at=L / 2)]
    loads = [pattern[_LOADINGS.index(v["loading"])]]
    if v["heat"]:
        loads.append(temperature(v["heat"], alpha=1.2e-5))
    return arch(
        L,
        v["rise"],
        shape=v["shape"],
        hinges=v["hinges"],
        EI=v["EI"],
        loads=loads,
        sections=[L / 4],
    )


def _swaying_portal(v: Values) -> Frame:
    loads = [udl(v["load"], "BC"), point(v["side_load"], "B", direction="right")]
    frame = portal(
        v["span"],
        v["rise"],
        feet=_FEET[v["feet"]],
        EI=[v["EI"], v["EI"] * v["EI_ratio"], v["EI"]],
        loads=loads,
    )
    return (
        edit(frame, supports={"C": {"type": "roller", "angle": 90}})
        if v["sway"] == "held"
        else frame
    )


def _any_structure(v: Values) -> Frame:
    L = v["span"]
    w = v["load"]
    soft = v["EI"]
    stiff = v["EI"] * v["EI_ratio"]
    foot = {"beam": "B", "portal": "D", "gable": "E"}[v["structure"]]
    sinking = [settlement(foot, v["settlement"] / 1000)] if v["settlement"] else []
    if v["structure"] == "beam":
        return beam(
            [L, L],
            supports=["fixed", "roller", "roller"],
            EI=[soft, stiff],
            loads=[udl(w, "AB"), udl(w, "BC"), *sinking],
        )
    if v["structure"] == "portal":
        return portal(L, v["rise"], EI=[soft, stiff, soft], loads=[udl(w, "BC"), *sinking])
    roof = [udl(w, rafter, per="projection") for rafter in ("BC", "CD")]
    return gable(2 * L, 4, v["rise"], EI=[soft, stiff, stiff, soft], loads=[*roof, *sinking])


_REDUNDANTS = {
    "reactions": {
        "beam": ["B.Fy", "C.Fy"],
        "portal": ["D.Fx", "D.Fy", "D.M"],
        "gable": ["E.Fx", "E.Fy", "E.M"],
    },
    "moments": {"beam": ["A", "B"], "portal": ["A", "B", "D"], "gable": ["A", "C", "E"]},
    "a cut": {"beam": ["cut AB.M", "B"], "portal": ["cut BC"], "gable": ["cut BC"]},
}


def _redundants(v: Values) -> dict[str, Any]:
    return {"redundants": _REDUNDANTS[v["redundants"]][v["structure"]]}


def _redundant_values(v: Values, solution: Solution) -> dict[str, str]:
    redundants = solution._outcome.sheet.all(REDUNDANT)
    return {f"X‹{n}›": short(X.value) for n, X in enumerate(redundants, 1)}


def _two_hinged_portal(v: Values) -> Frame:
    return portal(
        v["span"],
        v["rise"],
        feet="pin",
        EI=[v["EI"], v["EI"] * v["EI_ratio"], v["EI"]],
        loads=[udl(v["load"], "BC")],
    )


def _stiffness_ratio(v: Values, solution: Solution) -> dict[str, str]:
    gamma = v["EI_ratio"] * v["rise"] / v["span"]
    return {
        "γ": short(gamma),
        "η": short(1 / (1 + 2 * gamma / 3)),
        "H": f"{short(solution['reactions.A.Fx'])} kN",
    }


_SWAY = (*_FRAME, _SIDE, Choice("feet", list(_FEET)), Choice("sway", ("free to sway", "held")))
_ANY = (
    *_FRAME,
    Slider("settlement", "mm", 0, 0, 30, 1),
    Choice("structure", ("portal", "beam", "gable")),
)
STUDIES = {
    "arches": Study(
        (
            Slider("span", "m", 24, 8, 30, 0.5),
            Slider("rise", "m", 5, 1, 10, 0.25),
            Slider("load", "kN/m", 20, 0, 40, 1),
            Slider("EI", "kN·m²", 200_000, 50_000, 800_000, 10_000),
            Slider("heat", "°C", 0, -40, 40, 5),
            Choice("hinges", (3, 2, 1, 0)),
            Choice("shape", ("parabolic", "circular", "elliptical")),
            Choice("loading", _LOADINGS),
        ),
        _arch,
    ),
    **{
        method: Study(_SWAY, _swaying_portal, method)
        for method in ("moment-distribution", "kani", "slope-deflection")
    },
    "flexibility": Study(
        (*_ANY, Choice("redundants", list(_REDUNDANTS))),
        _any_structure,
        "flexibility",
        _redundants,
        _redundant_values,
    ),
    "stiffness": Study(
        (*_ANY, Choice("form", ("hand", "element"))),
        _any_structure,
        "stiffness",
        lambda v: {"form": v["form"]},
    ),
    "least-work": Study(
        (*_FRAME[:4], _RATIO._replace(low=0.05, high=20, step=0.05)),
        _two_hinged_portal,
        "least-work",
        extras=_stiffness_ratio,
    ),
    "trusses": Study(
        (
            Slider("span", "m", 32, 16, 36, 1),
            Slider("rise", "m", 5, 2, 7, 0.25),
            Slider("load", "kN", 40, 0, 100, 5),
            Slider("EA", "kN", 500_000, 100_000, 2_000_000, 50_000),
            Choice("form", FORMS),
        ),
        lambda v: truss(v["form"], v["span"], v["rise"], 8, load=v["load"], EA=v["EA"]),
        "joints",
        lambda v: {"method": "least-work"} if v["form"] in ("double-warren", "whipple") else {},
    ),
}
