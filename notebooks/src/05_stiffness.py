# %% [markdown]
# # 05 The stiffness method
#
# **Aims.** By the end you can count the kinematic indeterminacy of a structure; choose and number the coordinates of a beam or frame; find the restraint forces; build the stiffness matrix column by column; allow for overhangs, settlement and sway; and follow the element form that computer programs use.
#
# **You need** fixed-end moments and the stiffness of a member, from [unit 02](02_moment_distribution.ipynb), and the solution of two or three simultaneous equations. **End moments and rotations are clockwise positive.** Choose **Run ▸ Run All Cells** to bring the sliders to life.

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
# ## Lesson 1. Counting the unknown movements
#
# Unit 04 counted the forces that statics cannot find. There is a second way to measure how hard a structure is. How many numbers would you need, to say where all its joints have gone?
#
# That is worth knowing, because a member's end moments depend only on its own load, and on how its two ends have moved. Once the joints are known, everything is. The number of independent joint movements is the **degree of kinematic indeterminacy**, $D_k$. They are also called the *degrees of freedom*. A beam that is built in at both ends has none, so it is kinematically determinate, although it has three redundants.
#
# ### If the members can stretch
#
# A rigid joint in a plane can move in three ways: to the right, upward, and by turning. Let there be $j$ joints, with the supports counted as joints. Each of the $r$ reactions prevents one movement, so a fixed support takes away three, a pin two and a roller one:
#
# $$D_k = 3j - r$$
#
# The joints of a truss are pins, and have no rotation of their own. So a truss has $D_k = 2j - r$.
#
# A portal with fixed feet has four joints and six reactions, so $D_k = 6$. Each knee can move in all three ways.
#
# ### If they cannot
#
# The members of a frame bend far more easily than they stretch, so in hand work we take their lengths as fixed. Each member then ties together the movements of its two ends, along its own line, and so removes one unknown. With $m$ members,
#
# $$D_k = 3j - r - m$$
#
# The portal now has $6 - 3 = 3$. The legs stop the knees from rising, and the beam makes them move sideways together. Two rotations and one sway are left. Always say which of the two counts you are giving.

# %%
asa.solve(asa.example("frame-fixed-off-centre"), "stiffness").steps["coordinates"]

# %% [markdown]
# ### A safer count
#
# That formula fails when a member ties together two joints that are already held. A beam that is built in at both ends has $6 - 6 - 1 = -1$, which is nonsense. So it is safer to count the two kinds of movement separately.
#
# 1. **Rotations.** Count one for each rigid joint, and for each support that lets the member turn.
# 2. **Translations.** Imagine a hinge at every joint and support, so that the frame becomes a linkage. Count the props that you must add to stop it from moving.
#
# A continuous beam needs no props. A building with upright columns needs one for each floor, however many bays it has. A gable needs two, because its eaves can move together, or spread apart as the ridge drops. A joint in a beam with no support under it, such as a change of section, needs one.

# %%
for name in ("frame-two-storey", "frame-gable"):
    display(asa.solve(asa.example(name), "stiffness").steps["coordinates"])

# %% [markdown]
# ### Hinges, and movements that may be left out
#
# At an internal hinge, the two members turn separately, so there is one more rotation. But the moment at a hinge or at a pinned end is known to be zero. By using the stiffness $3EI/L$ of unit 02, we can leave that rotation out of the equations. The same goes for the tip of an overhang, whose moments come from statics. These movements still happen. We have only chosen not to solve for them, so the number of equations may be less than $D_k$. ASA's working leaves an overhang out of its $D_k$ too, and says so. In an examination, state what you have left out.
#
# The two degrees measure different things, and supports pull them opposite ways. Each restraint that you add is one more redundant, and usually one movement fewer.

# %%
frames = {
    "portal, pinned feet": asa.portal(6, 4, feet="pin"),
    "portal, fixed feet": asa.portal(6, 4),
    "three bays, fixed feet": asa.storeys([6, 6, 6], [4]),
    "three bays, four storeys": asa.storeys([6, 6, 6], [4, 3, 3, 3]),
}
print(f"{'':26}static  kinematic")
for name, frame in frames.items():
    degree = asa.solve(frame).indeterminacy
    print(f"{name:26}{degree['static']:6}{degree['kinematic']:11}")

# %% [markdown]
# **Predict, then move the slider.** Count the movements of the portal, the beam and the gable, and then open **Working** to check each. Does any slider change the count? This portal does not sway under its load. Must its sway still be counted?

