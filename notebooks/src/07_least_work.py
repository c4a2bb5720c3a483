# %% [markdown]
# # 07 Least work and three moments
#
# **Aims.** By the end you can solve propped and fixed beams by moment areas; write the three-moment equation for any continuous beam; use Castigliano's theorem and least work; and solve two-hinged portals and redundant trusses.
#
# **You need** moment diagrams and the moment-area theorems, which Lesson 2 of [unit 04](04_flexibility.ipynb) derives. **Bending moments are sagging positive** in this unit's equations. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
import sympy
from IPython.display import display

import asa_core as asa


# %% tags=["quoted"]
# The hidden cells check the numbers and formulas in the text against ASA, with these helpers.
def agree(found, quoted, within=1e-3):
    assert np.allclose(found, quoted, rtol=within, atol=1e-7), found


def pick(solution, paths):
    return [solution[path] for path in paths.split()]


def same(found, formula):
    letters = {letter.name: letter for letter in found.free_symbols}
    assert sympy.simplify(found - sympy.sympify(formula, letters)) == 0, found


# %% [markdown]
# ## Lesson 1. From moment areas to three moments
#
# Two spans meet over a support, and the beam runs smoothly across it with no kink. Can that one fact give the moment there?
#
# It can, once we know how to find a slope. The **moment-area theorems** do that. The change of slope between two points is the area of the $M/EI$ diagram between them. And the distance of one point from the tangent at the other is the moment of that area about the first point.
#
# Split the moment diagram of any span into two parts. One is the **free** diagram that the loads would cause on a simple span, with area $A$. The other is the straight line that joins the end moments.
#
# **A propped cantilever** has a level tangent at the wall, and the prop lies on that tangent. So the whole diagram has no moment about the prop. With $\bar x$ measured from the prop, $A\bar x + (M_A L/2)(2L/3) = 0$. For a uniform load, $A = wL^3/12$ and $\bar x = L/2$, and so $M_A = -wL^2/8$.
#
# **A fixed beam** has the same tangent at both ends. So the two parts of its diagram have equal and opposite areas, and their centroids are at the same place. For a symmetric load the first condition is enough: $M = -A/L$, which gives $-wL^2/12$ and $-WL/8$. For any other load, use both:

# %%
W, a, b = 50, 2, 3
L = a + b
area, centroid = W * a * b / 2, (L + a) / 3  # of the free triangle, from the left
shapes = [
    [L / 2, L / 2],
    [L / 2 * L / 3, L / 2 * 2 * L / 3],
]  # area and moment of each end's triangle
print("M_A, M_B =", np.linalg.solve(shapes, [-area, -area * centroid]).round(3))

# %% [markdown]
# ### The three-moment equation
#
# Now take two neighbouring spans, AB and BC, of lengths $L_1$ and $L_2$. The second theorem gives the slope at B from each side:
#
# $$EI\,\theta_{left} = -\left(\frac{M_A L_1}{6} + \frac{M_B L_1}{3} + \frac{A_1\bar x_1}{L_1}\right), \qquad EI\,\theta_{right} = \frac{M_B L_2}{3} + \frac{M_C L_2}{6} + \frac{A_2\bar x_2}{L_2}$$
#
# Each $\bar x$ is measured from the **outer** end of its span, the one away from B. There is no kink, so the two slopes are equal:
#
# $$M_A L_1 + 2M_B(L_1 + L_2) + M_C L_2 = -\frac{6A_1\bar x_1}{L_1} - \frac{6A_2\bar x_2}{L_2}$$
#
# Write this once for each inner support, and you have as many equations as unknown moments. The load term $6A\bar x/L$ is $wL^3/4$ for a uniform load, and $3WL^2/8$ for a central one. For a point load at a distance $a$ from the outer end it is $Wa(L^2 - a^2)/L$. If the spans have different $EI$, divide each span's terms, on both sides, by its own. The working then multiplies through by the least $EI$, which leaves *reduced lengths* $L'$.
#
# The ends of the beam need a moment's thought.
#
# - At a **simple end**, the moment is zero.
# - At an **overhang**, statics gives the moment. Put it in as a known number, negative because it hogs. The overhang is not a span.
# - At a **fixed end**, the moment is one more unknown. Imagine one more span beyond the wall, of zero length. It is infinitely stiff, so it holds the slope at zero, and the equation for that support is the one that you need.

# %%
overhang = asa.example("beam-overhang")
display(overhang, asa.solve(overhang, "three-moment").steps[:4])

# %% [markdown]
# If B **sinks** below A by $\delta_1$, and below C by $\delta_2$, the two chords make a kink that the bending must undo. Add $6EI(\delta_1/L_1 + \delta_2/L_2)$ to the right-hand side. It is positive: a support that sinks sheds its hogging moment.

