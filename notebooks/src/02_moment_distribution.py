# %% [markdown]
# # 02 Moment distribution, with sway
#
# **Aims.** By the end you can derive the stiffness and the carry-over of a member; distribute moments in a continuous beam or a frame; deal with pinned ends, overhangs, couples and settlement; tell when a frame will sway; correct for one sway or several; and halve the work by symmetry.
#
# **You need** the free body of a beam, and its bending moment diagram. **End moments are clockwise positive**, and $M_{BA}$ acts on the end B of member AB. Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import numpy as np
import sympy
from IPython.display import display

import asa_core as asa

MD = "moment-distribution"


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
# ## Lesson 1. What it takes to turn the end of a member
#
# Several members meet at a rigid joint, and something tries to turn it. Which of them resists most? Statics cannot say, because the answer depends on how easily each one bends. So we begin with one member, and one experiment.
#
# Take a member AB of length $L$, built in at B. Hold A on a support, and turn it clockwise through a small angle $\theta$. That takes a moment $M_{AB}$, and the wall answers with a moment $M_{BA}$. We want both.

# %%
sizes = {"L": 6, "M": 40}
turned = asa.beam(
    "L", supports=["pin", "fixed"], EI="EI", loads=[asa.couple("M", "A")], symbols=sizes
)
asa.solve(turned).figure(["structure", "moment", "deflection"])

# %% [markdown]
# ### The moment along the member
#
# **End moments** act on the member, and are positive when clockwise. A clockwise moment on the left end makes the member sag, and one on the right end makes it hog. There is no load between the ends, so the bending moment is a straight line. With $x$ measured from A, and sagging positive,
#
# $$M = M_{AB}\left(1 - \frac xL\right) - M_{BA}\,\frac xL$$
#
# Now we need one fact from outside statics. A bending moment curves a member, so that across a short slice $dx$ the slope changes by $M\,dx/EI$. Here $E$ is the elastic modulus, and $I$ is the second moment of area of the section. Start at the wall, where the member is level, and let the slices bend one at a time. Each acts as a tiny hinge, which swings everything between itself and A. It turns the end A clockwise by $M\,dx/EI$. It is a distance $x$ from A, so it also lifts A by $x$ times that angle.
#
# ### A does not rise: the carry-over
#
# A stays on its support, so all those lifts must add up to nothing:
#
# $$\int_0^L \frac{Mx}{EI}\,dx = \frac{1}{EI}\left(\frac{M_{AB}L^2}{6} - \frac{M_{BA}L^2}{3}\right) = 0 \qquad\text{so}\qquad M_{BA} = \tfrac12 M_{AB}$$
#
# The far end receives **half** of the near moment, in the **same** direction. We say that half is *carried over*. The bending moment changes sign two thirds of the way along, and you can see the curve reverse there in the figure. Such a place is a **point of contraflexure**.
#
# ### A turns through θ: the stiffness
#
# The small angles must add up to $\theta$:
#
# $$\theta = \int_0^L \frac{M}{EI}\,dx = \frac{(M_{AB} - M_{BA})\,L}{2EI} = \frac{M_{AB}L}{4EI}$$
#
# $$M_{AB} = \frac{4EI}{L}\,\theta, \qquad M_{BA} = \frac{2EI}{L}\,\theta$$
#
# The moment for one radian, $k = 4EI/L$, is the **stiffness** of that end. Short members and deep members are stiff. Both results took $EI$ outside the integral, so they hold only for a member of uniform section. ASA's direct solution gives the same rotation at A, and the same moment at B:

# %%
for name, path in (("theta_A", "displacements.A.rotation"), ("M_BA", "end_moments.AB.B")):
    display(sympy.Eq(sympy.Symbol(name), asa.solve(turned).exact(path)))

# %% [markdown]
# ### Two more results from the same experiment
#
# **One end moves sideways.** Let B sink by $\delta$, with neither end allowed to turn. Do it in two stages. First tilt the whole member clockwise through $\psi = \delta/L$, which bends nothing. Then turn each end back through $-\psi$. Each end needs $-4EI\psi/L$ for its own turn, and receives $-2EI\psi/L$ from the other's. So both ends have
#
# $$M_{AB} = M_{BA} = -\frac{6EI\psi}{L} = -\frac{6EI\delta}{L^2}$$
#
# **A load, with both ends built in.** The bending moment is now the straight line plus the diagram of a simple beam, which we call the *free* moment. Neither end turns, so the area of the whole diagram must be zero. For a uniform load $w$, the free diagram is a parabola of height $wL^2/8$ and area $wL^3/12$. By symmetry the two ends hog equally, so the straight line is level, and to cancel that area its depth must be $wL^2/12$. As end moments, $M_{AB} = -wL^2/12$ and $M_{BA} = +wL^2/12$. For a load that is not symmetric, use $\int Mx\,dx = 0$ as well.
#
# **Predict, then move the slider.** The moment at A stays the same. If the member is made longer, what happens to the moment at the wall? Does the point of contraflexure stay two thirds of the way along?

