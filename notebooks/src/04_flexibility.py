# %% [markdown]
# # 04 The flexibility method
#
# **Aims.** By the end you can count the redundants of a structure and choose them well; find load displacements and flexibility coefficients from moment diagrams; solve beams, frames and trusses; and allow for settlement, heat and springs.
#
# **You need** bending moment diagrams of determinate structures, and the unit-load method for deflections. In diagrams **sagging is positive**, and end moments are clockwise positive. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa

# %% [markdown]
# ## Lesson 1. Release it, then make it fit
#
# A cantilever is easy. Put a prop under its tip, and statics is suddenly helpless: any force in the prop can be balanced by the wall. What decides the force that is really there?
#
# The prop does, by refusing to move. Take it away, and the tip sinks. Now push the tip back up until it is level again. The push that you need is the reaction. Every flexibility problem is this one, with more props.
#
# ### How many unknowns are too many?
#
# A plane frame with $m$ members, $r$ reactions and $j$ joints has three unknown forces in each member and three equations at each joint. The excess is the **degree of static indeterminacy**:
#
# $$D_s = 3m + r - 3j - c$$
#
# Here $c$ counts the extra equations that internal hinges give: one for a hinge between two members, and one more for each further member at it. For a truss, $D_s = m + r - 2j$. It is often quicker to count the cuts that would leave simple cantilevers. A cut through a rigid member frees three forces, so every closed loop adds three.
#
# The $D_s$ forces that you choose to treat as unknown are the **redundants**, $X$. Take them out, and what is left is the **released structure**. It must be determinate, and it must be stable.
#
# ### Two kinds of movement
#
# Load the released structure. It moves at each release, by an amount $\Delta_L$ called the **load displacement**. Then take the loads off, and apply a redundant of size one. The movement that this causes is a **flexibility coefficient**, $\delta$. Both are measured in the direction of the redundant. The real structure has no gap, so for one redundant
#
# $$\Delta_L + \delta\,X = 0$$
#
# This is the **compatibility equation**. Both movements come from the unit-load method. If $M_L$ is the bending moment in the released structure under the loads, and $m$ is that under $X = 1$,
#
# $$\Delta_L = \int \frac{m\,M_L}{EI}\,dx, \qquad \delta = \int \frac{m^2}{EI}\,dx$$
#
# You will seldom need to integrate. The diagram of $m$ is always made of straight lines, and a few products cover nearly everything.
#
# | On a length $L$ | $\int m\,M\,dx$ |
# |---|---|
# | Two rectangles, of heights $a$ and $c$ | $Lac$ |
# | Two triangles, with their peaks at the same end | $Lac/3$ |
# | Two triangles, with their peaks at opposite ends | $Lac/6$ |
# | Two trapezia, $a$ to $b$ and $c$ to $d$ | $L(2ac + ad + bc + 2bd)/6$ |
# | A triangle $a$, and the free diagram of a uniform load | $a\,wL^3/24$ |
# | A triangle $a$, and the free diagram of a central load | $a\,WL^2/16$ |
#
# Any loaded member's diagram is a trapezium, joining its end values, plus the free diagram of a simple span. Multiply the two parts separately and add.

# %%
propped = asa.example("beam-propped")
display(propped, asa.solve(propped, "flexibility", redundants=["B.Fy"]).steps[:8])

# %% [markdown]
# The tip would sink by $wL^4/8EI$ and a unit force lifts it by $L^3/3EI$, so the prop takes $3wL/8$, or 22.5 kN. The $EI$ cancels. Once the redundant is known the structure is determinate, and any other result follows by **superposition**: $M = M_L + mX$.
#
# If you distrust the table of products, let the computer add the strips:

# %%
x = (np.arange(6000) + 0.5) / 1000  # measured from the free end
M_L, m = -10 * x**2 / 2, x
print("X =", round(-(m @ M_L) / (m @ m), 3))

# %% [markdown]
# There was nothing special about the prop. We could have released the moment at the wall, leaving a simple beam. Then the gap is a *rotation*, written $\theta_{1L}$, and the redundant is a moment. The numbers in between are quite different, and the answer is the same.

# %%
asa.solve(propped, "flexibility", redundants=["A"]).steps[
    "load displacements", "matrix", "compatibility"
]

# %% [markdown]
# **Predict, then move the slider.** Which of these sliders will change the share of the load that the prop takes? Which will change only the deflection?

