# %% [markdown]
# # 04 The flexibility method
#
# **Aims.** By the end you can find slopes and deflections by unit load and by the conjugate beam; count the redundants of a structure and choose them well; find load displacements and flexibility coefficients from moment diagrams; solve beams, frames and trusses; and allow for settlement, heat and springs.
#
# **You need** bending moment diagrams of determinate structures, and a little integration. In diagrams **sagging is positive**, and end moments are clockwise positive. Choose **Run ▸ Run All Cells** to bring the sliders to life.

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


def ends(solution, names, of="end_moments"):
    return [solution[f"{of}.{min(name, name[::-1])}.{name[0]}"] for name in names.split()]


def same(found, formula):
    letters = {letter.name: letter for letter in found.free_symbols}
    assert sympy.simplify(found - sympy.sympify(formula, letters)) == 0, found


# %% [markdown]
# ## Lesson 1. Deflections by unit load
#
# The flexibility method finds forces by asking how far things move. So we must first be able to answer that. How far does one chosen point of a determinate beam or frame move, under its loads?
#
# We need one fact from outside statics. A bending moment $M$ curves a member. Across a short slice $dx$, the slope changes by
#
# $$d\phi = \frac{M\,dx}{EI}$$
#
# where $E$ is the elastic modulus, and $I$ is the second moment of area of the section. Think of each slice as a tiny hinge, which turns through that angle. Our task is to add up what all these hinges do to the chosen point.
#
# For a cantilever that is easy. A hinge at a distance $x$ from the tip moves the tip by $x\,d\phi$. Notice that $x$ is also the moment that a load of one, at the tip, would cause at the hinge. That is no accident.
#
# ### Why a unit load measures a movement
#
# Take any structure, and put a load of **one** on it, at the chosen point and in the direction that you want. Call the bending moment that it causes $m$. Now let one slice turn through its real angle $d\phi$, while everything else stays rigid. The point moves by some small amount $d\Delta$.
#
# The pieces on each side of the slice are rigid bodies in equilibrium, so the forces on them do no work in total. The supports do not move. So the work done by the unit load, $1 \times d\Delta$, is all taken up by the moment $m$ at the slice, turning through $d\phi$. This is the principle of **virtual work**, and it gives $d\Delta = m\,d\phi$. Add up all the slices:
#
# $$\Delta = \int \frac{m\,M}{EI}\,dx$$
#
# $M$ comes from the real loads, and $m$ from the unit load alone. Both are found by statics. A positive answer is a movement along the unit load. For a **rotation**, apply a unit couple instead. In a truss, a bar of length $L$ and area $A$ has a tension $F$, and stretches by $FL/EA$ in place of bending. The same argument gives $\Delta = \sum f\,FL/EA$, with $f$ its tension under the unit load.
#
# Split the structure into portions wherever $M$, $m$ or $EI$ changes its formula. You may measure $x$ from either end of a portion, and take either side as positive, so long as you do the same for $M$ and $m$.
#
# ### A bent cantilever
#
# This frame has a column 4 m high, and an arm 3 m long that carries 10 kN/m. How far does its tip C sink? Measure $x$ from C, and take tension on the inside as positive, so that the arm's hogging moment is negative. Along the arm, $M = -5x^2$ and $m = -x$, so the integral is $5 \times 3^4/4 = 101.25$. All the way down the column, $M = -45$ and $m = -3$, which gives $45 \times 3 \times 4 = 540$. So C sinks by $641.25/EI$, and most of that comes from the column.

# %%
bent = asa.example("bent-cantilever")
display(
    bent, asa.solve(bent, "unit-load", deflection="C").steps["unit load", "portion", "deflection"]
)

# %% [markdown]
# For the sideways movement, put the unit load at C, to the right. It does not bend the arm. In the column $m$ is minus the depth below B, and the integral is $45 \times 4^2/2 = 360$. So C moves $360/EI$ to the right.
#
# ### Multiplying diagrams
#
# You will seldom need to integrate. On a straight member the diagram of $m$ is made of straight lines. If $m = a + bx$, then $\int mM\,dx = a\int M\,dx + b\int xM\,dx$. That is the **area** of the $M$ diagram, times the **value of $m$ under its centroid**. For example, a triangle of height $c$ has an area $Lc/2$. Under its centroid, a like triangle of height $a$ stands at $2a/3$, so their product is $Lac/3$. A few such products cover nearly everything.
#
# | On a length $L$ | $\int m\,M\,dx$ |
# |---|---|
# | Two rectangles, of heights $a$ and $c$ | $Lac$ |
# | A triangle $a$, and a rectangle $c$ | $Lac/2$ |
# | Two triangles, with their peaks at the same end | $Lac/3$ |
# | Two triangles, with their peaks at opposite ends | $Lac/6$ |
# | Two trapezia, $a$ to $b$ and $c$ to $d$ | $L(2ac + ad + bc + 2bd)/6$ |
# | A triangle $a$, and the free diagram of a uniform load | $a\,wL^3/24$ |
# | A triangle $a$, and the free diagram of a central load | $a\,WL^2/16$ |
#
# The **free** diagram is that of the member as a simple span. Any loaded member's diagram is a trapezium, joining its end values, plus its free diagram. Multiply the two parts separately and add. For a uniform load, the free diagram has an area $wL^3/12$, and the triangle stands at $a/2$ under its centroid. That gives its row of the table.
#
# Give each height its sign. The rule needs $m$ to be *one* straight line over the length, so split the member wherever $m$ has a corner.
#
# **Predict, then move the slider.** Make the column taller, with *rise*. Do the moments change? Which grows faster, the sinking of C or its sideways movement?