# %%
asa.explore("stiffness")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The portal has three, the beam has two, and the gable has five. No slider changes them, because the count depends only on how the members are joined and supported. The sway must be counted, since the frame is free to sway. The equations then show that this load causes none.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** A beam is built in at A, and rests on rollers at B, C and D. Find $D_k$, with and without stretching.
#
# <details>
# <summary>Solution</summary>
#
# $j = 4$ and $r = 6$, so $D_k = 6$ if the spans can stretch. Without that it is $6 - 3 = 3$: the rotations of B, C and D.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A frame has two bays and two storeys, with fixed feet. Find $D_k$ both ways, and name the movements in the smaller count. Compare it with the number of redundants.
#
# <details>
# <summary>Solution</summary>
#
# $j = 9$, $r = 9$ and $m = 10$. So $D_k = 18$, or 8 with no stretching. Those are the rotations of the six upper joints, and the sways of the two floors. There are $3m + r - 3j = 12$ redundants.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** The members do not stretch. Find $D_k$ for (a) a gable with pinned feet, and (b) a portal with fixed feet, whose right knee is also pinned to a wall. Does the formula work for both?
#
# <details>
# <summary>Solution</summary>
#
# (a) Five rotations and two translations make 7, and the formula gives $15 - 4 - 4 = 7$. Leaving out the rotations at the pins, five equations would do.
#
# (b) Both knees turn and nothing sways, so $D_k = 2$. The formula gives $12 - 8 - 3 = 1$, which is wrong. The right leg joins two points that are already held, so its length removes nothing.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
walled = asa.edit(asa.portal(6, 4), supports={"A": "fixed", "C": "pin", "D": "fixed"})
counted = (
    asa.beam(5, supports="fixed"),
    asa.portal(6, 4, EA=100),
    asa.portal(6, 4),
    asa.beam([4, 4, 4], supports=["fixed", "roller", "roller", "roller"], EA=100),
    asa.beam([4, 4, 4], supports=["fixed", "roller", "roller", "roller"]),
    asa.storeys([6, 6], [4, 3], EA=100),
    asa.storeys([6, 6], [4, 3]),
    asa.gable(12, 4, 2, feet="pin"),
    walled,
)
agree(
    [asa.solve(frame).indeterminacy["kinematic"] for frame in counted], [0, 6, 3, 6, 3, 18, 8, 7, 2]
)
agree(asa.solve(counted[6]).indeterminacy["static"], 12)
agree(asa.solve(counted[7], "stiffness", pinned_ends="reduced").unknowns, 5)

# %% [markdown]
# ## Lesson 2. Hold it, then let it go
#
# The flexibility method takes restraints *away* until the structure is simple. Could we make it simple by *adding* restraints instead?
#
# Clamp every joint, and each member is a fixed-ended beam whose end moments are in the table. That structure fits together perfectly, but it is not in equilibrium without its clamps. So we ask: how far must the joints move for the clamps to have nothing left to do? The unknowns are now **movements**, and the equations are those of **equilibrium**. It is the flexibility method turned inside out.
#
# ### Coordinates
#
# Each unknown movement is a **coordinate**. Count them as in Lesson 1: the rotation of each joint that is not built in, and the sways. A clamp stops a rotation, and a prop stops a sway. With all of them in place we have the **restrained structure**, which plays the part that the released structure did in unit 04.
#
# Draw the coordinates on the structure as numbered arrows, before you do anything else. Every force and every movement is then positive in the direction of its arrow, and there are no more signs to decide. There is also nothing to choose, which is the great advantage over flexibility.
#
# ### Restraint forces
#
# With all the coordinates held, put on the loads. The force that the restraint must supply at coordinate $i$ is $P_{Li}$. At a joint, it is simply the sum of the fixed-end moments that meet there.
#
# A load that acts *at* a coordinate, such as a couple on a joint, is kept apart in a vector $P$. It causes no fixed-end moment, and must not be counted in both.
#
# ### The stiffness matrix
#
# Now take the loads off. Move coordinate $j$ by **one unit**, and hold all the others still. The force needed at coordinate $i$ is the **stiffness coefficient** $K_{ij}$. One such experiment gives one *column* of the matrix, so draw one sketch for each column.
#
# Turning a joint through one radian takes $4EI/L$ for each member that meets there, and sends $2EI/L$ to each far end. So for a beam:
#
# - $K_{jj}$ is the sum of $4EI/L$ at joint $j$;
# - $K_{ij}$ is $2EI/L$ if a member joins $i$ to $j$;
# - every other entry is zero.
#
# Add the held structure to all these unit movements, each times its real size $\Delta_j$. The force at each coordinate must come to the load that is really there:
#
# $$P_L + K\Delta = P \qquad\text{so}\qquad \Delta = K^{-1}(P - P_L)$$
#
# $K\Delta$ is short for the sums $K_{i1}\Delta_1 + K_{i2}\Delta_2 + \dots$, one for each row $i$. The inverse, $K^{-1}$, is found as in [unit 04](04_flexibility.ipynb), or you may solve the equations by elimination. Each row is the equilibrium of one joint. There is no compatibility equation to write, because all the members at a joint have been given the same rotation from the start.
#
# Last, go back to each member. Its end moment is its fixed-end moment, plus its moment in each sketch times that sketch's $\Delta$.

# %%
beam = asa.example("beam-end-couple")
display(beam, asa.solve(beam, "stiffness").steps[1:8])

# %% [markdown]
# The joint B turns through $28.80/EI$. Check the answer at once: the two moments at B cancel, and the moment at C equals the couple applied there. In numpy the solution is one line.

# %%
K = np.array([[4 * 2 / 6 + 4 / 4, 2 / 4], [2 / 4, 4 / 4]])  # times EI
P, P_L = np.array([0, 120]), np.array([40 - 320 / 3, 320 / 3])
print("EI times the rotations:", np.linalg.solve(K, P - P_L).round(3))

# %% [markdown]
# Two checks cost nothing. $K$ must be **symmetric**, by Maxwell's reciprocal theorem of unit 04. And its diagonal must be **positive**, since it always takes a push to move something in the direction of the push. Notice too that a joint feels only its neighbours. A long beam has a matrix that is nearly all zeros, and each entry can be written down at sight.
#
# **Predict, then move the slider.** If both spans are halved, what happens to the entries of $K$? And to the rotations? Open **Working** to see.

