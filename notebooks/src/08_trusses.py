# %% [markdown]
# # 08 Trusses
#
# **Aims.** By the end you can tell a perfect truss from a deficient or redundant one; spot zero-force members; find bar forces by joints, by sections and by tension coefficients; find a joint's deflection; and recognise the named bridge trusses.
#
# **You need** the equilibrium of a point and of a rigid body. **Tension is positive.** In the figures a tie is thin and marked T, a strut is thick and marked C, and a bar with no force is dashed. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa


# %% tags=["quoted"]
# The hidden cells check the numbers and formulas in the text against ASA, with these helpers.
def agree(found, quoted, within=1e-3):
    assert np.allclose(found, quoted, rtol=within, atol=1e-7), found


def pick(solution, paths):
    return [solution[path] for path in paths.split()]


# %% [markdown]
# ## Lesson 1. Triangles, and the method of joints
#
# Pin four bars into a square, and it folds flat at a touch. Pin three into a triangle, and it will carry a train. What is the rule for larger frames?
#
# We suppose that the bars are straight, that the joints are frictionless pins, and that the loads act only at the joints. Each bar then has just two forces on it, one at each end, and they must lie along it. It is a **tie** or a **strut**, and does not bend.
#
# Each of the $j$ joints gives two equations. The unknowns are the $m$ bar forces and the $r$ reactions.
#
# | Count | Name | Meaning |
# |---|---|---|
# | $m + r < 2j$ | deficient | a mechanism |
# | $m + r = 2j$ | perfect | statics can solve it, *if* it is stable |
# | $m + r > 2j$ | redundant | it needs [least work](07_least_work.ipynb) or [flexibility](04_flexibility.ipynb) |
#
# Start with a triangle, and add each new joint with two new bars, and you will always have a perfect truss. But **counting is not enough**. The truss below has the right count, with a spare diagonal in one panel and none in the other. Three reactions that are parallel, or that meet at a point, fail in the same way.

# %%
places = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [0, 3], "E": [3, 3], "F": [6, 3]}
bars = {name: {} for name in ("AB", "BC", "DE", "EF", "AD", "BE", "CF", "AE", "BD")}
loose = asa.from_dict(
    {"kind": "truss", "joints": places, "members": bars, "supports": {"A": "pin", "C": "roller"}}
)
display(loose)
try:
    asa.solve(loose)
except asa.AsaError as refusal:
    print(refusal)

# %% [markdown]
# ### Zero-force members
#
# Before any arithmetic, look for bars that are doing nothing. If every other force at a joint lies along one line, then a bar off that line has nothing to balance it, and its force is zero. Two cases come up again and again, both at joints with no load. If only two bars meet, at an angle, both are idle. If three meet, and two of them are in line, the third is idle. Rub those bars out and look again, for that often uncovers more.
#
# Such bars are not useless. They work under other loadings, and they shorten the length over which a strut can buckle.
#
# ### The method of joints
#
# 1. Find the reactions, from the whole truss.
# 2. Choose a joint with **at most two** unknown bars.
# 3. Draw it as a free body, with every unknown bar in tension, pulling *away* from the joint.
# 4. Resolve horizontally and vertically. A negative answer is a compression.
# 5. Go on to a joint that now has only two unknowns. Prefer one where an unknown bar is level or upright, since one of its equations then gives a force by itself.
#
# Always draw tension, even when you can see that a bar is a strut, and carry the minus sign along. A bar pulls on *both* its joints, so its arrow reverses at the other end, while its value stays the same. You will finish with three equations to spare, since the reactions were found separately. Use them: if the last joint balances, everything before it is almost certainly right.

# %%
warren = asa.example("truss-warren")
display(asa.solve(warren).figure(["structure", "axial"]), asa.solve(warren, "joints").steps[:8])

# %% [markdown]
# ### Tension coefficients
#
# The sines and cosines are the tedious part, and they can be avoided. A bar's pull on a joint has the components $F\,\Delta x/L$ and $F\,\Delta y/L$, where $\Delta x$ and $\Delta y$ run to its far end. So take $t = F/L$, the **tension coefficient**, as the unknown. The equations become
#
# $$\sum t\,\Delta x + P_x = 0, \qquad \sum t\,\Delta y + P_y = 0$$
#
# and every multiplier is a difference of coordinates, with its sign built in. Lengths are needed only at the very end. The same idea works in three dimensions, where angles become unbearable.

