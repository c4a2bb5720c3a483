"""What people ask for that ASA cannot model, or models under another name."""

import re

_ANSWERS = {
    r"cable|catenary|rope|suspension|tensiononly|compressiononly": (
        "ASA cannot model cables, or members that go slack. A straight tie that stays in tension "
        "is a member with type = 'bar'."
    ),
    r"taper|haunch|prismatic|varying|variable|^e?i(1|2|start|end)$": (
        "ASA cannot model tapered members. Divide the member into short ones, each with its own EI."
    ),
    r"(shear|axial|slid).*(release|hinge)|release.*(shear|axial)": (
        "ASA cannot model shear or axial releases. Only the moment can be released, with hinges."
    ),
    r"^(load)?(cases?|combos?|combinations?|factors?)$": (
        "ASA cannot model load cases or combinations. Solve one problem for each case."
    ),
    r"^(g|ga|gas|nu)$|poisson|timoshenko|shear(area|modulus|deformation)": (
        "ASA cannot model shear deformation."
    ),
    r"^(z|gj|kz|fz|3d)$|torsion|torque|grillage|space(frame|truss)": (
        "ASA cannot model torsion, or anything out of one plane."
    ),
    r"plastic|^mp$|buckling|pdelta|secondorder|nonlinear|dynamic|modal|^mass$": (
        "ASA cannot model plasticity, buckling, large movements or vibration: it is linear and "
        "static."
    ),
    r"winkler|foundation|semirigid|prestress": (
        "ASA cannot model elastic foundations, semi-rigid joints or prestress."
    ),
    r"selfweight|^weight$|density": "ASA does not add self-weight. Give it as a udl.",
    r"spring|^k$": "A spring is a support, such as { type = 'free', ky = 100 }.",
    r"release|(internal|inner)(hinge|pin)": (
        "An internal hinge is given on a member, or to a builder, as hinges = ['B']. ASA cannot "
        "model any other release."
    ),
}


def answer_to(word: object) -> str:
    """What to say of a word that names one of these things, or '' if it names none."""
    folded = re.sub(r"[\W_]", "", str(word)[:100].lower())
    return next((text for pattern, text in _ANSWERS.items() if re.search(pattern, folded)), "")