# %%
asa.explore(bent)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The moments do not change, since the column has the same moment all the way down. Its share of the sinking grows in proportion to its height. The sideways movement grows as the square of the height, and so grows faster.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** A cantilever 4 m long has $EI = 20\,000$ kN·m², and carries 10 kN at its tip. Find the deflection and the slope there.
#
# <details>
# <summary>Solution</summary>
#
# From the tip, $M = 10x$, hogging. A unit load gives $m = x$, so $\Delta = 10 \times 4^3/3EI = 10.67$ mm. A unit couple gives $m = 1$, so $\theta = 10 \times 4^2/2EI = 0.004$ radians. In letters these are $WL^3/3EI$ and $WL^2/2EI$.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** Find the deflection at the middle of a simple span $L$, under a uniform load $w$.
#
# <details>
# <summary>Solution</summary>
#
# On the left half, $M = wx(L - x)/2$ and $m = x/2$. The halves are alike, so
#
# $$\Delta = \frac{w}{2EI}\int_0^{L/2}(Lx^2 - x^3)\,dx = \frac{wL^4}{2EI}\left(\frac1{24} - \frac1{64}\right) = \frac{5wL^4}{384EI}$$
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A beam rests on A and B, 6 m apart, and overhangs B by 2 m. AB carries 12 kN/m, and the tip carries 15 kN. Does the tip rise or sink, and by how much? Use the table.
#
# <details>
# <summary>Solution</summary>
#
# A downward unit load at the tip gives two triangles, with $m = -2$ at B. The real diagram is two triangles with $M = -30$ at B, plus the free diagram on AB. The triangles give $(6 + 2) \times 2 \times 30/3 = 160$. The free diagram gives $-2 \times 12 \times 6^3/24 = -216$. The total is $-56/EI$, so the tip **rises** by $56/EI$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(
    [asa.solve(bent, "unit-load", deflection=way)["deflection"] for way in ("C", "C.dx")],
    [641.25, 360],
)
s = asa.solve(asa.beam(4, supports=["fixed", "free"], EI=20_000, loads=[asa.point(10, "B")]))
agree(pick(s, "displacements.B.dy displacements.B.rotation"), [-0.01067, 0.004])
loads, sizes = [asa.udl("w", "AB"), asa.udl("w", "BC")], {"L": 6, "w": 10}
s = asa.solve(
    asa.beam(
        ["L/2", "L/2"], supports=["pin", "free", "roller"], EI="EI", loads=loads, symbols=sizes
    )
)
same(s.exact("displacements.B.dy"), "-5*w*L**4/(384*EI)")
s = asa.solve(
    asa.beam(
        [6, 2], supports=["pin", "roller", "free"], loads=[asa.udl(12, "AB"), asa.point(15, "C")]
    )
)
agree(s["displacements.C.dy"], 216 - 160)

# %% [markdown]
# ## Lesson 2. The conjugate beam
#
# A unit load gives one movement at one point. What if you want the slopes and deflections all along a beam, or do not know where the deflection is greatest? There is a way to turn that question into one of statics, which you can already answer.
#
# Write $v$ for the deflection, positive downward, and $\theta$ for the slope, positive clockwise. Going to the right, a sagging moment turns the beam anticlockwise, by $M\,dx/EI$ in each slice. So the shape of the beam obeys the pair of equations on the left. Beside them are the two that link load, shear and moment in any beam.
#
# | The shape of a beam | The statics of a beam |
# |---|---|
# | $d\theta/dx = -M/EI$ | $dV/dx = -w$ |
# | $dv/dx = \theta$ | $dM/dx = V$ |
#
# They are the same equations, with different letters. So imagine a second beam of the same length, the **conjugate beam**, and load it with the real beam's $M/EI$ diagram. A sagging moment is a downward load. Then
#
# - the **shear** in the conjugate beam is the **slope** of the real one, and
# - the **bending moment** in the conjugate beam is the **deflection** of the real one.
#
# As usual, shear is positive when the forces on the left push up, and sagging is positive. Where the real beam is stiffer, the load is smaller, so a change of section is no trouble.
#
# ### Its supports
#
# The equations match, but the ends must match too. Wherever the real beam cannot deflect, the conjugate beam must have no moment. Wherever the real beam cannot turn, the conjugate beam must have no shear.
#
# | Real beam | What is known there | Conjugate beam |
# |---|---|---|
# | Simple support at an end | a slope, but no deflection | simple support |
# | Built-in end | no slope and no deflection | free end |
# | Free end | both a slope and a deflection | built-in end |
# | Inner support | no deflection, and no jump in slope | hinge, with no support |
# | Inner hinge | a deflection, and a jump in slope | support |
#
# So a simple span is its own conjugate, and a cantilever is turned end for end.
#
# ### A simple span
#
# This beam spans 6 m, with 40 kN at its middle. Its moment diagram is a triangle 60 kN·m high, so the conjugate beam carries a total load of $180/EI$. Each of its reactions is $90/EI$, and that is the slope at the ends. At mid-span, the reaction has a lever arm of 3 m, and the half triangle has one of 1 m. So the deflection is $(90 \times 3 - 90 \times 1)/EI = 180/EI$. In letters these are $WL^2/16EI$ and $WL^3/48EI$.

