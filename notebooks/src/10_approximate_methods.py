# %% [markdown]
# # 10 Approximate methods for side loads
#
# **Aims.** By the end you can estimate the wind moments in a storeyed frame by the portal method and by the cantilever method, say what each assumes, and judge which suits a given frame.
#
# **You need** only statics. **End moments are clockwise positive,** and tension is positive. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np

import asa_core as asa

# %% [markdown]
# ## Lesson 1. The portal method
#
# An exact analysis needs the $EI$ of every member. But you cannot choose the members until you know roughly what they must carry. How do you get the first figures?
#
# Look at the exact moments in a frame under wind. Its joints are named by column and floor, so that A0 is the foot of the left column and A1 is the joint above it. The wind blows to the right, which makes the left side the *windward* one, and the right the *leeward*. No member has a load between its ends, so every diagram is a straight line. And most cross zero near the middle, because both ends of the member are turned the same way and it bends into an S.

# %%
wind = [asa.point(40, "A1", direction="right"), asa.point(20, "A2", direction="right")]
frame = asa.storeys([6, 4], [4, 3], beam_EI=3, loads=wind)
asa.solve(frame).figure(["structure", "moment"])

# %% [markdown]
# A point with no moment is a **point of contraflexure**. It might as well be a hinge, and each hinge gives one more equation of statics. So **assume a hinge at the middle of every beam and column.** A pinned foot is a hinge already, so its column needs no other.
#
# Count what that buys. A **redundant** is a force that statics cannot find. Cut every beam, and a frame with fixed feet falls into upright cantilevers, which statics can solve. Each cut frees three redundants: an axial force, a shear and a moment. So a storey with $b$ bays has $3b$ of them. It has $b$ beams and $b + 1$ columns, so the hinges remove $2b + 1$. That leaves $b - 1$ to settle, and the two methods in this unit differ only in how they do it.
#
# The **portal method** treats the storey as a row of separate portals, which share its shear equally. The **storey shear** $Q$ is the sum of all the side loads above it. Each portal takes $Q/b$, and puts half of that on each of its legs. An inner column is a leg of two portals, so
#
# $$H_{outer} = \frac{Q}{2b}, \qquad H_{inner} = \frac{Q}{b}$$
#
# The rest is statics, in three moves.
#
# 1. **Columns.** Cut a column at its hinge. The shear $H$ acts there, half the height $h$ from each end, so both end moments are $-Hh/2$. They are negative because wind to the right is resisted anticlockwise. With a pinned foot the lever arm is the whole height, and the top moment is $-Hh$.
# 2. **Beams.** The end moments at a joint add up to zero. Start at the left, where only one beam meets the columns. With a hinge in its middle, that beam has the same moment at its far end. That leaves one unknown at the next joint, and so on across the floor. The last joint has no unknown left, and is a check.
# 3. **Shears and axial forces.** A beam's shear is the sum of its end moments, divided by its span. With clockwise end moments, the beam lifts the joint at its left end by that much, and presses down on the one at its right. Resolve vertically at each joint, from the roof down, to find the tensions in the columns.

# %%
portal = asa.solve(frame, "portal")
portal.steps["assumptions", "storey"]

# %% [markdown]
# The forces balance the loads exactly, but nothing has made the members fit together. The table below shows what that costs. The greatest errors are in the lowest columns. A fixed foot cannot turn and the joint above it can, so the true point of contraflexure is above the middle, and the true moment at an outer foot is well above the estimate.

# %%
portal.steps["error"]

# %% [markdown]
# **Exercise 1.1.** A portal with fixed feet is 4 m high, and carries 24 kN to the right at the beam. Estimate the moment at each foot.
#
# <details>
# <summary>Solution</summary>
#
# Each column takes 12 kN, which acts at its hinge, 2 m above its foot. The end moment there is $-24$ kN·m.
#
# </details>
#
# **Exercise 1.2.** A single storey, 4 m high, has three bays of 6 m and pinned feet. It carries 36 kN to the right, at the roof. Find the moments at the tops of the columns, and the tension in the windward one.
#
# <details>
# <summary>Solution</summary>
#
# The outer columns take $36/6 = 6$ kN and the inner ones 12 kN. The lever arm is 4 m, so their moments are $-24$ and $-48$ kN·m. Every beam has 24 kN·m at each end, and a shear of $48/6 = 8$ kN. That is the tension in the windward column.
#
# </details>
#
# **Exercise 1.3.** In the frame of this lesson, the inner column B0B1 has an axial force. Find it, and say when the portal method makes it zero.
#
# <details>
# <summary>Solution</summary>
#
# The roof beams have end moments of 7.5 kN·m and the floor beams 37.5. The shears of the 6 m beams add up to $2 \times 45/6 = 15$ kN, and push down on column B. Those of the 4 m beams add up to 22.5 kN, and pull it up. So the tension is 7.5 kN. It is zero when the bays are equal.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
one = asa.solve(asa.portal(6, 4, loads=[asa.point(24, "B", direction="right")]), "portal")
push = [asa.point(36, "A1", direction="right")]
three = asa.solve(asa.storeys([6, 6, 6], [4], feet="pin", loads=push), "portal")
found = [one["end_moments.AB.A"], three["end_moments.A0A1.A1"], three["end_moments.B0B1.B1"]]
assert np.allclose([*found, three["axial.A0A1"], three["axial.B0B1"]], [-24, -24, -48, 8, 0])
found = [portal[path] for path in ("end_moments.A2B2.A2", "end_moments.A1B1.A1", "axial.B0B1")]
assert np.allclose(found, [7.5, 37.5, 7.5])
exact = asa.solve(frame)
errors = {p: abs(v - exact[p]) for p, v in portal.values.items() if p.startswith("end_moments")}
assert exact["end_moments.A0A1.A0"] < portal["end_moments.A0A1.A0"]
assert max(errors, key=errors.get).split(".")[1] in ("A0A1", "B0B1", "C0C1")