# %%
asa.explore(propped, "flexibility")

# %% [markdown]
# **Exercise.** A propped cantilever of span 8 m carries 32 kN at mid-span. Take the moment at the wall as the redundant, and find it and the force in the prop.
#
# <details>
# <summary>Solution</summary>
#
# The released beam is simply supported, and $m$ is a triangle of height 1 at the wall. So $EI\,\delta = 8/3$ and $EI\,\Delta_L = WL^2/16 = 128$. Then $X = -48$ kN·m, which is hogging, and the prop takes $16 - 48/8 = 10$ kN.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
beam = asa.beam(8, supports=["fixed", "roller"], loads=[asa.point(32, "AB", at=4)])
s = asa.solve(beam, "flexibility", redundants=["A"])
found = [
    s["load_displacements.1"],
    s["redundants.1"],
    s["reactions.B.Fy"],
    asa.solve(propped)["reactions.B.Fy"],
]
assert np.allclose(found, [128, -48, 10, 22.5])

# %% [markdown]
# ## Lesson 2. Several redundants, and choosing them well
#
# With two props under a beam, pushing up at one also lifts the beam off the other. How do we keep track of redundants that interfere with each other?
#
# With two subscripts. Let $\delta_{ij}$ be the movement at release $i$ caused by a unit value of redundant $j$. The total movement at each release is then the load displacement plus a share from every redundant, and it must equal whatever really happens there, $\Delta$, which is usually zero:
#
# $$\begin{aligned} \Delta_{1L} + \delta_{11}X_1 + \delta_{12}X_2 &= \Delta_1 \\ \Delta_{2L} + \delta_{21}X_1 + \delta_{22}X_2 &= \Delta_2 \end{aligned} \qquad\text{or}\qquad X = \delta^{-1}(\Delta - \Delta_L)$$
#
# Many books write $P$ for the redundants. The square array $\delta$ is the **flexibility matrix**. Each entry is a product of two unit diagrams:
#
# $$\delta_{ij} = \int \frac{m_i\,m_j}{EI}\,dx, \qquad \Delta_{iL} = \int \frac{m_i\,M_L}{EI}\,dx$$
#
# Three things follow at once. The matrix does not depend on the loads, so one matrix serves every load case. Its diagonal is always positive, since it holds integrals of squares. And $\delta_{ij} = \delta_{ji}$, because the order of a product does not matter.
#
# That last fact is **Maxwell's reciprocal theorem**, and it is more surprising than it looks. The deflection at B due to a unit load at C equals the deflection at C due to a unit load at B, however lopsided the structure. It even holds between a force and a couple. It nearly halves your work.
#
# ### A good choice
#
# Any set of redundants that leaves a stable structure gives the right answer, but some sets take three times as long. The best choice keeps the released structure *close to the real one*, and keeps each unit diagram *short*.
#
# For a continuous beam, that means the **support moments**. Put a hinge over each inner support, and the beam falls apart into simple spans. Each unit moment then bends only the two spans beside it, and each load bends only its own span. The gap that must close is the kink between neighbouring spans.

# %%
three = asa.example("beam-three-12m-spans")
by_moments = asa.solve(three, "flexibility")
display(three, by_moments.steps[:8])

# %% [markdown]
# Every integral was one line of the table. Now try the choice that most people think of first: remove the two inner supports, and leave one simple beam 36 m long.

# %%
by_reactions = asa.solve(three, "flexibility", redundants=["B.Fy", "C.Fy"])
by_reactions.steps["unit diagrams", "matrix", "compatibility"]

# %% [markdown]
# Now every diagram covers the whole beam, and the numbers are large. Worse, the two equations are nearly the same equation, because lifting the beam at B is not very different from lifting it at C. Such equations magnify rounding. Watch what an error of 1% in a single load displacement does to each solution.

# %%
for name, solution in (("moments", by_moments), ("reactions", by_reactions)):
    delta = np.reshape(list(solution["flexibility"].values()), (2, 2))
    gaps = np.array(list(solution["load_displacements"].values()))
    right, slipped = np.linalg.solve(delta, -gaps), np.linalg.solve(delta, -gaps * [1.01, 1])
    print(
        f"With {name} as redundants, the answers move by {100 * abs(slipped / right - 1).max():.1f}%"
    )