# %%
simple = asa.beam([3, 3], supports=["pin", "free", "roller"], loads=[asa.point(40, "B")])
display(simple, asa.solve(simple, "conjugate-beam", deflection="B").steps["conjugate", "areas"])

# %% [markdown]
# Two more cases will be needed again and again. A **uniform load** gives a parabola of area $wL^3/12EI$, so each end turns through $wL^3/24EI$. A **moment at one end** gives a triangle of area $ML/2EI$, whose centroid is a third of the way along. The near support takes two thirds of that, so the near end turns through $ML/3EI$, and the far end through $ML/6EI$.
#
# A **point load** $W$, at $a$ from the left and $b$ from the right, gives a triangle of area $Wab/2EI$. Its centroid is at the average of its three corners, which is $(L + a)/3$ from the left and $(L + b)/3$ from the right. So the left end turns through $Wab(L + b)/6EIL$, and the right end through $Wab(L + a)/6EIL$.
#
# ### The moment-area theorems
#
# Cut a piece out of the conjugate beam, between any two points P and Q, and write its two equations of equilibrium. Read them in terms of the real beam, and they are the **moment-area theorems**.
#
# 1. The change of slope from P to Q is the area of the $M/EI$ diagram between them.
# 2. The distance of Q from the tangent at P is the moment of that area about Q.
#
# The second gives a distance from a *tangent*, which is the deflection only if that tangent is level, as it is at a wall. The conjugate beam keeps track of the tangent for you. It also finds the greatest deflection, since a bending moment is greatest where the shear is zero. For frames and trusses, use a unit load.
#
# **Predict, then move the slider.** Move the load toward A, by reducing $a$. Which end of the conjugate beam takes the greater reaction? Does the lowest point of the real beam follow the load, or stay near the middle?

# %%
sizes = {"L": 9, "a": 4, "W": 30}
asa.explore(asa.beam("L", loads=[asa.point("W", "AB", at="a")], symbols=sizes))

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The end nearer to the load, so that is where the slope is steeper. The lowest point moves toward the load, but only a little, and always stays close to mid-span.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A cantilever of length $L$ carries $W$ at its tip. Find the slope and the deflection there, by the conjugate beam.
#
# <details>
# <summary>Solution</summary>
#
# The conjugate beam is free at the wall, and built in at the tip. The real moment hogs, so its load is an upward triangle, of area $WL^2/2EI$. That is the shear at the tip, and so the slope, clockwise. The centroid is $2L/3$ from the tip, so the deflection is $WL^3/3EI$, downward.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A cantilever 4 m long carries 10 kN at its tip. The 2 m next to the wall has a rigidity $2EI$, and the rest has $EI$. Find the slope and the deflection at the tip.
#
# <details>
# <summary>Solution</summary>
#
# Leaving out $1/EI$, the load falls from 20 to 10 over the first half, and from 20 to 0 over the second. Split it into a rectangle of area 20, a triangle of 10, and a triangle of 20. Their centroids are 3, $10/3$ and $4/3$ m from the tip. So the slope is $50/EI$, and the deflection is $(60 + 33.33 + 26.67)/EI = 120/EI$.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A simple span of 9 m carries 30 kN at 6 m from A. Find the slopes at its ends, and the place and size of its greatest deflection.
#
# <details>
# <summary>Solution</summary>
#
# The diagram is a triangle 60 high, of area 270, with its centroid $(9 + 6)/3 = 5$ m from A. So the end slopes are $120/EI$ at A, and $150/EI$ at B. At $x$ from A the load is $10x$, so the shear is $120 - 5x^2$. It is zero at $x = 4.899$ m, where the moment is $120x - 5x^3/3$. The greatest deflection is $391.9/EI$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(pick(asa.solve(simple), "displacements.A.rotation displacements.B.dy"), [90, -180])
s = asa.solve(
    asa.beam(
        "L",
        supports=["fixed", "free"],
        EI="EI",
        loads=[asa.point("W", "B")],
        symbols={"L": 4, "W": 10},
    )
)
same(s.exact("displacements.B.rotation"), "W*L**2/(2*EI)")
same(s.exact("displacements.B.dy"), "-W*L**3/(3*EI)")
s = asa.solve(
    asa.beam([2, 2], supports=["fixed", "free", "free"], EI=[2, 1], loads=[asa.point(10, "C")])
)
agree(pick(s, "displacements.C.rotation displacements.C.dy"), [50, -(60 + 33.33 + 26.67)])
s = asa.solve(asa.beam(9, loads=[asa.point(30, "AB", at=6)]))
lowest = max(s.member("AB").deflection.extremes(), key=lambda point: abs(point.value))
agree(
    [*pick(s, "displacements.A.rotation displacements.B.rotation"), lowest.x, abs(lowest.value)],
    [120, -150, 4.899, 391.9],
)
agree(30 * 6 * 3 * np.array([9 + 3, 9 + 6]) / (6 * 9), [120, 150])