# %%
asa.explore(beam, "stiffness")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# Every entry is an $EI/L$, so all of them double. The rotations do not simply halve, because the fixed-end moments shrink too, while the couple stays the same. The couple now governs, and B turns the other way.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find $K$, the rotation of B, and $M_{BA}$.
#
# <details>
# <summary>Solution</summary>
#
# There is one coordinate. $K = 4EI/4 + 4EI/6 = 1.667EI$ and $P_L = -60$ kN·m, so $\theta_B = 36/EI$. Then $M_{BA} = (4EI/4) \times 36/EI = 36$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A beam ABCD has three spans of 4 m, with one $EI$, and is built in at A and D. Only AB is loaded, with 24 kN/m. Find the rotations, and the moments at A and B.
#
# <details>
# <summary>Solution</summary>
#
# The coordinates are $\theta_B$ and $\theta_C$. Each span has $4EI/L = EI$, and $P_L$ is 32 at B and zero at C. So
#
# $$EI\begin{bmatrix} 2 & 0.5 \\ 0.5 & 2 \end{bmatrix}\begin{bmatrix} \theta_B \\ \theta_C \end{bmatrix} = \begin{bmatrix} -32 \\ 0 \end{bmatrix}$$
#
# Then $\theta_B = -17.07/EI$ and $\theta_C = 4.267/EI$. So $M_{AB} = -32 - 0.5 \times 17.07 = -40.53$, and $M_{BA} = 32 - 17.07 = 14.93$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A beam is built in at A, and rests on B and C. Both spans are 4 m long, with one $EI$. BC carries 12 kN/m, and a clockwise couple of 20 kN·m acts on B. Find the moments at B, and check them.
#
# <details>
# <summary>Solution</summary>
#
# The coordinates are $\theta_B$ and $\theta_C$, with $K_{11} = 2EI$, $K_{12} = 0.5EI$ and $K_{22} = EI$. The couple goes in $P = (20, 0)$, and the span's load in $P_L = (-16, 16)$. So the right-hand side is $(36, -16)$, which gives $\theta_B = 25.14/EI$ and $\theta_C = -28.57/EI$. Then $M_{BA} = 25.14$, and $M_{BC} = -16 + 25.14 - 0.5 \times 28.57 = -5.14$ kN·m. They add up to the couple.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(
    asa.beam([4, 6], supports=["fixed", "roller", "fixed"], loads=[asa.udl(20, "BC")]), "stiffness"
)
found = [
    s["K.1.1"],
    s["coordinates.1"],
    s["end_moments.AB.B"],
    asa.solve(beam)["displacements.B.rotation"],
]
agree(found, [1.667, 36, 36, 28.80])
s = asa.solve(
    asa.beam([4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(24, "AB")]),
    "stiffness",
)
agree(
    [*s["K"].values(), *s["coordinates"].values(), *ends(s, "AB BA")],
    [2, 0.5, 0.5, 2, -17.07, 4.267, -40.53, 14.93],
)
s = asa.solve(
    asa.beam(
        [4, 4],
        supports=["fixed", "roller", "roller"],
        loads=[asa.udl(12, "BC"), asa.couple(20, "B")],
    ),
    "stiffness",
)
agree(
    [*s["K"].values(), *s["coordinates"].values(), *ends(s, "BA BC")],
    [2, 0.5, 0.5, 1, 25.14, -28.57, 25.14, -5.14],
)

# %% [markdown]
# ## Lesson 3. Overhangs, settlement and sway
#
# Every coordinate adds an equation, and three is about as many as anyone wants to solve by hand. Which movements can we leave out, and which must we never forget?
#
# ### Overhangs
#
# The tip of an overhang both sinks and turns, which looks like two more coordinates. But we do not need them, because statics gives the overhang's moment directly. Treat that moment like a fixed-end moment: it is part of the restraint force at the support. The overhang adds nothing to $K$, since turning its support only swings it.
#
# A pinned end can be left out in the same spirit, by releasing it first and using $3EI/L$ for its member. That saves one equation for each pin, at the cost of one more rule to remember. ASA keeps the pin as a coordinate unless you ask for `pinned_ends="reduced"`.
#
# This beam has three coordinates, and ASA inverts $K$ by cofactors. The **cofactor** $C_{ij}$ is the determinant of the four entries that are left when you strike out row $i$ and column $j$, with its sign changed if $i + j$ is odd. Multiply the entries of the first row by their cofactors and add, to get the determinant of $K$. For a symmetric matrix, each entry of the inverse is its cofactor divided by that.

# %%
overhang = asa.example("beam-left-overhang")
display(
    overhang,
    asa.solve(overhang, "stiffness").steps[
        "coordinates", "fixed-end", "restraint", "column", "solution"
    ],
)

# %% [markdown]
# ### Settlement
#
# A support's settlement is a *known* movement, so it is not a coordinate. Let it happen in the restrained structure, with the joints still clamped. Each span whose chord turns through $\psi$ gets the fixed-end moments $-6EI\psi/L$, and these go into $P_L$ with those from the loads. The matrix does not change. Here, though, $P_L$ contains $EI$, so you must use its real value. Heat is treated alike. A beam that grows by $\alpha TL$ pushes the top of a column sideways, and so turns that column's chord.

# %%
sinking = asa.example("beam-loaded-and-sinking")
display(sinking)
asa.solve(sinking, "stiffness").steps["fixed-end", "restraint", "solution"]

