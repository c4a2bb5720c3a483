# %% [markdown]
# # 02 Moment distribution, with sway
#
# **Aims.** By the end you can distribute moments in a continuous beam or a frame; deal with pinned ends, overhangs, couples and settlement; tell when a frame will sway; and correct for one sway or several.
#
# **You need** the free body of a beam, and its bending moment diagram. [Unit 06](06_slope_deflection.ipynb) derives the stiffnesses that are quoted here. **End moments are clockwise positive**, and $M_{BA}$ acts on the end B of member AB. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa

MD = "moment-distribution"

# %% [markdown]
# ## Lesson 1. Lock, release, balance, carry over
#
# A continuous beam with ten spans and built-in ends has nine unknown rotations. Could you solve it with no simultaneous equations at all? Moment distribution does so by acting out, one joint at a time, what the beam would do if you let it go gently.
#
# Imagine a clamp on every joint, so that none can turn. Now put on the loads. Each span is a fixed-ended beam, quite unaware of its neighbours, and its end moments come from a table. These are the **fixed-end moments**.
#
# | Load on a span $L$ | Left end | Right end |
# |---|---|---|
# | Uniform, $w$ | $-wL^2/12$ | $+wL^2/12$ |
# | $W$ at mid-span | $-WL/8$ | $+WL/8$ |
# | $W$ at $a$ from the left and $b$ from the right | $-Wab^2/L^2$ | $+Wa^2b/L^2$ |
# | Triangular, rising to $w$ at the right | $-wL^2/30$ | $+wL^2/20$ |
# | Clockwise couple $M$ at $a$ | $Mb(2a - b)/L^2$ | $Ma(2b - a)/L^2$ |
# | Right end sinks by $\delta$ | $-6EI\delta/L^2$ | $-6EI\delta/L^2$ |

# %% [markdown]
# Any row of that table can be had in letters. Here is the third.

# %%
held = asa.beam(
    "a + b",
    supports="fixed",
    loads=[asa.point("W", "AB", at="a")],
    symbols={"a": 2, "b": 3, "W": 50},
)
asa.solve(held, MD).steps["fixed-end"]

# %% [markdown]
# Now take a beam of three spans.

# %%
symmetric = asa.example("beam-symmetric-three-span")
symmetric

# %% [markdown]
# At B, the left span has $+16$ kN·m and the right span has $-40$ kN·m. They do not cancel, and the clamp is holding the difference. Take that clamp off. The joint turns until its members have picked up $+24$ kN·m between them, and it is **balanced**. Three facts tell us what that does.
#
# **Stiffness.** To turn one end of a member through an angle $\theta$, while its far end is held, takes a moment $(4EI/L)\,\theta$. We call $k = 4EI/L$ the stiffness of that end. Short members and deep members are stiff.
#
# **Distribution.** The joint is rigid, so all its members turn through the same angle, and each takes a moment in proportion to its $k$. Its share is the **distribution factor**,
#
# $$\text{DF} = \frac{k}{\sum k}$$
#
# The factors at a joint add up to one. Only ratios matter, so there is no need to know the real $EI$. A built-in support is like a joint with an infinitely stiff wall on one side. The wall takes everything, and the member's factor is zero.
#
# **Carry-over.** As the near end turns, the clamp at the far end has to hold the member straight. That takes $(2EI/L)\,\theta$, which is **half** of the near moment, and in the **same** direction.
#
# So balancing B sends a new moment to its neighbours, and upsets their balance. Balancing them sends something back. But each trip multiplies the moment by a half and by a distribution factor, so the disturbance at least halves in every cycle, and usually does much better than that. Put the clamps back, and repeat until what is left is too small to matter.
#
# In the table, a *cycle* balances every joint at once, and then carries over. Always **stop on a balance**, so that the joints are left in equilibrium. Here are two cycles, as you might do in an examination.

# %%
asa.solve(symmetric, MD, cycles=2).steps["fixed-end", "factors", "distribution", "checks"]

# %% [markdown]
# Two cycles give $M_{BA} = 31$ kN·m, and the exact value is 32. The built-in ends lag further behind, because they have not had their last carry-over. The whole method is one short loop:

# %%
M = np.array([-16.0, 16, -40, 40, -16, 16])  # AB, BA, BC, CB, CD, DC
DF, joint, far = np.array([0, 0.5, 0.5, 0.5, 0.5, 0]), [0, 1, 1, 2, 2, 3], [1, 0, 3, 2, 5, 4]
for cycle in range(1, 5):
    balance = -DF * np.bincount(joint, M)[joint]
    print("after balance", cycle, M + balance)
    M += balance + balance[far] / 2

# %% [markdown]
# You may instead release one joint at a time, and carry over before moving to the next. That uses the newest figures at once and so needs fewer cycles, though the table is longer. The answer is the same.
#
# **Predict, then move the slider.** The player starts with every joint clamped. When B is released, will the moment at mid-span of BC rise or fall? What about the moment at A? Press **Next**, and watch the error fall.

# %%
asa.play(symmetric, MD, one_at_a_time=True)

# %% [markdown]
# **Exercise.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments on BC are $\mp 60$ kN·m. The stiffnesses at B are as $1/4$ to $1/6$, so the factors are 0.6 and 0.4. Balancing adds 36 to BA and 24 to BC, and carries 18 to A and 12 to C. Nothing comes back from a built-in end, so one cycle is exact: $M_{AB} = 18$, $M_{BA} = 36$, $M_{BC} = -36$ and $M_{CB} = 72$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.beam([4, 6], supports=["fixed", "roller", "fixed"], loads=[asa.udl(20, "BC")]))
assert np.allclose(
    [s[f"end_moments.{end}"] for end in ("AB.A", "AB.B", "BC.B", "BC.C")], [18, 36, -36, 72]
)
two, exact = asa.solve(symmetric, MD, cycles=2), asa.solve(symmetric)
found = [two["fem.AB.B"], two["fem.BC.B"], two["end_moments.AB.B"], exact["end_moments.AB.B"]]
assert np.allclose(found, [16, -40, 31, 32])

# %% [markdown]
# ## Lesson 2. Pinned ends, overhangs, couples and settlement
#
# Few real beams are built in at both ends. What should the table do with an end that is free to turn, or one that hangs in the air?
#
# ### A pinned end
#
# The plain way is to treat the pin as one more joint, with a distribution factor of one. It works, but it is tedious. Every moment that is carried to the pin is thrown straight back, and half of it returns to trouble the next joint.
#
# It is better to notice that we already know the final moment at a pin: it is zero. So release the pin **once**, at the start, carry half of that change to the other end, and never clamp it again. The member is now easier to turn, because its far end gives way. Turning the near end by $\theta$ would send $2EI\theta/L$ to the pin, and releasing that sends $-EI\theta/L$ back. What is left is
#
# $$k = \frac{4EI}{L} - \frac{EI}{L} = \frac{3EI}{L}$$
#
# with **no carry-over** toward the pin. The two parts of this shortcut go together. If you use $3EI/L$, release the pin once. If you use $4EI/L$, balance the pin in every cycle. Here are both.

# %%
pinned = asa.example("beam-two-span-60")
display(pinned, asa.solve(pinned, MD).steps["distribution"])
asa.solve(pinned, MD, pinned_ends="plain").steps[2:3]

# %% [markdown]
# ### An overhang
#
# An overhang is a cantilever, so statics gives its moment at once, and no amount of distributing can change it. It also offers no resistance when its support turns, since the tip just swings. Its stiffness is zero. The last real span therefore has a pinned end, with one difference: release that end not to zero, but to the value that balances the overhang.

# %%
overhang = asa.example("beam-overhang")
display(overhang, asa.solve(overhang, MD).steps[2:3])

# %% [markdown]
# ### A couple at a joint
#
# A couple that is applied to a joint belongs to no member, and has no fixed-end moment. The joint is in equilibrium when its end moments add up to that couple, instead of to zero. So share the couple out by the distribution factors, with its own sign, in the first balance. At the end, check that the columns at that joint add up to it.
#
# ### Settlement
#
# Clamp the joints, and then let a support sink by $\delta$. The spans on each side are forced into an S shape. The line joining a span's ends, its *chord*, turns through $\psi = \delta/L$, while the ends themselves are kept level. Both ends then need the same moment,
#
# $$\text{FEM} = -\frac{6EI\psi}{L}$$
#
# with $\psi$ clockwise positive. The span on the left of a sinking support turns clockwise, and so gets negative moments. The span on the right gets positive ones. Add them to the fixed-end moments of the loads, and carry on as before. Here you need the real $EI$, with $\delta$ in metres. A stiffer beam suffers *more* from the same settlement.

