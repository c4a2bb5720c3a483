# %% [markdown]
# # Advanced Structural Analysis: start here
#
# These notebooks teach the methods that you are examined on, and then do something that a textbook cannot. They solve **your** structure by the same method, set the working out as a model answer, and check it against a separate solver. When your own answer differs, they look for the step at which it went astray.
#
# You need statics, and shear force and bending moment diagrams. You do not need Python: every cell is written for you, and the most that you will do is change a number.

# %% [markdown]
# ## How to use a notebook
#
# 1. Choose **Run ▸ Run All Cells** from the menu. Until you do, the sliders are only pictures.
# 2. Read each lesson with a pencil and a calculator. Every line of working follows from the lines above it, so check one now and then.
# 3. At **Predict**, decide what will happen *before* you move the slider. A wrong guess teaches more than a right one.
# 4. Try each exercise before you open its solution.
# 5. Finish with **Your own problem** and **Practice**, which never runs out of questions.
#
# To run one cell again, click in it and press **Shift + Enter**. If you break something, **Kernel ▸ Restart Kernel and Run All Cells** starts afresh. A structure that you have drawn, and your answers in practice, will still be there. Your changes are saved in your own copy of the course, and are never overwritten.

# %% [markdown]
# ## A map of the units
#
# | Notebook | What it answers | Read first |
# |---|---|---|
# | [01 Arches](01_arches.ipynb) | Why does a curve carry load so much better than a beam? | |
# | [02 Moment distribution](02_moment_distribution.ipynb) | How can a frame be solved with a table and no equations? | 06 helps |
# | [03 Kani's method](03_kani.ipynb) | Can an iteration deal with sway, and mend its own slips? | 02 |
# | [04 Flexibility](04_flexibility.ipynb) | Which forces make the pieces fit together? | |
# | [05 Stiffness](05_stiffness.ipynb) | Which movements put the joints in equilibrium? | 06 helps |
# | [06 Slope-deflection](06_slope_deflection.ipynb) | Where do the equations behind 02, 03 and 05 come from? | |
# | [07 Least work and three moments](07_least_work.ipynb) | What does strain energy say about redundants? | 04 helps |
# | [08 Trusses](08_trusses.ipynb) | Which bars pull, which push, and how far do the joints move? | |
# | [09 Influence lines](09_influence_lines.ipynb) | Where does a moving load do most harm? | 01, 08 |
# | [10 Approximate methods](10_approximate_methods.ipynb) | How can the wind moments in a tall frame be estimated by statics alone? | |
#
# Units 01 to 05 are the course. The others are companions, to read when you need them.

# %% [markdown]
# ## The signs
#
# Half of all lost marks are signs, so one set is used throughout. $x$ points right and $y$ up. A load acts downward unless you say otherwise.
#
# | Quantity | Positive when |
# |---|---|
# | Couple, rotation, support moment, **end moment** acting on a member | clockwise |
# | Reaction or movement | to the right, or upward |
# | Axial force in a member | tension |
# | **Bending moment** in a diagram | sagging. In a frame: tension on your right as you walk from the member's first end |
# | Normal thrust $N$ in an arch | compression |
#
# An end moment and a bending moment are different things. In the beam below, both ends hog, so both *bending* moments are negative. But the wall at A turns the beam anticlockwise and the wall at B turns it clockwise, so the *end* moments are $M_{AB} = -36$ and $M_{BA} = +24$ kN·m. Diagrams are drawn on the tension side, where the reinforcement would go.

# %%
import numpy as np

import asa_core as asa

beam = asa.beam(5, supports=["fixed", "fixed"], loads=[asa.point(50, "AB", at=2)])
solution = asa.solve(beam)
solution.figure(["structure", "reactions", "moment"])

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
assert np.allclose([solution["end_moments.AB.A"], solution["end_moments.AB.B"]], [-36, 24])

# %% [markdown]
# ## Five things to try
#
# **Solve a structure by a named method.** A problem can be typed as below, with joints, members, supports and loads. Change a number and run the cell again. `solution.steps["distribution"]` would show only the steps with that word in their title.

# %%
problem = asa.loads("""
title = "Two spans"
loads = [
  { type = "udl", member = "AB", w = 60 },
  { type = "point", member = "BC", at = 1.5, P = 100 },
]

[joints]
A = [0, 0]
B = [4, 0]
C = [7, 0]

[members]
AB = { EI = 1 }
BC = { EI = 1 }

[supports]
A = "fixed"
B = "roller"
C = "roller"
""")
asa.solve(problem, "moment-distribution")

# %% [markdown]
# **Find your mistake.** Give your own figures, final or intermediate. These were worked with a common slip. Each line is judged on your own earlier figures, so a slip loses only its own mark.

# %%
mine = {"fem.AB": -120, "end_moments.AB": -135.9, "end_moments.BA": 88.1}
asa.mark(problem, mine, method="moment-distribution")

# %% [markdown]
# **Move a slider.** Any structure can have them. Point at a number in the table to see where it came from, or at the beam to read any section. **Next**, or the right arrow key, goes through the method one row at a time.

# %%
asa.explore(problem, "moment-distribution")

# %% [markdown]
# **Draw a structure.** Choose **Member** and drag from C to the right, to give this portal a canopy. Then choose **Force** and tap its tip. Use **Hinge** on the four corners to see what a mechanism does, and **Undo** to mend it. Under **Sketch** you can try the shape of its moment diagram, and **My working** is a blank sheet that is marked as you fill it in.

# %%
asa.editor("portal")

# %% [markdown]
# **Work in letters.** Declare each letter with a sample value, and any size may be a formula. The samples only draw the figure and settle which load comes first. For a problem in numbers, `exact=True` works in fractions instead.

# %%
propped = asa.beam(
    "L", supports=["fixed", "roller"], loads=[asa.udl("w", "AB")], symbols={"L": 6, "w": 10}
)
in_letters = asa.solve(propped, "flexibility", redundants=["B.Fy"])
in_letters.steps["load displacements", "matrix", "compatibility"]

# %%
in_letters.figure(["structure", "moment"])

# %% [markdown]
# Now open [01 Arches](01_arches.ipynb).