# %% [markdown]
# ### Sway
#
# If a floor can move sideways, that movement is a coordinate like any other. Its restraint is a prop instead of a clamp, and the "force" at it is a real force instead of a moment. The routine is unchanged: move it by one unit, hold the rest, and find what every restraint must supply.
#
# Push the top of a clamped column sideways by one unit. Both its ends need a moment $-6EI/h^2$. As a free body, the column then needs a pair of shears to balance those two moments, each $12EI/h^3$. So the sway column of the matrix has
#
# - $-6EI/h^2$ at the rotation of each knee, and
# - $\sum 12EI/h^3$, over all the columns, on the diagonal.
#
# The sway *row* comes from the rotation sketches. Turning a knee by one radian puts $4EI/h$ and $2EI/h$ on the ends of its column. Their sum, divided by $h$, is a shear of $6EI/h^2$, and the prop must pull *back* by that much. This is the same $-6EI/h^2$ again, found in a quite different way, which makes the symmetry of $K$ a real check on your signs.
#
# A side load at a knee is a load at the coordinate, and goes in $P$. A load part-way up a column goes in $P_L$, twice: as a fixed-end moment at the knee, and as the force that the prop needs to hold the column's top. For a load to the right, that force is minus the simple-beam share of the load at the top, less $(\text{FEM}_{top} + \text{FEM}_{foot})/h$.
#
# With splayed legs, a unit sway turns the chord of every member, as in Lesson 6 of unit 02. Each end then has $-6EI\psi/L$, and the force at the prop in any sketch is $-\sum(M_1 + M_2)\,\psi$, by virtual work.

# %%
portal = asa.example("frame-fixed-off-centre")
display(
    portal,
    asa.solve(portal, "stiffness").steps[
        "coordinates", "sway", "fixed-end", "restraint", "column", "solution", "end moments"
    ],
)

# %% [markdown]
# The entries of this matrix have different units, because some of its coordinates are angles and one is a length. That does no harm, so long as you use one unit of length throughout.
#
# A matrix can also answer questions that have no loads in them. How stiff is this portal against a side force? With its knees clamped the answer is $K_{33}$. With its knees free to turn, apply a unit force, solve, and see how far it goes:

# %%
K = np.reshape(list(asa.solve(portal, "stiffness")["K"].values()), (3, 3))
sway = np.linalg.solve(K, [0, 0, 1])[2]
print(f"knees clamped: {K[2, 2]:.4f} EI   knees free: {1 / sway:.4f} EI")

# %% [markdown]
# Letting the knees turn loses 30% of the stiffness. That is why a building's resistance to wind depends on its beams as well as its columns.
#
# **Predict, then move the slider.** The right foot of this symmetric portal has settled a little. If it settles more, will the frame sway toward that foot or away from it? Will $K$ change?

# %%
asa.explore("stiffness", settlement=2)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# It sways toward the foot that sinks, as if the whole frame were tilting. $K$ does not change. The settlement appears only in $P_L$.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** A beam is built in at A, rests on B, 6 m away, and overhangs B by 2 m. AB carries 10 kN/m, and the tip carries 12 kN. Find the rotation of B, and the moment at A.
#
# <details>
# <summary>Solution</summary>
#
# There is one coordinate, with $K = 4EI/6$. The span gives $+30$ kN·m at B and the overhang gives $-24$, so $P_L = 6$ kN·m and $\theta_B = -9/EI$. Then $M_{AB} = -30 - (2/6) \times 9 = -33$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** A square portal with fixed feet has 4 m members, all with one $EI$. A force of 21 kN acts to the right at the left knee. Write $K$ for $\theta_B$, $\theta_C$ and $\Delta$, and solve, using $\theta_B = \theta_C$.
#
# <details>
# <summary>Solution</summary>
#
# $K_{11} = K_{22} = 2EI$, $K_{12} = 0.5EI$, $K_{13} = K_{23} = -0.375EI$ and $K_{33} = 0.375EI$. The first equation gives $\theta = 0.15\Delta$. The third is $-0.75\,\theta + 0.375\,\Delta = 21/EI$. So $\Delta = 80/EI$ and $\theta = 12/EI$.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** The same portal carries only a wind load of 12 kN/m, to the right, on its left leg. Find the three movements, and the moment at A.
#
# <details>
# <summary>Solution</summary>
#
# $K$ is unchanged. The leg's fixed-end moments are $\mp 16$ kN·m, and the prop must hold its top with 24 kN to the left. So $P_L = (16, 0, -24)$. Leaving out $EI$,
#
# $$2\theta_B + 0.5\theta_C - 0.375\Delta = -16, \qquad 0.5\theta_B + 2\theta_C - 0.375\Delta = 0, \qquad 0.375(\Delta - \theta_B - \theta_C) = 24$$
#
# Add the first two, and use the third, to get $\theta_B + \theta_C = 18.29$ and $\Delta = 82.29$. Subtract them, to get $\theta_C - \theta_B = 10.67$. So $\theta_B = 3.81$ and $\theta_C = 14.48$, each over $EI$. Then $M_{AB} = -16 + 0.5 \times 3.81 - 0.375 \times 82.29 = -44.95$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.portal(4, 4, loads=[asa.point(21, "B", direction="right")]), "stiffness")
assert np.allclose(
    [s["K.1.3"], s["K.3.3"], s["coordinates.1"], s["coordinates.3"]], [-0.375, 0.375, 12, 80]
)
assert np.isclose(1 / sway / K[2, 2], 0.7)
s = asa.solve(
    asa.beam(
        [6, 2], supports=["fixed", "roller", "free"], loads=[asa.udl(10, "AB"), asa.point(12, "C")]
    ),
    "stiffness",
)
agree(pick(s, "restraint_forces.1 coordinates.1 end_moments.AB.A"), [6, -9, -33])
s = asa.solve(asa.portal(4, 4, loads=[asa.udl(12, "AB", direction="right")]), "stiffness")
agree(
    [*s["restraint_forces"].values(), *s["coordinates"].values(), *ends(s, "AB")],
    [16, 0, -24, 3.81, 14.48, 82.29, -44.95],
)

