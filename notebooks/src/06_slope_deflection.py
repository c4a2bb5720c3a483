# %% [markdown]
# # 06 Slope-deflection
#
# **Aims.** By the end you can derive the slope-deflection equations; solve beams and frames with them, with and without sway; and see that moment distribution, Kani's method and the stiffness method are three ways to solve these same equations.
#
# **You need** the end slopes of a simple beam, from Lesson 2 of [unit 04](04_flexibility.ipynb), and simultaneous equations. **End moments and rotations are clockwise positive.** Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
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


# %% [markdown]
# ## Lesson 1. What a member knows
#
# Cut one member out of a large frame. How much would you need to be told about the rest of the frame, to find the moments in that member?
#
# Very little. The member knows only its own load, and what has been done to its two ends. They have turned through $\theta_A$ and $\theta_B$, and one has moved sideways relative to the other by $\Delta$, so that the chord has turned through $\psi = \Delta/L$. Those three angles decide everything. The slope-deflection equations give the end moments in terms of them.
#
# ### Where the equations come from
#
# Start with a simple beam, and apply a clockwise moment $M_{AB}$ at A. The moment diagram is a triangle. By moment areas, A turns clockwise by $M_{AB}L/3EI$, and B turns the other way by half as much. A moment at B does the same in reverse. The load on the span adds its own end slopes, $\alpha_A$ and $\alpha_B$. All these are measured from the chord, so
#
# $$\theta_A - \psi = \frac{L}{6EI}(2M_{AB} - M_{BA}) + \alpha_A, \qquad \theta_B - \psi = \frac{L}{6EI}(2M_{BA} - M_{AB}) + \alpha_B$$
#
# Solve this pair for the moments. The terms in $\alpha$ are what is left when nothing turns, so they must be the fixed-end moments:
#
# $$M_{AB} = \text{FEM}_{AB} + \frac{2EI}{L}\,(2\theta_A + \theta_B - 3\psi)$$
#
# $$M_{BA} = \text{FEM}_{BA} + \frac{2EI}{L}\,(2\theta_B + \theta_A - 3\psi)$$
#
# They are really one equation: **twice the near rotation, plus the far rotation, less three times the chord's.** Test it by turning the whole member rigidly, so that all three angles are equal. The bracket is zero, as it should be, since nothing has bent. The familiar $4EI/L$, the carry-over of one half, and $-6EI\psi/L$ are all inside it. The inversion takes two lines of numpy:

# %%
flexibility = np.array([[2, -1], [-1, 2]]) / 6  # end rotations per unit end moment, times L/EI
print(np.linalg.inv(flexibility).round(9), "times EI/L")

# %% [markdown]
# If the far end B is pinned, then $M_{BA} = 0$. Use that to get rid of $\theta_B$, and you have the **modified equation**, with one unknown fewer:
#
# $$M_{AB} = \text{FEM}_{AB} - \tfrac12\,\text{FEM}_{BA} + \frac{3EI}{L}\,(\theta_A - \psi)$$
#
# ### Using them
#
# At a rigid joint, all the members turn through the same angle. By giving that angle one name, we have already made the structure fit together. All that remains is equilibrium. A joint is too small to store any moment, so the end moments that meet there add up to zero, or to the couple applied there. That is one **joint condition** for each unknown rotation.
#
# 1. List the unknown rotations. A built-in end has none.
# 2. Find the fixed-end moments. Find $\psi$ from any settlement, which is a known number.
# 3. Write the equation for each member end.
# 4. Write the joint conditions, and solve them.
# 5. Put the rotations back into the equations of step 3.
#
# Treat $EI\theta$ as the unknown, and the arithmetic stays in convenient sizes.

# %%
beam = asa.example("beam-three-span-fixed")
display(beam, asa.solve(beam, "slope-deflection").steps[:5])

# %% [markdown]
# The rotations are not just a means to an end. Their signs let you sketch the deflected shape, and that is a good check. The heavy middle span sags, so B turns clockwise and C anticlockwise, and the side spans are lifted against their own loads. That is why the moment at A has the opposite sign to its fixed-end moment.

# %%
asa.solve(beam).figure(["moment", "deflection"])