# %% [markdown]
# ## Lesson 2. The cantilever method, and which to choose
#
# Seen from far enough away, a tall building is an upright cantilever. Its columns are the fibres: those on the windward side stretch, and those on the leeward side shorten. Can beam theory tell us their forces?
#
# Keep the hinges of Lesson 1, and cut through those in one storey's columns. No moment acts at a hinge, and the shears pass through the level of the cut. So the **overturning moment** $M_o$, of all the loads above about that level, must be resisted by the columns' tensions alone. With pinned feet, the lowest cut is at the feet.
#
# The **cantilever method** assumes that a floor stays flat as it tilts, as a beam's cross-section does. Then the stress in a column is in proportion to its distance $d$ from the centroid of the columns' areas $A$, with $d$ positive to the right. Write its tension as $N = -cAd$, where $c$ is a constant that we must find. The tensions add up to zero, because $\sum Ad = 0$ about the centroid. Their moment is $c\sum Ad^2$, which must equal $M_o$. So
#
# $$N = -\frac{M_o\,A\,d}{\sum Ad^2}$$
#
# This is $\sigma = My/I$, with $\sum Ad^2$ in the place of $I$. Only the ratios of the areas matter. ASA takes them from the columns' `EA`, or as equal if you give none.
#
# Now make the portal method's moves in the opposite order.
#
# 1. **Beam shears.** Resolve vertically at each joint, from the left. A beam's shear $S$ is that of the beam before it, plus the tension in the column below, less the tension in the column above.
# 2. **Beams.** $S$ acts at the hinge, so both end moments are $SL/2$.
# 3. **Columns.** Balance each joint, from the roof down. As a check, the column shears that follow must add up to the storey shear.

# %%
cantilever = asa.solve(frame, "cantilever")
cantilever.steps["storey"]

# %% [markdown]
# Which is better? A frame sways in two ways. It **racks,** as its beams and columns bend and its floors slide past one another. And it **bends as a whole,** as its columns change in length. The portal method pictures the first, and the cantilever method the second. Racking is most of the movement of a low, wide frame. The other grows much faster with height, and takes over in a tall, narrow one.
#
# The cell below tries both on three equal bays of 4 m. It compares the tension in an outer column at the ground with the exact value.

# %%
print("storeys   exact  portal  cantilever")
closer = {}
for count in (2, 5, 12, 20):
    floors = [asa.point(20, f"A{n + 1}", direction="right") for n in range(count)]
    sections = {"column_EI": 6e4, "beam_EI": 18e4, "EA": 1.5e6}
    tower = asa.storeys([4, 4, 4], [3.5] * count, loads=floors, **sections)
    N = [asa.solve(tower, method)["axial.A0A1"] for method in ("direct", "portal", "cantilever")]
    closer[count] = "portal" if abs(N[1] - N[0]) < abs(N[2] - N[0]) else "cantilever"
    print(f"{count:7} {N[0]:7.1f} {N[1]:7.1f} {N[2]:11.1f}   {closer[count]} is closer")

# %% [markdown]
# So the portal method suits a low frame, and the cantilever method gives the better column forces in a tall one. Neither is better than a first estimate of the moments, since both put the hinges in the same places.
#
# **Predict, then move the slider.** The explorer gives each method's typical error, in the end moments and in the tensions at the ground. What happens to the four errors when you go from 3 storeys to 12? Go back to 3 storeys, and set *middle bay* to 0.5. Which method now gives the better tensions? Last, move *EI*. It changes the exact answer, but why can it not change either estimate?