# %% [markdown]
# ## Lesson 4. The element form
#
# Choosing the fewest coordinates took judgement, and so did each sketch. A computer has none. How does a program build $K$ for a frame that it has never seen?
#
# It stops trying to be economical. Every joint gets all three coordinates, $u$, $v$ and $\theta$, and the members are allowed to stretch. The matrix is far bigger, but every member is now treated in exactly the same way, and the sketches need only be drawn once, for one member lying along its own axis.
#
# ### 1. The local matrix
#
# Measure $u$ along the member and $v$ square to it, to the left. Move each of its six end coordinates by one unit in turn, and list the six end forces. With rotations clockwise, that gives
#
# $$k = \begin{bmatrix} EA/L & 0 & 0 & -EA/L & 0 & 0 \\ 0 & 12EI/L^3 & -6EI/L^2 & 0 & -12EI/L^3 & -6EI/L^2 \\ 0 & -6EI/L^2 & 4EI/L & 0 & 6EI/L^2 & 2EI/L \\ -EA/L & 0 & 0 & EA/L & 0 & 0 \\ 0 & -12EI/L^3 & 6EI/L^2 & 0 & 12EI/L^3 & 6EI/L^2 \\ 0 & -6EI/L^2 & 2EI/L & 0 & 6EI/L^2 & 4EI/L \end{bmatrix}$$
#
# The rows and columns run through $u$, $v$ and $\theta$ at the first end, and then at the second. To stretch the member by one unit takes a force $EA/L$, and every other entry is one that you already know. Read the third column, for example: turning the first end takes $4EI/L$ there and $2EI/L$ at the far end, with a pair of shears to balance them. Books that take rotations anticlockwise have the opposite sign on each $6EI/L^2$. A truss bar keeps only the four $EA/L$ terms.
#
# ### 2. Transformation
#
# The joints move in the structure's axes, not the member's. From here on, $u$ is to the right and $v$ is upward. Let the member, from its first end to its second, make an angle with the horizontal whose cosine is $c$ and whose sine is $s$. At each end, resolve the movement to get $cu + sv$ along the member and $-su + cv$ across it. The rotation is the same in both. So the three local movements are $u$, $v$ and $\theta$ multiplied by
#
# $$\begin{bmatrix} c & s & 0 \\ -s & c & 0 \\ 0 & 0 & 1 \end{bmatrix}$$
#
# The matrix $T$ has this block twice on its diagonal, once for each end. Forces go back the other way. A force $F$ along the member and $V$ across it come to $cF - sV$ to the right and $sF + cV$ upward. That is the same block with its rows written as columns, which is called its **transpose**, $T^{\mathsf T}$. So $T$ gives the local movements, $k$ turns them into local forces, and $T^{\mathsf T}$ resolves those. In the structure's axes the member's stiffness is $T^{\mathsf T}kT$.
#
# For a truss bar this is short. Move its second end, and it stretches by $cu + sv$. Its tension is $EA/L$ times that, and has the parts $c$ and $s$. So the bar adds
#
# $$\frac{EA}{L}\begin{bmatrix} c^2 & cs \\ cs & s^2 \end{bmatrix}$$
#
# at each of its joints, and minus that between the two. Here are all three matrices for the left leg of a portal.

# %%
stretchy = asa.example("frame-axial-deformation")
solved = asa.solve(stretchy, "stiffness")
display(stretchy, solved.steps["coordinates", "member AB"])

# %% [markdown]
# ### 3. Assembly
#
# The force needed to move a joint is the sum of the forces needed by the members that meet there. So start with a matrix of zeros, and **add** each member's $T^{\mathsf T}kT$ into the rows and columns of its own two joints. Where two members share a joint, their blocks overlap and add. This is all that "assembly" means.
#
# ### 4. Supports
#
# The assembled matrix is **singular**, which means that it cannot be inverted. That is because the structure is still floating in space, and can move as a whole with no force at all. Strike out the row and column of each movement that a support prevents. If the matrix is *still* singular, the structure is a mechanism.
#
# Solve for the movements. Then each member's end forces are $kT\Delta$, plus the fixed-end forces of its own loads. Here is the whole method in plain numpy, for a truss of two bars with $EA = 1000$ kN. They run from pins at (0, 0) and (8, 0) to an apex at (4, 3), in metres, which carries 36 kN downward.

# %%
joints, K = np.array([[0, 0], [4, 3], [8, 0]]), np.zeros((6, 6))
for a, b in ((0, 1), (1, 2)):
    run = joints[b] - joints[a]
    stretch = np.append(-run, run) / np.hypot(*run)  # per unit movement of each end
    rows = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1]
    K[np.ix_(rows, rows)] += 1000 / np.hypot(*run) * np.outer(stretch, stretch)  # EA = 1000
print("apex moves by", np.linalg.solve(K[2:4, 2:4], [0, -36]).round(4) + 0)

