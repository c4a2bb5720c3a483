# %% [markdown]
# # 03 Kani's method
#
# **Aims.** By the end you can set out Kani's scheme for a beam or a frame; work its cycles, with and without sway; allow for pinned feet, unequal columns and several storeys; and explain why a slip in it does no lasting harm.
#
# **You need** fixed-end moments and the idea of sway, from [unit 02](02_moment_distribution.ipynb). **End moments are clockwise positive.** Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa

# %% [markdown]
# ## Lesson 1. Rotation contributions
#
# Moment distribution adds up a long column of ever smaller corrections. Could we instead write down a better guess at *the answer itself* in each cycle, and throw the old guess away? That is Kani's idea.
#
# Start from the slope-deflection equation for a member AB whose ends do not move, and write $k = EI/L$:
#
# $$M_{AB} = \text{FEM}_{AB} + 4k\,\theta_A + 2k\,\theta_B$$
#
# Kani gave a name to the quantity $2k\theta$. The **rotation contribution** of the end A is $M'_{AB} = 2k\theta_A$, and that of the end B is $M'_{BA} = 2k\theta_B$. They are rotations, measured in units of moment. Then
#
# $$M_{AB} = \text{FEM}_{AB} + 2M'_{AB} + M'_{BA}$$
#
# In words: **the fixed-end moment, plus twice the near contribution, plus the far one.**
#
# Now take a joint A, with several members. Its end moments add up to zero, so
#
# $$\sum \text{FEM} + 2\sum M'_{near} + \sum M'_{far} = 0$$
#
# The first sum is what a clamp would have to hold, and is called the **restraint moment**, $M_A$. All the near ends turn through the same angle, so they share their total in proportion to their $k$. For any one of them,
#
# $$M'_{AB} = \mu_{AB}\left(M_A + \sum M'_{far}\right), \qquad \mu_{AB} = -\frac12\,\frac{k_{AB}}{\sum k}$$
#
# $\mu$ is the **rotation factor**. It is minus half of the distribution factor, so the factors at a joint add up to $-\tfrac12$. Check that every time.
#
# The formula gives the near contributions if we know the far ones. We do not, so we begin by taking them as zero. Go to the first joint, work out the bracket, and multiply it by each factor. Go on to the next joint, **using the values that you have just found**. When you have been round all the joints, go round again. Stop when a cycle changes nothing that matters. A built-in end never turns, so its contribution stays at zero.
#
# By hand, all this is written on a sketch of the structure. Each joint is a double box, with the restraint moment inside and the rotation factors around it. The fixed-end moments go above the members, and each cycle's contributions are listed underneath. To work a joint, add the number in its box to the latest number at the *far* end of each of its members.

# %%
beam = asa.example("beam-three-span-fixed")
display(beam, asa.solve(beam, "kani").steps[:4])

# %% [markdown]
# After a single cycle, $M_{AB}$ would be $-10 + 10.357 = 0.357$ kN·m, against a final 4.72. After three it is right to two figures. Only the last line is ever used, and the earlier ones may be crossed out. Here is the iteration with nothing hidden:

# %%
BA = BC = CB = CD = 0.0
for cycle in range(1, 6):
    BA, BC = np.array([-3 / 14, -4 / 14]) * (-48.333 + CB)  # joint B
    CB, CD = np.array([-4 / 14, -3 / 14]) * (51.667 + BC)  # joint C
    print(f"cycle {cycle}: {BA:7.3f} {BC:7.3f} {CB:8.3f} {CD:8.3f}   M_AB = {-10 + BA:.3f}")

# %% [markdown]
# ### Pinned ends, overhangs, couples and settlement
#
# These go just as they did in moment distribution. For a **pinned end**, release it once and add half of the change to the fixed-end moment at the other end. Then use $\tfrac34 k$ for that member, and take its far contribution as zero. An **overhang** has $k = 0$, and its moment, found by statics, is part of the restraint moment at its support. A clockwise **couple** on a joint is subtracted from the restraint moment. **Settlement** only adds $-6EI\psi/L$ to the fixed-end moments, and the iteration does not change at all.

# %%
overhang = asa.example("beam-overhang")
display(overhang, asa.solve(overhang, "kani").steps["pinned", "rotation", "final"])

# %% [markdown]
# **Predict, then move the slider.** Joint B is worked first, while C is still taken as clamped. When C has had its turn, will B's contributions grow or shrink in the second cycle?

# %%
asa.play(beam, "kani")