# %% [markdown]
# A frame that cannot sway is no harder than a beam. Some joints have three or four terms in their condition instead of two, and that is all.
#
# **Symmetry** removes unknowns. If the structure and its load are symmetric, then $\theta_C = -\theta_B$ for the span that crosses the axis, and nothing sways. Its equation becomes $M_{BC} = \text{FEM} + (2EI/L)\,\theta_B$. Under an antisymmetric load $\theta_C = \theta_B$, and the coefficient is $6EI/L$. This portal has one unknown instead of three.

# %%
even = asa.example("frame-symmetric-portal")
display(
    even,
    asa.solve(even, "slope-deflection", symmetry=True).steps[
        "equations", "conditions", "solution", "end moments"
    ],
)

# %% [markdown]
# **Predict, then move the slider.** This portal is held, and its load is symmetric. How is $\theta_C$ related to $\theta_B$? If you double $EI$, what happens to the rotations, and what happens to the moments? Open **Working** to see the rotations.

# %%
asa.explore("slope-deflection", sway="held", side_load=0)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# $\theta_C = -\theta_B$. Doubling $EI$ halves both rotations, and leaves the moments alone, because they depend only on the product $EI\theta$.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** An unloaded member AB is 5 m long, with $EI = 10\,000$ kN·m². A turns clockwise by 0.002 radians, B turns anticlockwise by 0.001, and B sinks 5 mm below A. Find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# $\psi = 0.001$ and $2EI/L = 4000$ kN·m. So $M_{AB} = 4000\,(0.004 - 0.001 - 0.003) = 0$, and $M_{BA} = 4000\,(-0.002 + 0.002 - 0.003) = -12$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A propped cantilever AB of span 6 m is built in at A, and carries 10 kN/m. Use the plain equations to find the rotation at B and the moment at A.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments are $\mp 30$ kN·m. At the prop, $M_{BA} = 30 + (2EI/6)(2\theta_B) = 0$, so $\theta_B = -45/EI$. Then $M_{AB} = -30 + (2EI/6)\,\theta_B = -45$ kN·m, which is $wL^2/8$.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A beam is built in at A, and rests on B and C. Both spans are 4 m long, with $EI = 20\,000$ kN·m². There is no load, and B sinks by 10 mm. Find the moments at A and B.
#
# <details>
# <summary>Solution</summary>
#
# $\psi$ is $+0.0025$ for AB and $-0.0025$ for BC. So $M_{BA} = 10\,000\,(2\theta_B - 0.0075)$, and the modified equation gives $M_{BC} = 15\,000\,(\theta_B + 0.0025)$. Their sum is zero, so $\theta_B = 0.001071$ radians. Then $M_{BA} = -53.57$, and $M_{AB} = 10\,000\,(\theta_B - 0.0075) = -64.29$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.example("beam-propped"), "slope-deflection", pinned_ends="plain")
assert np.allclose([s["displacements.B.rotation"], s["end_moments.AB.A"]], [-45, -45])
loads = [asa.settlement("A", rotation=0.002), asa.settlement("B", 0.005, rotation=-0.001)]
agree(ends(asa.solve(asa.beam(5, supports="fixed", EI=10_000, loads=loads)), "AB BA"), [0, -12])
s = asa.solve(
    asa.beam(
        [4, 4], supports=["fixed", "roller", "roller"], EI=20_000, loads=[asa.settlement("B", 0.01)]
    )
)
agree([s["displacements.B.rotation"], *ends(s, "BA AB")], [0.001071, -53.57, -64.29])
s = asa.solve(beam)  # the middles of the side spans move one way, and that of BC the other
assert s.member("AB").deflection(2) * s.member("BC").deflection(3) < 0
assert s.member("CD").deflection(2) * s.member("BC").deflection(3) < 0

# %% [markdown]
# ## Lesson 2. Sway, and one set of equations behind four methods
#
# When a frame leans, the $\psi$ of its columns is no longer a known number. We have one more unknown, and have used up all the joints. Where is the missing equation?
#
# Each unknown is paired with the equilibrium of the thing that it moves. A rotation turns a joint, so its equation is the balance of moments on that joint. A sway slides the beam sideways, so its equation is the balance of **horizontal forces on the beam**.
#
# Take a column of height $h$ as a free body. If it has no load along it, its two end moments are balanced by a pair of shears, each $(M_{top} + M_{foot})/h$. The shears of all the columns must resist the side load $W$:
#
# $$\sum \frac{M_{top} + M_{foot}}{h} + W = 0$$
#
# This is the **shear condition**. If a column is loaded, add to $W$ the share of that load that would reach its top if it were a simple beam. A building has one such condition for each storey.
#
# All the columns of a storey have the same $\Delta$, but each has its own $\psi = \Delta/h$. Write everything in terms of $\Delta$, or you will lose track when the heights differ. The beam stays level, and has $\psi = 0$.