# %% [markdown]
# ## Lesson 3. Release it, then make it fit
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
# Both are products of two diagrams, so the table of Lesson 1 gives them. The routine never changes.
#
# 1. Count the redundants, choose them, and draw the released structure with an arrow for each.
# 2. Draw $M_L$, with all the loads and no redundant.
# 3. Draw $m$, with a unit redundant and no loads.
# 4. Multiply the diagrams, to get $\Delta_L$ and $\delta$.
# 5. Solve for $X$. A negative answer means that it acts against your arrow.
# 6. Put $X$ back as a known force, and finish by statics.
#
# Here is a propped cantilever of span 6 m, under 10 kN/m, with the prop as the redundant. ASA splits $M_L$ into a straight line and a free diagram. The free diagram's product with $m$, over $EI$, is the value of $m$ at each end times the slope $\theta$ that the load gives a simple span there. That is the table's $a\,wL^3/24$ again, in a form that serves for any load.

# %%
propped = asa.example("beam-propped")
display(propped, asa.solve(propped, "flexibility", redundants=["B.Fy"]).steps[:8])

# %% [markdown]
# The tip would sink by $wL^4/8EI$ and a unit force lifts it by $L^3/3EI$, so the prop takes $3wL/8$, or 22.5 kN. The $EI$ cancels. Once the redundant is known the structure is determinate, and any other result follows by **superposition**: $M = M_L + mX$. At the wall, that is $-180 + 6 \times 22.5 = -45$ kN·m, or $wL^2/8$, hogging. Adding effects like this is allowed because the material is elastic and the movements are small, so that every effect is in proportion to its cause.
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
# **Predict, then move the slider.** Will any of these sliders change the share of the load that the prop takes? Which will change only the deflection?

# %%
asa.explore(propped, "flexibility")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# None changes the share, which is always three eighths of the load. The span, the load and $EI$ all cancel from that ratio. $EI$ changes only the deflection.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** Find $D_s$ for (a) a beam that is built in at one end and rests on two rollers, (b) a portal with one fixed foot and one pinned, and (c) a frame of one bay and two storeys, with fixed feet.
#
# <details>
# <summary>Solution</summary>
#
# (a) $3 \times 2 + 5 - 3 \times 3 = 2$. (b) $3 \times 3 + 5 - 3 \times 4 = 2$. (c) $3 \times 6 + 6 - 3 \times 6 = 6$. In the last, cutting both beams would leave two cantilevers, and each cut frees three forces.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** A propped cantilever of span 8 m carries 32 kN at mid-span. Take the moment at the wall as the redundant, and find it and the force in the prop.
#
# <details>
# <summary>Solution</summary>
#
# The released beam is simply supported, and $m$ is a triangle of height 1 at the wall. So $EI\,\delta = 8/3$ and $EI\,\Delta_L = WL^2/16 = 128$. Then $X = -48$ kN·m, which is hogging, and the prop takes $16 - 48/8 = 10$ kN.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** The load on a propped cantilever falls steadily from $w$ at the wall to nothing at the prop. Find the force in the prop, and the moment at the wall.
#
# <details>
# <summary>Solution</summary>
#
# Release the prop, and measure $x$ from it. The load on that length is $wx^2/2L$, with a lever arm $x/3$, so $M_L = -wx^3/6L$. An upward unit force gives $m = x$. Then $\Delta_L = -wL^4/30EI$ and $\delta = L^3/3EI$, so $X = wL/10$. At the wall, $M = wL^2/10 - wL^2/6 = -wL^2/15$.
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
agree(ends(asa.solve(propped), "AB"), -180 + 6 * 22.5)

agree(found, [128, -48, 10, 22.5])
counted = (
    asa.beam([4, 4], supports=["fixed", "roller", "roller"]),
    asa.portal(6, 4, feet=["fixed", "pin"]),
    asa.storeys([6], [4, 3]),
)
agree([asa.solve(frame).indeterminacy["static"] for frame in counted], [2, 2, 6])
s = asa.solve(
    asa.beam(
        "L",
        supports=["fixed", "roller"],
        loads=[asa.linear("w", 0, "AB")],
        symbols={"L": 6, "w": 10},
    )
)
same(s.exact("reactions.B.Fy"), "w*L/10")
same(s.exact("end_moments.AB.A"), "-w*L**2/15")