# %% [markdown]
# Allowing for $EA$ seldom changes the moments in an ordinary frame by more than a few per cent of the greatest, which is why hand methods ignore it. It matters in tall buildings, flat arches and anything with a tie.
#
# ### Flexibility or stiffness?
#
# By hand, choose whichever has fewer unknowns. A two-hinged portal has one redundant and five coordinates, so use flexibility. A joint where four built-in members meet has nine redundants and one coordinate, so use stiffness. Adding a restraint makes flexibility harder and stiffness easier. For a computer there is no contest: stiffness needs no choices, and its matrix is mostly zeros.

# %%
asa.compare(asa.example("frame-two-hinged-quarter"))

# %% [markdown]
# **Predict, then move the slider.** When BC is added, which cells will it share with AB? Which cells will stay empty to the end?

# %%
asa.play(stretchy, "stiffness")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# They share the block of nine cells that belongs to their common joint, B. No member joins A to C, A to D, or B to D, so the cells that link those joints stay empty.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 4.1.** A level member is 4 m long, with $EI = 20\,000$ kN·m² and $EA = 400\,000$ kN. Find the five different entries of its local matrix. If it stood upright instead, which would resist a sideways movement of its top?
#
# <details>
# <summary>Solution</summary>
#
# $EA/L = 100\,000$ kN/m, $12EI/L^3 = 3750$ kN/m, $6EI/L^2 = 7500$ kN, $4EI/L = 20\,000$ kN·m and $2EI/L = 10\,000$ kN·m. Upright, $c = 0$ and $s = 1$, so a sideways movement is across the member, and meets only the 3750 kN/m.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** A bar runs from (0, 0) to (4, 3), and has $EA = 1000$ kN. What does it add to $K$ at its upper joint? Use that to check the two-bar truss above.
#
# <details>
# <summary>Solution</summary>
#
# $EA/L = 200$, $c = 0.8$ and $s = 0.6$. The bar adds $200c^2 = 128$ horizontally, $200s^2 = 72$ vertically, and $200cs = 96$ between them. The other bar adds the same, but with $-96$. So the vertical stiffness is 144 kN/m, and 36 kN moves the apex down by 0.25 m.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** A third bar, with the same $EA$, runs straight down from the apex of that truss to a pin at (4, 0). The truss is now redundant. Find the movement of the apex, and the forces in all three bars.
#
# <details>
# <summary>Solution</summary>
#
# There are still two coordinates. The new bar adds $1000/3$ to the vertical stiffness, which becomes 477.3 kN/m. So the apex sinks by $36/477.3 = 0.07542$ m. The upright bar shortens by all of that, and has $-25.14$ kN. Each sloping bar shortens by 0.6 of it, and has $-9.05$ kN. As a check, $25.14 + 2 \times 0.6 \times 9.05 = 36$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
assert np.allclose(K[2:4, 2:4], [[256, 0], [0, 144]])
hand, full = (
    np.array(ends(asa.solve(stretchy, m), "AB BA CD DC")) for m in ("slope-deflection", "direct")
)
assert abs(hand - full).max() < 0.02 * abs(full).max()

agree([400_000 / 4, 12 * 20_000 / 4**3, 6 * 20_000 / 4**2], [100_000, 3750, 7500])
s = asa.solve(asa.beam(4, supports="fixed", EI=20_000, loads=[asa.settlement("B", 0.001)]))
agree(pick(s, "reactions.A.Fy reactions.A.M"), [3.750, -7.500])
s = asa.solve(
    asa.from_dict(
        {
            "kind": "truss",
            "joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0], "D": [4, 0]},
            "members": {bar: {"EA": 1000} for bar in ("AB", "BC", "BD")},
            "supports": dict.fromkeys("ACD", "pin"),
            "loads": [asa.point(36, "B")],
        }
    )
)
agree(pick(s, "displacements.B.dy axial.BD axial.AB"), [-0.07542, -25.14, -9.05])
agree(-36 / s["displacements.B.dy"], 477.3)

methods = asa.compare(asa.example("frame-two-hinged-quarter")).solutions
assert (methods["flexibility"].unknowns, methods["stiffness"].unknowns) == (1, 5)

# %% [markdown]
# ## Common mistakes
#
# - Forgetting the sway coordinate.
# - Solving $K\Delta = P_L$. The restraint forces must be *removed*, so it is $P - P_L$.
# - Putting a joint load in both $P$ and $P_L$.
# - Leaving out the fixed-end moments when going back to the end moments.
# - Mixing metres and millimetres, or clockwise and anticlockwise tables.
#
# **Spot the error.** For the beam with an overhang on its left, in Lesson 3, a worked answer gives the rotations of B, C and D as $-27.03$, $4.07$ and $-78.145$, each over $EI$. Two of them are right. How can you find the wrong one without solving again?
#
# <details>
# <summary>Solution</summary>
#
# Put all three back into $K\Delta = P - P_L$. The three equations are out by $-5$, $-20$ and $-5$. Those are in proportion to the *second column* of $K$, so the second unknown is the wrong one: $\theta_C$ is too small by $10/EI$. Substituting takes a minute, and is always worth it.
#
# </details>

# %%
mine = {
    "displacements.B.rotation": -27.03,
    "displacements.C.rotation": 4.07,
    "displacements.D.rotation": -78.145,
}
asa.mark(overhang, mine, method="stiffness")

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(overhang, "stiffness")
K, P_L = np.reshape(list(s["K"].values()), (3, 3)), list(s["restraint_forces"].values())
assert np.allclose(K @ list(mine.values()) + P_L, -10 * K[:, 1], atol=0.02)