# %% [markdown]
# **Exercise.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find the end moments by Kani's method.
#
# <details>
# <summary>Solution</summary>
#
# The restraint moment at B is $-60$ kN·m, and the rotation factors are $-0.3$ and $-0.2$. Both far ends are built in, so one cycle is exact: $M'_{BA} = 18$ and $M'_{BC} = 12$. Then $M_{AB} = 18$, $M_{BA} = 2 \times 18 = 36$, $M_{BC} = -60 + 2 \times 12 = -36$ and $M_{CB} = 60 + 12 = 72$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(
    asa.beam([4, 6], supports=["fixed", "roller", "fixed"], loads=[asa.udl(20, "BC")]), "kani"
)
assert np.allclose(
    [s["rotation_factors.AB.B"], s["end_moments.AB.A"], s["end_moments.BC.C"]], [-0.3, 18, 72]
)
found = [asa.solve(beam, "kani", cycles=n)["end_moments.AB.A"] for n in (1, 3, None)]
assert np.allclose(found, [0.357, 4.7, 4.72], rtol=0, atol=[5e-4, 0.05, 0.005])

# %% [markdown]
# ## Lesson 2. Sway, in the same iteration
#
# In moment distribution, sway meant a second table and a correction. Can Kani's scheme find the sway as it goes along, in the way that it finds the rotations?
#
# It can. When the top of a column of height $h$ moves sideways by $\Delta$, both its ends gain the same moment, $-6k\Delta/h$. Call this the **displacement contribution**, $M''$. It belongs to the member, not to one end, and the full equation is
#
# $$M_{AB} = \text{FEM}_{AB} + 2M'_{AB} + M'_{BA} + M''_{AB}$$
#
# Joint equilibrium goes as before, with one more thing inside the bracket:
#
# $$M'_{AB} = \mu_{AB}\left(M_A + \sum M'_{far} + \sum M''\right)$$
#
# The last sum is over the columns that meet at the joint, above it as well as below. Beams have no $M''$.
#
# A new unknown needs a new equation. Cut through all the columns of a storey. Their shears must balance the **storey shear** $Q$, which is the sum of all the side loads above the cut, positive to the right. For columns of one height, with no load along them,
#
# $$Q\,h + \sum (M_{top} + M_{foot}) = 0$$
#
# Add the equations for the two ends of a column, and you get $3(M'_{top} + M'_{foot}) + 2M''$. Put that in and divide by three:
#
# $$\sum M'' = -\frac32\left(\frac{Qh}{3} + \sum (M'_{top} + M'_{foot})\right)$$
#
# The quantity $Qh/3$ is the **storey moment**. It does for a storey what the restraint moment does for a joint. All the columns sway by the same amount, so they share the total in proportion to their $k$:
#
# $$M'' = \nu\left(\frac{Qh}{3} + \sum (M'_{top} + M'_{foot})\right), \qquad \nu = -\frac32\,\frac{k}{\sum k}$$
#
# $\nu$ is the **displacement factor**, and those of a storey add up to $-\tfrac32$. A cycle now visits every joint, and then every storey. On the scheme, $M''$ is listed beside the middle of its column.
#
# Here is a portal with no side load. Its storey moment is zero, but it still sways. The two knees turn by different amounts, so their contributions do not cancel in the storey's bracket.

# %%
portal = asa.example("frame-fixed-off-centre")
display(portal, asa.solve(portal, "kani").steps[:6])

# %% [markdown]
# Compare that with the two tables and the correction that the same frame needed in unit 02. There was no holding force to find, and no multiplier whose sign could go wrong. The cost is that sway slows the iteration. Each storey step moves the floor as if the joints were clamped, which makes the frame seem stiffer than it is, so the sway creeps up on its true value from below. With a flexible beam or pinned feet it can take ten cycles or more. Do not stop just because the changes look small: stop when the end moments balance at every joint. The column shears balance after every cycle, so they prove nothing.
#
# In plain arithmetic, one more line is all that sway adds. This is the same portal, where every $\mu$ is $-0.25$ and every $\nu$ is $-0.75$.

# %%
B = C = sway = 0.0
for cycle in range(1, 7):
    B = -0.25 * (-187.5 + C + sway)
    C = -0.25 * (112.5 + B + sway)
    sway = -0.75 * (0 + B + C)
    print(f"cycle {cycle}: M' at B = {B:6.2f}, at C = {C:6.2f}   M'' = {sway:6.2f}")

