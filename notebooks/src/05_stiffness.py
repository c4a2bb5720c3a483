# %% [markdown]
# # 05 The stiffness method
#
# **Aims.** By the end you can choose and number the coordinates of a beam or frame; find the restraint forces; build the stiffness matrix column by column; allow for overhangs, settlement and sway; and follow the element form that computer programs use.
#
# **You need** fixed-end moments, from [unit 02](02_moment_distribution.ipynb), and the solution of two or three simultaneous equations. **End moments and rotations are clockwise positive.** Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
from IPython.display import display

import asa_core as asa

# %% [markdown]
# ## Lesson 1. Hold it, then let it go
#
# The flexibility method takes restraints *away* until the structure is simple. Could we make it simple by *adding* restraints instead?
#
# Clamp every joint, and each member is a fixed-ended beam whose end moments are in the table. That structure fits together perfectly, but it is not in equilibrium without its clamps. So we ask: how far must the joints move for the clamps to have nothing left to do? The unknowns are now **movements**, and the equations are those of **equilibrium**. It is the flexibility method turned inside out.
#
# ### Coordinates
#
# Each independent movement is a **coordinate**, and their number is the **degree of kinematic indeterminacy**. A joint in a plane has three: two translations and a rotation. Supports remove some. In hand work we also take the members as inextensible, which removes about one more for each member. What remains is the rotation of each joint that is not built in, and the sways. A continuous beam has one coordinate at each support that lets it turn.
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
# Two checks cost nothing. $K$ must be **symmetric**, by the reciprocal theorem. And its diagonal must be **positive**, since it always takes a push to move something in the direction of the push. Notice too that a joint feels only its neighbours. A long beam has a matrix that is nearly all zeros, and each entry can be written down at sight.
#
# **Predict, then move the slider.** If both spans are halved, what happens to the entries of $K$? And to the rotations? Open **Working** to see.

# %%
asa.explore(beam, "stiffness")

# %% [markdown]
# **Exercise.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find $K$, the rotation of B, and $M_{BA}$.
#
# <details>
# <summary>Solution</summary>
#
# There is one coordinate. $K = 4EI/4 + 4EI/6 = 1.667EI$ and $P_L = -60$ kN·m, so $\theta_B = 36/EI$. Then $M_{BA} = (4EI/4) \times 36/EI = 36$ kN·m.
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
assert np.allclose(found, [1.667, 36, 36, 28.80], rtol=1e-3)

# %% [markdown]
# ## Lesson 2. Overhangs, settlement and sway
#
# Every coordinate adds an equation, and three is about as many as anyone wants to solve by hand. Which movements can we leave out, and which must we never forget?
#
# ### Overhangs
#
# The tip of an overhang both sinks and turns, which looks like two more coordinates. But we do not need them, because statics gives the overhang's moment directly. Treat that moment like a fixed-end moment: it is part of the restraint force at the support. The overhang adds nothing to $K$, since turning its support only swings it.
#
# A pinned end can be left out in the same spirit, by releasing it first and using $3EI/L$ for its member. That saves one equation for each pin, at the cost of one more rule to remember. ASA keeps the pin as a coordinate unless you ask for `pinned_ends="reduced"`.

# %%
overhang = asa.example("beam-left-overhang")
display(
    overhang,
    asa.solve(overhang, "stiffness").steps["coordinates", "fixed-end", "restraint", "solution"],
)

# %% [markdown]
# ### Settlement
#
# A support's settlement is a *known* movement, so it is not a coordinate. Let it happen in the restrained structure, with the joints still clamped. Each span whose chord turns through $\psi$ gets the fixed-end moments $-6EI\psi/L$, and these go into $P_L$ with those from the loads. The matrix does not change. Here, though, $P_L$ contains $EI$, so you must use its real value.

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
# A side load at a knee is a load at the coordinate, and goes in $P$. A load part-way up a column goes in $P_L$, twice: as a fixed-end moment at the knee, and as the force that the prop needs to hold the column's top.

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
# **Predict, then move the slider.** The portal is symmetric, and does not sway. If its right foot settles, will it sway toward that foot or away from it? How many coordinates will the gable have?

# %%
asa.explore("stiffness")