# %%
asa.explore(asa.beam(6, supports=["pin", "fixed"], loads=[asa.couple(40, "A")]))

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The moment at the wall stays at half of the applied moment, and the point of contraflexure stays two thirds of the way along. Neither depends on $L$ or on $EI$. Only the rotation changes: a longer member is less stiff, and turns further.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** A member is 5 m long, with $EI = 20\,000$ kN·m², and is built in at its far end. Its near end is turned through 0.002 radians. Find both end moments, and the shear.
#
# <details>
# <summary>Solution</summary>
#
# $4EI\theta/L = 32$ kN·m at the near end, and 16 kN·m at the far end. Both act the same way, so they are balanced by a pair of shears of $(32 + 16)/5 = 9.6$ kN.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** Repeat the experiment with a pin at B, and show that the stiffness is $3EI/L$.
#
# <details>
# <summary>Solution</summary>
#
# Now $M_{BA} = 0$, so $M = M_{AB}(1 - x/L)$. B is free to turn, so start from A. If the member stayed straight, turning A would lower B by $\theta L$. Each slice lifts B by $(L - x)\,M\,dx/EI$, and B stays where it is. So $\theta L = M_{AB}L^2/3EI$, and $M_{AB} = (3EI/L)\,\theta$.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** A member is built in at B. The half next to A has a rigidity $2EI$, and the other half has $EI$. Find the carry-over from A to B, and the stiffness at A.
#
# <details>
# <summary>Solution</summary>
#
# Use the same two conditions, but halve the part of each integral that lies in the first half. The first is $M_{AB}(\frac1{24} + \frac1{12}) - M_{BA}(\frac1{48} + \frac7{24}) = 0$, so $M_{BA} = 0.4M_{AB}$. The second is
#
# $$\theta = \frac{L}{EI}\left[M_{AB}\left(\frac3{16} + \frac18\right) - M_{BA}\left(\frac1{16} + \frac38\right)\right] = \frac{11M_{AB}L}{80EI}$$
#
# So $k = 80EI/11L$. Neither $4EI/L$ nor the half applies to a stepped member.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
same(asa.solve(turned).exact("displacements.A.rotation"), "M*L/(4*EI)")
same(asa.solve(turned).exact("end_moments.AB.B"), "M/2")
s = asa.solve(asa.beam(5, supports="fixed", EI=20_000, loads=[asa.settlement("A", rotation=0.002)]))
agree([*ends(s, "AB BA"), s["reactions.B.Fy"]], [32, 16, 9.6])
s = asa.solve(asa.beam("L", EI="EI", loads=[asa.couple("M", "A")], symbols=sizes))
same(s.exact("displacements.A.rotation"), "M*L/(3*EI)")
s = asa.solve(
    asa.beam([0.5, 0.5], supports=["pin", "free", "fixed"], EI=[2, 1], loads=[asa.couple(1, "A")])
)
agree([*ends(s, "CB"), s["displacements.A.rotation"]], [0.4, 11 / 80])

# %% [markdown]
# ## Lesson 2. Lock, release, balance, carry over
#
# A continuous beam with ten spans and built-in ends has nine unknown rotations. Could you solve it with no simultaneous equations at all? Moment distribution does so by acting out, one joint at a time, what the beam would do if you let it go gently.
#
# Imagine a clamp on every joint, so that none can turn. Now put on the loads. Each span is a fixed-ended beam, quite unaware of its neighbours, and its end moments come from a table. These are the **fixed-end moments**, or FEM. Lesson 1 derived the first row and the last, and the others follow from the same two conditions.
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
# Take the third row. The free diagram is a triangle of area $Wab/2$, whose centroid is $(L + a)/3$ from the left. Add it to the straight line of Lesson 1. The whole diagram must have no area, and no moment about the left end:
#
# $$\frac{(M_{AB} - M_{BA})\,L}{2} + \frac{Wab}{2} = 0, \qquad \frac{M_{AB}L^2}{6} - \frac{M_{BA}L^2}{3} + \frac{Wab\,(L + a)}{6} = 0$$
#
# The first gives $M_{AB} = M_{BA} - Wab/L$. Put that into the second, and $M_{BA} = Wa^2b/L^2$. ASA gives any row in letters.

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
# **Stiffness.** To turn one end of a member through an angle $\theta$, while its far end is held, takes a moment $k\theta$. From Lesson 1, $k = 4EI/L$.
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
# In the table, a *cycle* balances every joint at once, and then carries over. Always **stop on a balance**, so that the joints are left in equilibrium. A last carry-over to a built-in end upsets no joint, so you may make that one too, and it improves the answer there. Here are two cycles, as you might do in an examination.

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
# You may instead release one joint at a time, and carry over before moving to the next. That uses the newest figures at once and so usually needs fewer cycles, though each cycle takes more rows. The answer is the same.
#
# ### From end moments to reactions
#
# The rest is statics. Take each span as a free body, with end moments $M_1$ on its left and $M_2$ on its right. Start from the reactions of a simple beam. The two moments make a clockwise couple, so add $(M_1 + M_2)/L$ to the upward force on the right end, and take as much from that on the left. A support's reaction is the sum of the forces on the ends that meet there.
#
# For the bending moment diagram, the sagging moment is $M_1$ at the left end and $-M_2$ at the right. Join those with a straight line, and add the free diagram.
#
# **Predict, then move the slider.** The player starts with every joint clamped. When B is released, will the moment at mid-span of BC rise or fall? What about the moment at A? Press **Next**, and watch the error fall.

# %%
asa.play(symmetric, MD, one_at_a_time=True)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The clamp at B was holding up the heavier span. When it is released, B turns clockwise, BC hogs less at that end, and its mid-span moment rises. The same turn lifts AB, so the hogging moment at A falls.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** Two members meet at B, and are built in at their far ends. BA is 3 m long with a rigidity $EI$, and BC is 6 m long with $3EI$. The fixed-end moments at B add up to $+50$ kN·m. Write down the balance and the carry-overs.
#
# <details>
# <summary>Solution</summary>
#
# The stiffnesses are $4EI/3$ and $2EI$, so the factors are 0.4 and 0.6. The balance is $-20$ on BA and $-30$ on BC. Then $-10$ is carried to A, and $-15$ to C.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A beam ABC is built in at A and C, and rests on B. AB is 4 m long and BC is 6 m, with the same $EI$. Only BC is loaded, with 20 kN/m. Find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments on BC are $\mp 60$ kN·m, that is, $-60$ at B and $+60$ at C. The stiffnesses at B are as $1/4$ to $1/6$, so the factors are 0.6 and 0.4. Balancing adds 36 to BA and 24 to BC, and carries 18 to A and 12 to C. Nothing comes back from a built-in end, so one cycle is exact: $M_{AB} = 18$, $M_{BA} = 36$, $M_{BC} = -36$ and $M_{CB} = 72$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A beam ABCD has three spans of 4 m, with one $EI$, and is built in at A and D. Only AB is loaded, with 24 kN/m. Work three cycles, stopping on the third balance, and find the reaction at C from your moments.
#
# <details>
# <summary>Solution</summary>
#
# All the factors at B and C are 0.5.
#
# | | AB | BA | BC | CB | CD | DC |
# |---|---|---|---|---|---|---|
# | FEM | −32 | 32 | | | | |
# | Balance | | −16 | −16 | | | |
# | Carry over | −8 | | | −8 | | |
# | Balance | | | | 4 | 4 | |
# | Carry over | | | 2 | | | 2 |
# | Balance | | −1 | −1 | | | |
# | Total | −40 | 15 | −15 | −4 | 4 | 2 |
#
# Take each span as a free body. Clockwise end moments are balanced by an upward force $(M_1 + M_2)/L$ on its right end, and a downward one on its left. So C has $(-15 - 4)/4 - (4 + 2)/4 = -6.25$ kN, and must hold the beam down. The exact reaction is $-6.4$ kN.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.beam([4, 6], supports=["fixed", "roller", "fixed"], loads=[asa.udl(20, "BC")]))
assert np.allclose(
    [s[f"end_moments.{end}"] for end in ("AB.A", "AB.B", "BC.B", "BC.C")], [18, 36, -36, 72]
)
s = asa.solve(
    asa.beam(
        [3, 6], supports=["fixed", "roller", "fixed"], EI=[1, 3], loads=[asa.couple(-50, "B")]
    ),
    MD,
)
agree(
    [*ends(s, "BA BC", "distribution_factors"), *ends(s, "BA BC AB CB")],
    [0.4, 0.6, -20, -30, -10, -15],
)
three = asa.beam(
    [4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(24, "AB")]
)
s = asa.solve(three, MD, cycles=3)
agree(ends(s, "AB BA BC CB CD DC"), [-40, 15, -15, -4, 4, 2])
agree([s["reactions.C.Fy"], asa.solve(three)["reactions.C.Fy"]], [-6.25, -6.4])
assert asa.solve(symmetric, MD, one_at_a_time=True).cycles < asa.solve(symmetric, MD).cycles

