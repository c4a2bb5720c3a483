# %% [markdown]
# # 09 Influence lines and moving loads
#
# **Aims.** By the end you can draw the influence line for a reaction, a shear, a moment or a bar force; sketch one for a continuous beam by Müller-Breslau's principle; find the worst position of a train or a patch; and find envelopes and the absolute maximum moment.
#
# **You need** shear and moment in beams, with [arches](01_arches.ipynb) and [trusses](08_trusses.ipynb) for the last lesson. **Sagging is positive**, and so is shear when the forces on the left of the section push up. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa


# %% tags=["quoted"]
# The hidden cells check the numbers and formulas in the text against ASA, with these helpers.
def agree(found, quoted, within=1e-3):
    assert np.allclose(found, quoted, rtol=within, atol=1e-7), found


# %% [markdown]
# ## Lesson 1. One section, every position of the load
#
# A lorry crosses a bridge. Where is it standing when the shear at the quarter point is greatest? You could draw a shear diagram for every position, but there is a better way.
#
# Fix your attention on **one** effect at **one** place. Walk a load of one across the span, and under each position plot the value of that effect. The graph is the **influence line**. Do not confuse it with a bending moment diagram, which it can resemble. A diagram is for one load, and shows every section. An influence line is for one section, and shows every position of the load.
#
# ### The simple span
#
# Put the unit load at $x$ on a span $L$. The reactions are $R_A = 1 - x/L$ and $R_B = x/L$, and those two straight lines are their influence lines.
#
# Now take a section at $a$ from A and $b$ from B. Always look at the side that the load is *not* on, where there is only a reaction to think about.
#
# | Load | Shear | Moment |
# |---|---|---|
# | Left of the section | $-R_B = -x/L$ | $R_B\,b = xb/L$ |
# | Right of the section | $R_A = 1 - x/L$ | $R_A\,a = a(1 - x/L)$ |
#
# The moment's line is a triangle, with its peak of $ab/L$ under the section. The shear's line is two parallel slopes, with a **jump of one** as the load steps across the section, from $-a/L$ to $+b/L$.

# %%
simple = asa.beam(8)
shear = asa.influence_line(simple, "shear", at=2)
display(shear, asa.influence_line(simple, "moment", at=2).figure())

# %% [markdown]
# The structure is linear, so the line answers any question about loads. A point load $W$ causes $W$ times the **ordinate** under it. A uniform load $w$ causes $w$ times the **area** under it. For several loads, add.


# %%
def ordinate(x, a=2, L=8):
    return np.where(x < a, -x / L, 1 - x / L)


W, x = np.array([30, 50]), np.array([1, 5])
print(f"shear at 2 m: {W @ ordinate(x):g}   from ASA's line: {W @ shear(x):g}")

# %% [markdown]
# ### Müller-Breslau's principle
#
# Look at those shapes again. The reaction's line is what the beam would look like if you lifted it off that support by one. The moment's line is what it would look like with a hinge at the section, kinked by one radian. That is no accident.
#
# Remove the restraint that provides the effect, and put the effect there as a force $X$. Now move the structure through a unit displacement in the direction of $X$. If the point under the unit load rises by $y$, virtual work says that $X \times 1 - 1 \times y = 0$. So $X = y$: **the influence line is the deflected shape.**
#
# - For a **reaction**, lift the support by one.
# - For a **moment**, put in a hinge, and kink it through a unit angle.
# - For a **shear**, cut the beam, and slide the two faces apart by one, keeping them parallel.
#
# A determinate structure with one restraint removed is a mechanism, whose parts move without bending. So *its influence lines are made of straight lines*, with corners only at hinges and at the section. An overhang just carries the line straight on, past its support.
#
# An indeterminate structure is still stiff after the release, and has to be bent into the shape. By the reciprocal theorem the principle still holds, but the lines are now curves. Their ordinates need an analysis. Their *shape* can be sketched in seconds, and that is often all you need, since it shows where to put the load.

# %%
continuous = asa.beam([6, 8, 6])
display(
    asa.influence_line(continuous, "reaction", at="B").figure(),
    asa.influence_line(continuous, "moment", at=3).figure(),
)

# %% [markdown]
# The moment's line changes sign at each support, and dies away quickly. A load on the middle span *hogs* the first one, and a load on the far span sags it again, but only slightly.
#
# **Predict, then move the slider.** Drag *position*, or press **Play**. The middle picture is the moment diagram now. The bottom one is the influence line, whose ordinate follows the load. Where will the moment at the marked section be greatest? Then try shear, and two spans.