# %% [markdown]
# A load *along* a column is handled in two parts. It has fixed-end moments, which go into the restraint moments as usual. And the force that it would put on the floor above, with both its ends clamped, goes into the storey shear.
#
# **Predict, then move the slider.** Take the side load to zero. What will $M''$ be, and why? Then put it back and make the beam very flexible, with a low *EI ratio*. Will the iteration need more cycles or fewer? Open **Working** to count them.

# %%
asa.explore("kani")

# %% [markdown]
# **Exercise.** A square portal with fixed feet has 4 m members, all with one $EI$, and a force of 21 kN to the right at the left knee. Work the first cycle. Then use antisymmetry, which makes the contributions at the two knees equal, to find where the iteration will end.
#
# <details>
# <summary>Solution</summary>
#
# The storey moment is $21 \times 4/3 = 28$ kN·m, with $\mu = -0.25$ and $\nu = -0.75$. In the first cycle the joints give nothing, and $M'' = -21$. At the end, $M' = -0.25(M' + M'')$ and $M'' = -0.75(28 + 2M')$, so $M' = 6$ and $M'' = -30$. The foot has $6 - 30 = -24$ kN·m, and the knee has $12 - 30 = -18$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
square = asa.portal(4, 4, loads=[asa.point(21, "B", direction="right")])
s, first = asa.solve(square, "kani"), asa.solve(square, "kani", cycles=1)
found = [
    s["storey_moment.1"],
    first["end_moments.AB.A"],
    s["end_moments.AB.A"],
    s["end_moments.AB.B"],
]
assert np.allclose(found, [28, -21, -24, -18])

# %% [markdown]
# ## Lesson 3. Real frames, and slips that heal
#
# Buildings stand on sloping ground, have pinned feet, and go up for many floors. How much of the method survives? All of it. Only the factors change.
#
# ### Unequal columns and pinned feet
#
# The columns of a storey all sway by the same $\Delta$, but a short one is bent more sharply, and its moments make a greater shear. Choose any one height as the **reference height** $h_r$, and give each column a factor $c = h_r/h$. Following the derivation of Lesson 2 again gives
#
# $$M'' = \nu\left(\frac{Qh_r}{3} + \sum c\,(M'_{top} + M'_{foot})\right), \qquad \nu = -\frac32\,\frac{c\,k}{\sum m\,c^2 k}$$
#
# For a column with a fixed foot, $m = 1$. A column with a pinned foot behaves like a fixed one that has $\tfrac34$ of its $k$ and $1\tfrac12$ times its height, with $m = \tfrac34$. The factors no longer add up to $-\tfrac32$. The check is now $\sum m\,c\,\nu = -\tfrac32$.

# %%
uneven = asa.example("frame-two-bay-uneven")
display(uneven, asa.solve(uneven, "kani").steps["displacement", "cycles", "final"])

# %% [markdown]
# ### Several storeys
#
# Each storey has its own displacement factors and its own storey moment. Its shear is the sum of **all** the side loads above it, so the lowest storey has the greatest. The unknown for a storey is the movement of its top *relative to its bottom*, and so one storey's $M''$ never appears in another's bracket. They affect each other only through the joints that they share. A joint at an inner floor takes $M''$ from the column above it and from the column below.
#
# This is where the method earns its place. The frame below would need four tables and three simultaneous equations by moment distribution. Here it is one sheet of paper.

# %%
floors = [asa.udl(20, beam) for beam in ("A1B1", "B1C1", "A2B2", "B2C2", "A3B3", "B3C3")]
wind = [asa.point(P, joint, direction="right") for joint, P in (("A1", 20), ("A2", 20), ("A3", 10))]
building = asa.storeys([6, 5], [4, 3, 3], beam_EI=2, loads=floors + wind)
display(building, asa.solve(building, "kani").steps["cycles"])

# %% [markdown]
# A frame with splayed legs, or a gable, has no storeys in this sense, because its beams tilt as it sways. The iteration still works if each *sway mode* takes the place of a storey, with $c$ found from the chord rotations. ASA does this when you give it such a frame, and says so. By hand, such frames are usually easier by moment distribution.
#
# ### A slip heals
#
# Suppose that you add a bracket wrongly in the first cycle. The contributions at that joint are wrong, and they pass the error on to their neighbours. But in the next cycle you come back to the joint and work its bracket out **afresh**, from the restraint moment and the latest far values. The wrong number is never used again. It has only been a poor guess, and the method expects poor guesses.
#
# Moment distribution has no such mercy. Each line there is a *change*, worked out from the line above. A wrong line stays in its column, and is added into the total at the end. Below, the same slip of 10 kN·m is made at joint B in the first cycle of each method.

