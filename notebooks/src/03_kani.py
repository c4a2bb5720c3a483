# %% [markdown]
# # 03 Kani's method
#
# **Aims.** By the end you can set out Kani's scheme for a beam or a frame; work its cycles, with and without sway; derive its factors for unequal columns and pinned feet; deal with several storeys; and explain why a slip in it does no lasting harm.
#
# **You need** fixed-end moments and the idea of sway, from [unit 02](02_moment_distribution.ipynb). **End moments are clockwise positive.** Choose **Run ▸ Run All Cells** to bring the sliders to life.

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
# ## Lesson 1. Rotation contributions
#
# Moment distribution adds up a long column of ever smaller corrections. Could we instead write down a better guess at *the answer itself* in each cycle, and throw the old guess away? That is Kani's idea.
#
# Take a member AB whose ends turn but do not move. Unit 02 showed that turning A takes $4EI\theta_A/L$ at A, and that turning B sends $2EI\theta_B/L$ there. Add these to the fixed-end moment. In this unit we write $k = EI/L$, without the 4:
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
# The first sum is what a clamp would have to hold, and is called the **restraint moment**, $M_A$. So the near contributions add up to $-\tfrac12(M_A + \sum M'_{far})$. All the near ends turn through the same angle, so they share that total in proportion to their $k$. For any one of them,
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
display(
    overhang,
    asa.solve(overhang, "kani").steps["fixed-end", "pinned", "rotation", "cycles", "final"],
)

# %% [markdown]
# ### Symmetry
#
# The half frame of unit 02 works here too. A span that crosses the axis had a stiffness of $2EI/L$ or $6EI/L$, in place of $4EI/L$. So give it $\tfrac12 k$ under a symmetric load, or $\tfrac32 k$ under an antisymmetric one, and take its far contribution as zero. This portal then has one joint to visit, and its first cycle is exact.

# %%
even = asa.example("frame-symmetric-portal")
display(even, asa.solve(even, "kani", symmetry=True).steps["rotation", "cycles", "whole frame"])

# %% [markdown]
# **Predict, then move the slider.** Joint B is worked first, while C is still taken as clamped. When C has had its turn, will B's contributions grow or shrink in the second cycle?

# %%
asa.play(beam, "kani")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# They grow. C turns anticlockwise, so its contribution to BC is negative. That adds to B's negative restraint moment, and B turns further.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** Two members meet at B. BA is 4 m long with a rigidity $EI$, and A is built in. BC is 6 m long with $3EI$, and C is a pinned end. Find the rotation factors.
#
# <details>
# <summary>Solution</summary>
#
# $k_{BA} = 0.25EI$, and $k_{BC} = \tfrac34 \times 3EI/6 = 0.375EI$. Their sum is $0.625EI$, so the factors are $-0.2$ and $-0.3$. They add up to $-\tfrac12$.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find the end moments by Kani's method.
#
# <details>
# <summary>Solution</summary>
#
# The restraint moment at B is $-60$ kN·m, and the rotation factors are $-0.3$ and $-0.2$. Both far ends are built in, so one cycle is exact: $M'_{BA} = 18$ and $M'_{BC} = 12$. Then $M_{AB} = 18$, $M_{BA} = 2 \times 18 = 36$, $M_{BC} = -60 + 2 \times 12 = -36$ and $M_{CB} = 60 + 12 = 72$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A beam ABCD has three spans of 4 m, with one $EI$, and is built in at A and D. Only AB is loaded, with 24 kN/m. Work three cycles, and find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# Every factor is $-0.25$, so the two contributions at a joint are equal. The restraint moments are 32 kN·m at B and zero at C.
#
# | Cycle | At B: $-0.25(32 + M'_{CB})$ | At C: $-0.25M'_{BC}$ |
# |---|---|---|
# | 1 | −8 | 2 |
# | 2 | −8.5 | 2.125 |
# | 3 | −8.531 | 2.133 |
#
# So $M_{AB} = -32 - 8.531 = -40.53$, $M_{BA} = 32 - 2 \times 8.531 = 14.94$, $M_{CD} = 4.266$ and $M_{DC} = 2.133$ kN·m. As a check, $M_{BC} = -2 \times 8.531 + 2.133 = -14.93$, so B balances.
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
s = asa.solve(
    asa.beam([4, 6], supports=["fixed", "roller", "roller"], EI=[1, 3], loads=[asa.udl(1, "AB")]),
    "kani",
)
agree(ends(s, "BA BC", "rotation_factors"), [-0.2, -0.3])
three = asa.beam(
    [4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(24, "AB")]
)
s = asa.solve(three, "kani", cycles=3)
agree(
    [ends(s, "BC CB", f"rotation.{n}") for n in (1, 2, 3)],
    [[-8, 2], [-8.5, 2.125], [-8.531, 2.133]],
)
agree(ends(s, "AB BA BC CD DC"), [-40.53, 14.94, -14.93, 4.266, 2.133])
agree(ends(asa.solve(even, "kani", symmetry=True, cycles=1), "AB BA"), [75, 150])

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
# A new unknown needs a new equation. Cut through all the columns of a storey. Their shears must balance the **storey shear** $Q$, which is the sum of all the side loads above the cut, positive to the right. From unit 02, a column with no load along it has a force $(M_{top} + M_{foot})/h$ to the right at its foot. So for columns of one height,
#
# $$Q\,h + \sum (M_{top} + M_{foot}) = 0$$
#
# Such a column has no fixed-end moments. Its top has $2M'_{top} + M'_{foot} + M''$ and its foot has $2M'_{foot} + M'_{top} + M''$, which add up to $3(M'_{top} + M'_{foot}) + 2M''$. Put that in, and solve for the sum of the displacement contributions:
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
# Compare that with the two tables and the correction that the same frame needed in unit 02. There was no holding force to find, and no multiplier whose sign could go wrong. The cost is that sway slows the iteration. Each storey step moves the floor as if the joints were clamped, and each joint step turns a joint as if the floor were held. So each step undoes some of the balance that the other has just made. Do not stop just because the changes look small: stop when the end moments balance at every joint. The column shears balance after every cycle, so they prove nothing.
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
# Here $M''$ grows steadily toward $-16.07$ kN·m, but that is no rule. Visit C before B, and the first cycle overshoots, so that $M''$ comes back from the other side. The symmetric portal of Lesson 1 does not sway at all. Yet if you work the whole frame, it has an $M''$ in its early cycles, because one knee has had its turn before the other. So an unfinished $M''$ may be too small or too great, and you cannot take it as a bound.