# %% [markdown]
# ### A choice that fails
#
# Having the right *number* of redundants is not enough. If you release the only horizontal reaction of a beam, it can roll away, and is still indeterminate vertically. No compatibility equation can be written for a mechanism. ASA explains such a choice instead of solving it.

# %%
try:
    asa.solve(three, "flexibility", redundants=["A.Fx", "B.Fy"])
except asa.AsaError as refusal:
    print(refusal)

# %% [markdown]
# A beam with both ends built in has $D_s = 3$, but one of its redundants is the axial force. That bends nothing, so it does no work in these integrals, and under vertical loads it is zero. Set it aside, and solve for the other two.
#
# **Predict, then move the slider.** Change the choice of *redundants*. The values of $X$ will change. Will anything in the pictures?

# %%
asa.explore("flexibility", structure="beam")

# %% [markdown]
# **Exercise.** Three equal spans of 6 m, on simple supports and with one $EI$, carry 10 kN/m throughout. Write the flexibility matrix for the two support moments, and solve.
#
# <details>
# <summary>Solution</summary>
#
# $EI\,\delta_{11} = EI\,\delta_{22} = 2 \times 6/3 = 4$, and $EI\,\delta_{12} = 6/6 = 1$. Each load displacement is $2 \times wL^3/24EI = 180/EI$. By symmetry $5X = -180$, so both moments are $-36$ kN·m, which is $wL^2/10$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(
    asa.beam([6, 6, 6], loads=[asa.udl(10, m) for m in ("AB", "BC", "CD")]), "flexibility"
)
assert np.allclose(
    [s["flexibility.1.1"], s["flexibility.1.2"], s["load_displacements.1"], s["redundants.1"]],
    [4, 1, 180, -36],
)

# %% [markdown]
# ## Lesson 3. Frames, trusses, and things that move by themselves
#
# Sway was the hard part of moment distribution. Where does it come into the flexibility method?
#
# It does not. The unknowns here are forces, and the released structure is free to lean as it pleases. If the gaps close, the sway has looked after itself. A frame is only a bent beam: go along it member by member, keep to one rule for the sign of $M$, and add up the products. We take $M$ as positive when it stretches the side on your right as you walk from a member's first end. For a portal ABCD that is the inside.
#
# For a portal, release the reactions at one foot. With pinned feet there is one redundant, the thrust, and the released frame stands on a pin and a roller. With fixed feet there are three, and it is a bent cantilever. A closed frame, such as a box culvert, has no reaction to release, so **cut** a member. The redundants are then the axial force, shear and moment at the cut, each acting on both faces, and the condition is that the faces stay together.

# %%
portal = asa.example("frame-two-hinged-quarter")
display(portal, asa.solve(portal, "flexibility").steps[:8])

# %% [markdown]
# The thrust comes out negative because we took it as positive to the right, and the right foot really pushes inward. There is no need to guess the direction correctly.
#
# ### Trusses
#
# A bar has one force along its whole length, so each integral becomes a plain product. With $F_L$ its tension under the loads, and $f$ that under a unit redundant,
#
# $$\Delta_{iL} = \sum \frac{f_i\,F_L\,L}{EA}, \qquad \delta_{ij} = \sum \frac{f_i\,f_j\,L}{EA}$$
#
# If a panel has both its diagonals, cut one, and take its tension as the redundant. **Cut it, do not remove it.** The bar is still there, carrying $f = 1$, and its own stretch is part of the gap. Leaving it out of $\delta$ is the classic error. This truss is in kips and inches.

# %%
asa.solve(asa.example("truss-braced-square"), "flexibility", redundants=["AC"]).steps[
    "released", "diagrams", "displacements", "matrix", "compatibility", "superposition"
]

# %% [markdown]
# ### Settlement, heat and springs
#
# A determinate structure simply moves when a support sinks or a member warms. So in the *released* structure these cause no force at all, only gaps. They change the right-hand side of the equations, and leave the matrix alone.
#
# - If the support that sinks is **one of the redundants**, the gap should not close completely. Its movement is $\Delta$, with a minus sign if it is opposite to the redundant.
# - If **another support** moves by $s$, the released structure tilts as a rigid body. By virtual work this adds $-r\,s$ to the load displacement, where $r$ is the reaction there, in the direction of $s$, due to the unit redundant.
# - A member that is **too long** by $e$, through heat ($e = \alpha TL$) or bad workmanship, adds $f\,e$.
# - A member that is **warmer on its sagging side**, by $g$ degrees per unit depth, curls by $\alpha g$. That adds $\alpha g\int m\,dx$.
#
# A **spring** is different. It moves only when it is loaded, so it is one more flexible member. It adds $r_i\,r_j/k$ to the matrix, and $r_i\,R_L/k$ to the load displacement.
#
# In all these cases you need the real $EI$, since it no longer cancels. The forces from settlement and heat are *proportional* to the stiffness, so making the members bigger does not make the stresses smaller.