# %%
asa.explore("influence-lines")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# With the load at the section, where the line has its peak. The shear jumps as the load passes that point. With two spans the line becomes a curve, and the moment is reversed while the load is on the other span.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** A simple span of 10 m carries 30 kN at 2 m from A, and 50 kN at 7 m. Use influence lines to find the shear and the moment at 4 m from A.
#
# <details>
# <summary>Solution</summary>
#
# The shear's ordinates are $-0.2$ and $+0.3$, so $V = -6 + 15 = 9$ kN. The moment's are $2 \times 6/10$ and $4 \times 3/10$, both 1.2 m, so $M = 80 \times 1.2 = 96$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A beam rests on supports 8 m apart, and overhangs the right one by 2 m. Sketch the influence line for the moment at mid-span. Use it to find that moment under 10 kN/m on the whole length.
#
# <details>
# <summary>Solution</summary>
#
# It is a triangle of height $4 \times 4/8 = 2$ m, which carries on down to $-1$ m at the tip. The area is $8 \times 2/2 - 2 \times 1/2 = 7$ m², so the moment is 70 kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A beam is built in at A, has a hinge at B, 4 m away, and rests on a roller at C, 6 m further on. Use Müller-Breslau's principle to draw the lines for the vertical reaction and the bending moment at A. Find both under 10 kN/m on the whole length.
#
# <details>
# <summary>Solution</summary>
#
# Lift A by one without letting it turn. AB rises level, and BC slopes down to zero at C. The area is $4 + 3 = 7$ m, so the reaction is 70 kN.
#
# Now put a hinge at A, and turn AB through one radian. The line is a triangle, with $-4$ m at B. Its area is $-20$ m², so the moment is $-200$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
line = asa.influence_line(asa.beam([8, 2], supports=["pin", "roller", "free"]), "moment", at=4)
assert np.allclose([line(4), line(10), 10 * line.area()], [2, -1, 70])
for effect, ordinates, total in (("shear", [-0.2, 0.3], 9), ("moment", [1.2, 1.2], 96)):
    line = asa.influence_line(asa.beam(10), effect, at=4)
    agree([line(2), line(7), 30 * line(2) + 50 * line(7)], [*ordinates, total])
hinged = asa.beam([4, 6], supports={"A": "fixed", "C": "roller"}, hinges=["B"])
for effect, at, quoted in (("reaction", "A", [1, 70]), ("moment", 0, [-4, -200])):
    line = asa.influence_line(hinged, effect, at=at)
    agree([line(4), 10 * line.area()], quoted)

# %% [markdown]
# ## Lesson 2. The worst position
#
# For one load, the worst place is plainly the peak of the line. But a train has many axles, and they cannot all stand there. Which one should?
#
# Move the train a little. Each load slides along its own straight piece of the line, so the total changes at a steady rate. It goes on rising, or falling, until some load reaches a corner. So, on a line that is made of straight pieces, **the greatest value always has a load at a corner**. That leaves only a few positions to try: put each load at the peak in turn, add up load times ordinate, and keep the greatest.
#
# Remember that some loads may then be off the span, where they count for nothing. For a shear, try each load just to the right of the section for the greatest value, and just to the left for the least. If the vehicle can cross in either direction, turn it round and try again.

# %%
shear.worst(loads=[1, 4, 6], spacings=[1, 3])

# %% [markdown]
# The greatest shear, 5.125, has neither the first load nor the heaviest at the section. That is why you must try them all. A search in small steps gets near it, but never quite lands on the jump:

# %%
starts = np.arange(-4, 8, 0.07)
places = starts[:, None] + [0, 1, 4]
effects = np.where((places >= 0) & (places <= 8), ordinate(places), 0) @ [1, 4, 6]
print("best on a grid:", effects.max().round(3))

# %% [markdown]
# For a moment there is a short cut. As the train moves to the right, the total rises while the average load per metre on the left of the section is the greater, and stops when the average on the right overtakes it. The load whose crossing tips that balance is the one to stand at the section.
#
# ### Uniform loads
#
# A load that is **longer than the span**, or that can be broken up, like a crowd, should cover all the positive parts of the line and none of the negative ones. For the greatest shear, load from the section to the far support.
#
# A patch that is **shorter than the span** gains area at its front as it moves, and loses area at its back. It is in the worst place when the two are equal, that is, when *the ordinates at its two ends are the same*. On the triangle for a moment, this means that the section divides the patch in the same ratio as it divides the span.