# %%
runs = [
    asa.solve(portal, "kani", cycles=6, order=["B", "C"]),
    asa.solve(portal, "kani", cycles=6, order=["C", "B"]),
    asa.solve(even, "kani", cycles=6),
]
print("M'' after   B first   C first   symmetric portal")
for cycle in range(1, 7):
    found = [run[f"displacement.{cycle}.1.AB"] for run in runs]
    print(f"cycle {cycle}  ", *(f"{value:9.2f}" for value in found))

# %% [markdown]
# A load *along* a column is handled in two parts. It has fixed-end moments, which go into the restraint moments as usual. And the force that it would put on the floor above, with both its ends clamped, goes into the storey shear. That force is the simple-beam share of the load at its top, plus $(\text{FEM}_{top} + \text{FEM}_{foot})/h$. For a storey lower down, the whole of the load counts.
#
# A symmetric frame under side loads is antisymmetric, so you may visit only its left joints, with $\tfrac32 k$ for each beam that crosses the axis. Keep the storey moment and the displacement factors of the whole frame. The storey's bracket still takes every column, so count each $M'$ twice, once for its partner on the right.
#
# **Predict, then move the slider.** Take the side load to zero. Where will $M''$ end, and why? Then put it back and make the beam very flexible, with a low *EI ratio*. Will the iteration need more cycles or fewer? Open **Working**, and compare the last cycle that it lists with the converged row.

# %%
asa.explore("kani")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# With no side load the frame and its load are symmetric, so $M''$ ends at zero. A flexible beam needs many more cycles. Lesson 5 explains why.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A storey is 3.6 m high, and has a shear of 30 kN. Its three columns have $k$ in the ratio 1 : 2 : 1. Find the storey moment, the displacement factors, and the contributions $M''$ before any joint has turned.
#
# <details>
# <summary>Solution</summary>
#
# The storey moment is $30 \times 3.6/3 = 36$ kN·m. The outer columns have $\nu = -\tfrac32 \times \tfrac14 = -0.375$, and the middle one has $-0.75$. So $M''$ is $-13.5$ kN·m for each outer column, and $-27$ kN·m for the middle one.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A square portal with fixed feet has 4 m members, all with one $EI$, and a force of 21 kN to the right at the left knee. Work the first cycle. Then use antisymmetry, which makes the contributions at the two knees equal, to find where the iteration will end.
#
# <details>
# <summary>Solution</summary>
#
# The storey moment is $21 \times 4/3 = 28$ kN·m, with $\mu = -0.25$ and $\nu = -0.75$. In the first cycle the joints give nothing, and $M'' = -21$. At the end, $M' = -0.25(M' + M'')$ and $M'' = -0.75(28 + 2M')$, so $M' = 6$ and $M'' = -30$. The foot has $6 - 30 = -24$ kN·m, and the knee has $12 - 30 = -18$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** The same portal has no side load, but carries 64 kN on its beam, 1 m from the left knee. Work three cycles, and judge whether they are enough.
#
# <details>
# <summary>Solution</summary>
#
# The restraint moments are $-36$ and $+12$ kN·m, and the storey moment is zero.
#
# | Cycle | $M'$ at B | $M'$ at C | $M''$ |
# |---|---|---|---|
# | 1 | 9 | −5.25 | −2.813 |
# | 2 | 11.02 | −5.051 | −4.474 |
# | 3 | 11.38 | −4.727 | −4.991 |
#
# Then $M_{AB} = 6.39$, $M_{BA} = 17.77$, $M_{CD} = -14.44$ and $M_{DC} = -9.72$ kN·m. The beam has $M_{BC} = -17.96$ kN·m, so B is out of balance by about 1%. That is enough for most purposes. The exact $M_{BA}$ is 17.71 kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree([run["displacement.1.1.AB"] for run in runs], [-5.273, -19.34, 12.5])
agree(asa.solve(portal, "kani")["displacement.last.1.AB"], -16.07)
for n in (1, 2, 3):  # the shears balance long before the joints do
    agree(sum(ends(asa.solve(portal, "kani", cycles=n), "AB BA CD DC")), 0)