# %%
cantilever = asa.example("truss-cantilever")
display(cantilever)
asa.solve(cantilever, "tension-coefficients").steps["joint ", "to forces"]

# %% [markdown]
# Some perfect trusses have three bars at every joint, so there is nowhere to start. They are called *complex*. Their equations are still enough. By hand, a cut (Lesson 2) can often find one force to start from. Otherwise they must be solved all together, as a computer solves any truss:

# %%
tangled = asa.example("truss-complex")
names, A = list(tangled.joints), np.zeros((12, 12))
for column, bar in enumerate(tangled.members.values()):
    for joint, sign in zip(bar.ends, (1, -1)):
        A[2 * names.index(joint) + np.arange(2), column] = sign * np.array(tangled.direction(bar))
A[[0, 1, 3], [9, 10, 11]] = 1  # the reactions at A and B
loads = np.zeros(12)
loads[[4, 11]] = 10, -20  # to the right at C, and down at F
print(np.linalg.solve(A, -loads)[:9].round(2))
asa.solve(tangled, "joints").figure(["structure", "axial"])

# %% [markdown]
# **Predict, then move the slider.** If the Warren truss is made shallower, which bars change most: the chords or the diagonals? Does $EA$ change any force?

# %%
asa.explore(warren, "joints")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The chords change most. They resist the moment with a lever arm equal to the depth, so halving the depth doubles their forces. The diagonals change less, and only because they slope less steeply. $EA$ changes no force, since statics alone has found them.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** The Pratt truss below has one load. Show that it is perfect, and find its idle bars with no arithmetic.

# %%
four = asa.truss("pratt", 16, 3, panels=4, loads=[asa.point(50, "L2")])
four

# %% [markdown]
# <details>
# <summary>Solution</summary>
#
# $m + r = 13 + 3 = 16$, which is $2j$, and it is built of triangles. At each of L1, L3 and U2 there is no load, and two of the three bars are in line. So all three verticals are idle.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A triangular truss has a span of 8 m and a height of 3 m, with 60 kN at its apex. Find the forces in the rafters and in the tie.
#
# <details>
# <summary>Solution</summary>
#
# Each reaction is 30 kN, and each rafter is 5 m long. At a support, $F \times 3/5 + 30 = 0$, so the rafter has $-50$ kN. Then the tie has $50 \times 4/5 = 40$ kN.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A triangle of bars has a pin at A(0, 0), a roller at B(7, 0), and its apex at C(3, 4). C carries 14 kN to the right and 28 kN downward. Find the forces by tension coefficients, without finding the reactions.
#
# <details>
# <summary>Solution</summary>
#
# At C, $-3t_{AC} + 4t_{BC} + 14 = 0$ and $-4t_{AC} - 4t_{BC} - 28 = 0$. So $t_{AC} = -2$ and $t_{BC} = -5$. The roller has no horizontal reaction, so at B, $-7t_{AB} - 4t_{BC} = 0$. Multiply each by its length: AC has $-10$ kN, BC has $-5 \times 4\sqrt2 = -28.28$ kN, and AB has 20 kN.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.truss("pratt", 8, 3, panels=2, loads=[asa.point(60, "U1")]), "joints")
assert np.allclose([s["axial.L0U1"], s["axial.L0L1"], s["axial.U1L1"]], [-50, 40, 0])
forces = asa.solve(four)["axial"]
assert (len(forces), len(four.joints)) == (13, 8)
assert sorted(bar for bar, force in forces.items() if abs(force) < 1e-9) == ["U1L1", "U2L2", "U3L3"]
triangle = asa.from_dict(
    {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [7, 0], "C": [3, 4]},
        "members": {"AB": {}, "BC": {}, "AC": {}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [asa.point(28, "C"), asa.point(14, "C", direction="right")],
    }
)
agree(
    pick(asa.solve(triangle, "tension-coefficients"), "axial.AC axial.BC axial.AB"),
    [-10, -28.28, 20],
)