two, exact = asa.solve(symmetric, MD, cycles=2), asa.solve(symmetric)
found = [two["fem.AB.B"], two["fem.BC.B"], two["end_moments.AB.B"], exact["end_moments.AB.B"]]
assert np.allclose(found, [16, -40, 31, 32])

# %% [markdown]
# ## Lesson 3. Pinned ends, overhangs, couples and settlement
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
# with **no carry-over** toward the pin. The two parts of this shortcut go together. If you use $3EI/L$, release the pin once. If you use $4EI/L$, balance the pin in every cycle. Here are both. ASA keeps more figures than it prints, and its *Rounding* row only makes the printed columns add up. You need no such row by hand.

# %%
pinned = asa.example("beam-two-span-60")
display(pinned, asa.solve(pinned, MD).steps["distribution"])
asa.solve(pinned, MD, pinned_ends="plain").steps[2:3]

# %% [markdown]
# ### An overhang
#
# An overhang is a cantilever, so statics gives its moment at once, and no amount of distributing can change it. It hogs, so as an end moment it is negative for an overhang on the right of its support, and positive for one on the left. It also offers no resistance when its support turns, since the tip just swings. Its stiffness is zero. The last real span therefore has a pinned end, with one difference: release that end not to zero, but to the value that balances the overhang.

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
# Clamp the joints, and then let a support sink by $\delta$. The spans on each side are forced into an S shape. The line joining a span's ends, its *chord*, turns through $\psi = \delta/L$, while the ends themselves are kept level. As Lesson 1 showed, both ends then need the same moment,
#
# $$\text{FEM} = -\frac{6EI\psi}{L}$$
#
# with $\psi$ clockwise positive. The span on the left of a sinking support turns clockwise, and so gets negative moments. The span on the right gets positive ones. Add them to the fixed-end moments of the loads, and carry on as before. Here you need the real $EI$, with $\delta$ in metres. A stiffer beam suffers *more* from the same settlement.
#
# **Heat** acts in the same way when it moves a joint. A member that warms by $T$ degrees grows by $\alpha TL$, where $\alpha$ is the coefficient of expansion. If it is a beam on two columns, hold one of its ends. The other then pushes the top of its column sideways by that much, which turns that column's chord. Such a frame needs the sway correction of Lesson 4.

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
# <details>
# <summary>What you should see</summary>
#
# They fall toward zero. It is the legs that hold the ends of the beam, and a stiff beam hardly notices them. Pinned feet make the legs less stiff, in the ratio of 3 to 4, so the knee moments fall further.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** A beam rests on simple supports at A, B and C, with AB = 4 m, BC = 6 m and one $EI$. It carries 12 kN/m throughout. Find the moment at B in a single balance.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments are $\mp 16$ and $\mp 36$. Releasing A and C makes those at B into $16 + 8 = 24$ and $-36 - 18 = -54$, each of which is $wL^2/8$. The stiffnesses are as $3/4$ to $3/6$, so the factors are 0.6 and 0.4. Balancing $+30$ gives $M_{BA} = 24 + 18 = 42$ kN·m, and there is nothing to carry over.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** A beam is built in at A, rests on B, 6 m away, and overhangs B by 2 m. AB carries 10 kN/m, and the tip carries 12 kN. Find the moment at A.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments of AB are $\mp 30$ kN·m. The overhang has $M_{BC} = -24$ kN·m, so $M_{BA}$ must end at $+24$. Release it by $-6$, and carry $-3$ to A. Then $M_{AB} = -33$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** A beam is built in at A, and rests on B and C. Both spans are 4 m long, with $EI = 20\,000$ kN·m². B sinks by 10 mm, and a clockwise couple of 14 kN·m acts on it. Find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# $6EI\delta/L^2 = 75$ kN·m, so AB has $-75$ at both ends and BC has $+75$. Releasing C leaves $+37.5$ on BC. The moments at B add up to $-37.5$, and must add up to $+14$, so the balance is $+51.5$. The factors are $4/7$ and $3/7$, which gives 29.43 and 22.07. So $M_{BA} = -45.57$, $M_{BC} = 59.57$ and $M_{AB} = -75 + 29.43/2 = -60.29$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.beam([4, 6], loads=[asa.udl(12, "AB"), asa.udl(12, "BC")]))
agree(ends(s, "BA"), 42)
s = asa.solve(
    asa.beam(
        [6, 2], supports=["fixed", "roller", "free"], loads=[asa.udl(10, "AB"), asa.point(12, "C")]
    )
)
agree(ends(s, "AB BA"), [-33, 24])
loads = [asa.settlement("B", 0.01), asa.couple(14, "B")]
s = asa.solve(asa.beam([4, 4], supports=["fixed", "roller", "roller"], EI=20_000, loads=loads), MD)
agree([*ends(s, "BA BC", "released_fem"), *ends(s, "BA BC AB")], [-75, 37.5, -45.57, 59.57, -60.29])