s = asa.solve(
    asa.from_dict(
        {
            "joints": {
                "A": [0, 0],
                "B": [0, 3.6],
                "C": [5, 3.6],
                "D": [5, 0],
                "E": [10, 3.6],
                "F": [10, 0],
            },
            "members": {"AB": {}, "BC": {}, "CD": {"EI": 2}, "CE": {}, "EF": {}},
            "supports": dict.fromkeys("ADF", "fixed"),
            "loads": [asa.point(30, "B", direction="right")],
        }
    ),
    "kani",
)
agree(
    pick(s, "storey_moment.1 displacement_factors.AB displacement_factors.CD"), [36, -0.375, -0.75]
)
agree(pick(s, "displacement.1.1.AB displacement.1.1.CD"), [-13.5, -27])
off_centre = asa.portal(4, 4, loads=[asa.point(64, "BC", at=1)])
s = asa.solve(off_centre, "kani", cycles=3)
agree(
    [pick(s, f"rotation.{n}.BC.B rotation.{n}.BC.C displacement.{n}.1.AB") for n in (1, 2, 3)],
    [[9, -5.25, -2.813], [11.02, -5.051, -4.474], [11.38, -4.727, -4.991]],
)
agree(
    [*ends(s, "AB BA CD DC BC"), *ends(asa.solve(off_centre), "BA")],
    [6.39, 17.77, -14.44, -9.72, -17.96, 17.71],
)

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
# ## Lesson 3. Unequal columns and pinned feet
#
# A frame on sloping ground has columns of different heights, and some of them may stand on pins. How much of the method survives? All of it. The joints are worked exactly as before, and only the storey's factors change.
#
# ### Columns of different heights
#
# Lesson 2 used equal heights twice: in adding up the shears, and in sharing out the total. Take those two steps again.
#
# **The shears.** A column of height $h$ has a shear $(M_{top} + M_{foot})/h$, and its two end moments add up to $3(M'_{top} + M'_{foot}) + 2M''$. The storey is in equilibrium when
#
# $$Q + \sum \frac{3(M'_{top} + M'_{foot}) + 2M''}{h} = 0$$
#
# We can no longer multiply through by $h$, since each column has its own. So choose any one height as the **reference height** $h_r$, and multiply by that. Each column is left with a factor $c = h_r/h$. Divide by two, and rearrange:
#
# $$\sum c\,M'' = -\frac32\left(\frac{Qh_r}{3} + \sum c\,(M'_{top} + M'_{foot})\right)$$
#
# The large bracket is the storey's bracket. Call it $Z$ for the moment.
#
# **The shares.** The beams do not stretch, so all the columns sway by the same $\Delta$. Each has
#
# $$M'' = -\frac{6k\Delta}{h} = c\,k\,u, \qquad\text{where}\quad u = -\frac{6\Delta}{h_r}$$
#
# and $u$ is the same for them all. Put this into the sum, and it becomes $u\sum c^2k = -\tfrac32 Z$. That gives $u$, and so for any one column
#
# $$M'' = \nu Z, \qquad \nu = -\frac32\,\frac{c\,k}{\sum c^2k}$$
#
# The factor $c$ comes in twice. A short column is bent more sharply by the same sway, and its moments then make a greater shear. Its $k$ is greater too. So with the joints clamped, a column of half the height takes *eight* times the shear. If all the heights are equal, every $c$ is one and we are back in Lesson 2.
#
# ### A pinned foot
#
# A column on a pin has no moment at its foot, and unit 02 gave its stiffness as $3EI/h$. When its top turns through $\theta$ and sways by $\Delta$, the moment there is
#
# $$M_{top} = 3k\,\theta - \frac{3k\Delta}{h}$$
#
# We would like this to read $2M' + M''$, as it does for any other column, so that the scheme needs no new rule. That can be done with a *substitute* column, which has a stiffness $k'$ and a height $h'$.
#
# **Match the rotation.** $2M'$ is $4k'\theta$, and this must be $3k\theta$. So $k' = \tfrac34 k$, as for a pinned end in a beam.
#
# **Match the sway.** $M''$ is $-6k'\Delta/h'$, and this must be $-3k\Delta/h$. So $h' = \tfrac32 h$. The column's factor is therefore $c = h_r/h'$.
#
# **Match the shear.** The real column has one end moment and its real height. In the storey's equation, after multiplying by $h_r$, its term is
#
# $$\frac{h_r}{h}\,(2M' + M'') = \tfrac32\,c\,(2M' + M'') = c\left(3M' + 2 \times \tfrac34 M''\right)$$
#
# A column with a fixed foot gives $c\,(3M' + 2M'')$. The only difference is the $\tfrac34$ in front of $M''$. Call that number $m$, and let $m = 1$ for a fixed foot. The bracket $Z$ is unchanged, and the sum on the left becomes $\sum m\,c\,M''$. Share it out as before:
#
# $$M'' = \nu\left(\frac{Qh_r}{3} + \sum c\,(M'_{top} + M'_{foot})\right), \qquad \nu = -\frac32\,\frac{c\,k}{\sum m\,c^2 k}$$
#
# | Foot | Use for $k$ | $c$ | $m$ |
# |---|---|---|---|
# | Fixed | $EI/h$ | $h_r/h$ | 1 |
# | Pinned | $\tfrac34 EI/h$ | $h_r/(1.5h)$ | $\tfrac34$ |
#
# The factors no longer add up to $-\tfrac32$. Multiply each by its $mc$, and the check is $\sum m\,c\,\nu = -\tfrac32$. At the end, remember that the moment at the pin is zero: do not give it $M'$ or $M''$.
#
# The frame below has three heights and one pin. Its reference height is 5 m, that of the first column. Another choice would scale all the factors one way and the bracket the other, and leave every $M''$ the same.

# %%
uneven = asa.example("frame-two-bay-uneven")
display(
    uneven,
    asa.solve(uneven, "kani").steps["fixed-end", "rotation", "displacement", "cycles", "final"],
)

# %% [markdown]
# **Predict, then move the slider.** This portal has one fixed foot and one pinned, and only a side load. Which leg takes more of that load? Does *EI ratio* make much difference to its share? Open **Working** to see the factors.