# %%
asa.explore("approximate-methods")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# With 12 storeys, both errors in the moments fall. The cantilever method's error in the tensions falls sharply and the portal method's grows, until the two are about equal.
#
# With a narrow middle bay, the cantilever method is the better. The portal method gives every beam of a floor the same moment, and so gives a beam of half the span twice the shear. That puts far too much tension in an inner column.
#
# Both estimates come from statics and their own assumptions, and $EI$ appears in neither.
#
# </details>

# %% [markdown]
# **Exercise 2.1.** Three equal columns stand 5 m apart. The overturning moment on a storey is 200 kN·m. Find their tensions.
#
# <details>
# <summary>Solution</summary>
#
# $d$ is $-5$, 0 and 5 m, so $\sum d^2 = 50$. The tensions are 20, 0 and $-20$ kN.
#
# </details>
#
# **Exercise 2.2.** A single storey, 4 m high with fixed feet, has three bays of 4 m and equal columns. It carries 40 kN to the right, at the roof. Find the tensions in the two windward columns, and the moments in the first two beams.
#
# <details>
# <summary>Solution</summary>
#
# $M_o = 40 \times 2 = 80$ kN·m and $\sum d^2 = 2(6^2 + 2^2) = 80$, so the tensions are 6 and 2 kN. The beams' shears are 6 and $6 + 2 = 8$ kN, and their moments are 12 and 16 kN·m.
#
# </details>
#
# **Exercise 2.3.** Show that for two equal bays with equal columns the two methods give the same answer.
#
# <details>
# <summary>Solution</summary>
#
# The middle column is at the centroid, so the cantilever method gives it no axial force. The two beams of a floor then have the same shear and the same moment. At each floor the middle column balances two beams and an outer column one, so it takes twice the moment and twice the shear. That is the portal method's assumption.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
push = [asa.point(100, "A1", direction="right")]
two = asa.solve(asa.storeys([5, 5], [4], loads=push), "cantilever")
assert np.allclose([two["overturning.1"], two["axial.A0A1"], two["axial.B0B1"]], [200, 20, 0])
push = [asa.point(40, "A1", direction="right")]
three = asa.solve(asa.storeys([4, 4, 4], [4], loads=push), "cantilever")
paths = ("axial.A0A1", "axial.B0B1", "end_moments.A1B1.A1", "end_moments.B1C1.B1")
assert np.allclose([three[path] for path in paths], [6, 2, 12, 16])
even = asa.storeys([5, 5], [4, 3], loads=wind)
first, second = (asa.solve(even, method)["end_moments"] for method in ("portal", "cantilever"))
assert all(np.allclose(list(first[m].values()), list(second[m].values())) for m in first)
assert (closer[2], closer[20]) == ("portal", "cantilever")


def errors_in(**sliders):
    """Portal moments and tensions, then cantilever moments and tensions, in per cent."""
    shown = repr(asa.explore("approximate-methods", **sliders))
    return [float(part.split()[-1]) for part in shown.split("%")[:4]]


low, tall, narrow = errors_in(), errors_in(storeys=12), errors_in(middle_bay=0.5)
assert tall[0] < low[0] and tall[2] < low[2] and tall[1] > low[1] and tall[3] < low[3] / 2
assert abs(tall[1] - tall[3]) < 2 and narrow[3] < narrow[1] / 2
floors = [asa.point(20, f"A{n}", direction="right") for n in (1, 2, 3)]
squeezed = asa.storeys([4, 2, 4], [3.5] * 3, loads=floors, **sections)
assert asa.solve(squeezed, "portal")["axial.B0B1"] > 1.5 * asa.solve(squeezed)["axial.B0B1"] > 0

# %% [markdown]
# ## Common mistakes
#
# - Taking a storey's shear as the load at its own floor. It is all the load above.
# - Giving every column the same shear. An inner one takes twice that of an outer one.
# - Putting a hinge halfway up a column that has a pinned foot.
# - Taking the overturning moment about the floor, and not about the level of the hinges.
# - Measuring $d$ from the middle of the frame when the bays or the columns are unequal.
# - Using either method for floor loads, whose points of contraflexure lie elsewhere.
#
# ## Formula summary
#
# | | Portal | Cantilever |
# |---|---|---|
# | Assumes | hinges at the middles, and $H = Q/2b$ outside, $Q/b$ inside | hinges at the middles, and $N = -M_o Ad/\sum Ad^2$ |
# | Order | column shears, column moments, beam moments, axial forces | axial forces, beam shears, beam moments, column moments |
# | Suits | low, wide frames | tall, narrow frames |
#
# ## Your own problem
#
# Change the bays, the heights and the loads. Use `"cantilever"` for the other method.

# %%
mine = asa.storeys([5, 7], [4], feet="pin", loads=[asa.point(30, "A1", direction="right")])
asa.solve(mine, "portal")

# %% [markdown]
# ## Practice
#
# Levels 1 and 2 use the portal method, and level 3 uses the cantilever method.

# %%
asa.practice("approximate-methods")