# %%
frame = asa.example("frame-unequal-legs")
display(frame, asa.solve(frame, "slope-deflection").steps[1:6])

# %% [markdown]
# For splayed legs and gables the beams tilt too, and horizontal equilibrium would bring in the axial forces. The way round that is virtual work. Give the frame a unit sway, with hinges at its joints. The work done by the end moments through the chord rotations, and by the loads through their movements, must add up to zero: $\sum(M_1 + M_2)\,\psi + W = 0$. For upright columns this is the shear condition again.
#
# ### Four methods, one set of equations
#
# Look at the three equations in that working. Change every sign in the third, and their coefficients are symmetric, with a positive diagonal. Every displacement method in this course is a way of solving them.
#
# **Slope-deflection** writes them out member by member, and solves them by elimination.
#
# **The stiffness method** writes down the same coefficients directly, column by column, and calls them $K$. Nothing else is new in it.
#
# **Kani's method** solves the first equation for the first unknown, using the latest guesses for the others. Then it solves the second for the second, and so on, round and round. A numerical analyst calls this Gauss–Seidel iteration. A rotation contribution is only $2EI\theta/L$, and a displacement contribution is $-6EI\psi/L$.
#
# **Moment distribution** does much the same, but records the *change* in each cycle instead of the new value. Balancing a joint is solving that joint's equation. Carrying over is the effect of the off-diagonal terms on its neighbours. When all the joints are balanced at once it is Jacobi's iteration. It iterates only the rotations, and deals with sway afterwards by superposition.
#
# Here are the equations of the frame above, solved directly and then in Kani's way.

# %%
K = np.array([[3, 1, -1 / 3], [1, 3, -3 / 8], [-1 / 3, -3 / 8, 1 / 9 + 3 / 16]])
loads, guess = np.array([0, 0, 12]), np.zeros(3)
print("by elimination:", np.linalg.solve(K, loads).round(2))
for cycle in range(1, 8):
    for i in range(3):
        guess[i] += (loads[i] - K[i] @ guess) / K[i, i]
    print(f"after cycle {cycle}: ", guess.round(2))

# %% [markdown]
# So the methods cannot disagree, and the choice between them is one of convenience. With two or three unknowns, solve the equations. With many joints and no sway, distribute. With many storeys, use Kani. With a computer, use stiffness. The table below also has the force methods, which reach the same moments from quite different equations.

# %%
asa.compare(frame)

# %% [markdown]
# **Predict, then move the slider.** Take the load off the beam, and leave only the side load. With fixed feet and a very stiff beam, where is the point of contraflexure in each column? Which way does it move as the beam gets softer?