# %% [markdown]
# ## Formula summary
#
# $$\Delta = K^{-1}(P - P_L)$$
#
# $D_k = 3j - r$ for a frame whose members stretch, and $2j - r$ for a truss. With no stretching, count the rotations and the sways.
#
# | Unit movement | Near moment | Far moment | Shear |
# |---|---|---|---|
# | Rotation, far end held | $4EI/L$ | $2EI/L$ | $6EI/L^2$ |
# | Rotation, far end pinned | $3EI/L$ | 0 | $3EI/L^2$ |
# | Sway, both ends held | $-6EI/L^2$ | $-6EI/L^2$ | $12EI/L^3$ |
# | Sway, far end pinned | $-3EI/L^2$ | 0 | $3EI/L^3$ |

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any beam, frame or truss in its second tab.

# %%
asa.editor("beam", "stiffness")

# %% [markdown]
# Or change the beam here. Add `form="element"` for the element form.

# %%
mine = asa.beam(
    [6, 4],
    supports=["fixed", "roller", "roller"],
    EI=[2, 1],
    loads=[asa.udl(15, "AB"), asa.point(40, "BC", at=2)],
)
asa.solve(mine, "stiffness")

# %% [markdown]
# ## Practice
#
# Level 1 has one coordinate, level 2 has two, and level 3 is a portal with three. Levels 4 to 7 have an overhang, heat, a splayed leg, and two storeys.

# %%
asa.practice("stiffness")

# %% [markdown]
# ## Examination paper
#
# Allow three hours, and answer every question before you open any answer. Each question in Part A carries 2 marks, and each in Part B carries 20.

# %% [markdown]
# ### Part A
#
# **A1.** Define the degree of kinematic indeterminacy.
#
# <details>
# <summary>Answer</summary>
#
# It is the number of independent joint movements that are unknown.
#
# </details>
#
# **A2.** Give it for a portal with fixed feet, with and without the stretching of its members.
#
# <details>
# <summary>Answer</summary>
#
# Six with stretching. Three without: two rotations and a sway.
#
# </details>
#
# **A3.** What is the restrained structure?
#
# <details>
# <summary>Answer</summary>
#
# The structure with every coordinate held, so that each member is a fixed-ended beam.
#
# </details>
#
# **A4.** Define the stiffness coefficient $K_{ij}$.
#
# <details>
# <summary>Answer</summary>
#
# It is the force needed at coordinate $i$ when coordinate $j$ is moved by one unit, and all the others are held.
#
# </details>
#
# **A5.** Give two properties of a stiffness matrix that serve as checks.
#
# <details>
# <summary>Answer</summary>
#
# It is symmetric, and the entries on its diagonal are positive.
#
# </details>
#
# **A6.** What condition does each row of $P_L + K\Delta = P$ express?
#
# <details>
# <summary>Answer</summary>
#
# Equilibrium along one coordinate. Compatibility is already met, because the members at a joint share its movements.
#
# </details>
#
# **A7.** The top of a column moves sideways by one unit, and neither end turns. What forces does that take?
#
# <details>
# <summary>Answer</summary>
#
# A moment $6EI/h^2$ and a shear $12EI/h^3$, at each end.
#
# </details>
#
# **A8.** How does the settlement of a support enter the equations?
#
# <details>
# <summary>Answer</summary>
#
# Through its fixed-end moments, $-6EI\psi/L$, which go into $P_L$. The matrix is unchanged.
#
# </details>
#
# **A9.** Why is an assembled matrix singular before the supports are put in?
#
# <details>
# <summary>Answer</summary>
#
# The structure can move as a rigid body with no force, so the forces do not decide the movements.
#
# </details>
#
# **A10.** When is flexibility the better hand method, and why do programs use stiffness?
#
# <details>
# <summary>Answer</summary>
#
# When there are fewer redundants than coordinates. Programs use stiffness because it needs no choice of unknowns, and treats every member alike.
#
# </details>

# %% [markdown]
# ### Part B
#
# **B1.** In the beam below, AB has a rigidity $1.5EI$ and BC has $EI$. Taking the rotations of B and C as the coordinates, find them, the end moments, and the reaction at C.

# %%
B1 = asa.beam(
    [6, 4],
    supports=["fixed", "roller", "roller"],
    EI=[1.5, 1],
    loads=[asa.udl(20, "AB"), asa.point(40, "BC", at=2)],
)
B1

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# The fixed-end moments are $\mp 60$ and $\mp 20$, so $P_L = (40, 20)$. Both spans have a stiffness of $EI$.
#
# $$K = EI\begin{bmatrix} 2 & 0.5 \\ 0.5 & 1 \end{bmatrix}, \qquad K^{-1} = \frac{1}{1.75EI}\begin{bmatrix} 1 & -0.5 \\ -0.5 & 2 \end{bmatrix}$$
#
# So $\theta_B = -17.14/EI$ and $\theta_C = -11.43/EI$. Then $M_{AB} = -68.57$, $M_{BA} = 42.86$, $M_{BC} = -42.86$ and $M_{CB} = 0$ kN·m. The reaction at C is $20 - 42.86/4 = 9.29$ kN.
#
# </details>

# %% [markdown]
# **B2.** The frame below has one $EI$, and C is on a roller. (a) Find its kinematic indeterminacy. (b) Leaving out the rotation of C, write $K$. (c) Find the sway and the end moments.