# %%
asa.explore("kani", feet="one of each", load=0)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The fixed leg takes most of it. With a very stiff beam the knees hardly turn, and the legs share the load as $12EI/h^3$ to $3EI/h^3$, or four to one. The share stays near to that over the whole range of the slider, although the sway changes greatly.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** A portal has fixed feet, and legs of 6 m and 4 m with one $EI$. Taking $h_r = 6$ m, find the displacement factors, and check them.
#
# <details>
# <summary>Solution</summary>
#
# The legs have $c = 1$ and $1.5$, and $k = EI/6$ and $EI/4$. So $\sum c^2k = 0.7292EI$. The long leg has $\nu = -1.5 \times (1/6)/0.7292 = -0.3429$, and the short one has $-1.5 \times (1.5/4)/0.7292 = -0.7714$. The check is $-0.3429 - 1.5 \times 0.7714 = -1.5$.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** A square portal with pinned feet has 4 m members, all with one $EI$, and 10 kN to the right at a knee. Taking $h_r = 4$ m, find the factors. Then use antisymmetry to find where the iteration ends.
#
# <details>
# <summary>Solution</summary>
#
# Each leg has $c = 2/3$ and $m = 3/4$. The two are alike, so the check gives $2mc\nu = -1.5$, and $\nu = -1.5$. The storey moment is 13.33 kN·m.
#
# The leg has $\tfrac34 k$, so in the whole frame the rotation factors are $-3/14$ for the leg and $-2/7$ for the beam. In the half frame the beam has $\tfrac32 k$ and no far contribution, and the leg's factor becomes $-1/6$. At the end, $M' = -M''/6$ and $M'' = -1.5\,(13.33 + 2 \times \tfrac23 M')$. So $M'' = -30$ and $M' = 5$, and the knee has $2 \times 5 - 30 = -20$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** A portal has a left leg 3 m high on a pin, a beam 2 m long, and a right leg 4 m high with a fixed foot. All have one $EI$, and 12 kN acts to the right at the left knee, B. Work two cycles, with $h_r = 3$ m.
#
# <details>
# <summary>Solution</summary>
#
# Both legs have $k = 0.25EI$, after the pinned one is reduced. So at each knee $\mu$ is $-1/6$ for the leg and $-1/3$ for the beam. The left leg has $c = 2/3$ and $m = 3/4$, and the right has $c = 3/4$. Then $\sum mc^2k = 0.2240EI$, and $\nu = -1.116$ and $-1.256$. The storey moment is 12 kN·m.
#
# | Cycle | $M'_{BA}$ | $M'_{BC}$ | $M'_{CB}$ | $M'_{CD}$ | Storey's bracket | $M''_{AB}$ | $M''_{CD}$ |
# |---|---|---|---|---|---|---|---|
# | 1 | 0 | 0 | 0 | 0 | 12 | −13.40 | −15.07 |
# | 2 | 2.233 | 4.465 | 3.535 | 1.767 | 14.81 | −16.54 | −18.60 |
#
# So far $M_{BA} = 2 \times 2.233 - 16.54 = -12.07$ kN·m. It ends at $-13.01$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
push = [asa.point(10, "B", direction="right")]
s = asa.solve(asa.portal(5, [6, 4], loads=push), "kani")
agree(
    pick(s, "sum_mc2k.1 displacement_factors.AB displacement_factors.CD"),
    [0.7292, -0.3429, -0.7714],
)
s = asa.solve(asa.portal(5, [4, 2], loads=push), "kani", cycles=1)
agree(s["reactions.D.Fx"] / s["reactions.A.Fx"], 8)
s = asa.solve(asa.portal(4, 4, feet="pin", loads=push), "kani")
agree(
    pick(
        s,
        "displacement_factors.AB storey_moment.1 displacement.last.1.AB rotation.last.AB.B end_moments.AB.B",
    ),
    [-1.5, 13.33, -30, 5, -20],
)
legs = asa.example("frame-unequal-legs")
s = asa.solve(legs, "kani", cycles=2)
agree(
    pick(s, "sum_mc2k.1 displacement_factors.AB displacement_factors.CD storey_moment.1"),
    [0.2240, -1.116, -1.256, 12],
)
agree(
    [*ends(s, "BA BC CB CD", "rotation.2"), s["storey_sum.2.1"]],
    [2.233, 4.465, 3.535, 1.767, 14.81],
)
agree(
    [s[f"displacement.{n}.1.{leg}"] for n in (1, 2) for leg in ("AB", "CD")],
    [-13.40, -15.07, -16.54, -18.60],
)
agree(ends(s, "BA") + ends(asa.solve(legs), "BA"), [-12.07, -13.01])
agree(-0.5 * np.array([0.75, 1]) / 1.75, [-3 / 14, -2 / 7])

# %% [markdown]
# ## Lesson 4. Several storeys
#
# By moment distribution, a frame of three storeys needs four tables and three simultaneous equations. What does each extra storey cost in Kani's method? One more box on the sketch, and one more line in each cycle.
#
# ### Each storey has its own equation
#
# Cut through all the columns of one storey, and take everything above the cut as a free body. The only horizontal forces on it are the side loads above the cut, and the shears in those columns. So the equation of Lesson 2 holds for each storey by itself, with its own height and its own columns. Its shear $Q$ is the sum of **all** the side loads above it. When the wind blows one way, the lowest storey has the greatest.
#
# The unknown for a storey is the movement of its top *relative to its bottom*, which is called its **drift**. When a lower storey drifts, everything above it rides along without bending. So one storey's $M''$ never appears in another's bracket. They affect each other only through the joints that they share.
#
# Two things are new in the arithmetic.
#
# - A joint at an inner floor has a column above it and a column below. Its bracket takes $M''$ from **both**.
# - An upper column turns at **both** its ends. The storey's bracket takes the $M'$ at the foot of each column, as well as that at its top. In a portal with fixed feet, those were zero.
#
# ### The routine
#
# 1. Find the fixed-end moments, and the restraint moment at each joint.
# 2. Find the rotation factors at each joint, and check that they add up to $-\tfrac12$.
# 3. For each storey, find the shear, the storey moment and the displacement factors.
# 4. Visit every joint, floor by floor, and then every storey. Keep to the same order in each cycle, so that you miss none.
# 5. When the contributions have settled, add up the end moments and check the joints.
#
# The frame below has storeys of 4 m, 3 m and 3 m, and the wind puts 20, 20 and 10 kN on its floors. Its joints are named by column and floor, so that A1 is the first floor of the left column. From the ground up, the storey shears are 50, 30 and 10 kN, and the storey moments are 66.67, 30 and 10 kN·m. Each storey has three equal columns, so every $\nu$ is $-0.5$.

# %%
floors = [asa.udl(20, beam) for beam in ("A1B1", "B1C1", "A2B2", "B2C2", "A3B3", "B3C3")]
wind = [asa.point(P, joint, direction="right") for joint, P in (("A1", 20), ("A2", 20), ("A3", 10))]
building = asa.storeys([6, 5], [4, 3, 3], beam_EI=2, loads=floors + wind)
display(building, asa.solve(building, "kani").steps["rotation", "cycles"])