# %%
asa.explore("slope-deflection", load=0, EI_ratio=8)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# Just above mid-height, since the knees can hardly turn and each column bends into an even S. As the beam softens, the point moves up toward the knee, and the columns act more like cantilevers.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** A portal has a left leg 3 m high on a pin, and a right leg 4 m high. Its only load is a side force at a knee. The end moments on the legs are $M_{BA} = -13.01$, $M_{CD} = -14.07$ and $M_{DC} = -16.59$ kN·m. What is the force?
#
# <details>
# <summary>Solution</summary>
#
# The shear condition is $-13.01/3 + (-14.07 - 16.59)/4 + W = 0$. So $W = 12$ kN, to the right.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A square portal with pinned feet has 4 m members, all with one $EI$. A force of 10 kN acts to the right at the left knee. Find the sway, using $\theta_B = \theta_C$.
#
# <details>
# <summary>Solution</summary>
#
# The shear condition gives $2M_{BA}/4 + 10 = 0$, so $M_{BA} = -20$ kN·m. On the beam, $20 = (2EI/4)(3\theta)$, so $\theta = 13.33/EI$. On the column, $-20 = (3EI/4)(\theta - \Delta/4)$, so $\Delta = 160/EI$.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A column AB is built in at A, and joined rigidly to a beam BC, whose end C is on a roller. Both are 4 m long, with one $EI$. The column carries 6 kN/m to the right. Find the sway, and the moments in the column.
#
# <details>
# <summary>Solution</summary>
#
# The column's fixed-end moments are $\mp 8$ kN·m. Leaving out $EI$,
#
# $$M_{AB} = -8 + 0.5\theta_B - 0.375\Delta, \qquad M_{BA} = 8 + \theta_B - 0.375\Delta, \qquad M_{BC} = 0.75\theta_B$$
#
# The joint gives $1.75\theta_B - 0.375\Delta = -8$. Half of the column's load reaches its top, so the shear condition is $(1.5\theta_B - 0.75\Delta)/4 + 12 = 0$. Then $\theta_B = 16/EI$ and $\Delta = 96/EI$, so $M_{AB} = -36$ and $M_{BA} = -12$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(
    asa.portal(4, 4, feet="pin", loads=[asa.point(10, "B", direction="right")]), "slope-deflection"
)
assert np.allclose(
    [s["displacements.B.rotation"], s["displacements.B.dx"]], [13.33, 160], rtol=1e-3
)
agree(
    [*ends(asa.solve(frame), "BA CD DC"), 13.01 / 3 + (14.07 + 16.59) / 4],
    [-13.01, -14.07, -16.59, 12],
)
s = asa.solve(
    asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4]},
            "members": {"AB": {}, "BC": {}},
            "supports": {"A": "fixed", "C": "roller"},
            "loads": [asa.udl(6, "AB", direction="right")],
        }
    )
)
agree(
    [*pick(s, "displacements.B.rotation displacements.B.dx"), *ends(s, "AB BA")], [16, 96, -36, -12]
)

assert np.isclose(np.linalg.solve(K, loads)[2], asa.solve(frame)["displacements.B.dx"])

# %% [markdown]
# ## Common mistakes
#
# - Writing $3\Delta$ for $3\psi = 3\Delta/L$.
# - Giving $\psi$ the wrong sign. It is positive when the chord turns clockwise, whichever end you are working on.
# - Using the modified equation, but not modifying the fixed-end moment.
# - Leaving out the shear condition, or a column's own load from it.
#
# **Spot the error.** A beam is built in at A, and rests on B and C. AB is 4 m long with 80 kN/m, and BC is 3 m long with 100 kN at its middle. A worked answer has $M_{BA} = 81.46$ and $M_{AB} = -94.06$ kN·m. The fixed-end moments of AB are $\mp 106.67$. What is wrong?
#
# <details>
# <summary>Solution</summary>
#
# At B the moment has changed by $81.46 - 106.67 = -25.21$. Half of that reaches A, with the *same* sign, so $M_{AB}$ should be $-119.3$ kN·m. The term in $\theta_B$ was added at A with its sign reversed: $-106.67 + 25.21/2 = -94.06$.
#
# </details>

# %%
two_spans = asa.example("beam-two-span-80")
asa.mark(two_spans, {"end_moments.AB": -94.06, "end_moments.BA": 81.46}, method="slope-deflection")

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(two_spans, "slope-deflection")
change = s["end_moments.AB.B"] - s["fem.AB.B"]
agree([change, s["fem.AB.A"] + change / 2, s["fem.AB.A"] - change / 2], [-25.21, -119.3, -94.06])

# %% [markdown]
# ## Formula summary
#
# | | |
# |---|---|
# | Any end | $M = \text{FEM} + (2EI/L)(2\theta_{near} + \theta_{far} - 3\psi)$ |
# | Far end pinned | $M = \text{FEM} - \frac12\text{FEM}_{far} + (3EI/L)(\theta_{near} - \psi)$ |
# | Joint condition | $\sum M =$ the applied couple |
# | Shear condition | $\sum(M_1 + M_2)\,\psi + W = 0$ |

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type any frame in its second tab.

# %%
asa.editor("portal", "slope-deflection")

# %% [markdown]
# Or change the frame here.

# %%
mine = asa.portal(span=5, rise=4, feet=["fixed", "pin"], loads=[asa.point(60, "BC", at=2)])
asa.solve(mine, "slope-deflection")

# %% [markdown]
# ## Practice
#
# Levels 1 and 2 are beams, and level 3 is a portal that sways. Levels 4 to 8 have an overhang, heat, symmetry, a splayed leg, and two storeys.

# %%
asa.practice("slope-deflection")