# %%
asa.influence_line(asa.beam(20), "moment", at=8).worst(w=30, length=5)[1:]

# %% [markdown]
# Bridge codes put a vehicle and a **lane load** on the deck together. Each goes where it does most, and their effects add. Here the lane load covers the first span only, since the line is negative on the second.

# %%
two_spans = asa.influence_line(asa.beam([20, 20]), "moment", at=8)
two_spans.worst(loads=[100, 100], spacings=[1.2], w=9)[1:]

# %% [markdown]
# ### Envelopes, and the absolute maximum
#
# A designer needs the worst value at *every* section. Plot them all, and you have an **envelope**. It is not the diagram for any one position of the load, but every such diagram fits inside it. Its highest point is the **absolute maximum moment**.
#
# On a simple span, that moment is under one of the loads. Let the resultant $R$ of the loads on the span be a distance $d$ beyond that load, and let the load be at $x$. The left reaction is $R(L - x - d)/L$, so the moment under the load is $Rx(L - x - d)/L$, less a constant from the loads on its left. This is greatest when $x = (L - d)/2$. So **mid-span lies halfway between that load and the resultant**. Try the heavy loads nearest to the resultant, and check that none has left the span.

# %%
asa.envelope(asa.beam(20), "moment", loads=[100, 200, 100], spacings=[2, 5])

# %% [markdown]
# The absolute maximum *shear* is simpler. It is next to a support, and is nearly the greatest reaction.
#
# ### Pattern loading
#
# In a building, the live load may be on any of the spans. The influence lines of a continuous beam change sign from span to span, so loading them all is seldom the worst case. For the greatest **sagging** in a span, load that span and every *alternate* one. For the greatest **hogging** at a support, load the two spans *beside* it, and then alternate. The dead load is always everywhere.

# %%
asa.envelope(continuous, "moment", w=10, whole_spans=True, dead=5).figure()

# %% [markdown]
# **Predict, then move the slider.** Three loads now cross the span. Which of them will be at the section when the moment there is greatest? Find it by dragging, and then open **Working** to see the trials.

# %%
asa.explore("influence-lines", train="three loads")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The middle one. The section is at the quarter point, so the balance tips when a quarter of the whole load has passed to its left. The light load is not quite enough for that, and the middle one is.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A patch of 20 kN/m, 4 m long, crosses a simple span of 16 m. Find the greatest moment at 4 m from A.
#
# <details>
# <summary>Solution</summary>
#
# The section is a quarter of the way along the span, so it must be a quarter of the way along the patch, which then runs from 3 m to 7 m. The ordinates are 2.25 m at both its ends, and 3 m at the section. The area is $4 \times (2.25 + 3)/2 = 10.5$ m², so $M = 210$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** Two wheels, of 60 kN and 40 kN, are 3 m apart, and cross a simple span of 12 m. Find the absolute maximum moment.
#
# <details>
# <summary>Solution</summary>
#
# The resultant is 100 kN, and lies $40 \times 3/100 = 1.2$ m from the heavier wheel. Put that wheel $0.6$ m from mid-span, at $x = 5.4$ m. The near reaction is $100 \times 5.4/12 = 45$ kN, so $M = 45 \times 5.4 = 243$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A vehicle has axles of 40, 100 and 80 kN, in that order, with gaps of 2 m and 3 m. It may cross a simple span of 20 m facing either way. Find the greatest moment at 8 m from A.
#
# <details>
# <summary>Solution</summary>
#
# The line peaks at 4.8 m. It falls by 0.6 for each metre to the left, and by 0.4 to the right. The average load on the whole span is 11 kN/m, so the balance tips when the load on the left 8 m passes 88 kN. Facing either way, that happens as the 100 kN axle crosses the section.
#
# With the 40 kN axle on the left, $M = 40 \times 3.6 + 100 \times 4.8 + 80 \times 3.6 = 912$ kN·m. Turned round, $M = 80 \times 3 + 100 \times 4.8 + 40 \times 4 = 880$ kN·m. The first governs.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
worst = asa.influence_line(asa.beam(16), "moment", at=4).worst(w=20, length=4)
agree([worst.maximum, *np.ravel(worst.at_maximum)], [210, 3, 7])
line = asa.influence_line(asa.beam(20), "moment", at=8)
agree(
    [line(8), line.worst([40, 100, 80], [2, 3]).maximum, line.worst([80, 100, 40], [3, 2]).maximum],
    [4.8, 912, 880],
)