# %%
sinking = asa.example("beam-loaded-and-sinking")
display(sinking, asa.solve(sinking, MD).steps["fixed-end", "distribution"])

# %% [markdown]
# ### Frames that cannot sway
#
# If the joints of a frame can turn but cannot move, it is solved exactly as a beam is. A joint may now have three or four members, so group the columns of the table by joint, and take care to carry over to the right column: from BF to FB, and not to its neighbour on the page. In this frame the wall at A holds the whole floor in place.

# %%
braced = asa.example("frame-braced-overhang")
display(asa.solve(braced).figure(["structure", "moment"]), asa.solve(braced, MD).steps[2:3])

# %% [markdown]
# **Predict, then move the slider.** This portal is held against sway. *EI ratio* is the beam's $EI$ divided by the columns'. As the beam gets stiffer, do the knee moments rise toward $wL^2/12$, or fall toward zero? What do pinned feet do?

# %%
asa.explore(MD, sway="held", side_load=0)

# %% [markdown]
# **Exercise.** A beam rests on simple supports at A, B and C, with AB = 4 m, BC = 6 m and one $EI$. It carries 12 kN/m throughout. Find the moment at B in a single balance.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments are $\mp 16$ and $\mp 36$. Releasing A and C makes those at B into $16 + 8 = 24$ and $-36 - 18 = -54$, each of which is $wL^2/8$. The stiffnesses are as $3/4$ to $3/6$, so the factors are 0.6 and 0.4. Balancing $+30$ gives $M_{BA} = 24 + 18 = 42$ kN·m, and there is nothing to carry over.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.beam([4, 6], loads=[asa.udl(12, "AB"), asa.udl(12, "BC")]))
assert np.isclose(s["end_moments.AB.B"], 42)

# %% [markdown]
# ## Lesson 3. Sway
#
# Distribute the moments in a portal whose load is off centre. Every joint balances, and the table looks perfect. Then work out the shear at the foot of each column, and you will find that they do not cancel. What is pushing on the frame?
#
# You are. The clamps stopped the joints from turning, but the table also assumed, without saying so, that they did not *move*. It has solved a frame with a hidden prop at the level of the beam. The real frame has no prop, and leans over until it needs none. That movement is **sway**.
#
# A frame sways unless something holds it, or unless everything about it is symmetric. A side load will do it. So will an off-centre vertical load, unequal legs, unequal stiffnesses, different feet, or a foot that settles.

# %%
portal = asa.example("frame-fixed-off-centre")
asa.solve(portal).figure(["structure", "deflection"])

# %% [markdown]
# The cure is superposition, in four stages.
#
# **1. Hold the frame,** and distribute as usual.
#
# **2. Find the holding force $R$.** Take each column as a free body. With no load on it, moments about its top give the force at its foot as $(M_{top} + M_{foot})/h$, to the right when the moments are clockwise. If the column is loaded, add its simple-beam reaction. The feet, the side loads and the prop must balance horizontally, and that gives $R$. If $R$ comes to zero, stop: there is no sway.
#
# **3. Sway the frame by any amount,** with no loads. Clamp the joints and push the beam sideways by $\Delta$. The beam does not bend, but each column is forced into an S, just as in settlement:
#
# | Foot | Moment at the top | Moment at the foot |
# |---|---|---|
# | Fixed | $-6EI\Delta/h^2$ | $-6EI\Delta/h^2$ |
# | Pinned | $-3EI\Delta/h^2$ | 0 |
#
# We do not know $\Delta$, and do not need to. Choose any round numbers **in the right ratio**. Equal fixed legs might each take $-100$. Unequal fixed legs go as $I/h^2$. With mixed feet, the pinned leg takes half of what it would if it were fixed. Distribute these moments in a second table, with the same factors, and find the force $S$ that holds the frame in that position.
#
# **4. Correct.** The real frame is the held one plus some multiple $k$ of the swayed one. It has no prop, so
#
# $$R + kS = 0, \qquad M = M_{held} + k\,M_{sway}$$
#
# Measure $R$ and $S$ in the same direction, and let the algebra find the sign of $k$. A negative $k$ only means that the frame leans the other way.

# %%
asa.solve(portal, MD).steps[:8]