# %% [markdown]
# ## Lesson 4. Sway
#
# A *portal* is a beam joined rigidly to two columns, or legs, at corners called *knees*. Distribute the moments in one whose load is off centre. Every joint balances, and the table looks perfect. Then work out the shear at the foot of each column, and you will find that they do not cancel. What is pushing on the frame?
#
# You are. The clamps stopped the joints from turning, but the table also assumed, without saying so, that they did not *move*. It has solved a frame with a hidden prop at the level of the beam. The real frame has no prop, and leans over until it needs none. That movement is **sway**.
#
# Expect a frame to sway unless something holds it, or unless everything about it is symmetric. A side load will do it. So will an off-centre vertical load, unequal legs, unequal stiffnesses, different feet, or a foot that settles.

# %%
portal = asa.example("frame-fixed-off-centre")
asa.solve(portal).figure(["structure", "deflection"])

# %% [markdown]
# The cure is superposition, in four stages.
#
# **1. Hold the frame,** and distribute as usual.
#
# **2. Find the holding force $R$.** Take each column as a free body. With no load on it, moments about its top give the force at its foot as $(M_{top} + M_{foot})/h$, to the right when the moments are clockwise. If the column is loaded, add its simple-beam reaction at the foot, which acts against the load. Call the total $H$. The feet, the side loads $W$ and the prop must balance horizontally. With all of them positive to the right, $R = -\sum H - \sum W$. If $R$ comes to zero, stop: there is no sway.
#
# **3. Sway the frame by any amount,** with no loads. Clamp the joints and push the beam sideways by $\Delta$. The beam does not bend, but each column is forced into an S, just as in settlement:
#
# | Foot | Moment at the top | Moment at the foot |
# |---|---|---|
# | Fixed | $-6EI\Delta/h^2$ | $-6EI\Delta/h^2$ |
# | Pinned | $-3EI\Delta/h^2$ | 0 |
#
# The second row comes from the first. Releasing the foot adds $+6EI\Delta/h^2$ there, and carries half of that to the top.
#
# We do not know $\Delta$, and do not need to. Choose any round numbers **in the right ratio**. Equal fixed legs might each take $-100$. Unequal fixed legs go as $I/h^2$. With mixed feet, the pinned leg takes half of what it would if it were fixed. Distribute these moments in a second table, with the same factors, and find the force $S$ that holds the frame in that position.
#
# **4. Correct.** The real frame is the held one plus some multiple $k$ of the swayed one. This $k$ is a pure number, and is not a stiffness. It has no prop, so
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
# <details>
# <summary>What you should see</summary>
#
# The right knee. The load on the beam hogs both knees, and the wind adds to that on the right and relieves it on the left. With pinned feet the sway is about four times as much. When the frame is held, the prop takes all the wind, and the table shows no sign of it.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 4.1.** A portal's left leg is 4 m high, with a rigidity $2EI$ and a fixed foot. Its right leg is 3 m high, with $EI$ and a pinned foot. What moments should you assume for a sway to the right?
#
# <details>
# <summary>Solution</summary>
#
# The left leg has $-6 \times 2EI\Delta/4^2$ at both ends, and the right has $-3EI\Delta/3^2$ at its top. They are as 9 to 4, so assume $-90$ and $-40$. The beam has none.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** A square portal with pinned feet has 4 m members, all with one $EI$. A force of 10 kN acts to the right at the left knee. Find the knee moments.
#
# <details>
# <summary>Solution</summary>
#
# There are no fixed-end moments, so the held table is empty. At each knee the factors are $3/7$ for the leg and $4/7$ for the beam. Assume $-100$ at the top of each leg. The two knees go alike, and the balances on a leg are $+42.86$, $-12.24$, $+3.50$, $-1.00$ and so on, which bring it to $-66.67$. Then $S = 2 \times 66.67/4 = 33.33$ kN and $R = -10$ kN, so $k = 0.3$ and $M_{BA} = M_{CD} = -20$ kN·m. As a check, each foot takes 5 kN, and $5 \times 4 = 20$.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** The same square portal has fixed feet, and no side load. Its beam carries 64 kN at 1 m from the left knee. Find the moments in the legs.
#
# <details>
# <summary>Solution</summary>
#
# The fixed-end moments are $-36$ and $+12$ kN·m, and all the factors are 0.5. The held table ends with the first row below. Its feet push to the right with $(10.4 + 20.8 - 11.2 - 5.6)/4 = 3.6$ kN, so $R = -3.6$ kN. Assuming $-100$ at both ends of both legs gives the second row, and $S = 2 \times (80 + 60)/4 = 70$ kN. So $k = 3.6/70 = 0.05143$.
#
# | | AB | BA | CD | DC |
# |---|---|---|---|---|
# | Held | 10.4 | 20.8 | −11.2 | −5.6 |
# | Assumed sway | −80 | −60 | −60 | −80 |
# | Final | 6.286 | 17.71 | −14.29 | −9.714 |
#
# The final row adds up to zero, so the column shears balance.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
push = [asa.point(10, "B", direction="right")]
s = asa.solve(asa.portal(6, [4, 3], feet=["fixed", "pin"], EI=[2, 1, 1], loads=push), MD)
agree(s["sway.1.fem.AB.B"] / s["sway.1.fem.CD.C"], 90 / 40)
off_centre = asa.portal(4, 4, loads=[asa.point(64, "BC", at=1)])
s = asa.solve(off_centre, MD)
agree(
    [*ends(s, "BC CB", "fem"), *ends(s, "AB BA CD DC", "held_moments")],
    [-36, 12, 10.4, 20.8, -11.2, -5.6],
)
agree(
    [*ends(s, "AB BA", "sway.1.total"), *pick(s, "holding_force.1 sway.1.force.1 multiplier.1")],
    [-80, -60, -3.6, 70, 0.05143],
)
agree(ends(s, "AB BA CD DC"), [6.286, 17.71, -14.29, -9.714])

s = asa.solve(asa.portal(4, 4, feet="pin", loads=[asa.point(10, "B", direction="right")]), MD)
assert np.allclose(
    [s["end_moments.AB.B"], s["end_moments.CD.C"], s["holding_force.1"]], [-20, -20, -10]
)
assert "−66.67" in repr(s.steps["assumed"]) and "33.333" in repr(s.steps["assumed"])
agree(300 / 7 * (-2 / 7) ** np.arange(4), [42.86, -12.24, 3.50, -1.00])