# %% [markdown]
# **Exercise.** A square portal with fixed feet has 4 m members, all with one $EI$. A force of 21 kN acts to the right at the left knee. Write $K$ for $\theta_B$, $\theta_C$ and $\Delta$, and solve, using $\theta_B = \theta_C$.
#
# <details>
# <summary>Solution</summary>
#
# $K_{11} = K_{22} = 2EI$, $K_{12} = 0.5EI$, $K_{13} = K_{23} = -0.375EI$ and $K_{33} = 0.375EI$. The first equation gives $\theta = 0.15\Delta$. The third is $-0.75\,\theta + 0.375\,\Delta = 21/EI$. So $\Delta = 80/EI$ and $\theta = 12/EI$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.portal(4, 4, loads=[asa.point(21, "B", direction="right")]), "stiffness")
assert np.allclose(
    [s["K.1.3"], s["K.3.3"], s["coordinates.1"], s["coordinates.3"]], [-0.375, 0.375, 12, 80]
)
assert np.isclose(1 / sway / K[2, 2], 0.7)

# %% [markdown]
# ## Lesson 3. The element form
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
# Every entry is one that you already know. Books that take rotations anticlockwise have the opposite sign on each $6EI/L^2$. A truss bar keeps only the four $EA/L$ terms.
#
# ### 2. Transformation
#
# The joints move in the structure's axes, not the member's. If the member makes an angle with cosine $c$ and sine $s$, then at each end the local movements are $cu + sv$ along it and $-su + cv$ across it. The rotation is the same in both. Call this matrix $T$. Forces go back the other way, by its transpose, so in the structure's axes the member's stiffness is $T^{\mathsf T}kT$.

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
# The assembled matrix cannot be inverted, because the structure is still floating in space, and can move as a whole with no force at all. Strike out the row and column of each movement that a support prevents. If the matrix is *still* singular, the structure is a mechanism.
#
# Solve for the movements. Then each member's end forces are $kT\Delta$, plus the fixed-end forces of its own loads. Here is the whole method for a truss of two bars, in plain numpy:

# %%
joints, K = np.array([[0, 0], [4, 3], [8, 0]]), np.zeros((6, 6))
for a, b in ((0, 1), (1, 2)):
    run = joints[b] - joints[a]
    stretch = np.append(-run, run) / np.hypot(*run)  # per unit movement of each end
    rows = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1]
    K[np.ix_(rows, rows)] += 1000 / np.hypot(*run) * np.outer(stretch, stretch)  # EA = 1000
print("apex moves by", np.linalg.solve(K[2:4, 2:4], [0, -36]).round(4) + 0)

# %% [markdown]
# Allowing for $EA$ seldom changes the moments in an ordinary frame by more than a few per cent, which is why hand methods ignore it. It matters in tall buildings, flat arches and anything with a tie.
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
# **Exercise.** A bar runs from (0, 0) to (4, 3), and has $EA = 1000$ kN. What does it add to $K$ at its upper joint? Use that to check the two-bar truss above.
#
# <details>
# <summary>Solution</summary>
#
# $EA/L = 200$, $c = 0.8$ and $s = 0.6$. The bar adds $200c^2 = 128$ horizontally, $200s^2 = 72$ vertically, and $200cs = 96$ between them. The other bar adds the same, but with $-96$. So the vertical stiffness is 144 kN/m, and 36 kN moves the apex down by 0.25 m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
assert np.allclose(K[2:4, 2:4], [[256, 0], [0, 144]])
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
# **Spot the error.** For the beam with an overhang on its left, in Lesson 2, a worked answer gives the rotations of B, C and D as $-27.03$, $4.07$ and $-78.145$, each over $EI$. Two of them are right. How can you find the wrong one without solving again?
#
# <details>
# <summary>Solution</summary>
#
# Put all three back into $K\Delta = P - P_L$. None of the equations balances, and all of them balance if $\theta_C$ alone is mended. Substituting takes a minute, and is always worth it.
#
# </details>

# %%
mine = {
    "displacements.B.rotation": -27.03,
    "displacements.C.rotation": 4.07,
    "displacements.D.rotation": -78.145,
}
asa.mark(overhang, mine, method="stiffness")

# %% [markdown]
# ## Formula summary
#
# $$\Delta = K^{-1}(P - P_L)$$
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
# Level 1 has one coordinate, level 2 has two, and level 3 is a portal with three.

# %%
asa.practice("stiffness")