# %%
B2 = asa.from_dict(
    {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4]},
        "members": {"AB": {}, "BC": {}},
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [asa.udl(12, "BC"), asa.point(10, "B", direction="right")],
    }
)
B2

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# (a) Three: the rotations of B and C, and the sway.
#
# (b) Turning B takes $4EI/4 + 3EI/4$. A unit sway takes $-6EI/4^2$ at B, and a force of $12EI/4^3$. With C released, the beam's moment at B is $-wL^2/8 = -24$. So
#
# $$EI\begin{bmatrix} 1.75 & -0.375 \\ -0.375 & 0.1875 \end{bmatrix}\begin{bmatrix} \theta_B \\ \Delta \end{bmatrix} = \begin{bmatrix} 24 \\ 10 \end{bmatrix}$$
#
# (c) $\theta_B = 44/EI$ and $\Delta = 141.3/EI$. Then $M_{AB} = 22 - 53 = -31$, $M_{BA} = 44 - 53 = -9$ and $M_{BC} = -24 + 33 = 9$ kN·m. The column's shear is $(31 + 9)/4 = 10$ kN, which is the side load.
#
# </details>

# %% [markdown]
# **B3.** The joint D hangs from three bars, each with $EA = 100\,000$ kN. With D at the origin, the pins are at A(−3, 4), B(0, 4) and C(4, 3), in metres. Assemble the stiffness matrix, and find the movement of D and the bar forces.

# %%
B3 = asa.from_dict(
    {
        "kind": "truss",
        "joints": {"A": [-3, 4], "B": [0, 4], "C": [4, 3], "D": [0, 0]},
        "members": {bar: {"EA": 100_000} for bar in ("AD", "BD", "CD")},
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [asa.point(90, "D"), asa.point(20, "D", direction="right")],
    }
)
B3

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# Take $c$ and $s$ along each bar toward D, and work in kN/mm.
#
# | Bar | $EA/L$ | $c$ | $s$ | $c^2EA/L$ | $cs\,EA/L$ | $s^2EA/L$ |
# |---|---|---|---|---|---|---|
# | AD | 20 | 0.6 | −0.8 | 7.2 | −9.6 | 12.8 |
# | BD | 25 | 0 | −1 | 0 | 0 | 25 |
# | CD | 20 | −0.8 | −0.6 | 12.8 | 9.6 | 7.2 |
# | Sum | | | | 20 | 0 | 45 |
#
# So $u = 20/20 = 1$ mm and $v = -90/45 = -2$ mm. Each bar stretches by $cu + sv$, which is 2.2, 2 and 0.4 mm. The tensions are 44, 50 and 8 kN.
#
# </details>

# %% [markdown]
# **B4.** Work in letters. A beam is built in at A, and rests on B and C. Both spans have a length $L$ and a rigidity $EI$, and carry $w$ per unit length. (a) Build $K$, column by column. (b) Find the rotations. (c) Find the moments at A and B.
#
# <details>
# <summary>Answer</summary>
#
# (a) A unit rotation of B takes $4EI/L$ for each span, and sends $2EI/L$ to C. A unit rotation of C takes $4EI/L$, and sends $2EI/L$ to B. The fixed-end moments cancel at B, so
#
# $$\frac{EI}{L}\begin{bmatrix} 8 & 2 \\ 2 & 4 \end{bmatrix}\begin{bmatrix} \theta_B \\ \theta_C \end{bmatrix} = \begin{bmatrix} 0 \\ -wL^2/12 \end{bmatrix}$$
#
# (b) The first row gives $\theta_C = -4\theta_B$. So $\theta_B = wL^3/168EI$ and $\theta_C = -wL^3/42EI$.
#
# (c) $M_{AB} = -wL^2/12 + wL^2/84 = -wL^2/14$, and $M_{BA} = wL^2/12 + wL^2/42 = 3wL^2/28$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(B1, "stiffness")
agree(
    [*s["K"].values(), *s["restraint_forces"].values(), *s["coordinates"].values()],
    [2, 0.5, 0.5, 1, 40, 20, -17.14, -11.43],
)
agree([*ends(s, "AB BA BC CB"), s["reactions.C.Fy"]], [-68.57, 42.86, -42.86, 0, 9.29])

s = asa.solve(B2, "stiffness", pinned_ends="reduced")
agree([s.indeterminacy["kinematic"], *s["K"].values()], [3, 1.75, -0.375, -0.375, 0.1875])
agree([*s["coordinates"].values(), *ends(s, "AB BA BC")], [44, 141.3, -31, -9, 9])

s = asa.solve(B3, "stiffness")
agree(list(s["K"].values()), [20_000, 0, 0, 45_000])
agree(
    pick(s, "displacements.D.dx displacements.D.dy axial.AD axial.BD axial.CD"),
    [0.001, -0.002, 44, 50, 8],
)

loads, sizes = [asa.udl("w", "AB"), asa.udl("w", "BC")], {"L": 6, "w": 10}
s = asa.solve(
    asa.beam(
        ["L", "L"], supports=["fixed", "roller", "roller"], EI="EI", loads=loads, symbols=sizes
    )
)
same(s.exact("displacements.B.rotation"), "w*L**3/(168*EI)")
same(s.exact("displacements.C.rotation"), "-w*L**3/(42*EI)")
same(s.exact("end_moments.AB.A"), "-w*L**2/14")
same(s.exact("end_moments.AB.B"), "3*w*L**2/28")