# %%
exact = asa.solve(beam)["end_moments.AB.B"]
print("Error in M_BA after   Kani   moment distribution")
for cycles in (1, 2, 3, 4, 6, 10):
    slipped = (
        asa.solve(beam, method, cycles=cycles, slip=(1, "B", 10))
        for method in ("kani", "moment-distribution")
    )
    kani, distribution = (abs(s["end_moments.AB.B"] - exact) for s in slipped)
    print(f"{cycles:10} cycles {kani:8.3f} {distribution:12.3f}")

# %% [markdown]
# Kani's error dies away, and the other settles on a wrong answer. There are two lessons in this. If you can guess the contributions, start from your guess and save a cycle or two. And spend your care on the things that are worked out only once: a wrong fixed-end moment, factor or storey moment is used in every cycle, and will **not** heal.
#
# **Predict, then move the slider.** In this two-storey frame, which has the greater $M''$ at the end, the upper storey or the lower? Watch how much more slowly the error falls than it did for the beam.

# %%
asa.play(asa.example("frame-two-storey"), "kani")

# %% [markdown]
# **Exercise.** A frame has storeys of 4 m and 3 m, counting from the ground. The wind puts 30 kN on the first floor and 15 kN on the roof. Each storey has two equal columns. Find the storey moments and the displacement factors.
#
# <details>
# <summary>Solution</summary>
#
# The upper storey has $Q = 15$ kN, so its moment is $15 \times 3/3 = 15$ kN·m. The lower has $Q = 45$ kN, so its moment is $45 \times 4/3 = 60$ kN·m. Every column has $\nu = -0.75$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.example("frame-two-storey"), "kani")
assert np.allclose(
    [s["storey_moment.1"], s["storey_moment.2"], s["displacement_factors.AB"]], [60, 15, -0.75]
)

# %% [markdown]
# ## Common mistakes
#
# - Losing the minus sign, or the half, in the rotation factors.
# - Adding the *near* contributions into a joint's bracket. It takes the far ones.
# - Adding up all the cycles, as in moment distribution. Use only the last.
# - Forgetting to double the near contribution in the final moments.
# - Taking a storey's shear as the load at its own floor, instead of all the load above it.
# - Leaving out $M''$ because there is no side load.
#
# **Spot the error.** A symmetric portal with fixed feet is 3 m high and 6 m wide. Its beam has four times the $EI$ of its legs, and carries 100 kN/m. A worked answer stops with 72.7 kN·m at the feet and 145.42 kN·m at the knees. The foot is half of the knee, as it should be. Is it right?
#
# <details>
# <summary>Solution</summary>
#
# Not quite: the iteration was stopped too soon. The rotation factors are $-1/6$ for the leg and $-1/3$ for the beam. By symmetry the beam's far contribution is minus its near one, so $M' = -(1/3)(-300 - M')$ and $M' = 150$. The leg has half of that, which gives 75 and 150 kN·m.
#
# </details>

# %%
mine = {"end_moments.AB": 72.7, "end_moments.BA": 145.42}
asa.mark(asa.example("frame-symmetric-portal"), mine, method="kani")

# %% [markdown]
# ## Formula summary
#
# | | Factor | Bracket |
# |---|---|---|
# | Joint, $M'$ | $\mu = -\frac12\,k/\sum k$ | restraint moment $+ \sum M'_{far} + \sum M''$ |
# | Storey, $M''$ | $\nu = -\frac32\,k/\sum k$ | $Qh/3 + \sum(M'_{top} + M'_{foot})$ |
# | Unequal columns | $\nu = -\frac32\,ck/\sum mc^2k$ | $Qh_r/3 + \sum c\,(M'_{top} + M'_{foot})$ |
#
# Finally, $M = \text{FEM} + 2M'_{near} + M'_{far} + M''$.

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any frame in its second tab.

# %%
asa.editor("portal", "kani")

# %% [markdown]
# Or change the frame here. Add `cycles=4` to stop as you would by hand, or `order=["C", "B"]` to visit the joints in your own order.

# %%
mine = asa.portal(
    span=6, rise=4, EI=[1, 2, 1], loads=[asa.udl(20, "BC"), asa.point(15, "B", direction="right")]
)
asa.solve(mine, "kani")

# %% [markdown]
# ## Practice
#
# Levels 1 and 2 are beams, and level 3 is a portal that sways.

# %%
asa.practice("kani")