# %% [markdown]
# Follow two of those lines. In the first cycle, the lowest storey's bracket is its storey moment, plus the contributions at the tops of its three columns. That is $66.67 + 8.18 - 2.78 - 4.73 = 67.34$, and so each column has $M'' = -33.67$ kN·m. In the second cycle, the bracket at A1 has five terms. They are its restraint moment, the far contributions from B1 and from A2, and the $M''$ of the columns below and above it: $-60 - 3.70 + 8.18 - 33.67 - 15.67 = -104.86$.
#
# ### Reading the answer
#
# In each storey, the end moments of all the columns must add up to $-Qh$. That catches a slip in the final additions. You can also recover the movements. Since $M'' = -6EI\Delta/h^2$, a storey's drift is $-M''h^2/6EI$, and the sway of the roof is the sum of the drifts. So a great $M''$ need not mean a great drift, if its column is stiff.
#
# A frame with splayed legs, or a gable, has no storeys in this sense, because its beams tilt as it sways. The iteration still works if each *sway mode* takes the place of a storey, with $c$ found from the chord rotations. ASA does this when you give it such a frame, and says so. By hand, such frames are usually easier by moment distribution.
#
# **Predict, then move the slider.** In this two-storey frame, which has the greater $M''$ at the end, the upper storey or the lower? Watch how much more slowly the error falls than it did for the beam.

# %%
asa.play(asa.example("frame-two-storey"), "kani")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The lower storey, which has the greater shear and the taller columns.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 4.1.** A frame has storeys of 4 m and 3 m, counting from the ground. The wind puts 30 kN on the first floor and 15 kN on the roof. Each storey has two equal columns. Find the storey moments and the displacement factors.
#
# <details>
# <summary>Solution</summary>
#
# The upper storey has $Q = 15$ kN, so its moment is $15 \times 3/3 = 15$ kN·m. The lower has $Q = 45$ kN, so its moment is $45 \times 4/3 = 60$ kN·m. Every column has $\nu = -0.75$.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** In that frame the lower columns have a rigidity $2EI$, and end with $M'' = -67.92$ kN·m. The upper ones have $EI$, and end with $-33.54$ kN·m. Find the sway of the roof, if $EI = 20\,000$ kN·m².
#
# <details>
# <summary>Solution</summary>
#
# The lower storey drifts by $67.92 \times 4^2/(6 \times 40\,000) = 4.528$ mm, and the upper by $33.54 \times 3^2/(6 \times 20\,000) = 2.516$ mm. The roof moves by their sum, 7.04 mm.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** A frame has one bay and two storeys. All its members are 4 m long with one $EI$, and its feet are fixed. The wind puts 12 kN on each floor. Use antisymmetry to write the four lines of a cycle. Then find where they end, and the moments in the columns.
#
# <details>
# <summary>Solution</summary>
#
# Each beam counts as $\tfrac32 k$, so a column's $\mu$ is $-1/7$ at the first floor and $-1/5$ at the roof. Call the columns' contributions there $a$ and $b$. The storey moments are 32 and 16 kN·m, and each storey has two columns alike:
#
# $$a = -\tfrac17(b + M''_1 + M''_2), \qquad b = -\tfrac15(a + M''_2)$$
#
# $$M''_1 = -0.75\,(32 + 2a), \qquad M''_2 = -0.75\,(16 + 2a + 2b)$$
#
# Iterate, or put the last two into the first two. They end at $a = 9.6$, $b = 4.8$, $M''_1 = -38.4$ and $M''_2 = -33.6$. From the ground up, the end moments are $-28.8$ and $-19.2$ in a lower column, and $-9.6$ and $-14.4$ kN·m in an upper one.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(building, "kani")
agree(
    [s[f"storey_{what}.{n}"] for what in ("shear", "moment") for n in (1, 2, 3)],
    [50, 30, 10, 66.67, 30, 10],
)
agree(pick(s, "storey_sum.1.1 displacement.1.1.A0A1 joint_sum.2.A1"), [67.34, -33.67, -104.86])
s = asa.solve(asa.example("frame-two-storey"), "kani")
agree(pick(s, "storey_moment.1 storey_moment.2 displacement_factors.AB"), [60, 15, -0.75])
agree(pick(s, "displacement.last.1.AB displacement.last.2.BC"), [-67.92, -33.54])
first, roof = np.array(pick(s, "displacements.B.dx displacements.C.dx")) / 20
agree([first, roof - first, roof], [4.528, 2.516, 7.04])
s = asa.solve(
    asa.storeys([4], [4, 4], loads=[asa.point(12, j, direction="right") for j in ("A1", "A2")]),
    "kani",
)
agree(
    pick(
        s,
        "rotation.last.A0A1.A1 rotation.last.A1A2.A2 displacement.last.1.A0A1 displacement.last.2.A1A2",
    ),
    [9.6, 4.8, -38.4, -33.6],
)
agree(
    [*s["end_moments.A0A1"].values(), *s["end_moments.A1A2"].values()], [-28.8, -19.2, -9.6, -14.4]
)

# %% [markdown]
# ## Lesson 5. Slips that heal, and slips that do not
#
# A large frame takes hundreds of small sums, and sooner or later one of them will be wrong. Must you then start again? In Kani's method, often not.
#
# ### Why the cycles settle
#
# Think of what one step does to the real frame. It takes the clamp off one joint, lets that joint turn until it is at rest, and clamps it again. A storey step does the same for a floor. A structure that is let go always moves so as to lose potential energy, as a ball rolls downhill. So every step lowers the energy, and the steps can stop only at the bottom, where every joint and every storey is in equilibrium.
#
# Nothing in that argument depends on where we began. We took the first contributions as zero only because we knew no better. For a stable frame, any start and any order of the joints lead to the same answer.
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
# The iteration cannot warn you of those. It settles just as smoothly, on the answer to a different problem, and the joints may balance perfectly. The same goes for a factor that is rounded too far. Keep three or four figures in the factors, or leave them as fractions. A slip in the *last* cycle does not heal either, since no cycle follows it. So if a contribution jumps when the others have settled, work one more cycle.
#
# ### When to stop
#
# In a beam the error falls quickly. The factors at a joint add up to only a half, so an error is at least halved each time that it is passed on. Sway is slower, because the displacement factors are large. It is slowest when the beams are flexible and the feet are pinned. The frame is then nearly a mechanism, and a floor that moves with its joints clamped goes only a small part of the way.
#
# The cell below counts the cycles that a portal under a side load needs, for every end moment to be within 1% of the greatest.