# %% [markdown]
# ## Lesson 5. Symmetry: solve half the frame
#
# In the table for a symmetric beam, the right half is only the left half with its signs changed. Why write it out at all? We need not, if we know what the middle span is doing.
#
# A structure is **symmetric** if its shape, its supports and its rigidities are the same on both sides of a vertical axis. Its load may be of two special kinds. A **symmetric** load is its own mirror image. An **antisymmetric** load is its mirror image reversed: down on one side and up on the other, or to the right on both. In either case, release each joint *together with its partner* across the axis.
#
# ### A symmetric load: 2EI/L
#
# The two ends of the span that crosses the axis turn by equal amounts, in opposite directions. Let B turn through $\theta$ and C through $-\theta$. By Lesson 1, B needs $4EI\theta/L$ for its own turn, and receives $-2EI\theta/L$ from C's. So its stiffness is
#
# $$k = \frac{4EI}{L} - \frac{2EI}{L} = \frac{2EI}{L}$$
#
# Use that for the middle span, with its full length $L$ and its usual fixed-end moments. **Carry nothing across the axis**, since the effect of C is already in the stiffness. The other members are treated as usual. A symmetric portal cannot sway under such a load, because it has no reason to prefer left to right.
#
# The portal below has legs 3 m high and a beam 6 m long, with four times their $EI$. The leg has $4EI/3$, and the beam has $2 \times 4EI/6$, which is the same. So the fixed-end moment of 300 kN·m is shared equally. One balance gives 150 kN·m at the knee, and one carry-over gives 75 kN·m at the foot. Nothing comes back, so these are exact.

# %%
even = asa.example("frame-symmetric-portal")
display(even, asa.solve(even, MD, symmetry=True).steps["half frame", "distribution", "final"])

# %% [markdown]
# ### An antisymmetric load: 6EI/L
#
# Now both ends of the middle span turn the *same* way. The carry-over helps instead of opposing, and
#
# $$k = \frac{4EI}{L} + \frac{2EI}{L} = \frac{6EI}{L}$$
#
# You can see this another way. The span bends into an S, with no moment and no deflection at its middle. So each half is a member of length $L/2$ with a pinned end, and $3EI/(L/2)$ is $6EI/L$.
#
# A portal does sway under this kind of load, so the stages of Lesson 4 are still needed. But each table has only one joint. Each leg takes half of the side load. A single force at one knee counts as antisymmetric: it is half of that force at each knee, plus a pair that only squeezes the beam and bends nothing.
#
# ### A column on the axis
#
# With an even number of bays, the axis runs down a column. Under a symmetric load the joint on the axis cannot turn, so treat it as built in. That column does not bend. Under an antisymmetric load it does bend, and the two halves share it. Give the half frame a column with **half its $EI$**, and double that column's moments at the end.
#
# ### Any load is one of each
#
# Take half of the load, and add its mirror image: that is the symmetric part. Take half of the load, and add its mirror image reversed: that is the antisymmetric part. Add the two parts, and the images cancel, leaving the real load.
#
# So solve the left half twice. On the left, add the two answers. On the right, a mirror turns clockwise into anticlockwise, so the symmetric moments change sign and the antisymmetric ones do not:
#
# $$M_{left} = M_{sym} + M_{anti}, \qquad M_{right} = -M_{sym} + M_{anti}$$
#
# Here is the portal of Lesson 4 again. Its fixed-end moments were $-187.5$ and $+112.5$ kN·m. Half their difference gives the symmetric pair, $\mp 150$, which means $-150$ on the left and $+150$ on the right. Half their sum gives the antisymmetric pair, both $-37.5$. The long tables of that lesson shrink to a single balance each.

# %%
asa.solve(portal, MD, symmetry=True).steps[
    "symmetry", "distribution", "holding", "assumed", "correction", "final"
]

# %% [markdown]
# The *structure* must be symmetric, even when the load is not. One pinned foot or one stiffer leg spoils it, and ASA then says what is wrong.

# %%
try:
    asa.solve(uneven, MD, symmetry=True)
except asa.AsaError as refusal:
    print(refusal)

# %% [markdown]
# **Predict, then move the slider.** The load on this beam is symmetric, and the side load is antisymmetric. As you change the side load, what happens to the average of $M_{BA}$ and $M_{CB}$? Which load decides their difference?

# %%
asa.explore(MD, side_load=0)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The average does not change, because it belongs to the symmetric load. The difference is in proportion to the side load alone.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 5.1.** The three-span beam of Lesson 2 has side spans of 4 m with $EI$, and a middle span of 6 m with $1.5EI$. The fixed-end moments are $\mp 16$ and $\mp 40$ kN·m. Solve it in one balance.
#
# <details>
# <summary>Solution</summary>
#
# $k_{BA} = 4EI/4$ and $k_{BC} = 2 \times 1.5EI/6$, so the factors are $2/3$ and $1/3$. Balancing $+24$ gives $M_{BA} = 16 + 16 = 32$ kN·m. Half of the change goes to A, so $M_{AB} = -16 + 8 = -8$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 5.2.** A square portal with fixed feet has 4 m members, all with one $EI$. A force of 21 kN acts to the right at the left knee. Solve half of it.
#
# <details>
# <summary>Solution</summary>
#
# The leg has $4EI/4$ and the beam $6EI/4$, so the factors are 0.4 and 0.6. Assume $-100$ at both ends of the leg. One balance leaves $-60$ at the knee and $-80$ at the foot, so the leg resists with $(60 + 80)/4 = 35$ kN. Its share of the load is 10.5 kN, so $k = 0.3$. The knee has $-18$ kN·m, and the foot has $-24$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 5.3.** Solve Exercise 4.3 again by splitting its load. The fixed-end moments on the beam are $-36$ and $+12$ kN·m.
#
# <details>
# <summary>Solution</summary>
#
# They split into $\mp 24$, and $-12$ at both ends.
#
# *Symmetric part.* The leg's factor is $2/3$, so the knee has 16 and the foot has 8.
#
# *Antisymmetric part.* The leg's factor is 0.4, so when held the knee has 4.8 and the foot has 2.4. Then $R = -7.2/4 = -1.8$ kN on the half frame. With the sway table of the last exercise, $k = 1.8/35$, which leaves 1.714 at the knee and $-1.714$ at the foot.
#
# *Together.* $M_{BA} = 17.71$, $M_{AB} = 6.286$, $M_{CD} = -16 + 1.714 = -14.29$ and $M_{DC} = -8 - 1.714 = -9.714$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(ends(asa.solve(even, MD, symmetry=True), "AB BA"), [75, 150])
agree(ends(asa.solve(portal, MD), "BC CB", "fem"), [-150 - 37.5, 150 - 37.5])
agree(ends(asa.solve(symmetric, MD, symmetry=True), "BA AB"), [32, -8])
s = asa.solve(asa.portal(4, 4, loads=[asa.point(21, "B", direction="right")]), MD, symmetry=True)
agree(ends(s, "BA AB"), [-18, -24])
for sign, quoted in ((1, [16, 8]), (-1, [1.714, -1.714])):
    pair = [asa.point(32, "BC", at=1), asa.point(32 * sign, "BC", at=3)]
    s = asa.solve(asa.portal(4, 4, loads=pair), MD)
    agree(ends(s, "BA AB"), quoted)