# %% [markdown]
# ## Lesson 2. Sections, bridges and deflections
#
# You want the force in one bar, in the middle of a long bridge. Must you work through every joint to reach it?
#
# No. If the whole truss is in equilibrium, so is any part of it. Cut right through the truss, passing through the bar that you want, and keep the simpler side. That free body has three equations, so it can give three unknown bars. The art of the **method of sections** is to choose each equation so that it holds only *one* of them.
#
# - For a chord, **take moments about the point where the other two cut bars meet**. That point need not be on the free body, or even on the truss.
# - If the other two are parallel, they never meet. **Resolve square to them** instead.
#
# A cut may pass through more than three bars, provided that all the unwanted ones meet at a point.

# %%
pratt = asa.truss("pratt", span=24, rise=4, panels=6, load=30)
display(pratt)
asa.solve(pratt, "sections", bars=["U1U2", "U1L2", "L1L2"]).steps["reactions", "cut"]

# %% [markdown]
# Look at what those equations say. The moment of the outside forces about a joint is just the bending moment $M$ of a simple beam, and their sum is its shear $V$. So, with parallel chords a depth $h$ apart,
#
# $$\text{chord force} = \pm\frac{M}{h}, \qquad \text{diagonal force} = \pm\frac{V}{\sin\theta}$$
#
# **A truss is a beam with the lazy material taken out.** The chords are its flanges, and work hardest at mid-span. The diagonals are its web, and work hardest at the ends.

# %%
x = np.arange(0, 25, 4)
M = 75 * x - sum(30 * np.maximum(x - at, 0) for at in x[1:-1])
print("M/h at each panel point:", M / 4)

# %% [markdown]
# ### The named forms
#
# Each of the classic bridge trusses is an answer to a practical question.
#
# | Form | Its idea |
# |---|---|
# | **Pratt** | Diagonals slope down toward the middle, so the long web bars are ties. Good in steel. |
# | **Howe** | The other way: diagonals are struts and verticals are ties. Good in timber, with iron rods. |
# | **Warren** | No verticals, and diagonals that are ties and struts in turn. Few, equal members. |
# | **Warren with verticals** | The verticals halve the spans of the deck and of the top chord. |
# | **Double Warren** | Two Warren webs overlaid, sharing the shear. Redundant. |
# | **Whipple** | A Pratt whose diagonals cross two panels, so that it can be deep. Redundant. |
# | **Baltimore** | A Pratt with each panel subdivided, for long spans with short deck beams. |
# | **Parker** | A Pratt with a curved top chord, deep where the moment is great. |
# | **Pennsylvania** | A Parker with subdivided panels. |
# | **Lenticular** | Both chords follow the moment diagram, so a uniform load leaves the diagonals idle. |
#
# ### Deflection by unit load
#
# Every bar changes its length a little, by $e = FL/EA$. How far does a joint move as a result? Geometry would be hopeless, but virtual work makes it easy. Put a load of one at that joint, in the direction that you want, and find the force $k$ in each bar. Now let the real changes of length happen. The work done by the unit load must equal the work done on the bars:
#
# $$\delta = \sum k\,e = \sum \frac{k\,F\,L}{EA}$$
#
# Keep the signs of both $F$ and $k$. A strut that is also a strut under the unit load adds to the deflection. The formula does not care *why* a bar changed its length, so for heat use $e = \alpha TL$, and for a bar that was made too long use the excess. That is how a bridge is given its camber.

# %%
asa.solve(warren, "joints", deflection="E").steps["deflection"]

# %% [markdown]
# The last column shows which bars are responsible for the movement, and so which ones to enlarge if the truss is too flexible.
#
# **Predict, then move the slider.** Going from Pratt to Howe, which bars change sign? If you halve the rise, what happens to the chord forces, and to the sag? Then look for the idle bars in the lenticular truss.