# %%
def cycles_needed(frame):
    def moments(**options):
        solution = asa.solve(frame, "kani", **options)
        return np.array([M for member in solution["end_moments"].values() for M in member.values()])

    final = moments()
    return next(
        n for n in range(1, 60) if abs(moments(cycles=n) - final).max() < abs(final).max() / 100
    )


push = [asa.point(10, "B", direction="right")]
print("beam EI ÷ column EI   fixed feet   pinned feet")
for ratio in (4, 1, 0.25):
    frames = (
        asa.portal(6, 4, feet=feet, EI=[1, ratio, 1], loads=push) for feet in ("fixed", "pin")
    )
    print(f"{ratio:19}", *(f"{cycles_needed(frame):12}" for frame in frames))

# %% [markdown]
# When the iteration is slow, a small change from one cycle to the next does not mean a small error, since many more such changes are still to come. So add up the end moments, and see whether the joints balance.
#
# **Predict, then move the slider.** The player makes the same slip at B, in the first cycle. Will C's contributions be wrong too? Which cycle will be the first whose figures you could not tell from those of Lesson 1, to one decimal place?

# %%
asa.play(beam, "kani", slip=(1, "B", 10))

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# C is wrong in the first cycle too, since it uses B's figure. Each cycle then cuts the error to about a twelfth, so by the third cycle the slip no longer shows.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 5.1.** Which of these will later cycles put right? (a) A wrong sum in a joint's bracket in the second cycle. (b) A wrong sign in a restraint moment. (c) A joint that is missed in the first cycle. (d) A storey shear that leaves out the load on the roof.
#
# <details>
# <summary>Solution</summary>
#
# (a) and (c). They only give a poor guess, which is replaced. The figures in (b) and (d) are used afresh in every cycle.
#
# </details>

# %% [markdown]
# **Exercise 5.2.** In Exercise 1.3, the lines of a cycle were $M'_B = -0.25(32 + M'_C)$ and $M'_C = -0.25M'_B$. A student writes $+8$ for B in the first cycle, instead of $-8$. Carry on for two more cycles. How fast does the error die?
#
# <details>
# <summary>Solution</summary>
#
# C gets $-2$. The second cycle gives $-7.5$ and 1.875, and the third gives $-8.469$ and 2.117. The true value at B is $-8.533$, so its errors are 16.53, 1.033 and 0.0646. Each is a sixteenth of the last, because it has been multiplied by $-0.25$ on the way to C and again on the way back.
#
# </details>

# %% [markdown]
# **Exercise 5.3.** Another student takes the fixed-end moments in that beam as $wL^2/8$, and makes no other slip. What are the results for $M_{AB}$ and $M_{BA}$? Do the joints balance? Find a check that shows the error, given the right fixed-end moments.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments are 48 instead of 32, so every figure is 1.5 times too great: $M_{AB} = -60.8$ and $M_{BA} = 22.4$ kN·m. The joints balance exactly.
#
# But A is built in, so its change from the fixed-end moment must be half of the change at B. Here they are $-60.8 + 32 = -28.8$ and $22.4 - 32 = -9.6$, so the check fails. Equilibrium alone never proves the answer for a redundant structure.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(three, "kani", cycles=3, slip=(1, "B", -64))
found = np.array([ends(s, "BC CB", f"rotation.{n}") for n in (1, 2, 3)])
true = asa.solve(three, "kani")["rotation.last.BC.B"]
agree(found, [[8, -2], [-7.5, 1.875], [-8.469, 2.117]])
agree([true, *(found[:, 0] - true)], [-8.533, 16.53, 1.033, 0.0646])
wrong = np.array(ends(asa.solve(asa.edit(three, loads=[asa.udl(36, "AB")])), "AB BA"))
agree([wrong, wrong - [-32, 32]], [[-60.8, 22.4], [-28.8, -9.6]])

# %% [markdown]
# ## Common mistakes
#
# - Losing the minus sign, or the half, in the rotation factors.
# - Adding the *near* contributions into a joint's bracket. It takes the far ones.
# - Adding up all the cycles, as in moment distribution. Use only the last.
# - Forgetting to double the near contribution in the final moments.
# - Taking a storey's shear as the load at its own floor, instead of all the load above it.
# - Leaving out $M''$ because there is no side load.
# - Rounding the factors to two figures.
#
# **Spot the error.** A symmetric portal with fixed feet is 3 m high and 6 m wide. Its beam has four times the $EI$ of its legs, and carries 100 kN/m. A worked answer visits both knees, with rotation factors of $-0.16$ for a leg and $-0.34$ for the beam. It ends with 72.7 kN·m at the feet and 145.42 kN·m at the knees. The factors add up to $-\tfrac12$, and the foot is half of the knee, as it should be. Is it right? Would more cycles help?
#
# <details>
# <summary>Solution</summary>
#
# It is 3% low, and more cycles would not help. The factors should be $-1/6$ for the leg and $-1/3$ for the beam, and they have been badly rounded. By symmetry the beam's far contribution is minus its near one, so $M' = -(1/3)(-300 - M')$ and $M' = 150$. The leg has half of that, which gives 75 and 150 kN·m.
#
# With the rounded factors, the same iteration settles on 72.73 and 145.45 kN·m, as the cell below shows. The worked answer had all but got there. A wrong factor is used in every cycle, so it never heals.
#
# </details>