# %% [markdown]
# ## Lesson 4. Several redundants, and choosing them well
#
# With two props under a beam, pushing up at one also lifts the beam off the other. How do we keep track of redundants that interfere with each other?
#
# With two subscripts. Let $\delta_{ij}$ be the movement at release $i$ caused by a unit value of redundant $j$. The total movement at each release is then the load displacement plus a share from every redundant, and it must equal whatever really happens there, $\Delta$, which is usually zero:
#
# $$\begin{aligned} \Delta_{1L} + \delta_{11}X_1 + \delta_{12}X_2 &= \Delta_1 \\ \Delta_{2L} + \delta_{21}X_1 + \delta_{22}X_2 &= \Delta_2 \end{aligned} \qquad\text{or}\qquad X = \delta^{-1}(\Delta - \Delta_L)$$
#
# Many books write $P$ for the redundants. The square array $\delta$ is the **flexibility matrix**. Its inverse, $\delta^{-1}$, is only a way of solving the equations, and elimination gives the same answer. Each entry is a product of two unit diagrams:
#
# $$\delta_{ij} = \int \frac{m_i\,m_j}{EI}\,dx, \qquad \Delta_{iL} = \int \frac{m_i\,M_L}{EI}\,dx$$
#
# For two equations, the inverse is quick to write. Exchange $\delta_{11}$ and $\delta_{22}$, change the signs of the other two, and divide all four by the **determinant**, $\delta_{11}\delta_{22} - \delta_{12}\delta_{21}$. To get $X_i$, multiply the entries of its row $i$ by the right-hand sides in turn, and add.
#
# Three things follow from the integrals. The matrix does not depend on the loads, so one matrix serves every load case. Its diagonal is always positive, since it holds integrals of squares. And $\delta_{ij} = \delta_{ji}$, because the order of a product does not matter.
#
# That last fact is **Maxwell's reciprocal theorem**, and it is more surprising than it looks. The deflection at B due to a unit load at C equals the deflection at C due to a unit load at B, however lopsided the structure. It even holds between a force and a couple. It nearly halves your work.
#
# ### A good choice
#
# Any set of redundants that leaves a stable structure gives the right answer, but some sets take far longer. The best choice keeps the released structure *close to the real one*, and keeps each unit diagram *short*.
#
# For a continuous beam, that means the **support moments**. Put a hinge over each inner support, and the beam falls apart into simple spans. Each unit moment then bends only the two spans beside it, and each load bends only its own span. The gap that must close is the kink between neighbouring spans.
#
# A redundant here is a *pair* of sagging moments, one on each side of the hinge. Its unit diagram is a triangle on each of the two spans, with a height of one at that support. So the table of products gives every entry at sight. A diagonal entry is $L/3EI$ for each of the two spans, and neighbouring supports are linked by $L/6EI$ for the span between them. The load displacement is the sum of the two end slopes that we found with the conjugate beam. Under downward loads both count as positive, since each end turns the way that its sagging moment acts.

# %%
three = asa.example("beam-three-12m-spans")
by_moments = asa.solve(three, "flexibility")
display(three, by_moments.steps[:8])

# %% [markdown]
# Every integral was one line of the table. Now try the choice that most people think of first: remove the two inner supports, and leave one simple beam 36 m long.

# %%
by_reactions = asa.solve(three, "flexibility", redundants=["B.Fy", "C.Fy"])
by_reactions.steps["unit diagrams", "free moment", "load displacements", "matrix", "compatibility"]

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
# <details>
# <summary>What you should see</summary>
#
# Nothing in the real structure changes. The redundants are our choice, and the beam knows nothing of it. Different choices only give different routes to the same moments.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 4.1.** A cantilever is 6 m long, with a rigidity $EI$. Find its flexibility matrix for upward forces at its middle (1) and at its tip (2).
#
# <details>
# <summary>Solution</summary>
#
# $m_1$ is a triangle of height 3 on the half next to the wall, and $m_2$ is one of height 6 on the whole length. So $EI\,\delta_{11} = 3^3/3 = 9$ and $EI\,\delta_{22} = 6^3/3 = 72$. On the half that they share, $m_2$ runs from 6 to 3, so $EI\,\delta_{12} = 3 \times (2 \times 3 \times 6 + 3 \times 3)/6 = 22.5$. By Maxwell's theorem $\delta_{21}$ is the same.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** Three equal spans of 6 m, on simple supports and with one $EI$, carry 10 kN/m throughout. Write the flexibility matrix for the two support moments, and solve.
#
# <details>
# <summary>Solution</summary>
#
# $EI\,\delta_{11} = EI\,\delta_{22} = 2 \times 6/3 = 4$, and $EI\,\delta_{12} = 6/6 = 1$. Each load displacement is $2 \times wL^3/24EI = 180/EI$. By symmetry $5X = -180$, so both moments are $-36$ kN·m, which is $wL^2/10$.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** The cantilever of Exercise 4.1 is propped at both those points, and carries 10 kN/m. Find the forces in the props, and the moment at the wall.
#
# <details>
# <summary>Solution</summary>
#
# With $x$ from the tip, $M_L = -5x^2$, $m_2 = x$, and $m_1 = x - 3$ beyond the middle. Integrating, $EI\,\Delta_{1L} = -573.75$ and $EI\,\Delta_{2L} = -1620$. So
#
# $$9X_1 + 22.5X_2 = 573.75, \qquad 22.5X_1 + 72X_2 = 1620$$
#
# These give $X_1 = 34.29$ kN and $X_2 = 11.79$ kN. At the wall $M = 3X_1 + 6X_2 - 180 = -6.43$ kN·m. That is a small difference of large numbers, so the support moments would have been a safer choice.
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
twice = asa.beam(
    [3, 3], supports=["fixed", "roller", "roller"], loads=[asa.udl(10, "AB"), asa.udl(10, "BC")]
)
s = asa.solve(twice, "flexibility", redundants=["B.Fy", "C.Fy"])
agree(list(s["flexibility"].values()), [9, 22.5, 22.5, 72])
agree(
    pick(s, "load_displacements.1 load_displacements.2 redundants.1 redundants.2 end_moments.AB.A"),
    [-573.75, -1620, 34.29, 11.79, -6.43],
)