# %%
sinking = asa.example("beam-loaded-and-sinking")
display(sinking)
asa.solve(sinking, "three-moment").steps["equations", "support moments"]

# %% [markdown]
# These are the compatibility equations of unit 04, with the support moments as the redundants, multiplied through by $6EI$. Their advantage is that no diagram need be drawn, and that each has only three unknowns, however long the beam.
#
# **Predict, then move the slider.** The middle span carries the only point load, and the first span has twice the load of the last. Which inner support has the greater moment? If every span is halved, will the moments fall to a half, to a quarter, or to something between?

# %%
asa.explore(asa.example("beam-three-12m-spans"), "three-moment")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# B has the greater moment. Halving the spans cuts the moments from the uniform loads to a quarter, and those from the point load to a half. So the total falls to something between.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** A beam rests on simple supports at A, B and C, with AB = 4 m, BC = 6 m and one $EI$. It carries 12 kN/m throughout. Find the moment at B and the reaction at A.
#
# <details>
# <summary>Solution</summary>
#
# $2M_B(4 + 6) = -12 \times 4^3/4 - 12 \times 6^3/4 = -840$, so $M_B = -42$ kN·m. The reaction at A is $24 - 42/4 = 13.5$ kN.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A beam is built in at A, and rests on B and C. Both spans are 6 m long, with one $EI$. AB carries 20 kN/m, and BC carries 60 kN at its middle. Find the support moments.
#
# <details>
# <summary>Solution</summary>
#
# The load terms are $wL^3/4 = 1080$ and $3WL^2/8 = 810$. With a span of zero length beyond A, the equations are $12M_A + 6M_B = -1080$ and $6M_A + 24M_B = -1890$. So $M_A = -57.86$ and $M_B = -64.29$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A beam rests on A, B and C, and overhangs C by 2 m. AB is 6 m long with a rigidity $2EI$, and carries 20 kN/m. BC is 4 m long with $EI = 12\,000$ kN·m². The tip carries 10 kN, and B sinks by 6 mm. Find the moment at B.
#
# <details>
# <summary>Solution</summary>
#
# $M_A = 0$ and $M_C = -20$ kN·m. AB has twice the rigidity, so halve its terms: its reduced length is 3 m, and its load term is 540. The settlement gives $6 \times 12\,000 \times (0.006/6 + 0.006/4) = 180$. So $2M_B(3 + 4) - 20 \times 4 = -540 + 180$, and $M_B = -20$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.beam([4, 6], loads=[asa.udl(12, "AB"), asa.udl(12, "BC")]), "three-moment")
assert np.allclose([s["support_moments.B"], s["reactions.A.Fy"]], [-42, 13.5])
loads = [asa.udl(20, "AB"), asa.point(60, "BC", at=3)]
s = asa.solve(asa.beam([6, 6], supports=["fixed", "roller", "roller"], loads=loads), "three-moment")
agree(pick(s, "support_moments.A support_moments.B"), [-57.86, -64.29])
agree(np.linalg.solve([[12, 6], [6, 24]], [-1080, -1890]), [-57.86, -64.29])
loads = [asa.udl(20, "AB"), asa.point(10, "D"), asa.settlement("B", 0.006)]
s = asa.solve(
    asa.beam(
        [6, 4, 2],
        supports=["pin", "roller", "roller", "free"],
        EI=[24_000, 12_000, 12_000],
        loads=loads,
    ),
    "three-moment",
)
agree([s["support_moments.B"], s.member("BC").moment(4)], [-20, -20])

# %% [markdown]
# ## Lesson 2. Castigliano's theorem and least work
#
# Equilibrium allows a redundant structure to carry its load in infinitely many ways. Is there a simple rule for the way that it picks?
#
# There is: it picks the laziest. A bent or stretched member stores **strain energy**,
#
# $$U = \int \frac{M^2}{2EI}\,dx \quad\text{in bending}, \qquad U = \frac{F^2L}{2EA} \quad\text{in a bar}, \qquad U = \frac{R^2}{2k} \quad\text{in a spring}$$
#
# Suppose that one force $X$ on a linear structure grows by a little, $dX$. The energy grows by $(\partial U/\partial X)\,dX$. Now put the same loads on in the other order, $dX$ first and then all the rest. The small force is carried through the whole movement $\Delta$ of its point, and does extra work $\Delta\,dX$. The final state is the same, so
#
# $$\Delta = \frac{\partial U}{\partial X}$$
#
# This is **Castigliano's theorem**. If $X$ is a redundant at a support that does not move, or at a cut that does not open, then $\Delta = 0$. So $\partial U/\partial X = 0$: **the redundants make the strain energy least.** Try it on a propped cantilever, by guessing the force in the prop.