# %%
sinking = asa.example("beam-two-settlements")
display(
    sinking,
    asa.solve(sinking, "flexibility").steps[2:9],
)

# %% [markdown]
# **Predict, then move the slider.** With no load, let the right foot settle. Where will the beam's point of contraflexure be? What will doubling $EI$ do to the moments? Then bring back the load, and try the gable.

# %%
asa.explore("flexibility", load=0, settlement=10)

# %% [markdown]
# **Exercise.** A beam of two equal 5 m spans has $EI = 20\,000$ kN·m² and no load. Its middle support sinks by 12 mm. Take that reaction as the redundant, and find it and the moment over it.
#
# <details>
# <summary>Solution</summary>
#
# For a simple span of 10 m, $\delta = 10^3/(48 \times 20\,000) = 1.042 \times 10^{-3}$ m/kN. There is no load displacement, and $\Delta = -0.012$ m, so $X = -11.52$ kN. The support must pull the beam *down*. The moment is $11.52 \times 10/4 = 28.8$ kN·m, sagging.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(
    asa.beam([5, 5], EI=20_000, loads=[asa.settlement("B", 0.012)]),
    "flexibility",
    redundants=["B.Fy"],
)
assert np.allclose(
    [s["flexibility.1.1"], s["redundants.1"], s.member("AB").moment(5)],
    [1.042e-3, -11.52, 28.8],
    rtol=1e-3,
)

# %% [markdown]
# ## Common mistakes
#
# - Releasing a set that leaves a mechanism.
# - Changing the sign rule between $M_L$ and $m$. Diagrams on opposite sides of a member have a negative product.
# - Using $L/3$ for triangles whose peaks are at opposite ends. It is $L/6$.
# - Forgetting to divide each member's product by its own $EI$.
# - Leaving the cut bar out of $\delta$.
# - Giving a settlement the wrong sign, or leaving it in millimetres.
#
# **Spot the error.** A worked answer for the beam with two settlements, above, gives $-109.22$ kN·m at A and 28.42 kN·m at B. Both are clockwise end moments, on AB and on BC, so they are also the two sagging redundants. Put them into the compatibility equations above. Do they hold?
#
# <details>
# <summary>Solution</summary>
#
# The equation at A nearly holds, but the one at B does not, so the two spans would meet there with a kink. The marker below gives the right figures. Substituting your answers back always costs less than solving again.
#
# </details>

# %%
asa.mark(sinking, {"end_moments.AB": -109.22, "end_moments.BC": 28.42}, method="flexibility")

# %% [markdown]
# ## Formula summary
#
# $$X = \delta^{-1}(\Delta - \Delta_L), \qquad M = M_L + \sum m_i X_i$$
#
# $$\delta_{ij} = \sum\int \frac{m_i m_j}{EI}\,dx + \sum \frac{f_i f_j L}{EA} + \sum \frac{r_i r_j}{k}$$
#
# $$\Delta_{iL} = \sum\int \frac{m_i M_L}{EI}\,dx + \sum \frac{f_i F_L L}{EA} + \sum \frac{r_i R_L}{k} + \sum f_i e + \sum \alpha g\int m_i\,dx - \sum r_i s$$

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any beam, frame or truss in its second tab.

# %%
asa.editor("beam", "flexibility")

# %% [markdown]
# Or change the frame here. Name a reaction as `"D.Fx"`, the moment at a support or knee as `"B"`, a bar as `"AC"`, or a cut as `"cut BC"`. Leave `redundants` out, and ASA chooses.

# %%
mine = asa.portal(span=6, rise=4, feet=["fixed", "pin"], loads=[asa.udl(20, "BC")])
asa.solve(mine, "flexibility", redundants=["D.Fx", "D.Fy"])

# %% [markdown]
# ## Practice
#
# Level 1 has one redundant, level 2 has two, and level 3 is a portal.

# %%
asa.practice("flexibility")