# %% [markdown]
# ## Lesson 5. Frames, trusses, and things that move by themselves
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
# If a panel has both its diagonals, cut one, and take its tension as the redundant. **Cut it, do not remove it.** The bar is still there, carrying $f = 1$, and its own stretch is part of the gap. Leaving it out of $\delta$ is the classic error. This truss is in kips and inches, where a kip is a thousand pounds of force. The working calls the redundant tension $S_{AC}$.

# %%
panel = asa.example("truss-braced-square")
display(panel)
asa.solve(panel, "flexibility", redundants=["AC"]).steps[
    "released", "diagrams", "displacements", "matrix", "compatibility", "superposition"
]

# %% [markdown]
# ### Settlement, heat and springs
#
# A determinate structure simply moves when a support sinks or a member warms. So in the *released* structure these cause no force at all, only gaps. They change the right-hand side of the equations, and leave the matrix alone.
#
# - If the support that sinks is **one of the redundants**, the gap should not close completely. Its movement is $\Delta$, with a minus sign if it is opposite to the redundant.
# - If **another support** moves by $s$, the released structure tilts as a rigid body. By virtual work this adds $-r\,s$ to the load displacement, where $r$ is the reaction there, in the direction of $s$, due to the unit redundant. The released structure does not bend, so the work of the unit redundant and that of $r$ must add up to zero.
# - A member that is **too long** by $e$, through heat or bad workmanship, adds $f\,e$, just as a stretch of $e$ would. Warming by $T$ degrees gives $e = \alpha TL$, where $\alpha$ is the coefficient of expansion.
# - A member that is **warmer on its sagging side**, by $g$ degrees per unit depth, curls, so that each slice turns through $\alpha g\,dx$ in place of $M\,dx/EI$. That adds $\alpha g\int m\,dx$.
#
# A **spring** is different. It moves only when it is loaded, so it is one more flexible member. Let its stiffness be $k$, and let its force be $R_L$ under the loads and $r_i$ under a unit redundant. It is like a bar with $1/k$ for $L/EA$, so it adds $r_i\,r_j/k$ to the matrix, and $r_i\,R_L/k$ to the load displacement.
#
# In all these cases you need the real $EI$, since it no longer cancels. The forces from settlement and heat are *proportional* to the stiffness, so making the members bigger does not make the stresses smaller.
#
# In the beam below, B sinks by 10 mm and C by 5 mm. The redundants are the sagging moments at A and B, so both settlements are of the second kind. Taking upward as positive, $s = -0.01$ m at B, where a unit $M_A$ gives $r = 0.25$. So $-r\,s = +0.0025$.

# %%
sinking = asa.example("beam-two-settlements")
display(
    sinking,
    asa.solve(sinking, "flexibility").steps[1:9],
)

# %% [markdown]
# **Predict, then move the slider.** With no load, let the right foot settle. Where will the beam's point of contraflexure be? What will doubling $EI$ do to the moments? Then bring back the load, and try the gable.

# %%
asa.explore("flexibility", load=0, settlement=10)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# At mid-span, because a settlement of one foot is antisymmetric, apart from a movement of the whole frame. Doubling $EI$ doubles every moment.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 5.1.** A square portal with pinned feet has 4 m members, all with one $EI$. A force of 10 kN acts to the right at the left knee. Take the horizontal reaction at D as the redundant, and find it.
#
# <details>
# <summary>Solution</summary>
#
# With D on a roller, A takes the whole side load. $M_L$ rises to 40 at B, falls to zero at C, and is zero in CD. A unit force to the right at D gives a triangle of height 4 on each leg, and 4 all along the beam. So $EI\,\delta = 2 \times 4^3/3 + 4^3 = 106.7$, and $EI\,\Delta_L = 4 \times 4 \times 40/3 + 4 \times 4 \times 40/2 = 533.3$. Then $X = -5$ kN. The feet share the load equally.
#
# </details>

# %% [markdown]
# **Exercise 5.2.** A beam of two equal 5 m spans has $EI = 20\,000$ kN·m² and no load. Its middle support sinks by 12 mm. Take that reaction as the redundant, and find it and the moment over it.
#
# <details>
# <summary>Solution</summary>
#
# For a simple span of 10 m, $\delta = 10^3/(48 \times 20\,000) = 1.042 \times 10^{-3}$ m/kN. There is no load displacement, and $\Delta = -0.012$ m, so $X = -11.52$ kN. The support must pull the beam *down*. The moment is $11.52 \times 10/4 = 28.8$ kN·m, sagging.
#
# </details>