wheels = asa.envelope(asa.beam(12), loads=[60, 40], spacings=[3])
assert np.allclose(
    [wheels.maximum, wheels.x_maximum, shear.worst([1, 4, 6], [1, 3]).maximum], [243, 5.4, 5.125]
)

# %% [markdown]
# ## Lesson 3. Trusses and arches
#
# The wheels of a train never touch the truss that carries them. They run on a deck, which rests on cross-beams at the joints. What does that do to an influence line?
#
# A load between two joints is shared between them by the lever rule, so its effect is a weighted average of their two effects. The line is therefore **straight from one panel point to the next**. Find the ordinates at the joints of the loaded chord, and join them up.
#
# You do not need to solve the truss for each joint. The method of sections gave each bar force in terms of the moment or shear of a simple beam, and the same holds for their influence lines.
#
# - A **chord** has the line for the moment at the joint opposite to it, divided by the depth. It is a triangle, with its tip cut off if that joint stands inside a loaded panel, as in a Warren truss. It has one sign throughout. The worst case is a full span.
# - A **diagonal**, between parallel chords, has the line for the shear in its panel, divided by $\sin\theta$. The jump of a beam's shear line is replaced by a slope across that panel.
# - A **hanger** that holds up only one joint has a small triangle, one panel wide on each side. It feels nothing else.

# %%
pratt = asa.truss("pratt", span=24, rise=4, panels=6)
display(
    asa.influence_line(pratt, "axial", at="U2U3").figure(),
    asa.influence_line(pratt, "axial", at="U2L3"),
)

# %% [markdown]
# The diagonal's line crosses zero inside its own panel. A load on the longer side puts it in tension, and a load on the shorter side puts it in **compression**. Near mid-span the dead load gives such a bar very little tension, so a train that covers only part of the bridge can reverse it. A slender tie would buckle. That is why the middle panels of old bridges have a second, crossing diagonal, called a counter.
#
# It also matters which chord carries the deck. In a Pratt truss, whose upper and lower joints are in line, only the lines for the verticals change. In a Warren truss they all do. Ask for `chord="top"` to see.
#
# ### Arches
#
# The formulas of unit 01 are sums, and so their influence lines are sums too. Write $M_0$ and $V_0$ for the lines of a simple beam. With level springings,
#
# $$M = M_0 - Hy, \qquad N = V_0\sin\theta + H\cos\theta, \qquad Q = V_0\cos\theta - H\sin\theta$$
#
# Here $y$ and $\theta$ belong to the section, and are constants. So everything depends on the line for $H$. With **three hinges**, $H$ is the free moment at the crown divided by $h$: a triangle, with a peak of $L/4h$. With **two hinges**, a parabola has the smooth curve $(5L/8h)(k - 2k^3 + k^4)$, whose peak is $25L/128h$. A fixed arch has a bell-shaped curve, which starts level at each springing.

# %%
k = np.array([0.125, 0.25, 0.5])
two = asa.influence_line(asa.arch(40, 8, hinges=2), "thrust")
print(
    "formula:", (5 * 40 / (8 * 8) * (k - 2 * k**3 + k**4)).round(4), " ASA:", two(40 * k).round(4)
)

# %% [markdown]
# The line for the moment is the beam's triangle, less $y$ times the line for $H$. The two nearly cancel, and what is left is positive near the section and negative on the far side of the crown.

# %%
arch = asa.arch(40, 8)
moment = asa.influence_line(arch, "moment", at=10)
display(
    moment,
    asa.influence_line(arch, "axial", at=10).figure(),
    asa.influence_line(arch, "shear", at=10).figure(),
)

# %% [markdown]
# For a parabola, the positive and negative areas of that line are exactly equal. They must be, because a uniform load over the whole span causes no bending. So a full load, which is the worst case for a beam, is the *best* case for an arch's moments, although it gives the greatest thrust. To bend the rib as much as possible, load only as far as the point where the line crosses zero.
#
# The lines for $N$ and $Q$ both jump at the section, by $\sin\theta$ and $\cos\theta$. These are the two components of the unit load as it steps across.
#
# **Predict, then move the slider.** Where must the load stand to make the marked section hog most? Will that place move if you change the rise? Then switch to two hinges, and to the thrust.