agree([*ends(s, "BA AB", "held_moments"), s["holding_force.1"] / 2], [4.8, 2.4, -1.8])
agree(ends(asa.solve(off_centre, MD, symmetry=True), "BA AB CD DC"), [17.71, 6.286, -14.29, -9.714])

# %% [markdown]
# ## Lesson 6. Splayed legs, and several sways
#
# When a portal with upright legs sways, its beam slides along and stays level. What happens if the legs lean?
#
# The top of a leg can only move square to that leg, because the leg does not stretch. With both legs leaning inward, a sway to the right makes the left knee *fall* and the right knee *rise*. So the beam tilts, and it too has sway moments. Missing them is the usual error in this kind of question.
#
# Find the movements from a small triangle at each knee. Let the beam move $\Delta$ to the right. Both knees move $\Delta$ horizontally, because the beam does not stretch either. A leg at an angle $\beta$ to the vertical then has a movement $\Delta/\cos\beta$ square to itself, and its top moves vertically by $\Delta\tan\beta$. Divide each member's relative movement by its length, and you have its chord rotation $\psi$. The assumed moments are $-6EI\psi/L$ as before, or $-3EI\psi/L$ with a pinned end. In the working below, $\phi$ is a member's angle from the horizontal, anticlockwise as seen from its first end, so it is negative for CD.

# %%
splayed = asa.example("frame-inclined-legs")
solved = asa.solve(splayed, MD)
display(splayed, solved.steps["sway mode"])

# %% [markdown]
# The holding force needs more care too, since the axial force in a leaning leg has a horizontal part. You can avoid the axial forces by taking moments about the point where the legs would meet. Or you can use **virtual work**: if forces are in equilibrium, then in any small movement that you care to imagine, the work that they do adds up to zero. A force works through a distance, and a moment through an angle. Put hinges at all the member ends, and give this linkage the unit sway that you have just drawn. The axial forces do no work, because no member stretches. The end moments work through the chord rotations, and the loads through their own movements. The total must be zero:
#
# $$R + W + \sum (M_1 + M_2)\,\psi = 0$$
#
# Here $W$ is the sum of each load times the distance that it moves. For upright legs $\psi = 1/h$, and this is just the sum of the column shears again. For splayed legs, notice that the *vertical* load on the beam now does work, because the beam rises or falls.

# %%
solved.steps["holding", "assumed", "correction", "final"]

# %% [markdown]
# ### More than one sway
#
# How many props does a frame need? Put a hinge at every joint, and count the props that it takes to stop the linkage from moving. A building needs one for each floor. A *gable* is a portal with a pitched roof, whose knees are its *eaves* and whose top is its *ridge*. It needs two, because its eaves can move together, or spread apart as the ridge drops.
#
# Hold all of them, distribute, and find all the holding forces. Then make **one table for each sway**, moving one prop while the others stay where they are. Take care here: moving the first floor of a building, with the roof held, bends the columns *above* it as well as those below, and in the opposite sense. Each table gives a force at *every* prop. Call $S_{ij}$ the force at prop $i$ in table $j$. No prop really exists, so
#
# $$R_1 + k_1 S_{11} + k_2 S_{12} = 0$$
# $$R_2 + k_1 S_{21} + k_2 S_{22} = 0$$
#
# Solve these together, and add the held table to $k_1$ times the first sway table and $k_2$ times the second. The working below leaves out the held table, whose totals are the first row of the final one.

# %%
storeys = asa.example("frame-two-storey")
display(
    storeys, asa.solve(storeys, MD).steps["sway modes", "holding", "assumed", "correction", "final"]
)

# %% [markdown]
# The simultaneous equations that moment distribution set out to avoid have come back, one for each floor, and each brings a whole table with it. Three storeys need four tables. That is the reason for [Kani's method](03_kani.ipynb), which takes all the sways in a single iteration.
#
# **Predict, then move the slider.** Here is a gable, whose *rise* is its overall height. As it gets flatter, do its feet push outward harder, or less hard? Open **Working** to see its two sway modes.

# %%
asa.explore(asa.example("frame-gable"), MD)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# They push harder. As in an arch, the same moment must be made by a thrust with a shorter lever arm.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 6.1.** How many tables does moment distribution need for (a) a portal, (b) a gable, and (c) a building of two bays and three storeys? All have vertical loads on their beams, and wind.
#
# <details>
# <summary>Solution</summary>
#
# One held table, and one for each sway. They have one, two and three sways, and so need two, three and four tables. The number of bays makes no difference.
#
# </details>

# %% [markdown]
# **Exercise 6.2.** A symmetric frame has legs 5 m long, each leaning inward by 3 m in a height of 4 m, and a beam 6 m long. The feet are fixed, and $EI$ is the same throughout. What ratio of sway moments should you assume?
#
# <details>
# <summary>Solution</summary>
#
# Move the beam 1 to the right. Each knee moves $5/4$ square to its leg, so $\psi = 0.25$ for both legs. The left knee falls by $3/4$ and the right knee rises by $3/4$, so the beam has $\psi = -1.5/6 = -0.25$. The moments $-6EI\psi/L$ are $-0.3EI$ on the legs and $+0.25EI$ on the beam. Assume $-60$ and $+50$.
#
# </details>