# %%
x = (np.arange(600) + 0.5) / 100  # from the prop, on a 6 m span with 10 kN/m
for R in (15, 20, 22.5, 25, 30):
    print(f"R = {R:4}   EI × U = {np.sum((R * x - 5 * x**2) ** 2) / 2 / 100:6.0f}")

# %% [markdown]
# The least is at 22.5 kN, which is $3wL/8$. In practice, never square anything. Differentiate under the integral sign first, and make a table of $M$ and $\partial M/\partial X$ for each portion:
#
# $$\frac{\partial U}{\partial X} = \sum\int M\,\frac{\partial M}{\partial X}\,\frac{dx}{EI} + \sum F\,\frac{\partial F}{\partial X}\,\frac{L}{EA} = 0$$
#
# Since $\partial M/\partial X$ is the moment from a unit redundant, this is the flexibility method in another notation. An **elastic support** is easy here: its spring is one more member, and adds $X/k$ to the sum. A soft prop therefore takes less than a rigid one.
#
# ### The two-hinged portal
#
# Take a portal of span $L$ and height $h$, with pinned feet and vertical loads on its beam. Let the inward thrust $H$ be the redundant. In each leg $M = -Hy$. In the beam $M = M_0 - Hh$, where $M_0$ is the free moment, whose diagram has area $A_0$. Least work gives
#
# $$\frac{2Hh^3}{3EI_c} + \frac{Hh^2L - hA_0}{EI_b} = 0$$
#
# Only the ratio of the stiffnesses matters. Write $\gamma = (I_b/L)/(I_c/h)$, and then
#
# $$H = \eta\,\frac{A_0}{hL}, \qquad \eta = \frac{1}{1 + 2\gamma/3}$$
#
# Look at the two limits. If the legs are very stiff, $\gamma \to 0$ and $\eta \to 1$. The knee moment $Hh$ is then $A_0/L$, as for a fixed beam under a symmetric load. If the legs are very slender, $\gamma \to \infty$ and $\eta \to 0$, and the beam is simply supported. So $\eta$ is the *degree of fixity* that the legs give. The two knee moments are always equal, even when the load is off centre, because the frame sways until they are.

# %%
portal = asa.example("frame-two-hinged-quarter")
display(portal, asa.solve(portal, "least-work").steps[2:6])

# %% [markdown]
# The same working in letters gives the formula itself. For a uniform load $A_0 = wL^3/12$, and a beam with $I_b = \gamma I_c L/h$ has the ratio $\gamma$.

# %%
general = asa.portal(
    "L",
    "h",
    feet="pin",
    EI=["EI", "gamma EI L/h", "EI"],
    loads=[asa.udl("w", "BC")],
    symbols={"L": 8, "h": 4, "w": 12, "gamma": 1.5},
)
asa.solve(general, "least-work").steps["derivative", "solution"]

# %% [markdown]
# ### Redundant trusses
#
# Cut a redundant bar, and call its tension $S$. Find every bar's force $F$ in terms of $S$. It is easiest to solve the truss twice, once for the loads and once for $S = 1$, and add. Then tabulate $F$, $\partial F/\partial S$ and $L$, remembering the cut bar itself, for which $F = S$. This truss is in kips and inches.

# %%
square = asa.example("truss-braced-square")
display(square, asa.solve(square, "least-work", redundants=["AC"]).steps[2:7])

# %% [markdown]
# The two diagonals share the shear equally, one in tension and one in compression. That is the arrangement with the least energy, since energy goes as the square of the force, and two half-forces cost half as much as one whole one.
#
# **Predict, then move the slider.** *EI ratio* is $I_b/I_c$. For a uniform load, the knee moment is $\eta\,wL^2/12$. At what $\gamma$ is it equal to the moment at mid-span? Find that setting, and then visit both limits.