# %% [markdown]
# Before the correction, the two knees had different moments and the column shears disagreed. After it, the sum of the moments on the left column is equal and opposite to the sum on the right. Always make that check, because the joints will balance whether or not the sway is right.
#
# When the only load is a side force at a joint, there are no fixed-end moments. The first table is empty, and the prop simply takes the whole load. The next frame has unequal legs and mixed feet, so its assumed moments are as $3/3^2$ to $6/4^2$, or 8 to 9.

# %%
uneven = asa.example("frame-unequal-legs")
display(uneven, asa.solve(uneven, MD).steps["assumed", "correction", "final"])

# %% [markdown]
# **Predict, then move the slider.** Which knee has the greater moment when the wind blows from the left? With pinned feet, will the sway be about the same, twice as much, or four times as much? Switch between *held* and *free to sway* to see what ignoring it would cost.

# %%
asa.explore(MD)

# %% [markdown]
# **Exercise.** A square portal with pinned feet has 4 m members, all with one $EI$. A force of 10 kN acts to the right at the left knee. Find the knee moments.
#
# <details>
# <summary>Solution</summary>
#
# Assume $-100$ at the top of each column. By antisymmetry both knees end with the same moment, and distribution brings it to $-66.67$. Then $S = 2 \times 66.67/4 = 33.33$ kN and $R = -10$ kN, so $k = 0.3$ and $M_{BA} = M_{CD} = -20$ kN·m. As a check, each foot takes 5 kN, and $5 \times 4 = 20$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.portal(4, 4, feet="pin", loads=[asa.point(10, "B", direction="right")]), MD)
assert np.allclose(
    [s["end_moments.AB.B"], s["end_moments.CD.C"], s["holding_force.1"]], [-20, -20, -10]
)
assert "−66.67" in repr(s.steps["assumed"]) and "33.333" in repr(s.steps["assumed"])

# %% [markdown]
# ## Lesson 4. Splayed legs, and several sways
#
# When a portal with upright legs sways, its beam slides along and stays level. What happens if the legs lean?
#
# The top of a leg can only move square to that leg, because the leg does not stretch. With both legs leaning inward, a sway to the right makes the left knee *fall* and the right knee *rise*. So the beam tilts, and it too has sway moments. Missing them is the usual error in this kind of question.
#
# Find the movements from a small triangle at each knee. Let the beam move $\Delta$ to the right. Both knees move $\Delta$ horizontally, because the beam does not stretch either. A leg at an angle $\beta$ to the vertical then has a movement $\Delta/\cos\beta$ square to itself, and its top moves vertically by $\Delta\tan\beta$. Divide each member's relative movement by its length, and you have its chord rotation $\psi$. The assumed moments are $-6EI\psi/L$ as before, or $-3EI\psi/L$ with a pinned end.

# %%
splayed = asa.example("frame-inclined-legs")
solved = asa.solve(splayed, MD)
display(splayed, solved.steps["sway mode"])

# %% [markdown]
# The holding force needs more care too, since the axial force in a leaning leg has a horizontal part. You can avoid the axial forces by taking moments about the point where the legs would meet. Or you can use **virtual work**, which comes to the same equation and never needs a new idea. Put hinges at all the member ends, and give this linkage the unit sway that you have just drawn. The axial forces do no work, because no member stretches. The end moments work through the chord rotations, and the loads through their own movements. The total must be zero:
#
# $$R + W + \sum (M_1 + M_2)\,\psi = 0$$
#
# Here $W$ is the sum of each load times the distance that it moves. For upright legs $\psi = 1/h$, and this is just the sum of the column shears again. For splayed legs, notice that the *vertical* load on the beam now does work, because the beam rises or falls.

# %%
solved.steps["holding", "assumed", "correction", "final"]

# %% [markdown]
# ### More than one sway
#
# How many props does a frame need? Put a hinge at every joint, and count the props that it takes to stop the linkage from moving. A building needs one for each floor. A gable needs two, because its eaves can move together, or spread apart as the ridge drops.
#
# Hold all of them, distribute, and find all the holding forces. Then make **one table for each sway**, moving one prop while the others stay where they are. Take care here: moving the first floor of a building, with the roof held, bends the columns *above* it as well as those below, and in the opposite sense. Each table gives a force at *every* prop. Call $S_{ij}$ the force at prop $i$ in table $j$. No prop really exists, so
#
# $$R_1 + k_1 S_{11} + k_2 S_{12} = 0$$
# $$R_2 + k_1 S_{21} + k_2 S_{22} = 0$$
#
# Solve these together, and add the held table to $k_1$ times the first sway table and $k_2$ times the second.