# %%
print("           factors 0.16, 0.34     factors 1/6, 1/3")
print("cycles        foot      knee       foot      knee")
for cycles in (1, 2, 3, 4, 5, 20):
    row = []
    for leg, girder in ((-0.16, -0.34), (-1 / 6, -1 / 3)):
        at_C = 0  # the bracket at each knee; the frame does not sway
        for _ in range(cycles):
            at_B = -300 + girder * at_C
            at_C = 300 + girder * at_B
        row += [leg * at_B, 2 * leg * at_B]
    print(f"{cycles:6}  ", *(f"{moment:9.2f}" for moment in row))

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(row, [72.73, 145.45, 75, 150], within=1e-4)
agree(ends(asa.solve(even), "AB BA"), [75, 150])

# %% [markdown]
# ## Formula summary
#
# | | Factor | Bracket |
# |---|---|---|
# | Joint, $M'$ | $\mu = -\frac12\,k/\sum k$ | restraint moment $+ \sum M'_{far} + \sum M''$ |
# | Storey, $M''$ | $\nu = -\frac32\,k/\sum k$ | $Qh/3 + \sum(M'_{top} + M'_{foot})$ |
# | Unequal columns | $\nu = -\frac32\,ck/\sum mc^2k$ | $Qh_r/3 + \sum c\,(M'_{top} + M'_{foot})$ |
#
# A column with a fixed foot has $c = h_r/h$ and $m = 1$. With a pinned foot it has $\frac34 k$, $c = h_r/1.5h$ and $m = \frac34$.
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
# Levels 1 and 2 are beams, and level 3 is a portal that sways. Levels 4 to 8 have an overhang, heat, symmetry, a splayed leg, and two storeys.

# %%
asa.practice("kani")

# %% [markdown]
# ## Examination paper
#
# Allow three hours, and answer every question before you open any answer. Each question in Part A carries 2 marks, and each in Part B carries 20.

# %% [markdown]
# ### Part A
#
# **A1.** What is a rotation contribution?
#
# <details>
# <summary>Answer</summary>
#
# The quantity $M' = 2EI\theta/L$ for a member's end. It is the moment that the rotation of that end causes at the other end.
#
# </details>
#
# **A2.** Write the final moment at a member's end in terms of the contributions.
#
# <details>
# <summary>Answer</summary>
#
# $M = \text{FEM} + 2M'_{near} + M'_{far} + M''$.
#
# </details>
#
# **A3.** Define the rotation factor. How is it related to the distribution factor?
#
# <details>
# <summary>Answer</summary>
#
# $\mu = -\frac12 k/\sum k$, which is minus half of the distribution factor. Those at a joint add up to $-\frac12$.
#
# </details>
#
# **A4.** What is the restraint moment at a joint?
#
# <details>
# <summary>Answer</summary>
#
# The moment that a clamp would have to supply. It is the sum of the fixed-end moments there, less any clockwise couple on the joint.
#
# </details>
#
# **A5.** How is a pinned end of a beam treated?
#
# <details>
# <summary>Answer</summary>
#
# Release it once, and carry half of the change to the other end. Then use $\frac34 k$, and take its contribution as zero.
#
# </details>
#
# **A6.** What is a displacement contribution?
#
# <details>
# <summary>Answer</summary>
#
# The moment $M'' = -6EI\Delta/h^2$ that a storey's drift causes at both ends of a column.
#
# </details>
#
# **A7.** Define storey shear and storey moment.
#
# <details>
# <summary>Answer</summary>
#
# The storey shear $Q$ is the sum of the side loads above the storey. The storey moment is $Qh/3$.
#
# </details>
#
# **A8.** What check applies to the displacement factors of a storey?
#
# <details>
# <summary>Answer</summary>
#
# With equal heights and fixed feet they add up to $-\frac32$. In general, $\sum mc\nu = -\frac32$.
#
# </details>
#
# **A9.** Which errors does the method correct by itself, and which does it not?
#
# <details>
# <summary>Answer</summary>
#
# It corrects a slip within a cycle, if more cycles follow. It does not correct a wrong fixed-end moment, factor, restraint moment or storey moment.
#
# </details>
#
# **A10.** Give two advantages of Kani's method over moment distribution.
#
# <details>
# <summary>Answer</summary>
#
# Sway is found in the same iteration, with no further tables or simultaneous equations. And each cycle replaces the last, so that slips heal.
#
# </details>

# %% [markdown]
# ### Part B
#
# **B1.** The beam below has one $EI$ throughout. Find its end moments by Kani's method, in three cycles.

# %%
loads = [asa.udl(12, "AB"), asa.point(80, "BC", at=3), asa.udl(16, "CD")]
B1 = asa.beam([6, 6, 4.5], supports=["fixed", "roller", "roller", "roller"], loads=loads)
B1

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# The fixed-end moments are $\mp 36$ and $\mp 60$. With D released, CD has $-wL^2/8 = -40.5$ and $k = \frac34 EI/4.5 = EI/6$. So every factor is $-0.25$. The restraint moments are $-24$ at B and 19.5 at C.
#
# | Cycle | $M'$ at B | $M'$ at C |
# |---|---|---|
# | 1 | 6 | −6.375 |
# | 2 | 7.594 | −6.773 |
# | 3 | 7.693 | −6.798 |
#
# Then $M_{AB} = -28.3$, $M_{BA} = 51.4$, $M_{BC} = -51.4$, $M_{CB} = 54.1$ and $M_{CD} = -54.1$ kN·m. Both joints balance.
#
# </details>

# %% [markdown]
# **B2.** A beam ABC is built in at A and C, with AB = 4 m, BC = 6 m and $EI = 24\,000$ kN·m². It carries 12 kN/m throughout, and the support B sinks by 5 mm. Find (a) the end moments, and (b) the reaction at B.
#
# <details>
# <summary>Answer</summary>
#
# (a) The loads give $\mp 16$ and $\mp 36$. The settlement gives $-6EI\delta/L^2 = -45$ at both ends of AB, and $+20$ at both ends of BC. So the fixed-end moments are $-61$, $-29$, $-16$ and 56, and the restraint moment is $-45$. The factors are $-0.3$ and $-0.2$, and one cycle is exact: $M'_{BA} = 13.5$ and $M'_{BC} = 9$. Then $M_{AB} = -47.5$, $M_{BA} = -2$, $M_{BC} = 2$ and $M_{CB} = 65$ kN·m. The beam now sags over B.
#
# (b) AB gives $24 + (-47.5 - 2)/4$, and BC gives $36 - (2 + 65)/6$. The total is 36.46 kN.
#
# </details>