# %%
asa.explore("least-work")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The mid-span moment is $wL^2/8$ less the knee moment, so they are equal when both are $wL^2/16$. That needs $\eta = 3/4$, and so $\gamma = 1/2$.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A cantilever of length $L$ carries $w$ per unit length. Find the deflection of its tip by Castigliano's theorem.
#
# <details>
# <summary>Solution</summary>
#
# There is no force at the tip to differentiate by, so add one, $P$, and set it to zero afterwards. From the tip, $M = -Px - wx^2/2$ and $\partial M/\partial P = -x$. With $P = 0$, $\Delta = \int_0^L wx^3\,dx/2EI = wL^4/8EI$.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A two-hinged portal has span 8 m and height 4 m, with $I_b = 3I_c$. Its beam carries 12 kN/m. Find the thrust, the knee moment and the mid-span moment.
#
# <details>
# <summary>Solution</summary>
#
# $\gamma = (3/8)/(1/4) = 1.5$, so $\eta = 0.5$. $A_0 = wL^3/12 = 512$, so $H = 0.5 \times 512/(4 \times 8) = 8$ kN. The knees hog by $8 \times 4 = 32$ kN·m, and mid-span sags by $96 - 32 = 64$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A load of 100 kN hangs from three bars with one $EA$. The middle bar is upright and 4 m long. The outer two are 5 m long, and are pinned to the same ceiling, one on each side. Find the forces by least work.
#
# <details>
# <summary>Solution</summary>
#
# Let the middle bar have a tension $S$. Each outer bar then has $F = (100 - S)/1.6$, so $\partial F/\partial S = -0.625$. Least work gives $4S - 2 \times 5 \times 0.625^2\,(100 - S) = 0$. So $S = 49.41$ kN, and $F = 31.62$ kN.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.example("frame-two-hinged-udl"), "least-work")
assert np.allclose(
    [s["reactions.A.Fx"], s["end_moments.AB.B"], s.member("BC").moment(4)], [8, 32, 64]
)
s = asa.solve(
    asa.beam(
        "L",
        supports=["fixed", "free"],
        EI="EI",
        loads=[asa.udl("w", "AB")],
        symbols={"L": 4, "w": 10},
    )
)
same(s.exact("displacements.B.dy"), "-w*L**4/(8*EI)")
hanger = asa.from_dict(
    {
        "kind": "truss",
        "joints": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
        "members": {"AD": {}, "BD": {}, "CD": {}},
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [asa.point(100, "D")],
    }
)
agree(pick(asa.solve(hanger, "least-work"), "axial.BD axial.AD"), [49.41, 31.62])

assert np.isclose(asa.solve(asa.example("beam-propped"), "least-work")["reactions.B.Fy"], 22.5)

# %% [markdown]
# ## Common mistakes
#
# - Measuring $\bar x$ from the middle support. It is from the outer end of each span.
# - Treating an overhang as a span, or giving its moment a positive sign.
# - Forgetting the span of zero length at a fixed end.
# - Using one expression for $M$ across a point load. Start a new portion there.
# - Leaving the cut bar out of the table.
#
# **Spot the error.** A square portal with pinned feet has 4 m members, and carries 10 kN to the right, halfway up its left leg. A worked answer gives $-12.52$ kN·m at the top of the left leg and $15.52$ kN·m at the right end of the beam. Test it by statics.
#
# <details>
# <summary>Solution</summary>
#
# The right foot pushes back with $15.52/4 = 3.88$ kN. Moments about the left knee give $(12.52 + 10 \times 2)/4 = 8.13$ kN at the left foot. Together they come to 12 kN, and the load is only 10 kN.
#
# </details>

# %%
mine = {"end_moments.BA": -12.52, "end_moments.CB": 15.52, "end_moments.CD": -15.52}
asa.mark(asa.example("frame-pinned-column-load"), mine, method="least-work")

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree([15.52 / 4, (12.52 + 10 * 2) / 4, 3.88 + 8.13], [3.88, 8.13, 12])

# %% [markdown]
# ## Formula summary
#
# | | |
# |---|---|
# | Three moments | $M_A L_1 + 2M_B(L_1 + L_2) + M_C L_2 = -\sum 6A\bar x/L + 6EI\sum\delta/L$ |
# | $6A\bar x/L$ | $wL^3/4$, $\;3WL^2/8$, $\;Wa(L^2 - a^2)/L$ |
# | Least work | $\sum\int M\,(\partial M/\partial X)\,dx/EI + \sum F\,(\partial F/\partial X)\,L/EA = 0$ |
# | Two-hinged portal | $H = \eta A_0/hL$, $\;\eta = 1/(1 + 2\gamma/3)$, $\;\gamma = (I_b/L)/(I_c/h)$ |

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any structure in its second tab. Change the method to `least-work` for a frame or a truss.

# %%
asa.editor("beam", "three-moment")

# %% [markdown]
# Or change this cantilever, whose prop is a spring.

# %%
mine = asa.beam(
    6, supports=["fixed", {"type": "free", "ky": 500}], EI=20_000, loads=[asa.udl(10, "AB")]
)
asa.solve(mine, "least-work", redundants=["B.Fy"])

# %% [markdown]
# ## Practice
#
# Level 1 is a beam by three moments, level 2 a portal, and level 3 a braced panel. Level 4 has an overhang.

# %%
asa.practice("least-work")