# %% [markdown]
# **Exercise 6.3.** That frame carries 10 kN to the right at its left knee. Find the end moments.
#
# <details>
# <summary>Solution</summary>
#
# The sway is antisymmetric, so the beam has $6EI/6$ against the leg's $4EI/5$, and the leg's factor is $4/9$. Balancing $-60 + 50$ leaves $M_{BA} = -55.56$ and $M_{AB} = -57.78$, with $+55.56$ at both ends of the beam. By virtual work,
#
# $$S = -\sum(M_1 + M_2)\,\psi = 2 \times (55.56 + 57.78) \times 0.25 + 2 \times 55.56 \times 0.25 = 84.44 \text{ kN}$$
#
# The load moves 1 to the right, so $R = -10$ kN and $k = 0.1184$. The feet have $-6.842$ kN·m, and the tops of the legs have $-6.579$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.portal(6, 4, splay=3, loads=[asa.point(10, "B", direction="right")]), MD)
table = next(block for block in s.steps["assumed"][0].blocks if hasattr(block, "rows"))
assert table.rows[1][1:] == [-60, -60, 50, 50, -60, -60]
agree(
    [*ends(s, "BA AB", "sway.1.total"), *pick(s, "sway.1.force.1 multiplier.1")],
    [-55.56, -57.78, 84.44, 0.1184],
)
agree(ends(s, "AB BA"), [-6.842, -6.579])
for frame, sways in (
    (portal, 1),
    (asa.example("frame-gable"), 2),
    (asa.storeys([5, 5], [3, 3, 3], loads=[asa.udl(10, "A1B1")]), 3),
):
    assert len(asa.solve(frame, MD)["holding_force"]) == sways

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
# There is no side load, so the two feet push equally hard. The legs have the same height, so the knee moments must be *equal* in size. These figures leave a side force of $(27.84 - 13.17)/4 = 3.67$ kN with nothing to balance it, as the marker below finds.
#
# </details>

# %%
mine = {"end_moments.BA": 13.17, "end_moments.CD": -27.84}
asa.mark(asa.example("frame-pinned-off-centre"), mine, method=MD)

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(
    [(27.84 - 13.17) / 4, sum(ends(asa.solve(asa.example("frame-pinned-off-centre")), "BA CD"))],
    [3.67, 0],
)

# %% [markdown]
# ## Formula summary
#
# | | Far end held | Far end pinned |
# |---|---|---|
# | Stiffness $k$ | $4EI/L$ | $3EI/L$ |
# | Carry-over | $+1/2$ | 0 |
# | Moment from a chord rotation $\psi$ | $-6EI\psi/L$ | $-3EI\psi/L$ |
#
# A span across an axis of symmetry has $k = 2EI/L$ under a symmetric load, and $6EI/L$ under an antisymmetric one, with no carry-over.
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
# Levels 1 and 2 are beams, and level 3 is a portal that sways. Levels 4 to 8 have an overhang, heat, symmetry, a splayed leg, and two storeys.

# %%
asa.practice(MD)

# %% [markdown]
# ## Examination paper
#
# Allow three hours, and answer every question before you open any answer. Each question in Part A carries 2 marks, and each in Part B carries 20.

# %% [markdown]
# ### Part A
#
# **A1.** Define the stiffness of a member's end. Give its value with the far end fixed, and with it pinned.
#
# <details>
# <summary>Answer</summary>
#
# It is the moment that turns that end through one radian, while neither end moves sideways. It is $4EI/L$ and $3EI/L$.
#
# </details>
#
# **A2.** What is a carry-over factor, and when is it one half?
#
# <details>
# <summary>Answer</summary>
#
# It is the moment that appears at the far end, divided by the moment that turns the near end. It is one half for a uniform member whose far end is fixed.
#
# </details>
#
# **A3.** Why do the members at a joint share a moment in proportion to their stiffnesses?
#
# <details>
# <summary>Answer</summary>
#
# The joint is rigid, so they all turn through one angle $\theta$, and each takes $k\theta$.
#
# </details>
#
# **A4.** What are the distribution factors at a built-in end, and for an overhang?
#
# <details>
# <summary>Answer</summary>
#
# Both are zero. The wall takes any moment without turning, and the overhang swings without resisting.
#
# </details>
#
# **A5.** Why does the distribution converge?
#
# <details>
# <summary>Answer</summary>
#
# A balance shares out the unbalanced moment, and no more than half of each share is carried over. So the total that is out of balance at least halves in each cycle.
#
# </details>
#
# **A6.** One end of a fixed beam sinks by $\delta$. What are its end moments?
#
# <details>
# <summary>Answer</summary>
#
# Both are $6EI\delta/L^2$, and both act against the rotation of the chord.
#
# </details>
#
# **A7.** Give four causes of sway.
#
# <details>
# <summary>Answer</summary>
#
# Any four of: a side load, an unsymmetric vertical load, unequal legs, unequal rigidities, different feet, and the settlement of a foot.
#
# </details>
#
# **A8.** Why may the sway moments be assumed at any size?
#
# <details>
# <summary>Answer</summary>
#
# The frame is linear, so the whole table and its force $S$ are in proportion to the assumed sway. The multiplier $k = -R/S$ puts the size right. Only the ratios must be correct.
#
# </details>
#
# **A9.** What stiffness has a span that crosses an axis of symmetry?
#
# <details>
# <summary>Answer</summary>
#
# $2EI/L$ under a symmetric load, and $6EI/L$ under an antisymmetric one. Nothing is carried across.
#
# </details>
#
# **A10.** All the joints in your answer for a portal balance. What else must you check?
#
# <details>
# <summary>Answer</summary>
#
# That the shears at the feet balance the side loads. The joints balance whether or not the sway is right.
#
# </details>

# %% [markdown]
# ### Part B
#
# **B1.** The beam below is built in at A. AB has a rigidity $2EI$, and the rest has $EI$. Find (a) the end moments, (b) the reactions, and (c) the greatest sagging moment in AB.