# %%
storeys = asa.example("frame-two-storey")
display(storeys, asa.solve(storeys, MD).steps["sway modes", "holding", "correction", "final"])

# %% [markdown]
# The simultaneous equations that moment distribution set out to avoid have come back, one for each floor, and each brings a whole table with it. Three storeys need four tables. That is the reason for [Kani's method](03_kani.ipynb), which takes all the sways in a single iteration.
#
# **Predict, then move the slider.** Here is a gable, whose *rise* is its overall height. As it gets flatter, do its feet push outward harder, or less hard? Open **Working** to see its two sway modes.

# %%
asa.explore(asa.example("frame-gable"), MD)

# %% [markdown]
# **Exercise.** A symmetric frame has legs 5 m long, each leaning inward by 3 m in a height of 4 m, and a beam 6 m long. The feet are fixed, and $EI$ is the same throughout. What ratio of sway moments should you assume?
#
# <details>
# <summary>Solution</summary>
#
# Move the beam 1 to the right. Each knee moves $5/4$ square to its leg, so $\psi = 0.25$ for both legs. The left knee falls by $3/4$ and the right knee rises by $3/4$, so the beam has $\psi = -1.5/6 = -0.25$. The moments $-6EI\psi/L$ are $-0.3EI$ on the legs and $+0.25EI$ on the beam. Assume $-60$ and $+50$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.portal(6, 4, splay=3, loads=[asa.point(10, "B", direction="right")]), MD)
table = next(block for block in s.steps["assumed"][0].blocks if hasattr(block, "rows"))
assert table.rows[1][1:] == [-60, -60, 50, 50, -60, -60]

# %% [markdown]
# ## Common mistakes
#
# - Using $wL^2/8$, the free moment, as a fixed-end moment.
# - Swapping $a$ and $b$. The end *nearer* to a point load has the greater moment.
# - Using $4EI/L$ toward a pin, and then never balancing the pin.
# - Changing the sign of a carry-over, or leaving it out.
# - Leaving the relative $EI$ out of the stiffnesses.
# - Ignoring sway because all the loads are vertical.
# - Adding the sway correction with the wrong sign. Check the column shears at the end.
#
# **Spot the error.** A portal with pinned feet, 4 m high and 3 m wide, carries 120 kN on its beam, 1 m from the left knee. A worked answer gives knee moments of 13.17 and 27.84 kN·m. Why can they not be right?
#
# <details>
# <summary>Solution</summary>
#
# There is no side load, so the two feet push equally hard. The legs have the same height, so the knee moments must be *equal* in size. The sway has not been corrected properly.
#
# </details>

# %%
mine = {"end_moments.BA": 13.17, "end_moments.CD": -27.84}
asa.mark(asa.example("frame-pinned-off-centre"), mine, method=MD)

# %% [markdown]
# ## Formula summary
#
# | | Far end held | Far end pinned |
# |---|---|---|
# | Stiffness $k$ | $4EI/L$ | $3EI/L$ |
# | Carry-over | $+1/2$ | 0 |
# | Moment from a chord rotation $\psi$ | $-6EI\psi/L$ | $-3EI\psi/L$ |
#
# $\text{DF} = k/\sum k$. The holding force $R$ balances the side loads and the force $(M_{top} + M_{foot})/h$ at each foot. With splayed legs it is $-W - \sum(M_1 + M_2)\psi$. The correction is $R + kS = 0$.

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any frame in its second tab.

# %%
asa.editor("portal", MD)

# %% [markdown]
# Or change the frame here. Add `cycles=3` to stop as you would by hand, or `anticlockwise=True` if your book takes end moments the other way.

# %%
mine = asa.portal(
    span=6,
    rise=[4, 5],
    feet=["fixed", "pin"],
    EI=[1, 2, 1],
    loads=[asa.udl(20, "BC"), asa.point(15, "B", direction="right")],
)
asa.solve(mine, MD)

# %% [markdown]
# ## Practice
#
# Levels 1 and 2 are beams, and level 3 is a portal that sways.

# %%
asa.practice(MD)