# %% [markdown]
# **B3.** The portal below has legs of rigidity $EI$, and a beam of $1.5EI$. (a) Find all the factors. (b) Work two cycles. (c) Show that the iteration ends with $M'_{BA} = 30$ and $M''_{AB} = -40$ kN·m, and find the end moments.

# %%
loads = [asa.udl(20, "BC"), asa.point(10, "B", direction="right")]
B3 = asa.portal(6, 4, feet=["fixed", "pin"], EI=[1, 1.5, 1], loads=loads)
B3

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# (a) AB and BC have $k = EI/4$, and CD has $3EI/16$. So $\mu = -0.25$ at B. At C it is $-2/7$ for the beam and $-3/14$ for the leg. With $h_r = 4$ m, CD has $c = 2/3$ and $m = 3/4$. Then $\sum mc^2k = 0.3125EI$, and $\nu = -1.2$ and $-0.6$.
#
# (b) The restraint moments are $\mp 60$, and the storey moment is 13.33.
#
# | Cycle | $M'$ at B | $M'_{CB}$ | $M'_{CD}$ | $M''_{AB}$ | $M''_{CD}$ |
# |---|---|---|---|---|---|
# | 1 | 15 | −21.43 | −16.07 | −21.14 | −10.57 |
# | 2 | 25.64 | −21.45 | −16.09 | −33.90 | −16.95 |
# | End | 30 | −20 | −15 | −40 | −20 |
#
# (c) $M''_{CD}$ is half of $M''_{AB}$. So C's bracket is $60 + 30 - 20 = 70$, which gives $-20$ and $-15$. The storey's is $13.33 + 30 - 10$, which gives $-40$ again. B's is $-60 - 20 - 40$, which gives 30 again. Nothing changes, so this is the end. $M_{AB} = -10$, $M_{BA} = 20$ and $M_{CD} = -50$ kN·m.
#
# </details>

# %% [markdown]
# **B4.** Work in letters. A symmetric portal of height $h$ has fixed feet, and its beam has $n$ times the $k$ of a leg. A force $P$ acts to the right at a knee. (a) Write the lines of Kani's cycle for the half frame. (b) Find where they end, and the moments in a leg. (c) Where is the leg's point of contraflexure when $n$ is very great, and when it is very small?
#
# <details>
# <summary>Answer</summary>
#
# (a) The load is antisymmetric, so the beam counts as $\frac32 nk$, and the leg has $\mu = -1/(2 + 3n)$. There are two legs alike, so
#
# $$M' = -\frac{M''}{2 + 3n}, \qquad M'' = -\frac34\left(\frac{Ph}{3} + 2M'\right)$$
#
# (b) Put the first into the second. Then $M' = Ph/2(1 + 6n)$, and $M''$ is $-(2 + 3n)$ times that. So
#
# $$M_{foot} = M' + M'' = -\frac{Ph}{2}\,\frac{1 + 3n}{1 + 6n}, \qquad M_{knee} = 2M' + M'' = -\frac{Ph}{2}\,\frac{3n}{1 + 6n}$$
#
# (c) With a very stiff beam both are $-Ph/4$, and the point is at mid-height. With a very flexible one the knee has no moment, so the point is at the top, and each leg is a cantilever.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(B1, "kani", cycles=3)
agree(pick(s, "restraint_moments.B restraint_moments.C released_fem.CD.C"), [-24, 19.5, -40.5])
agree(
    [ends(s, "BC CB", f"rotation.{n}") for n in (1, 2, 3)],
    [[6, -6.375], [7.594, -6.773], [7.693, -6.798]],
)
agree(ends(s, "AB BA BC CB CD"), [-28.3, 51.4, -51.4, 54.1, -54.1])

loads = [asa.udl(12, "AB"), asa.udl(12, "BC"), asa.settlement("B", 0.005)]
s = asa.solve(
    asa.beam([4, 6], supports=["fixed", "roller", "fixed"], EI=24_000, loads=loads), "kani"
)
agree(
    [*ends(s, "AB BA BC CB", "fem"), *ends(s, "BA BC", "rotation.1")], [-61, -29, -16, 56, 13.5, 9]
)
agree([*ends(s, "AB BA BC CB"), s["reactions.B.Fy"]], [-47.5, -2, 2, 65, 36.46])

s = asa.solve(B3, "kani")
agree(
    pick(s, "sum_mc2k.1 displacement_factors.AB displacement_factors.CD storey_moment.1"),
    [0.3125, -1.2, -0.6, 13.33],
)
for n, quoted in (
    (1, [15, -21.43, -16.07, -21.14, -10.57]),
    (2, [25.64, -21.45, -16.09, -33.90, -16.95]),
    ("last", [30, -20, -15, -40, -20]),
):
    agree(
        ends(s, "BA CB CD", f"rotation.{n}")
        + pick(s, f"displacement.{n}.1.AB displacement.{n}.1.CD"),
        quoted,
    )
agree(ends(s, "AB BA CD"), [-10, 20, -50])

sizes, loads = {"L": 6, "h": 4, "n": 2, "P": 10}, [asa.point("P", "B", direction="right")]
s = asa.solve(asa.portal("L", "h", EI=["EI", "n EI L/h", "EI"], loads=loads, symbols=sizes))
same(s.exact("end_moments.AB.A"), "-P*h/2*(1 + 3*n)/(1 + 6*n)")
same(s.exact("end_moments.AB.B"), "-P*h/2*3*n/(1 + 6*n)")