# %%
loads = [asa.udl(20, "AB"), asa.point(40, "BC", at=2), asa.point(20, "D")]
B1 = asa.beam(
    [6, 4, 1.5], supports=["fixed", "roller", "roller", "free"], EI=[2, 1, 1], loads=loads
)
B1

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# (a) The fixed-end moments are $\mp 60$ on AB and $\mp 20$ on BC, and the overhang has $M_{CD} = -30$. Release CB by $+10$, and carry $+5$ to make $-15$ on BC. The stiffnesses at B are $4EI/3$ and $3EI/4$, so the factors are 0.64 and 0.36. Balancing $-45$ gives $M_{BA} = 31.2$, $M_{BC} = -31.2$ and $M_{AB} = -74.4$, with $M_{CB} = 30$ kN·m.
#
# (b) $V_A = 60 + (74.4 - 31.2)/6 = 67.2$ kN. $V_C = 20 + 20 + (30 - 31.2)/4 = 39.7$ kN. The loads total 180 kN, so $V_B = 73.1$ kN.
#
# (c) The shear is zero at $67.2/20 = 3.36$ m from A, where $M = 67.2 \times 3.36/2 - 74.4 = 38.5$ kN·m.
#
# </details>

# %% [markdown]
# **B2.** In the frame below, AB and BD have a rigidity $1.5EI$, and BC has $2EI$. (a) Explain why it cannot sway. (b) Find the end moments. (c) Find the horizontal reaction at D.

# %%
B2 = asa.from_dict(
    {
        "joints": {"A": [0, 0], "B": [6, 0], "C": [10, 0], "D": [6, -4]},
        "members": {"AB": {"EI": 1.5}, "BC": {"EI": 2}, "BD": {"EI": 1.5}},
        "supports": {"A": "fixed", "C": "pin", "D": "fixed"},
        "loads": [asa.udl(16, "AB"), asa.point(32, "BC", at=2)],
    }
)
B2

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# (a) The members do not stretch. So AB stops B from moving sideways, and BD stops it from moving vertically.
#
# (b) AB has $\mp 48$. BC has $\mp 16$, which becomes $-24$ at B when C is released. The stiffnesses of BA, BC and BD are $EI$, $1.5EI$ and $1.5EI$, so the factors are 0.25, 0.375 and 0.375. Balancing $-24$ gives $M_{BA} = 42$, $M_{BC} = -33$ and $M_{BD} = -9$. The carry-overs give $M_{AB} = -51$ and $M_{DB} = -4.5$ kN·m.
#
# (c) $(-9 - 4.5)/4 = -3.375$ kN, which is to the left.
#
# </details>

# %% [markdown]
# **B3.** The portal below has legs of rigidity $EI$, and a beam of $1.5EI$. Find its end moments, allowing for sway, and check them.

# %%
loads = [asa.udl(20, "BC"), asa.point(10, "B", direction="right")]
B3 = asa.portal(6, 4, feet=["fixed", "pin"], EI=[1, 1.5, 1], loads=loads)
B3

# %% [markdown]
# <details>
# <summary>Answer</summary>
#
# The factors are 0.5 and 0.5 at B. At C they are $4/7$ for the beam and $3/7$ for the leg. The beam's fixed-end moments are $\mp 60$. For the sway, assume $-100$ at both ends of AB, and $-50$ at the top of CD. The two tables end as follows, and the beam's moments are the opposites of those at the knees.
#
# | | AB | BA | CD |
# |---|---|---|---|
# | Held | 20.77 | 41.54 | −34.62 |
# | Assumed sway | −76.92 | −53.85 | −38.46 |
# | Final | −10 | 20 | −50 |
#
# $R = -10 - (20.77 + 41.54 - 34.62)/4 = -16.92$ kN, and $S = (76.92 + 53.85 + 38.46)/4 = 42.31$ kN. So $k = 0.4$. In the final row the feet give $(-10 + 20 - 50)/4 = -10$ kN, which balances the side load.
#
# </details>

# %% [markdown]
# **B4.** Work in letters. A portal of span $L$ and height $h$ has fixed feet, and one $EI$ throughout. Its beam carries $w$ per unit length. (a) Show that the beam's stiffness may be taken as $2EI/L$. (b) Find the moments at the knees and feet, and the thrust. (c) What does the knee moment become for very short legs, and for very tall ones?
#
# <details>
# <summary>Answer</summary>
#
# (a) By symmetry there is no sway, and $\theta_C = -\theta_B$. So turning both knees takes $4EI\theta_B/L - 2EI\theta_B/L$ at B.
#
# (b) The leg's factor is $(4/h)/(4/h + 2/L) = 2L/(2L + h)$. One balance of $wL^2/12$ and one carry-over give
#
# $$M_{BA} = \frac{wL^3}{6(2L + h)}, \qquad M_{AB} = \frac{wL^3}{12(2L + h)}, \qquad H = \frac{M_{AB} + M_{BA}}{h} = \frac{wL^3}{4h(2L + h)}$$
#
# (c) As $h \to 0$ it becomes $wL^2/12$, and the beam is built in. As $h$ grows it tends to zero, and the beam is simply supported.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(B1, MD)
agree(
    [*ends(s, "BA BC", "distribution_factors"), *ends(s, "AB BA BC CB")],
    [0.64, 0.36, -74.4, 31.2, -31.2, 30],
)
peak = s.member("AB").moment.extremes()[1]
agree(
    [*pick(s, "reactions.A.Fy reactions.B.Fy reactions.C.Fy"), peak.x, peak.value],
    [67.2, 73.1, 39.7, 3.36, 38.5],
)

s = asa.solve(B2, MD)
agree(ends(s, "BA BC BD", "distribution_factors"), [0.25, 0.375, 0.375])
agree([*ends(s, "BA BC BD AB DB"), s["reactions.D.Fx"]], [42, -33, -9, -51, -4.5, -3.375])

s = asa.solve(B3, MD)
agree([*ends(s, "AB BA CD", "held_moments"), s["holding_force.1"]], [20.77, 41.54, -34.62, -16.92])
scale = -100 / s["sway.1.fem.AB.A"]  # ASA assumes a sway of another size
agree(
    scale * np.array([*ends(s, "AB BA CD", "sway.1.total"), s["sway.1.force.1"]]),
    [-76.92, -53.85, -38.46, 42.31],
)
agree([s["multiplier.1"] / scale, *ends(s, "AB BA CD")], [0.4, -10, 20, -50])

s = asa.solve(asa.portal("L", "h", loads=[asa.udl("w", "BC")], symbols={"L": 6, "h": 4, "w": 10}))
same(s.exact("end_moments.AB.B"), "w*L**3/(6*(2*L + h))")
same(s.exact("end_moments.AB.A"), "w*L**3/(12*(2*L + h))")
same(s.exact("reactions.A.Fx"), "w*L**3/(4*h*(2*L + h))")