# %%
asa.explore("influence-lines", structure="three-hinged arch")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# At the crown, where the line has its lowest corner. The rise makes no difference to that place, or to the moment, because $H$ falls as $y$ grows. With two hinges the corner is rounded off, and the lowest point lies beyond the crown.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** The Pratt truss above has six panels of 4 m, and is 4 m deep. Draw the line for the chord L2L3, and find its greatest force under a long load of 15 kN/m.
#
# <details>
# <summary>Solution</summary>
#
# The opposite joint is U2, 8 m from the left. So the line is a triangle, with a peak of $(8 \times 16/24)/4 = 1.333$. Its area is 16 m, and a full span gives a tension of 240 kN.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** For the three-hinged arch above, of span 40 m and rise 8 m, find the greatest sagging moment at $x = 10$ m under a crowd of 20 kN/m that may cover any length.
#
# <details>
# <summary>Solution</summary>
#
# Under the section the ordinate is $7.5 - 0.625 \times 6 = 3.75$ m. At the crown it is $5 - 1.25 \times 6 = -2.5$ m. So the line crosses zero at $x = 16$ m. The positive area is $16 \times 3.75/2 = 30$ m², and $M = 600$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** The same truss carries a dead load of 10 kN/m, and a live load of 30 kN/m that may cover any length. Find the greatest and least forces in the diagonal U2L3. Does its panel need a counter?
#
# <details>
# <summary>Solution</summary>
#
# The diagonal has $\sqrt2$ times the shear in its panel. So its ordinates are $-\sqrt2/3$ at L2 and $+\sqrt2/2$ at L3, and the line crosses zero at 9.6 m. The areas are $-2.263$ m and $+5.091$ m. The dead load gives $10 \times (5.091 - 2.263) = 28.28$ kN. With the live load on the positive part the force is 181.0 kN, and with it on the negative part it is $-39.6$ kN. The force reverses, so the bar must be made as a strut, or the panel given a counter.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
assert np.allclose(
    [moment(10), moment(20), moment(16), moment.worst(w=20).maximum, moment.area()],
    [3.75, -2.5, 0, 600, 0],
)
line = asa.influence_line(pratt, "axial", at="L2L3")
agree([line(8), line.area(), line.worst(w=15).maximum], [1.333, 16, 240])
line = asa.influence_line(pratt, "axial", at="U2L3")
live, dead = line.worst(w=30), 10 * line.area()
agree([line(9.6), live.minimum / 30, live.maximum / 30, dead], [0, -2.263, 5.091, 28.28])
agree([dead + live.maximum, dead + live.minimum], [181.0, -39.6])

# %% [markdown]
# ## Common mistakes
#
# - Reading an influence line as if it were a bending moment diagram.
# - Losing the jump in a shear line, or using the wrong side of it.
# - Counting a load that has left the span.
# - Assuming that the heaviest load, or the first, must stand at the section.
# - Putting the resultant at mid-span for the absolute maximum.
# - Assuming that a full load is the worst for a continuous beam or an arch.
#
# **Spot the error.** For the two wheels of Lesson 2, a student puts the 60 kN wheel at mid-span, and reports an absolute maximum of 240 kN·m. What has been found instead?
#
# <details>
# <summary>Solution</summary>
#
# The greatest moment *at mid-span*, $60 \times 3 + 40 \times 1.5$. The absolute maximum is 243 kN·m, a little to one side. The difference is small, but it is always on the unsafe side.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
assert np.isclose(
    asa.influence_line(asa.beam(12), "moment", at=6).worst([60, 40], [3]).maximum, 240
)

# %% [markdown]
# ## Formula summary
#
# | | |
# |---|---|
# | Effect of loads | $\sum W \times \text{ordinate} + \sum w \times \text{area}$ |
# | Simple span, moment | a triangle, with its peak $ab/L$ |
# | Simple span, shear | $-a/L$ just left of the section, $+b/L$ just right |
# | Short patch | equal ordinates at its two ends |
# | Absolute maximum moment | mid-span halfway between the load and the resultant |
# | Peak of the line for $H$ | $L/4h$ with three hinges, $25L/128h$ with two |

# %% [markdown]
# ## Your own problem
#
# Change the spans, the effect, the section and the train. `reversible=True` lets it cross either way.

# %%
mine = asa.beam([10, 12])
line = asa.influence_line(mine, "moment", at=10)
display(line, line.worst(loads=[80, 120, 120], spacings=[3, 1.5], reversible=True))

# %% [markdown]
# To check one position of the load, place it on a structure here.

# %%
asa.editor("beam")

# %% [markdown]
# ## Practice
#
# Level 1 is a moment, level 2 a shear and the absolute maximum, and level 3 an arch.

# %%
asa.practice("influence-lines")