# %% [markdown]
# **Exercise 5.3.** A rectangular panel is 4 m wide and 3 m high, with both diagonals. All six bars have $EA = 100\,000$ kN. One diagonal was made 2 mm too short, and has been forced into place. Find the forces in the bars.
#
# <details>
# <summary>Solution</summary>
#
# Cut that diagonal. A unit tension in it gives $f = 1$ in both diagonals, $-0.8$ in the long sides and $-0.6$ in the short ones. So $\sum f^2L = 10 + 5.12 + 2.16 = 17.28$ m, and $\delta = 0.1728$ mm/kN. The only load displacement is $f\,e = -2$ mm. So both diagonals have a tension of $2/0.1728 = 11.57$ kN. The long sides have $-9.26$ kN, and the short ones $-6.94$ kN.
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
s = asa.solve(
    asa.portal(4, 4, feet="pin", loads=[asa.point(10, "B", direction="right")]),
    "flexibility",
    redundants=["D.Fx"],
)
agree(pick(s, "flexibility.1.1 load_displacements.1 redundants.1"), [106.7, 533.3, -5])
panel = asa.from_dict(
    {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        "members": {bar: {"EA": 100_000} for bar in ("AB", "BC", "CD", "AD", "AC", "BD")},
        "supports": {"A": "pin", "D": "roller"},
        "loads": [{"type": "misfit", "member": "AC", "excess": -0.002}],
    }
)
s = asa.solve(panel, "flexibility", redundants=["AC"])
assert np.allclose(
    pick(s, "flexibility.1.1 axial.AC axial.BD axial.BC axial.AB"),
    [0.1728e-3, 11.57, 11.57, -9.26, -6.94],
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

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(sinking, "flexibility", redundants=["A", "B"])
gaps = np.array(list(s["load_displacements"].values()))
left = np.reshape(list(s["flexibility"].values()), (2, 2)) @ [-109.22, 28.42] + gaps
assert abs(left[0] / gaps[0]) < 0.01 and abs(left[1] / gaps[1]) > 1

# %% [markdown]
# ## Formula summary
#
# By unit load, $\Delta = \int mM\,dx/EI$. In the conjugate beam, under $M/EI$, the shear is the slope and the moment is the deflection.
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
# Level 1 has one redundant, level 2 has two, and level 3 is a portal. Levels 4 to 7 have the conjugate beam, a unit load, an overhang, and heat.

# %%
asa.practice("flexibility")

# %% [markdown]
# ## Examination paper
#
# Allow three hours, and answer every question before you open any answer. Each question in Part A carries 2 marks, and each in Part B carries 20.

# %% [markdown]
# ### Part A
#
# **A1.** In the unit-load formula, what are $M$ and $m$? How do you find a rotation?
#
# <details>
# <summary>Answer</summary>
#
# $M$ is the bending moment from the real loads, and $m$ is that from a unit load at the point, along the movement that is wanted. For a rotation, use a unit couple.
#
# </details>
#
# **A2.** State the two moment-area theorems.
#
# <details>
# <summary>Answer</summary>
#
# The change of slope between two points is the area of the $M/EI$ diagram between them. The distance of one point from the tangent at the other is the moment of that area about the first point.
#
# </details>
#
# **A3.** What do a built-in end and an inner support become in the conjugate beam?
#
# <details>
# <summary>Answer</summary>
#
# A free end, and a hinge with no support.
#
# </details>
#
# **A4.** Define the degree of static indeterminacy, and give it for a portal with fixed feet.
#
# <details>
# <summary>Answer</summary>
#
# It is the number of unknown forces beyond those that equilibrium can find. The portal has three.
#
# </details>
#
# **A5.** What two conditions must a released structure meet?
#
# <details>
# <summary>Answer</summary>
#
# It must be stable, and it must be determinate.
#
# </details>
#
# **A6.** Define the flexibility coefficient $\delta_{ij}$.
#
# <details>
# <summary>Answer</summary>
#
# It is the movement of the released structure at release $i$, caused by a unit value of redundant $j$ alone.
#
# </details>
#
# **A7.** State Maxwell's reciprocal theorem. What does it say about the flexibility matrix?
#
# <details>
# <summary>Answer</summary>
#
# The movement at $i$ due to a unit force at $j$ equals the movement at $j$ due to a unit force at $i$. So the matrix is symmetric.
#
# </details>
#
# **A8.** What does a compatibility equation say?
#
# <details>
# <summary>Answer</summary>
#
# That the loads and the redundants together cause the real movement at a release, which is usually none.
#
# </details>
#
# **A9.** Why are support moments good redundants for a continuous beam?
#
# <details>
# <summary>Answer</summary>
#
# Each unit diagram covers only two spans. So the integrals are short, many coefficients are zero, and the equations do not magnify rounding.
#
# </details>
#
# **A10.** Which of a settlement, a change of temperature and a spring support alters the flexibility matrix?
#
# <details>
# <summary>Answer</summary>
#
# Only the spring, which moves in proportion to its force. The others only open gaps.
#
# </details>

# %% [markdown]
# ### Part B
#
# **B1.** The bent cantilever below has a column of rigidity $2EI$ and an arm of $EI$, with $EI = 10\,000$ kN·m². Find the vertical movement, the horizontal movement and the rotation of C.

# %%
B1 = asa.from_dict(
    {
        "joints": {"A": [0, 0], "B": [0, 3], "C": [2, 3]},
        "members": {"AB": {"EI": 20_000}, "BC": {"EI": 10_000}},
        "supports": {"A": "fixed"},
        "loads": [asa.point(12, "C")],
    }
)
B1

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# Take tension on the outside as positive. Measure $x$ from C along the arm, and $y$ down from B.
#
# | Portion | $M$ | $m$, down | $m$, to the right | $m$, clockwise |
# |---|---|---|---|---|
# | CB, with $EI$ | $12x$ | $x$ | 0 | 1 |
# | BA, with $2EI$ | 24 | 2 | $y$ | 1 |
#
# C sinks by $(32 + 72)/EI = 10.4$ mm. It moves $54/EI = 5.4$ mm to the right. It turns clockwise through $(24 + 36)/EI = 0.006$ radians.
#
# </details>

# %% [markdown]
# **B2.** The beam below has one $EI$. Taking the support moments as the redundants, find them and the reactions.

# %%
B2 = asa.beam(
    [6, 6],
    supports=["fixed", "roller", "roller"],
    loads=[asa.udl(20, "AB"), asa.point(60, "BC", at=3)],
)
B2

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# With hinges at A and B there are two simple spans. Times $EI$, the coefficients are $\delta_{11} = 6/3$, $\delta_{12} = 6/6$ and $\delta_{22} = 2 \times 6/3$. The end slopes are $wL^3/24 = 180$ for AB, and $WL^2/16 = 135$ for BC. So
#
# $$2M_A + M_B = -180, \qquad M_A + 4M_B = -315$$
#
# Then $M_A = -57.86$ and $M_B = -64.29$ kN·m, both hogging. $V_A = 60 - (64.29 - 57.86)/6 = 58.93$ kN, and $V_C = 30 - 64.29/6 = 19.29$ kN. That leaves $V_B = 101.8$ kN.
#
# </details>

# %% [markdown]
# **B3.** The frame below has one $EI$. Taking the two reactions at C as the redundants, find them, and the moments at A and B.

# %%
B3 = asa.from_dict(
    {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4]},
        "members": {"AB": {}, "BC": {}},
        "supports": {"A": "fixed", "C": "pin"},
        "loads": [asa.udl(14, "BC")],
    }
)
B3

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# Let $X_1$ act to the right and $X_2$ upward, and take tension on the inside as positive. Measure $x$ from C, and $y$ down from B.
#
# | Portion | $M_L$ | $m_1$ | $m_2$ |
# |---|---|---|---|
# | CB | $-7x^2$ | 0 | $x$ |
# | BA | −112 | $-y$ | 4 |
#
# Integrating, and leaving out $EI$,
#
# $$21.33X_1 - 32X_2 + 896 = 0, \qquad -32X_1 + 85.33X_2 - 2240 = 0$$
#
# So $X_1 = -6$ kN and $X_2 = 24$ kN. At B, $M = -112 + 4 \times 24 = -16$ kN·m, with tension outside. At A, $M = -16 + 4 \times 6 = 8$ kN·m, with tension inside.
#
# </details>