# %%
asa.explore("trusses")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The inner diagonals change from ties to struts, and the verticals that were struts become ties. Halving the rise doubles the chord forces, and more than trebles the sag. In the lenticular truss all the diagonals are idle.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** For the Pratt truss above, with 30 kN at each inner joint of its lower chord, find the forces in U2U3, L2L3 and U2L3 by one cut.
#
# <details>
# <summary>Solution</summary>
#
# Each reaction is 75 kN. About L3, $M = 75 \times 12 - 30 \times 8 - 30 \times 4 = 540$ kN·m, so U2U3 has $-540/4 = -135$ kN. About U2, $M = 480$ kN·m, so L2L3 has 120 kN. The shear in the panel is 15 kN, so the diagonal has $15\sqrt2 = 21.21$ kN.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** The triangular truss of Exercise 1.2 has $EA = 100\,000$ kN in every bar. How far does its apex sink?
#
# <details>
# <summary>Solution</summary>
#
# A unit load at the apex gives $k = F/60$: that is $-5/6$ in each rafter, and $2/3$ in the tie. So $\sum kFL = 2 \times (5/6) \times 50 \times 5 + (2/3) \times 40 \times 8 = 630$ kN·m, and $\delta = 6.3$ mm.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** The tie of that truss then warms by 30°, with $\alpha = 12 \times 10^{-6}$. How much further does the apex sink? How much too short should the tie be made, for the apex to be at its drawn height when loaded and warm? Do the forces change?
#
# <details>
# <summary>Solution</summary>
#
# The tie grows by $30\alpha \times 8$ m, or 2.88 mm, which lowers the apex by $2/3$ of that, 1.92 mm. To cancel the whole 8.22 mm, make the tie $8.22 \times 3/2 = 12.33$ mm short. The truss is determinate, so no force changes.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(pratt, "sections", bars=["U2U3", "L2L3", "U2L3"])
assert np.allclose(
    [s["axial.U2U3"], s["axial.L2L3"], s["axial.U2L3"]], [-135, 120, 21.21], rtol=1e-3
)
agree(4 * np.array(pick(s, "axial.U2U3 axial.L2L3")), [-540, 480])
agree([30 * 12e-6 * 8000, 6.3 + 1.92], [2.88, 8.22])
tie = ("L0L1", "L1L2")
heat = [{"type": "temperature", "member": bar, "change": 30, "alpha": 12e-6} for bar in tie]
short = [{"type": "misfit", "member": bar, "excess": -0.01233 / 2} for bar in tie]
for extra, sinks in (([], 6.3), (heat, 6.3 + 1.92), (heat + short, 0)):
    s = asa.solve(
        asa.truss("pratt", 8, 3, panels=2, EA=100_000, loads=[asa.point(60, "U1"), *extra])
    )
    agree([-1000 * s["displacements.U1.dy"], s["axial.L0L1"]], [sinks, 40])

# %% [markdown]
# ## Common mistakes
#
# - Trusting the count, without looking for an unbraced panel.
# - Reversing a strut's arrow *and* keeping its minus sign.
# - Calling a bar idle at a joint that has a load or a reaction across the line.
# - Including forces from both sides of a cut.
# - Dropping the signs in the unit-load table.
#
# **Spot the error.** A student reports that in the Warren truss of Lesson 1, AB has 83.7 kN and AE has $-41.9$ kN. Which way would the truss have to be loaded for that to be true?
#
# <details>
# <summary>Solution</summary>
#
# Upward. Under downward loads the sloping end bar is a strut and the bottom chord is a tie. The sizes are right, but compression has been taken as positive.
#
# </details>

# %%
asa.mark(warren, {"axial.AB": 83.7, "axial.AE": -41.9}, method="joints")

# %% [markdown]
# ## Formula summary
#
# | | |
# |---|---|
# | Perfect truss | $m + r = 2j$, and stable |
# | Tension coefficients | $\sum t\,\Delta x + P_x = 0$, $\;\sum t\,\Delta y + P_y = 0$, $\;F = tL$ |
# | Parallel chords | chord $= \pm M/h$, diagonal $= \pm V/\sin\theta$ |
# | Deflection | $\delta = \sum k\,(FL/EA + \alpha TL + \text{excess})$ |

# %% [markdown]
# ## Your own problem
#
# Change the joints, bars and loads in this problem file. The figure follows as you type.

# %%
asa.editor(asa.example("truss-cantilever"), "joints")

# %% [markdown]
# Or build one of the named forms.

# %%
mine = asa.truss("parker", span=30, rise=5, panels=6, load=40, EA=400_000)
asa.solve(mine, "sections", bars=["U1U2", "U1L2"], deflection="L3")

# %% [markdown]
# ## Practice
#
# Levels 1 and 2 use joints, and level 3 uses sections. Level 4 asks for a deflection, with heat.

# %%
asa.practice("trusses")