# %% [markdown]
# **B4.** Work in letters. A cantilever of length $L$ carries $w$ per unit length, and its tip rests on a spring of stiffness $k$. (a) Derive the load displacement and the flexibility coefficient. (b) Find the force in the spring, and check both its limits. (c) What $k$ gives half of the force in a rigid prop?
#
# <details>
# <summary>Answer</summary>
#
# (a) From the tip, $M_L = -wx^2/2$ and $m = x$. So $\Delta_L = -wL^4/8EI$. A unit force also squeezes the spring, so $\delta = L^3/3EI + 1/k$.
#
# (b) $$X = -\frac{\Delta_L}{\delta} = \frac{3wL/8}{1 + 3EI/kL^3}$$
#
# A very stiff spring takes $3wL/8$, as a rigid prop does. A very soft one takes nothing.
#
# (c) $k = 3EI/L^3$, which is the stiffness of the cantilever itself at its tip.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(
    pick(asa.solve(B1), "displacements.C.dy displacements.C.dx displacements.C.rotation"),
    [-0.0104, 0.0054, 0.006],
)

s = asa.solve(B2, "flexibility", redundants=["A", "B"])
agree([*s["flexibility"].values(), *s["load_displacements"].values()], [2, 1, 1, 4, 180, 315])
agree(
    pick(s, "redundants.1 redundants.2 reactions.A.Fy reactions.B.Fy reactions.C.Fy"),
    [-57.86, -64.29, 58.93, 101.8, 19.29],
)

s = asa.solve(B3, "flexibility", redundants=["C.Fx", "C.Fy"])
agree(
    [*s["flexibility"].values(), *s["load_displacements"].values()],
    [21.33, -32, -32, 85.33, 896, -2240],
)
agree(
    [*s["redundants"].values(), s.member("AB").moment(4), s.member("AB").moment(0)],
    [-6, 24, -16, 8],
)

sizes, spring = {"L": 6, "w": 10, "k": 2}, {"type": "free", "ky": "k"}
s = asa.solve(
    asa.beam("L", supports=["fixed", spring], EI="EI", loads=[asa.udl("w", "AB")], symbols=sizes)
)
same(s.exact("reactions.B.Fy"), "3*w*L/8/(1 + 3*EI/(k*L**3))")
