# %% [markdown]
# # 01 Arches
#
# **Aims.** By the end you can find the reactions, bending moment, normal thrust and radial shear in a three-hinged arch; prove Eddy's theorem; find the thrust of a two-hinged arch by least work and by summation; derive the standard results; allow for heat, rib shortening, yielding supports and ties; and set up the equations of a fixed arch.
#
# **You need** the equilibrium of a free body, the bending moments of a simple beam, and a little integration. Lessons 1 to 4 are pure statics. Lessons 5 to 11 treat the two-hinged arch, and Lesson 12 the fixed one. The signs are in [Start here](00_start_here.ipynb). Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy
from IPython.display import display

import asa_core as asa

plt.rcParams.update({"font.size": 13, "figure.figsize": (9, 3.4)})


# %% tags=["quoted"]
# The hidden cells check the numbers and formulas in the text against ASA, with these helpers.
def agree(found, quoted, within=1e-3):
    assert np.allclose(found, quoted, rtol=within, atol=1e-7), found


def pick(solution, paths):
    return [solution[path] for path in paths.split()]


def same(found, formula):
    letters = {letter.name: letter for letter in found.free_symbols}
    assert sympy.simplify(found - sympy.sympify(formula, letters)) == 0, found


# %% [markdown]
# ## Lesson 1. Why an arch is not a bent beam
#
# A stone lintel cracks if it spans more than a few metres. The same stone, laid as an arch, crosses a river. Stone is no stronger for being curved, so what has changed?
#
# Take a curved rib with a pin at one end and a **roller** at the other. Load it, and the roller slides outward. The reactions are vertical, and the bending moment at any section is exactly that of a simple beam of the same span. We call that the *free* moment, $M_0$. The curve alone has gained us nothing.
#
# Now stop the end from sliding. The abutments push inward with a force $H$, the **horizontal thrust**. At a section that stands $y$ above the two ends, this thrust has a lever arm $y$ and bends the rib the other way:
#
# $$M = M_0 - Hy$$
#
# That one line is the whole theory of arches. The rest of the unit is only ways of finding $H$. Here is one load on one span, carried first by a beam and then by an arch.

# %%
as_beam = asa.solve(asa.beam(40, loads=[asa.point(80, "AB", at=10)]))
as_arch = asa.solve(asa.arch(40, 8, loads=[asa.point(80, at=10)]))
display(as_beam.figure("moment"), as_arch.figure(["structure", "reactions", "moment", "axial"]))

# %% [markdown]
# The beam has 600 kN·m under the load. The arch, with $H = 50$ kN and $y = 6$ m there, has $600 - 50 \times 6 = 300$ kN·m. The price is compression in the rib, which masonry and concrete carry cheaply, and an outward push on the ground, which needs good foundations.
#
# Where did the 50 kN come from? This arch has a hinge at its highest point, the **crown**, and a hinge cannot carry a moment. There $M_0 = 400$ kN·m and $y = 8$ m, so $400 - 8H = 0$. The height of the crown above the ends, or **springings**, is called the **rise**, $h$. The curved member itself is the **rib**. The left springing is called A, the right one B and the crown C. The span is $L$, and $x$ and $y$ are measured from A.
#
# ### Which arch, and when?
#
# Arches are classed by their hinges. Two pinned springings give four reactions, and statics gives three equations. Each force that statics cannot find is called a **redundant**. Fixing a springing adds one, and a hinge in the rib takes one away.
#
# | Hinges | Where | Redundants |
# |---|---|---|
# | 3 | both springings and the crown | 0 |
# | 2 | both springings | 1 |
# | 1 | the crown | 2 |
# | 0 | none: fixed springings | 3 |
#
# The choice is mostly made by the ground. On the whole, fewer hinges give a stiffer rib, and smaller moments from the loads. But they also leave the rib less free to follow a foundation that moves, or to grow on a hot day.
#
# - Choose **three hinges** where the supports may settle. Small movements cause no force at all. The two halves can also be made elsewhere, lifted and pinned together, which suits the roof of a hall. The price is a crown that deflects more, and a joint there to maintain.
# - Choose **two hinges** where the ground is firm enough to take a thrust but cannot be trusted with a moment. The rib is stiffer, and a small vertical settlement still does no harm. Many steel bridges are of this kind.
# - Choose a **fixed** arch on rock. It is the stiffest, and has no bearings, which suits concrete. Heat, shrinkage and any movement of the supports all bend it.
# - **One hinge** is rare, since it needs the foundations of a fixed arch and gives up much of its stiffness.
# - Choose a **tied** arch where the ground can take no thrust, or where the arch stands on columns. A bar between the springings supplies $H$.
#
# The shape is chosen to suit the load and the site. A parabola suits a load that is spread evenly along the span, as Lesson 2 shows. A circular segment is easier to set out, since all its pieces have one radius. A semicircle or an ellipse gives headroom near its supports, at the cost of more bending. A polygon suits a few heavy loads at fixed places. Whatever the shape, a flat arch pushes harder than a tall one.
#
# **Predict, then move the slider.** If you halve the rise, what happens to $H$? What happens to the moments? Then change *loading* to the left half, and see which half sags.

# %%
asa.explore("arches", loading="whole span")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# Halving the rise doubles $H$, since $Hh$ must still cancel the free moment at the crown. The moments stay at zero. With the left half loaded, that half sags and the other hogs.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 1.1.** An arch of span 20 m and rise 4 m carries 100 kN at its crown, where it has no hinge. Its thrust is 97.66 kN. Find the moment at the crown. What would it be if one end were on a roller?
#
# <details>
# <summary>Solution</summary>
#
# $M_0 = WL/4 = 500$ kN·m, so $M = 500 - 97.66 \times 4 = 109.4$ kN·m. On a roller $H = 0$, and the rib must carry all 500 kN·m.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** A three-hinged parabolic arch of span 20 m and rise 4 m carries 25 kN/m over its whole span. Find the thrust, and the bending moment 5 m from a springing, where the rib is 3 m high.
#
# <details>
# <summary>Solution</summary>
#
# At the crown $M_0 = wL^2/8 = 1250$ kN·m and $M = 0$, so $H = 1250/4 = 312.5$ kN. At $x = 5$, $M_0 = 25 \times 5 \times 15/2 = 937.5$ kN·m, so $M = 937.5 - 312.5 \times 3 = 0$.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** An arch must span 30 m and carry 40 kN/m. Its footings are on clay, which will settle, and each can resist a thrust of 900 kN. Choose the kind of arch, find the least rise, and find the force on a footing.
#
# <details>
# <summary>Solution</summary>
#
# Use three hinges, so that settlement causes no force. At the crown $M_0 = 40 \times 30^2/8 = 4500$ kN·m, so $h \ge 4500/900 = 5$ m. Each footing also carries 600 kN vertically. The resultant is $\sqrt{900^2 + 600^2} = 1082$ kN, at 33.7° to the horizontal.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
free = as_beam.member("AB").moment
agree(
    [free(10), free(20), as_arch["H"], as_arch.section(10).y, as_arch["M_max.M"]],
    [600, 400, 50, 6, 300],
)
s = asa.solve(asa.arch(20, 4, hinges=2, loads=[asa.point(100, at=10)]))
agree([s["H"], s.section(10).M, s.section(10).M + 4 * s["H"]], [97.66, 109.4, 500])
s = asa.solve(asa.arch(20, 4, loads=[asa.udl(25)]))
agree([s["H"], 4 * s["H"], 3 * s["H"], s.section(5).y, s.section(5).M], [312.5, 1250, 937.5, 3, 0])
H, V = pick(asa.solve(asa.arch(30, 5, loads=[asa.udl(40)])), "H reactions.A.Fy")
agree([H, 5 * H, V, np.hypot(H, V), np.degrees(np.arctan2(V, H))], [900, 4500, 600, 1082, 33.7])

# %% [markdown]
# ## Lesson 2. The linear arch and Eddy's theorem
#
# Is there a shape with no bending at all? Put $M = 0$ in $M = M_0 - Hy$, and you get $y = M_0/H$. The ideal arch is **the free moment diagram itself**, to any scale you like. It is called the linear arch, or the **thrust line**. A chain hanging under the same loads takes this shape upside down, because a chain cannot bend either.
#
# For point loads it is a polygon, whose straight sides are called **links**. You can draw it with no moments at all. Set the loads end to end down a vertical line, to scale. Mark the point that divides that line into the two vertical reactions. Level with it, and a distance $H$ away, put a point called the **pole**. Each ray from the pole to the end of a load is then the force in one link, in size and in direction, because each pair of rays closes a triangle with the load between them.
#
# Below, a span of 20 m carries 40, 60 and 30 kN at 5, 12 and 16 m from A. The reactions are 60 and 70 kN, and we choose $H = 80$ kN. Each link is drawn parallel to the ray with its letter.

# %%
x, W, H = np.array([0, 5, 12, 16, 20]), np.array([40, 60, 30]), 80
V_A = W @ (20 - x[1:-1]) / 20
shear = V_A - np.cumsum([0, *W])  # the vertical force in each link
y = np.cumsum([0, *(shear / H * np.diff(x))])  # each link's slope is V/H

figure, (shape, rays) = plt.subplots(1, 2, width_ratios=(2, 1))
for link, (V, name) in enumerate(zip(shear, "abcd")):
    shape.plot(x[link : link + 2], y[link : link + 2], "o-", color="#0072b2")
    shape.text(x[link : link + 2].mean(), y[link : link + 2].mean() + 0.5, name)
    rays.plot([0, H], [0, V], color="#0072b2")
    rays.text(H + 5, V, name, va="center")
rays.plot([H] * 4, shear, "o-", color="#c85200")
shape.set(title="Linear arch (m)", aspect=1, ylim=(-0.5, 7))
rays.text(-3, 0, "pole", ha="right", va="center")
rays.set(title="Force polygon (kN)", aspect=1, xlim=(-40, 105))
plt.show()

# %% [markdown]
# Read the two drawings together. Ray *a* is the left reaction, and link *a* is its line of action. Add the first load to it, and the sum is ray *b*, acting along link *b*. So **each link is the line of action of the resultant of all the forces on its left**. The loads are vertical, so every ray has the same horizontal part, $H$. Moving the pole further off makes $H$ greater and the polygon flatter.
#
# ### Eddy's theorem
#
# A real rib has one shape and must carry many loadings, so the thrust line usually strays from it. The gap between them measures the bending.
#
# > Under vertical loads, the bending moment at any section of an arch is the horizontal thrust times the vertical distance between the linear arch and the axis of the rib.
#
# The figure is the proof. It shows the left half of the arch of Lesson 1, with its thrust line.

# %%
x = np.linspace(0, 20, 81)
along = np.array([50, 60]) / np.hypot(50, 60)  # the direction of the left reaction
D, E = np.array([8, 5.12]), np.array([8, 9.6])
F = (D @ along) * along  # the foot of the perpendicular from D

figure, proof = plt.subplots(figsize=(8, 5.4))
proof.plot(x, 4 * 8 * x * (40 - x) / 40**2, "k", linewidth=3)
proof.plot([0, 10, 20], [0, 12, 8], "--", color="#0072b2")
proof.plot(*np.transpose([D, E, F, D]), "o-", color="#c85200")
proof.plot([E[0], E[0] + 2.2], [E[1], E[1]], "k", linewidth=0.8)
proof.text(8.8, 9.8, "β")
proof.plot([0, 20], [0, 8], "o", color="white", markeredgecolor="k", markersize=9)
arrow = {"arrowstyle": "-|>", "linewidth": 2.5, "color": "#0072b2"}
proof.annotate("", 7.6 * along, 4 * along, arrowprops=arrow)
proof.annotate("", (10, 12), (10, 14.3), arrowprops=arrow | {"color": "k"})
for text, place in {
    "A": (-1, -0.2),
    "C": (20.4, 7.8),
    "D": (8.1, 4.2),
    "E": (7.2, 9.8),
    "F": (4.9, 7.1),
    "T": (2.9, 4.7),
    "β": (7.3, 6),
    "p": (6.3, 5.4),
    "gap": (8.25, 7.2),
    "80 kN": (10.3, 13.4),
    "thrust line": (14.5, 10.6),
    "rib": (14, 6.3),
}.items():
    proof.text(*place, text)
proof.set(aspect=1, ylim=(-0.6, 14.6))
proof.axis("off")
plt.show()

# %% [markdown]
# 1. Cut the rib at D. All the forces on the left of the cut have one resultant, $T$, which acts along the link above D. Let that link slope at an angle $\beta$.
# 2. The bending moment at D is the moment of those forces about D. Drop the perpendicular DF on to the link, and call its length $p$. Then $M = Tp$.
# 3. Draw the vertical DE. DE is square to the horizontal and DF is square to the link, so the angle between them is also $\beta$. In the right-angled triangle DFE, $p = \text{DE}\cos\beta$.
# 4. In the force polygon, the horizontal part of $T$ is $T\cos\beta = H$.
#
# Put these together, and write $y_t$ for the height of the thrust line:
#
# $$M = T \times \text{DE}\cos\beta = H \times \text{DE} = H\,(y_t - y)$$
#
# Algebra agrees, since $y_t = M_0/H$ turns this back into $M_0 - Hy$. In the figure, D is 8 m from A. There $T = 78.10$ kN and $p = 2.868$ m, while $H = 50$ kN and the gap is 4.48 m. Both products are 224 kN·m.
#
# Where the thrust line lies above the rib, the rib sags. Where it lies below, the rib hogs. It must pass through every hinge, since a hinge has no moment. That fixes the line in the figure: the right half has no load, so its link runs straight through the hinges at B and C, until it meets the load.
#
# Under a uniform load on the whole span, $M_0 = wx(L - x)/2$, which is a parabola. A parabolic rib with three hinges has three points in common with this thrust line, and so coincides with it. So **a parabolic arch under a full uniform load does not bend anywhere**. A bridge's own weight is nearly uniform, and that is why so many are parabolic.
#
# **Predict, then move the slider.** This rib is a circle under a full uniform load. Does its dashed thrust line lie above it or below? Does the gap grow or shrink as the arch gets flatter?

# %%
asa.explore("arches", shape="circular", loading="whole span", rise=10)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The thrust line is a parabola through the three hinges, and the circle bulges outside it. So the line is below the rib, and both halves hog. A flat circle is very nearly a parabola, so the gap shrinks quickly as the rise falls, and the moments fall even though $H$ grows.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 2.1.** In the arch of the proof, the span is 40 m and the rise is 8 m. At 10 m from B the rib is 6 m high. Find the bending moment there by Eddy's theorem.
#
# <details>
# <summary>Solution</summary>
#
# The thrust line runs straight from B to the crown, so halfway along it is 4 m high. $M = 50 \times (4 - 6) = -100$ kN·m, which is hogging.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** A span of 20 m carries 40, 60 and 30 kN at 5, 12 and 16 m from A. Find the linear arch that is 4.4 m high under the middle load, and the greatest force in it.
#
# <details>
# <summary>Solution</summary>
#
# The reactions are 60 and 70 kN, so the free moments under the loads are 300, 440 and 280 kN·m. Then $H = 440/4.4 = 100$ kN, and the other corners are 3 m and 2.8 m high. The steepest link is the last, with $\sqrt{100^2 + 70^2} = 122.1$ kN.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** A three-hinged semicircle of radius $R$ carries $W$ at its crown. Draw the thrust line, and use it to find the greatest moment.
#
# <details>
# <summary>Solution</summary>
#
# Neither half has a load along it, so the thrust line is the two chords from the springings to the crown. They slope at 45°, so $H = V = W/2$. The rib is furthest from a chord where it is parallel to it, halfway round. There the perpendicular gap is $R(1 - 1/\sqrt2)$, and the vertical gap is $\sqrt2$ times that. The line is below the rib, so $M = -(\sqrt2 - 1)WR/2 = -0.2071WR$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
T, p = np.hypot(*pick(as_arch, "H reactions.A.Fy")), np.hypot(*(D - F))
agree([as_arch.section(8).y, T, p, E[1] - D[1]], [D[1], 78.10, 2.868, 4.48])
agree([T * p, 50 * 4.48, as_arch.section(8).M, as_arch.section(30).M], [224, 224, 224, -100])
corners = [[0, 0], [5, 3], [12, 4.4], [16, 2.8], [20, 0]]
loads = [asa.point(40, at=5), asa.point(60, at=12), asa.point(30, at=16)]
s = asa.solve(asa.arch(shape="polygonal", points=corners, loads=loads))
agree([s["H"] * y for _, y in corners[1:4]], [300, 440, 280])
agree(
    [*pick(s, "H reactions.A.Fy reactions.B.Fy M_max.M M_min.M"), s.section(18).N],
    [100, 60, 70, 0, 0, 122.1],
)
s = asa.solve(asa.arch(2, 1, shape="circular", loads=[asa.point(1, at=1)]))
agree(pick(s, "H M_min.M"), [0.5, -0.2071])

# %% [markdown]
# ## Lesson 3. The three-hinged arch
#
# Four reactions, and three equations. Where does the fourth equation come from? From the third hinge. A hinge cannot carry a moment, so the forces on either side of it must have no moment about it. With the hinge at C,
#
# $$M_0(C) - H\,y_C = 0 \qquad\text{so}\qquad H = \frac{M_0(C)}{y_C}$$
#
# Every three-hinged problem then goes the same way.
#
# 1. Take moments about B to find $V_A$, and resolve vertically to find $V_B$. With level springings $H$ passes through B, so these are just the reactions of a simple beam.
# 2. Take moments about C, for one half only, to find $H$.
# 3. Find the height $y$ and the slope $\theta$ of the rib at the section.
# 4. Add up the forces on the left of the section.
#
# Step 3 is geometry. A **parabola** that is zero at both springings has the form $y = cx(L - x)$. It must reach $h$ at mid-span, which fixes $c$, and its slope is $dy/dx$:
#
# $$y = \frac{4hx(L - x)}{L^2}, \qquad \tan\theta = \frac{4h(L - 2x)}{L^2}$$
#
# For a **circle**, first find the radius. The centre is $R - h$ below the springings, so Pythagoras gives $R^2 = (R - h)^2 + (L/2)^2$. The radius to the section leans from the vertical by the same angle $\theta$ as the tangent does from the horizontal. So
#
# $$R = \frac{L^2}{8h} + \frac h2, \qquad \sin\theta = \frac{L/2 - x}{R}, \qquad y = R\cos\theta - (R - h)$$
#
# In step 4, the forces on the left come to an upward force $V$ and a rightward force $H$. The rib does not care about up and right, only about *along* and *across*. The tangent makes an angle $\theta$ with $H$, and $90° - \theta$ with $V$. So resolve them along the tangent and along the radius:
#
# $$N = V\sin\theta + H\cos\theta \qquad Q = V\cos\theta - H\sin\theta$$
#
# $N$ is the **normal thrust**, and is positive in compression. $Q$ is the **radial shear**. Right of the crown, $\theta$ is negative. As in a beam, the shear is the rate of change of the moment, so the greatest moment is where $Q = 0$, or else under a point load.

# %%
example = asa.solve(asa.example("arch-3h-udl-and-point"))
display(example.figure(["structure", "moment"]))
example.steps["geometry", "reactions", "thrust", "section", "greatest"]

# %% [markdown]
# Notice that the more heavily loaded half sags and the other half hogs. A load on one side pushes that side in and the other side out, and that is why a load on part of the span, not on all of it, governs the bending of an arch. The whole calculation is a few lines of arithmetic:

# %%
x = np.linspace(0, 24, 9)
y = 4 * 4 * x * (24 - x) / 24**2
loaded = np.minimum(x, 12)
M0 = 282.5 * x - 30 * loaded * (x - loaded / 2) - 50 * np.maximum(x - 18, 0)
H = M0[4] / y[4]
print("H =", H, " M =", (M0 - H * y).round(3) + 0)

# %% [markdown]
# ### Other shapes and other loads
#
# Nothing in the method depends on the shape, or on the kind of load. Split an inclined load into its vertical and horizontal parts, and remember that the horizontal part has a lever arm $y$. The thrusts at the two springings then differ, by the sum of the horizontal loads. Replace a triangular load by its total, acting a third of the way from its heavy end. Do that afresh for each free body: in taking moments about the hinge or a section, use only the part of the load that is on that side of the cut. Here are a circular arch with inclined loads, an arch of two quadrants, and a parabola with triangular loads.

# %%
for name in ("arch-3h-circular-inclined", "arch-3h-quadrants", "arch-3h-triangular"):
    display(asa.solve(asa.example(name)).figure(["structure", "reactions"]))

# %% [markdown]
# **Predict, then move the slider.** With the left half loaded, does a greater rise reduce the greatest moment? Try it on the parabola, and then on the circle. Push the circle's rise past half its span, too.

# %%
asa.explore("arches", span=18)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# On the parabola the moments do not change at all. $H$ falls in just the proportion that every $y$ grows, so $Hy$ stays the same. Only the thrust is reduced. On the circle, a greater rise takes the rib further from the parabola, so the sagging moment falls and the hogging one grows. A rise of half the span is a semicircle. Beyond that the rib would curl past the vertical, and ASA refuses it.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 3.1.** A three-hinged parabolic arch of span 20 m and rise 4 m carries 40 kN at 5 m from A. Find the reactions, and the moment under the load.
#
# <details>
# <summary>Solution</summary>
#
# $V_A = 40 \times 15/20 = 30$ kN and $V_B = 10$ kN. For the right half, $10 \times 10 = 4H$, so $H = 25$ kN. Under the load $y = 3$ m, and $M = 30 \times 5 - 25 \times 3 = 75$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** A three-hinged parabolic arch of span 40 m and rise 8 m carries 30 kN/m on its left half. Find $H$, and $M$, $N$ and $Q$ at $x = 10$ m.
#
# <details>
# <summary>Solution</summary>
#
# $V_A = 450$ kN and $V_B = 150$ kN. For the right half, $150 \times 20 = 8H$, so $H = 375$ kN. At $x = 10$, $y = 6$ m and $\tan\theta = 0.4$, so $\sin\theta = 0.3714$ and $\cos\theta = 0.9285$. Then $M = 450 \times 10 - 30 \times 10 \times 5 - 375 \times 6 = 750$ kN·m. With $V = 150$ kN, $N = 403.9$ kN and $Q = 0$, so this is the greatest sagging moment.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** A three-hinged circular arch of span 40 m and rise 8 m carries 100 kN at 10 m from A. Find $M$, $N$ and $Q$ just left of the load, and the greatest hogging moment.
#
# <details>
# <summary>Solution</summary>
#
# $R = 40^2/64 + 4 = 29$ m. $V_A = 75$ kN, $V_B = 25$ kN and $H = 25 \times 20/8 = 62.5$ kN. At the load $\sin\theta = 10/29$, so $y = 29\cos\theta - 21 = 6.221$ m. Then $M = 750 - 62.5 \times 6.221 = 361.2$ kN·m, and with $V = 75$ kN, $N = 84.53$ kN and $Q = 48.85$ kN.
#
# In the right half, $Q = 0$ where the rib is parallel to the reaction at B, so that its slope is $25/62.5$. Then $\sin\theta$ has a size of 0.3714, and the section is $29 \times 0.3714 = 10.77$ m beyond the crown, where $y = 5.926$ m. So $M = 25 \times (20 - 10.77) - 62.5 \times 5.926 = -139.6$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree(example["reactions.A.Fy"], 282.5)
s = asa.solve(asa.arch(20, 4, loads=[asa.point(40, at=5)]))
agree([*pick(s, "reactions.A.Fy reactions.B.Fy H"), s.section(5).M], [30, 10, 25, 75])
s = asa.solve(asa.example("arch-3h-half-udl-40m"))
agree(
    [*pick(s, "reactions.A.Fy reactions.B.Fy H"), *s.section(10)[1:]],
    [450, 150, 375, 6, 750, 403.9, 0],
)
s = asa.solve(asa.arch(40, 8, shape="circular", loads=[asa.point(100, at=10)]))
agree([s["H"], *s.section(10)[1:]], [62.5, 6.221, 361.2, 84.53, 48.85])
agree([s["M_min.x"] - 20, s.section(s["M_min.x"]).y, s["M_min.M"]], [10.77, 5.926, -139.6])
agree([np.sin(np.arctan(25 / 62.5)), np.cos(np.arctan(0.4))], [0.3714, 0.9285])

# %% [markdown]
# ## Lesson 4. Springings at different levels
#
# An arch across a gorge seldom finds good rock at the same level on both sides. What changes when one springing is lower than the other?
#
# Two things do. The crown is no longer at mid-span. And the thrust at A no longer passes through B, so it has a moment about B, and the vertical reactions are not those of a simple beam.
#
# ### Where is the crown?
#
# Let the crown C be $h_1$ above A and $h_2$ above B, and let it divide the span into $l_1$ and $l_2$. The tangent is level at the crown. So if you measure a distance $u$ from there, the drop of a parabola is $cu^2$, with the same $c$ on both sides. Then $h_1 = c\,l_1^2$ and $h_2 = c\,l_2^2$, which gives $l_1/l_2 = \sqrt{h_1/h_2}$. The two lengths add up to $L$, so
#
# $$l_1 = \frac{L\sqrt{h_1}}{\sqrt{h_1} + \sqrt{h_2}}, \qquad l_2 = \frac{L\sqrt{h_2}}{\sqrt{h_1} + \sqrt{h_2}}$$
#
# The crown is nearer to the higher springing. For the height of any other section, take its drop $h_1(u/l_1)^2$ from the height of the crown.
#
# ### The thrust under a uniform load
#
# Take each half as a free body, and take moments about the hinge at C. The loads are vertical, so the thrust is the same at both ends:
#
# $$V_A\,l_1 = Hh_1 + \frac{wl_1^2}{2}, \qquad V_B\,l_2 = Hh_2 + \frac{wl_2^2}{2}$$
#
# Divide the first by $l_1$ and the second by $l_2$, and add them. The two reactions carry the whole load, so
#
# $$wL = H\left(\frac{h_1}{l_1} + \frac{h_2}{l_2}\right) + \frac{wL}{2}$$
#
# Now put in the lengths. $h_1/l_1$ is $\sqrt{h_1}\,(\sqrt{h_1} + \sqrt{h_2})/L$, and $h_2/l_2$ is like it. So the bracket is $(\sqrt{h_1} + \sqrt{h_2})^2/L$, and
#
# $$H = \frac{wL^2}{2\,(\sqrt{h_1} + \sqrt{h_2})^2}$$
#
# Test it with $h_1 = h_2 = h$, and it becomes $wL^2/8h$, as it must. (In these notebooks, the whole product after a slash is the divisor.) Putting $H$ back gives $V_A = wl_1$ and $V_B = wl_2$. Each springing carries the load on its own side of the crown.
#
# ### The thrust under a load at the crown
#
# A load $W$ at the hinge has no moment about it. The two equations are just $V_A\,l_1 = Hh_1$ and $V_B\,l_2 = Hh_2$, and the reactions add up to $W$. The same bracket appears, and
#
# $$H = \frac{WL}{(\sqrt{h_1} + \sqrt{h_2})^2}$$
#
# ASA can work in letters too. Each letter is given a sample value, which only serves to draw the figure.


# %%
def show(name, formula):
    display(sympy.Eq(sympy.Symbol(name), formula))


sizes = {"L": 30, "h1": 4, "h2": 9}
uneven = asa.arch("L", "h1", level_b="h1 - h2", loads=[asa.udl("w")], symbols=sizes | {"w": 20})
at_hinge = asa.point("W", at="L sqrt(h1)/(sqrt(h1) + sqrt(h2))")
pointed = asa.arch("L", "h1", level_b="h1 - h2", loads=[at_hinge], symbols=sizes | {"W": 100})
display(uneven)
show("H_uniform", asa.solve(uneven).exact("H"))
show("H_crown", asa.solve(pointed).exact("H"))

# %% [markdown]
# ### Any other load
#
# The two moment equations and the vertical one will always do, solved together. There is also a way to take them one at a time, which is how ASA sets out its working.
#
# Split each reaction into a vertical force and a force along the sloping line AB. The forces along AB pass through both springings, so the vertical ones are exactly those of a simple beam. The force along AB has a horizontal part $H$, and its moment about a section is $H$ times the height of that section **above the line AB**. So $H = M_0(C)/h_C$ still holds, with $h_C$ measured from that line. Last, the force along AB has a vertical part, $H$ times the slope of AB. Add that to the simple-beam reaction at the lower springing, and take it from the one at the higher.

# %%
low_right = asa.solve(asa.example("arch-3h-low-right"))
display(
    low_right.figure(["structure", "reactions"]), low_right.steps["geometry", "reactions", "thrust"]
)

# %% [markdown]
# **Predict, then move the slider.** Increase $h_2$, so that B goes down. Which way does the crown move? Does the thrust rise or fall? Does the rib begin to bend?

# %%
asa.explore(uneven)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The crown moves toward A, the higher springing. The thrust falls, because $h_2$ is in the denominator: the arch as a whole has become taller. The rib does not bend. Its height above the line AB is still a parabola that is zero at both ends, and so has the same shape as the free moment diagram of a uniform load.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 4.1.** A three-hinged parabola spans 30 m. Its crown is 4 m above A and 9 m above B. Find the crown, and the height of the rib above A at 6 m from A.
#
# <details>
# <summary>Solution</summary>
#
# $l_1 = 30 \times 2/(2 + 3) = 12$ m, so $l_2 = 18$ m. The section is 6 m from the crown, and its drop is $4 \times (6/12)^2 = 1$ m. It is 3 m above A.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** That arch carries 20 kN/m over its whole span. Find the reactions, and the moment at the same section.
#
# <details>
# <summary>Solution</summary>
#
# $H = 20 \times 30^2/(2 \times 5^2) = 360$ kN, $V_A = 20 \times 12 = 240$ kN and $V_B = 360$ kN. Then $M = 240 \times 6 - 20 \times 6^2/2 - 360 \times 3 = 0$. An uneven parabola is still the linear arch for a uniform load.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** The same arch carries only 100 kN, at that section. Find the reactions, and the moment under the load.
#
# <details>
# <summary>Solution</summary>
#
# About C, the right half gives $18V_B = 9H$, and the left gives $12V_A = 4H + 100 \times 6$. Since $V_A + V_B = 100$, we have $H/3 + 50 + H/2 = 100$. So $H = 60$ kN, $V_A = 70$ kN and $V_B = 30$ kN. Then $M = 70 \times 6 - 60 \times 3 = 240$ kN·m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(uneven)
same(s.exact("H"), "w*L**2/(2*(sqrt(h1) + sqrt(h2))**2)")
same(asa.solve(pointed).exact("H"), "W*L/(sqrt(h1) + sqrt(h2))**2")
agree([s.section(12).y, s.section(6).y, s.section(6).M], [4, 3, 0])
agree(pick(s, "H reactions.A.Fy reactions.B.Fy"), [360, 240, 360])
s = asa.solve(asa.arch(30, 4, level_b=-5, loads=[asa.point(100, at=6)]))
agree([*pick(s, "H reactions.A.Fy reactions.B.Fy"), s.section(6).M], [60, 70, 30, 240])

# %% [markdown]
# ## Lesson 5. The two-hinged arch
#
# Take away the crown hinge, and any value of $H$ satisfies equilibrium. Which one does the arch choose? The one that keeps its feet where they are.
#
# To use that, we need one fact from outside statics. A bending moment curves a member. Across a short slice, of length $ds$, the two faces turn relative to each other through a small angle
#
# $$d\phi = \frac{M\,ds}{EI}$$
#
# $E$ is the elastic modulus of the material, and $I$ is the second moment of area of the section. Their product is the **flexural rigidity**.
#
# Imagine B on a roller, and let just one slice sag, at a height $y$. It acts as a tiny hinge, and the part of the rib beyond it swings anticlockwise through $d\phi$. When a body turns a little, each point moves sideways by the angle times its depth below the pivot. B is $y$ below this one, so it moves outward by $y\,d\phi$. It also lifts, but tilting the whole arch about A puts it back on the ground, without changing the span. Add the effects of all the slices, and the feet spread by $\int My\,ds/EI$. The real feet do not spread. So put $M = M_0 - Hy$, and set that integral to zero:
#
# $$H = \frac{\int M_0\,y\;ds/EI}{\int y^2\,ds/EI}$$
#
# Both parts have a meaning. The top is how far the loads would spread the feet. The bottom is how far a unit thrust closes them. If $EI$ is doubled everywhere both are halved, so the thrust does not depend on how stiff the rib is.
#
# ### The same thing, by least work
#
# As the moment on a slice grows from nothing to $M$, it does work $\frac12 M\,d\phi$, which the slice stores as a spring would. The total is the **strain energy**, $U$. Differentiate it with respect to $H$. The sign $\partial$ marks an ordinary derivative, taken with the loads and everything else held constant. Since $M = M_0 - Hy$, we have $\partial M/\partial H = -y$, and the derivative of $M^2$ is $-2My$:
#
# $$U = \int \frac{M^2}{2EI}\,ds, \qquad \frac{\partial U}{\partial H} = -\int \frac{(M_0 - Hy)\,y}{EI}\,ds$$
#
# This is the integral that we have just found, with its sign changed. So $\partial U/\partial H$ is the *inward* movement of the feet, which is the movement along $H$. That is true of any force on an elastic structure, and is called **Castigliano's theorem**. Our condition is $\partial U/\partial H = 0$: the real thrust makes the energy least. This is the form to quote in an examination.
#
# ### Doing the integrals
#
# The integrals run along the curve, which is awkward for a parabola. So we usually assume that the rib deepens toward its springings, as real ribs do, with $I = I_0\sec\theta$, where $I_0$ is the value at the crown. Since $ds = \sec\theta\,dx$, the two secants cancel, and $ds/EI = dx/EI_0$. This is the **secant assumption**. We call such a rib a **secant parabola**. With it, the bottom is the same for every load:
#
# $$\int_0^L y^2\,dx = \frac{16h^2}{L^4}\int_0^L (L^2x^2 - 2Lx^3 + x^4)\,dx = 16h^2L\left(\frac13 - \frac12 + \frac15\right) = \frac{8h^2L}{15}$$
#
# For the top, start a new integral wherever the expression for $M_0$ changes. Once $H$ is known, the moment, normal thrust and radial shear at any section follow exactly as in Lesson 3.

# %%
two_hinged = asa.example("arch-2h-quarter-point")
display(asa.solve(two_hinged).figure(["structure", "moment"]))
asa.solve(two_hinged).steps["geometry", "vertical", "integrals", "horizontal"]

# %% [markdown]
# How much does the assumption cost? For this arch, a uniform rib has a thrust of 55.82 kN against 55.66 kN, a difference of less than half of one per cent. Both integrals are weighted in the same way, so the error mostly cancels.
#
# ### The method of summation
#
# When the shape or the loading has no tidy formula, divide the span into equal strips and add instead of integrating. Take $y$ and $M_0$ at the middle of each strip. With the secant assumption, the strip's width is a factor of both sums, so it cancels and $H = \sum M_0\,y \div \sum y^2$. For a rib of uniform section, multiply each term of both sums by its own $\sec\theta$.
#
# The next arch is a secant parabola of span 50 m and rise 15 m. It carries 4 kN/m from 10 m to 30 m, so $V_A = 48$ kN. Ten strips give 46.452 kN, against the exact 46.453 kN.

# %%
patch = asa.example("arch-2h-patch")
display(patch, asa.solve(patch, "summation", segments=10).steps["summation", "thrust"])

# %% [markdown]
# **Predict, then move the slider.** With a point load at the crown, is the thrust greater with two hinges or with three? Will $EI$ change it?

# %%
asa.explore("arches", hinges=2, loading="point at crown")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The thrust is greater with three hinges. There it must cancel the whole free moment at the crown, while an unbroken rib keeps a sagging moment and needs less help. $EI$ changes the deflection, but not the thrust, since it divides both integrals.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 5.1.** With one end on a roller, the loads on an arch spread its feet by 140.6 mm. A thrust of 1 kN closes them by 2 mm. Find the thrust when both ends are pinned. What if $EI$ is halved?
#
# <details>
# <summary>Solution</summary>
#
# $H = 140.6/2 = 70.3$ kN. Halving $EI$ doubles both movements, and leaves $H$ alone.
#
# </details>

# %% [markdown]
# **Exercise 5.2.** A two-hinged secant parabola of span 30 m and rise 5 m carries 60 kN at its crown. Find $H$ by integration, and then by summation with six strips.
#
# <details>
# <summary>Solution</summary>
#
# On the left half $M_0 = 30x$ and $y = x(30 - x)/45$. By symmetry $\int M_0\,y\,dx = \frac43\left[10x^3 - x^4/4\right]_0^{15} = 28125$. Also $\int y^2\,dx = 8 \times 5^2 \times 30/15 = 400$, so $H = 70.31$ kN.
#
# The strips of the left half have their middles at 2.5, 7.5 and 12.5 m. There $y$ is 1.528, 3.75 and 4.861 m, and $M_0$ is 75, 225 and 375 kN·m. So $\sum M_0\,y = 2781$ and $\sum y^2 = 40.03$, and $H = 69.48$ kN.
#
# </details>

# %% [markdown]
# **Exercise 5.3.** Two straight rafters of one $EI$ are joined rigidly at a ridge, $h$ above their pinned feet. They carry $w$ per unit of the span $L$. Find the thrust and the moment at the ridge.
#
# <details>
# <summary>Solution</summary>
#
# The slope is constant, so $ds/dx$ cancels. On the left half $y = 2hx/L$ and $M_0 = wx(L - x)/2$. Over that half, $\int M_0\,y\,dx = (wh/L)(L^4/24 - L^4/64) = 5whL^3/192$ and $\int y^2\,dx = h^2L/6$. So $H = 5wL^2/32h$, and at the ridge $M = wL^2/8 - 5wL^2/32 = -wL^2/32$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
secant, uniform = (asa.solve(asa.edit(two_hinged, inertia=i))["H"] for i in ("secant", "uniform"))
agree([secant, uniform], [55.66, 55.82], within=1e-4)
agree([asa.solve(patch, m)["H"] for m in ("summation", "arch")], [46.452, 46.453], within=1e-5)
central = asa.arch(30, 5, hinges=2, loads=[asa.point(60, at=15)])
s, strips = asa.solve(central), asa.solve(central, "summation", segments=6)
agree(pick(s, "integrals.M0y integrals.y2 H"), [28125, 400, 70.31])
agree([s.section(x).y for x in (2.5, 7.5, 12.5)], [1.528, 3.75, 4.861])
agree(pick(strips, "integrals.M0y integrals.y2 H"), [10 * 2781, 10 * 40.03, 69.48])
agree(140.6 / 2, 70.3)
ridge = [[0, 0], ["L/2", "h"], ["L", 0]]
sizes = {"L": 20, "h": 4, "w": 10}
s = asa.solve(
    asa.arch(shape="polygonal", points=ridge, hinges=2, loads=[asa.udl("w")], symbols=sizes)
)
same(s.exact("H"), "5*w*L**2/(32*h)")
agree(s.section(10).M, -10 * 20**2 / 32)

# %% [markdown]
# ## Lesson 6. A point load on a two-hinged parabola
#
# A lorry may stand anywhere on a bridge. Must we do the integral again for each place? Not if we do it once in letters. The answer is called a **standard result**, and an examiner may ask you either to use it or to prove it.
#
# Put a load $W$ at $x = kL$, where $k$ is a fraction between 0 and 1. The rib is a parabola with secant inertia, so $\int y^2\,dx = 8h^2L/15$ from Lesson 5, and only the top is needed.

# %%
sizes = {"L": 40, "h": 8, "W": 80, "k": 0.25}
anywhere = asa.arch("L", "h", hinges=2, loads=[asa.point("W", at="kL")], symbols=sizes)
anywhere

# %% [markdown]
# **Left of the load.** The reaction at A is $W(1 - k)$, so $M_0 = W(1 - k)\,x$. Multiply by $y$, and integrate as far as the load:
#
# $$\int_0^{kL} W(1 - k)\,x\;\frac{4hx(L - x)}{L^2}\,dx = \frac{4Wh(1 - k)}{L^2}\left[\frac{Lx^3}{3} - \frac{x^4}{4}\right]_0^{kL} = \frac{WhL^2}{3}\,(1 - k)\,k^3\,(4 - 3k)$$
#
# **Right of the load.** There is no need to integrate again. Seen from B, the arch is the same and the load is at $(1 - k)L$. So exchange $k$ and $1 - k$ in that answer, to get
#
# $$\frac{WhL^2}{3}\,k\,(1 - k)^3\,(1 + 3k)$$
#
# **Add them.** Both have the factor $k(1 - k)$. What is left is $k^2(4 - 3k) + (1 - k)^2(1 + 3k)$, which multiplies out to $1 + k - k^2$. So
#
# $$\int_0^L M_0\,y\,dx = \frac{WhL^2}{3}\,k(1 - k)(1 + k - k^2) = \frac{WhL^2}{3}\,(k - 2k^3 + k^4)$$
#
# **Divide** by $8h^2L/15$:
#
# $$H = \frac{5WL}{8h}\,(k - 2k^3 + k^4)$$
#
# Always test a result in letters. It is zero at $k = 0$ and at $k = 1$, where the load goes straight into a support. It has the units of a force, since $L/h$ is a pure number. And its factored form is unchanged when $k$ and $1 - k$ are exchanged, so **a load and its mirror image cause the same thrust**. Here is ASA's working, which does the right-hand part the long way.

# %%
general = asa.solve(anywhere)
general.steps["integrals", "horizontal"]

# %% [markdown]
# ### A load at the crown
#
# With $k = \frac12$ the bracket is $\frac12 - \frac14 + \frac1{16} = \frac5{16}$, so
#
# $$H = \frac{25WL}{128h}$$
#
# This is the greatest thrust that one load can cause. With a hinge at the crown it would be $WL/4h$, or $32WL/128h$. The unbroken rib pushes less, because it carries some of the load as a beam does. The moment that it keeps at the crown is $WL/4 - Hh = 7WL/128$, which is less than a quarter of a simple beam's.
#
# ### Several loads
#
# $M_0$ for several loads is the sum of their separate free moments, and the bottom integral has no load in it. So the thrust is the sum of their separate thrusts. This is **superposition**. Work out the bracket for each load, with its own $k$, and add. Find the moments afterwards, from the total $H$, by the statics of Lesson 3.
#
# ### The reaction locus
#
# Three forces in equilibrium must meet at a point, so the two reactions cross on the line of the load. As the load rolls across the span, that point traces the **reaction locus**. The reaction at A has a slope $V_A/H$, and runs for a distance $kL$ to reach the load. So the height of the locus is
#
# $$\frac{W(1 - k)\,kL}{H} = \frac{1.6h}{1 + k - k^2}$$
#
# Draw it once, and the direction of both reactions for any load follows with a ruler. Those two lines are also the thrust line, so Eddy's theorem gives the moments.

# %%
k = np.linspace(0, 1, 41)
locus = 1.6 * 8 / (1 + k - k**2)
plt.plot(40 * k, 4 * 8 * k * (1 - k), "k", linewidth=3, label="rib")
plt.plot(40 * k, locus, "--", color="#0072b2", label="reaction locus")
plt.plot([0, 10, 40], [0, locus[10], 0], "o-", color="#c85200", label="reactions, load at 10 m")
plt.gca().set(aspect=1, ylim=(0, 17), xlabel="x (m)", ylabel="y (m)")
plt.legend(loc="upper center", ncols=3, fontsize=10, frameon=False)
plt.show()

# %% [markdown]
# **Predict, then move the slider.** Slide $k$ from the quarter point toward the crown. The thrust will rise. Will the moment under the load rise too?

# %%
asa.explore(anywhere)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# No: the moment under the load falls as the load nears the crown. The free moment there grows, but $Hy$ grows faster, because both the thrust and its lever arm are increasing. So an arch is bent most by a load near its quarter points, where a beam is bent most by one at mid-span.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 6.1.** A two-hinged secant parabola of span 36 m and rise 6 m carries 90 kN at 12 m from A. Find the thrust, and the moment under the load.
#
# <details>
# <summary>Solution</summary>
#
# $k = 1/3$, so the bracket is $22/81$, and $H = (5 \times 90 \times 36/48) \times 22/81 = 91.67$ kN. Under the load $M_0 = 720$ kN·m and $y = 5.333$ m, so $M = 231.1$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 6.2.** A like arch of span 40 m and rise 8 m carries 80 kN at 10 m from A, and 40 kN at its crown. Find the thrust and the moment at the crown.
#
# <details>
# <summary>Solution</summary>
#
# The first load gives 55.66 kN, as in Lesson 5. The second gives $25 \times 40 \times 40/(128 \times 8) = 39.06$ kN. So $H = 94.73$ kN. At the crown $M_0 = 800$ kN·m, and $M = 800 - 8H = 42.19$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 6.3.** For a single load $W$ at the crown, find where the moment changes sign, and the place and size of the greatest hogging moment.
#
# <details>
# <summary>Solution</summary>
#
# On the left half,
#
# $$M = \frac{Wx}{2} - \frac{25WL}{128h}\,\frac{4hx(L - x)}{L^2} = \frac{W}{32L}\,(25x^2 - 9Lx)$$
#
# This is zero at $x = 9L/25$. Its slope is zero at $x = 9L/50$, where $M = -81WL/3200$. The rise has cancelled.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
same(general.exact("H"), "5*W*L/(8*h)*(k - 2*k**3 + k**4)")
agree(locus[10], 60 * 10 / secant)
s = asa.solve(asa.arch(36, 6, hinges=2, loads=[asa.point(90, at=12)]))
agree([s["H"], s.section(12).y, s.section(12).M], [91.67, 5.333, 231.1])
agree(12 * s["reactions.A.Fy"], 720)
s = asa.solve(asa.arch(40, 8, hinges=2, loads=[asa.point(80, at=10), asa.point(40, at=20)]))
agree(
    [s["H"] - secant, s["H"], s.section(20).M, 20 * s["reactions.B.Fy"]], [39.06, 94.73, 42.19, 800]
)
sizes = {"L": 50, "h": 8, "W": 80}
s = asa.solve(asa.arch("L", "h", hinges=2, loads=[asa.point("W", at="L/2")], symbols=sizes))
same(s.exact("H"), "25*W*L/(128*h)")
same(s.exact("M_max.M"), "7*W*L/128")
same(s.exact("M_min.M"), "-81*W*L/3200")
agree([s.section(18).M, s.section(9).M], [0, s["M_min.M"]])

# %% [markdown]
# ## Lesson 7. A uniform load on a two-hinged parabola
#
# A queue of traffic moves on to a bridge from one end. How does the thrust grow as the queue gets longer?
#
# We could write $M_0$ for the loaded part and for the rest, and integrate $M_0\,y$ over each. But a uniform load is only a row of small point loads, and Lesson 6 gave the thrust for any one of those. Superposition says that we may add them up.
#
# Let the load $w$ cover a length $a$ from A. A short piece of it, at $x = kL$, has a length $L\,dk$ and a weight $wL\,dk$. Put that in place of $W$:
#
# $$dH = \frac{5wL^2}{8h}\,(k - 2k^3 + k^4)\,dk$$
#
# Write $n = a/L$ for the fraction of the span that is loaded, and integrate from $k = 0$ to $k = n$:
#
# $$H = \frac{5wL^2}{8h}\left(\frac{n^2}{2} - \frac{n^4}{2} + \frac{n^5}{5}\right) = \frac{wL^2}{16h}\,n^2\,(5 - 5n^2 + 2n^3)$$
#
# Books usually print this with $a$ put back:
#
# $$H = \frac{wa^2\,(5L^3 - 5La^2 + 2a^3)}{16hL^3}$$
#
# ASA takes the other road, through $M_0\,y$, and arrives at the same place.

# %%
sizes = {"L": 40, "h": 8, "w": 20, "a": 16}
queue = asa.arch("L", "h", hinges=2, loads=[asa.udl("w", end="a")], symbols=sizes)
display(queue, asa.solve(queue).steps["integrals", "horizontal"])

# %% [markdown]
# ### The whole span
#
# With $n = 1$ the bracket is 2, and
#
# $$H = \frac{wL^2}{8h}$$
#
# This is the thrust of the three-hinged arch, and there is a reason. With that thrust, $Hy$ equals $M_0$ at every section, and the rib does not bend. If it does not bend, its feet do not spread, and that is the very condition that fixes $H$. So a two-hinged parabola under a full uniform load has no moment anywhere. This assumes that the rib does not shorten, which Lesson 11 looks into.
#
# ### Half the span
#
# With $n = \frac12$, the factor $n^2(5 - 5n^2 + 2n^3)$ is exactly 1, and
#
# $$H = \frac{wL^2}{16h}$$
#
# Symmetry gives this with no integral at all. A load on the left half and a load on the right half are mirror images, so they cause the same thrust. Together they make the full load. So each gives half of $wL^2/8h$. Look for this argument whenever a load and its mirror image add up to something simple.
#
# What are the moments? The reaction at A is $3wL/8$, so on the loaded half
#
# $$M = \frac{3wLx}{8} - \frac{wx^2}{2} - \frac{wL^2}{16h}\,\frac{4hx(L - x)}{L^2} = \frac{wx}{4}\left(\frac L2 - x\right)$$
#
# That is the diagram of a simple beam of span $L/2$ under a load $w/2$. It is zero at the crown, and peaks at the quarter point with $wL^2/64$. The other half hogs by the same amount. So a hinge at the crown would make no difference under this load either.

# %%
sizes = {"L": 40, "h": 8, "w": 20}
half = asa.solve(asa.arch("L", "h", hinges=2, loads=[asa.udl("w", end="L/2")], symbols=sizes))
display(half.figure(["structure", "moment"]))
show("H", half.exact("H"))

# %% [markdown]
# ### A patch in the middle of the span
#
# The formula is for a load that starts at a springing. For one that starts further on, load the arch from A to the far end of the patch, and take away a load from A to its near end. The arch that we summed in Lesson 5 has a span of 50 m and a rise of 15 m, with 4 kN/m from 10 m to 30 m. So use $n = 0.6$ and $n = 0.2$.
#
# Do not replace a patch by its resultant. That is allowed in finding the vertical reactions, which come from statics. But the thrust depends on how the rib bends, and a concentrated load bends it differently. The second line below shows the error.

# %%
n = np.array([0.6, 0.2])
far, near = 4 * 50**2 / (16 * 15) * n**2 * (5 - 5 * n**2 + 2 * n**3)
print(f"the patch: H = {far:.3f} − {near:.3f} = {far - near:.3f} kN")
print(f"its resultant, wrongly: H = {5 * 80 * 50 / (8 * 15) * (0.4 - 2 * 0.4**3 + 0.4**4):.3f} kN")

# %% [markdown]
# **Predict, then move the slider.** As $a$ grows, the thrust grows all the way. Does the greatest sagging moment do the same? Is it worst at exactly half the span?

# %%
asa.explore(queue)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The greatest sagging moment rises, peaks, and falls back to zero when the span is full. The peak comes a little before the load reaches the crown. Load near the crown adds so much thrust that it relieves the quarter point. Half the span is close to the worst case, but is not quite it.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 7.1.** A two-hinged parabola of span 40 m and rise 5 m carries 5 kN/m on its left half, and 40 kN at the crown. Find $H$ and the moment at the crown.
#
# <details>
# <summary>Solution</summary>
#
# Add the standard results: $H = 5 \times 40^2/(16 \times 5) + 25 \times 40 \times 40/(128 \times 5) = 100 + 62.5 = 162.5$ kN. $V_B = 45$ kN, so at the crown $M = 45 \times 20 - 162.5 \times 5 = 87.5$ kN·m, sagging.
#
# </details>

# %% [markdown]
# **Exercise 7.2.** A two-hinged parabola of span 32 m and rise 4 m carries 24 kN/m on the 8 m next to A. Find $H$ and the moment at the crown. What are they if the load covers the other 24 m instead?
#
# <details>
# <summary>Solution</summary>
#
# $wL^2/16h = 384$ kN and $n = 0.25$, so $H = 384 \times 0.2949 = 113.25$ kN. $V_B = 24$ kN, so $M = 24 \times 16 - 113.25 \times 4 = -69$ kN·m. The two loadings add up to a full load, with a thrust of 768 kN and no moment. So the second has $H = 654.75$ kN and $M = +69$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 7.3.** The load on a two-hinged parabola grows steadily from nothing at A to $w$ at B. Find the thrust by integration, and check it by symmetry.
#
# <details>
# <summary>Solution</summary>
#
# The piece at $kL$ weighs $wkL\,dk$. So
#
# $$H = \frac{5wL^2}{8h}\int_0^1 (k^2 - 2k^4 + k^5)\,dk = \frac{5wL^2}{8h}\left(\frac13 - \frac25 + \frac16\right) = \frac{wL^2}{16h}$$
#
# This load and its mirror image add up to a uniform $w$, so each must give half of $wL^2/8h$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
same(asa.solve(queue).exact("H"), "w*a**2*(5*L**3 - 5*L*a**2 + 2*a**3)/(16*h*L**3)")
same(half.exact("H"), "w*L**2/(16*h)")
same(half.exact("M_max.M"), "w*L**2/64")
same(half.exact("M_min.M"), "-w*L**2/64")
for load, formula in ((asa.udl("w"), "w*L**2/(8*h)"), (asa.linear(0, "w"), "w*L**2/(16*h)")):
    same(asa.solve(asa.arch("L", "h", hinges=2, loads=[load], symbols=sizes)).exact("H"), formula)
agree(far - near, asa.solve(patch)["H"])
s = asa.solve(asa.example("arch-2h-udl-and-crown"))
agree([s["H"], s["reactions.B.Fy"], s.section(20).M], [162.5, 45, 87.5])
for load, quoted in ((asa.udl(24, end=8), [113.25, -69]), (asa.udl(24, start=8), [654.75, 69])):
    s = asa.solve(asa.arch(32, 4, hinges=2, loads=[load]))
    agree([s["H"], s.section(16).M], quoted)
agree([384 * 0.2949, 768 - 113.25], [113.25, 654.75])

# %% [markdown]
# ## Lesson 8. The two-hinged semicircle
#
# A semicircle is vertical at its springings, where $\sec\theta$ is infinite. So the secant assumption is of no use. How do we integrate along such a rib?
#
# Use an angle as the variable. Take a rib of uniform section and radius $R$, and let the radius to a section make an angle $\phi$ with the horizontal, measured from A. Then
#
# $$x = R(1 - \cos\phi), \qquad y = R\sin\phi, \qquad ds = R\,d\phi$$
#
# and $\phi$ runs from 0 at A to $\pi$ at B. $EI$ is constant, and cancels. Since $\sin^2\phi$ has an average of one half over that range, the bottom integral is
#
# $$\int y^2\,ds = R^3\int_0^\pi \sin^2\phi\,d\phi = \frac{\pi R^3}{2}$$


# %%
def on_circle(angle, radius=1):
    return np.array([1 - radius * np.cos(angle), radius * np.sin(angle)])


plt.plot(*on_circle(np.linspace(0, np.pi)), "k", linewidth=3)
plt.plot([0, 2], [0, 0], "o-", color="k", linewidth=0.8, markerfacecolor="white")
for angle, radius, name, colour in ((0.55, 0.45, "φ", "#0072b2"), (1.15, 0.2, "α", "#c85200")):
    plt.plot(*np.transpose([[1, 0], on_circle(angle)]), "o-", color=colour)
    plt.plot(*on_circle(np.linspace(0, angle), radius), color=colour)
    plt.text(*on_circle(angle - 0.33, radius + 0.1), name, color=colour)
x, y = on_circle(0.55)
plt.plot([x, x], [0, y], "--", color="#0072b2")
plt.annotate("W", on_circle(1.15), (0.59, 1.25), ha="center", arrowprops={"arrowstyle": "-|>"})
for text, *place in (
    ("A", -0.13, 0),
    ("B", 2.06, 0),
    ("x", 0.05, -0.1),
    ("y", 0.18, 0.2),
    ("R", 0.83, 0.5),
):
    plt.text(*place, text)
plt.gca().set(aspect=1, ylim=(-0.15, 1.35))
plt.axis("off")
plt.show()

# %% [markdown]
# ### One load, anywhere
#
# Put a load $W$ at the section where $\phi = \alpha$. Symmetry shortens the work. Add its mirror image, find the thrust for the pair, and halve it.
#
# With the pair, each vertical reaction is $W$. From A to the first load, $M_0 = Wx = WR(1 - \cos\phi)$. Between the loads there is no shear, so $M_0$ stays at $WR(1 - \cos\alpha)$. Integrate as far as the crown, and double:
#
# $$\int M_0\,y\,ds = 2WR^3\left[\int_0^\alpha (1 - \cos\phi)\sin\phi\,d\phi + (1 - \cos\alpha)\int_\alpha^{\pi/2}\sin\phi\,d\phi\right]$$
#
# For the first integral, notice that $\sin\phi$ is the derivative of $1 - \cos\phi$, so it comes to $\frac12(1 - \cos\alpha)^2$. The second is $\cos\alpha$. The square bracket is therefore
#
# $$\tfrac12(1 - \cos\alpha)^2 + (1 - \cos\alpha)\cos\alpha = \tfrac12(1 - \cos\alpha)(1 + \cos\alpha) = \tfrac12\sin^2\alpha$$
#
# So the top is $WR^3\sin^2\alpha$. Divide by $\pi R^3/2$, and halve for one load:
#
# $$H = \frac{W}{\pi}\sin^2\alpha$$
#
# The radius has cancelled. It had to, since all semicircles are the same shape. A load at the crown has $\alpha = 90°$, and gives $W/\pi$. Take care that $\alpha$ is measured from the *horizontal*. If you are given the load's distance $x$ from A, then $\cos\alpha = (R - x)/R$.
#
# The reaction locus is simple too. For one load $V_A = W(1 + \cos\alpha)/2$ and $x = R(1 - \cos\alpha)$, so its height $V_A\,x/H$ is $\pi R/2$ wherever the load stands. It is a level line.
#
# ASA measures its angle $\theta$ from the crown, and takes the one load without its image. So the top of its fraction, below, is half of ours, and there is nothing to halve at the end. Whichever angle you use, mark it on a sketch before you begin.

# %%
sizes = {"R": 10, "W": 100, "alpha": 1}
load = asa.point("W", at="R - R cos(alpha)")
round_arch = asa.arch("2R", "R", shape="circular", hinges=2, loads=[load], symbols=sizes)
asa.solve(round_arch).steps["horizontal"]

# %% [markdown]
# ### A uniform load
#
# Add up small loads, as in Lesson 7. The load is $w$ per unit of *horizontal* length, so the piece at $\alpha$ weighs $w\,dx = wR\sin\alpha\,d\alpha$. To integrate, write $\sin^3\alpha$ as $\sin\alpha - \cos^2\alpha\sin\alpha$. For the whole span,
#
# $$H = \frac{wR}{\pi}\int_0^\pi \sin^3\alpha\,d\alpha = \frac{wR}{\pi}\left[-\cos\alpha + \frac{\cos^3\alpha}{3}\right]_0^\pi = \frac{4wR}{3\pi}$$
#
# By symmetry, a load on half the span gives $2wR/3\pi$.
#
# A semicircle is not the linear arch for this load, so it bends. The free moment is $wx(2R - x)/2$, and on a circle $x(2R - x) = y^2$. So $M = wy^2/2 - Hy$. The crown sags, and the steep sides, or **haunches**, hog as they bulge outward.

# %%
sizes = {"R": 10, "w": 10}
covered = asa.solve(
    asa.arch("2R", "R", shape="circular", hinges=2, loads=[asa.udl("w")], symbols=sizes)
)
display(covered.figure(["structure", "moment"]))
show("H", covered.exact("H"))

# %% [markdown]
# ### Less than a semicircle
#
# These results do not hold for a flatter circular arch, called a **segment**. The method does. Find the radius as in Lesson 3, and the angle $\theta_A$ from the crown to a springing. Measure $\theta$ from the crown, so that $y = R(\cos\theta - \cos\theta_A)$, and integrate between $\pm\theta_A$. Work in radians, and keep six figures, because the terms nearly cancel. This segment has a span of 40 m, a rise of 8 m and a uniform section, and carries 100 kN at its crown.

# %%
asa.solve(asa.example("arch-2h-segmental-40m")).steps["geometry", "integrals", "horizontal"]

# %% [markdown]
# **Predict, then move the slider.** Will a greater radius change the thrust from one load? Will it change the moments? Where must the load stand to give half of the greatest thrust? The angle is in radians.

# %%
asa.explore(round_arch)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The thrust does not change with the radius. The moments grow in proportion to it, since every lever arm does. The thrust is half of its greatest value when $\sin^2\alpha = \frac12$, that is at 45°, or 0.785 radians. A load there is much nearer to the springing than to the crown, measured horizontally, so loads near the supports still push hard.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 8.1.** A two-hinged semicircle of radius 10 m carries 100 kN at 5 m from A, measured horizontally. Find the thrust, and the moment under the load.
#
# <details>
# <summary>Solution</summary>
#
# $\cos\alpha = 0.5$, so $\sin^2\alpha = 0.75$ and $H = 75/\pi = 23.87$ kN. $V_A = 75$ kN and $y = 8.660$ m, so $M = 75 \times 5 - 23.87 \times 8.660 = 168.3$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 8.2.** A two-hinged semicircle of radius 12 m carries 10 kN/m over its span. Find the moment at the crown, and the greatest hogging moment.
#
# <details>
# <summary>Solution</summary>
#
# $H = 4 \times 10 \times 12/3\pi = 50.93$ kN. With $M = wy^2/2 - Hy$, the crown has $720 - 50.93 \times 12 = 108.8$ kN·m. $M$ is least where $wy = H$, at $y = 5.093$ m, and there $M = -H^2/2w = -129.7$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 8.3.** A two-hinged semicircle weighs $q$ per unit length *of its rib*. Find the thrust, and the moment at the crown.
#
# <details>
# <summary>Solution</summary>
#
# The piece at $\alpha$ weighs $qR\,d\alpha$, so $H = (qR/\pi)\int_0^\pi\sin^2\alpha\,d\alpha = qR/2$. Each vertical reaction is $\pi qR/2$. A piece of the left half is $R\cos\alpha$ from the crown, so that half's weight has a moment $qR^2\int_0^{\pi/2}\cos\alpha\,d\alpha = qR^2$. Then $M = qR^2(\pi/2 - 1 - 1/2) = 0.0708\,qR^2$.
#
# </details>


# %% tags=["quoted"]
# This cell checks the numbers quoted above.
def semicircle(R, loads, hinges=2, **keys):
    return asa.solve(asa.arch(2 * R, R, shape="circular", hinges=hinges, loads=loads, **keys))


same(asa.solve(round_arch).exact("H"), "W*sin(alpha)**2/pi")
same(covered.exact("H"), "4*w*R/(3*pi)")
agree(semicircle(1, [asa.udl(1, end=1)])["H"], 2 / (3 * np.pi))
s = semicircle(10, [asa.point(100, at=5)])
agree([s["H"], s.section(5).y, s.section(5).M, 75 * 5 / s["H"]], [23.87, 8.660, 168.3, 5 * np.pi])
s = semicircle(12, [asa.udl(10)])
agree(
    [s["H"], s.section(12).M, s.section(s["M_min.x"]).y, s["M_min.M"]],
    [50.93, 108.8, 5.093, -129.7],
)
pieces = (np.arange(60) + 0.5) * np.pi / 60
s = semicircle(1, [asa.point(np.pi / 60, at=1 - np.cos(angle)) for angle in pieces])
agree([s["H"], s.section(1).M], [0.5, 0.0708], within=3e-3)

# %% [markdown]
# ## Lesson 9. How far does the crown sink?
#
# An arch has smaller moments than a beam of the same span. Is it also stiffer, and by how much?
#
# In Lesson 5 we found the spread of the feet by letting one slice bend at a time. The same idea gives any other movement. Keep B on its imaginary roller, with the real thrust acting on it as a load. The rib then has its real moments, $M = M_0 - Hy$, and so its real shape.
#
# Let one slice in the left half, a distance $x$ from A, bend through $d\psi = M\,ds/EI$. (Lesson 5 called this $d\phi$, but we now need $\phi$ for the angle round the semicircle.) If A and the part before the slice stayed still, the part beyond it would swing up. The crown would rise by $(L/2 - x)\,d\psi$, and B by $(L - x)\,d\psi$. But B must stay on the ground, so turn the whole arch about A until it is back. That lowers the crown by half as much as B. In all, the crown sinks by
#
# $$\tfrac12(L - x)\,d\psi - (\tfrac12 L - x)\,d\psi = \frac x2\,d\psi$$
#
# Now $x/2$ is just the free moment that a load of one at the crown would cause at the slice. Call it $m$. Adding up all the slices, the deflection is
#
# $$\delta = \int \frac{M\,m}{EI}\,ds$$
#
# This is the **unit-load method**, which [unit 04](04_flexibility.ipynb) proves for any structure. $M$ is the real moment, with the thrust in it. For a two-hinged arch, $m$ needs no thrust. If you gave it one, you would add a multiple of $\int My\,ds/EI$, and that is the spread of the feet, which is zero.
#
# ### The semicircle, with a load at its crown
#
# From Lesson 8, $H = W/\pi$. On the left half $x = R(1 - \cos\phi)$ and $y = R\sin\phi$, so
#
# $$M = \frac{WR}{2}(1 - \cos\phi) - \frac{WR}{\pi}\sin\phi, \qquad m = \frac R2(1 - \cos\phi)$$
#
# The two halves are alike. Integrate over one, with $ds = R\,d\phi$, and double:
#
# $$\delta = \frac{WR^3}{EI}\left[\frac12\int_0^{\pi/2}(1 - \cos\phi)^2\,d\phi - \frac1\pi\int_0^{\pi/2}(1 - \cos\phi)\sin\phi\,d\phi\right]$$
#
# Multiply out the first integrand to $1 - 2\cos\phi + \cos^2\phi$. Its three terms give $\pi/2$, $-2$ and $\pi/4$. The second integral is $\frac12(1 - \cos\phi)^2$ between the limits, which is $\frac12$. So
#
# $$\delta = \frac{WR^3}{EI}\left[\frac{3\pi}{8} - 1 - \frac{1}{2\pi}\right] = \frac{WR^3\,(3\pi^2 - 8\pi - 4)}{8\pi EI}$$
#
# ASA's working follows. Its angle $\theta$ is measured from the crown, so its $\sin\theta$ is our $\cos\phi$. It reports the movement as $dy$, which is positive upward.

# %%
sizes = {"R": 10, "W": 100}
crowned = asa.arch(
    "2R", "R", shape="circular", hinges=2, EI="EI", loads=[asa.point("W", at="R")], symbols=sizes
)
display(asa.solve(crowned).figure(["structure", "deflection"]), asa.solve(crowned).steps["crown"])

# %% [markdown]
# ### What the answer says
#
# The square bracket has two parts. The first, $3\pi/8 - 1 = 0.1781$, is the deflection of the curved beam on its roller. The second, $1/2\pi = 0.1592$, is how far the thrust pushes the crown back up. What remains is only $0.01894\,WR^3/EI$. So holding the feet makes this rib 9.4 times as stiff.
#
# It also means that the answer is a small difference of large numbers, like the moments themselves. Use the $\pi$ on your calculator: with $22/7$, the deflection comes out 3% too great. Unlike the thrust, a deflection depends on the real $EI$. With kN and metres, $EI$ must be in kN·m², and $\delta$ is then in metres.
#
# Look at the deflected shape as well. As the crown goes down, the haunches move outward. Anything that resists that bulge, such as the fill over a masonry vault, makes the arch stiffer still.
#
# A three-hinged arch needs one change. It can kink at its hinge, and the integral does not count that movement. So give the unit load its own thrust, $L/4h$. Then $m = x/2 - Ly/4h$ on the left half. This is zero at the hinge, and the kink drops out.
#
# **Predict, then move the slider.** What will doubling $EI$ do to the crown's movement, and what to the thrust? Will a third hinge make the crown sink more, or less?

# %%
asa.explore("arches", shape="circular", span=20, rise=10, hinges=2, loading="point at crown")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# Doubling $EI$ halves the movement, and leaves the thrust alone. With a third hinge the crown sinks several times as far. Exercise 9.3 finds the ratio.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 9.1.** A two-hinged semicircle of radius 10 m has $EI = 200\,000$ kN·m². How far does 100 kN at the crown move it?
#
# <details>
# <summary>Solution</summary>
#
# $\delta = 0.01894 \times 100 \times 10^3/200\,000$ m, which is 9.47 mm downward.
#
# </details>

# %% [markdown]
# **Exercise 9.2.** Show that a load $W$ at the crown of a two-hinged secant parabola moves it by $WL^3/2048EI_0$.
#
# <details>
# <summary>Solution</summary>
#
# On the left half $M = (W/32L)(25x^2 - 9Lx)$, from Exercise 6.3, and $m = x/2$. With $ds/EI = dx/EI_0$,
#
# $$\delta = \frac{W}{32LEI_0}\int_0^{L/2}(25x^3 - 9Lx^2)\,dx = \frac{WL^3}{32EI_0}\left(\frac{25}{64} - \frac38\right) = \frac{WL^3}{2048EI_0}$$
#
# </details>

# %% [markdown]
# **Exercise 9.3.** Find the deflection under a load $W$ at the crown of a *three-hinged* semicircle, and compare it with that for two hinges.
#
# <details>
# <summary>Solution</summary>
#
# $H = W/2$, so $M = (WR/2)(1 - \cos\phi - \sin\phi)$ on the left half, and $m = M/W$. The square of the bracket is $2 - 2\cos\phi - 2\sin\phi + 2\sin\phi\cos\phi$, whose integral from 0 to $\pi/2$ is $\pi - 3$. So $\delta = (\pi - 3)WR^3/2EI$, which is 3.74 times as much.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
same(asa.solve(crowned).exact("crown.dy"), "-W*R**3*(3*pi**2 - 8*pi - 4)/(8*pi*EI)")
two, three = (-semicircle(1, [asa.point(1, at=1)], hinges)["crown.dy"] for hinges in (2, 3))
rolling, rough = 3 * np.pi / 8 - 1, 3 * 22 / 7 / 8 - 1 - 7 / 44
agree(
    [rolling, rolling - two, two, rolling / two, rough / two], [0.1781, 0.1592, 0.01894, 9.4, 1.029]
)
agree([three, three / two], [(np.pi - 3) / 2, 3.74])
agree(semicircle(10, [asa.point(100, at=10)], EI=200_000)["crown.dy"], -9.47e-3)
sizes = {"L": 40, "h": 8, "W": 80}
s = asa.solve(
    asa.arch("L", "h", hinges=2, EI="EI", loads=[asa.point("W", at="L/2")], symbols=sizes)
)
same(s.exact("crown.dy"), "-W*L**3/(2048*EI)")

# %% [markdown]
# ## Lesson 10. Heat
#
# An arch stands in the sun with no load on it. Why should it be stressed at all? Because it would like to grow, and the abutments may not let it.
#
# A rib that is free, and warms by $T$ degrees, keeps its shape and grows in every direction. Each length grows by a fraction $\alpha T$ of itself, where $\alpha$ is now the **coefficient of expansion**. That is as true of the straight line between two points as it is of the rib. So a free span grows by $\alpha TL$, whatever its rise.
#
# ### Three hinges
#
# Warm a three-hinged arch and each half simply grows longer, turning about its springing. The crown rises, and no force is needed. Each chord has length $c$, with $c^2 = L^2/4 + h^2$. Write $\delta c$ and $\delta h$ for the small changes. The span is fixed, so differentiating gives $c\,\delta c = h\,\delta h$. With $\delta c = c\,\alpha T$,
#
# $$\delta h = \frac{(L^2 + 4h^2)\,\alpha T}{4h}$$
#
# If the arch is also loaded, $H = M_0/h$ falls slightly as the crown rises: $\delta H = -H\,\delta h/h$. The change is a fraction of one per cent.

# %%
heated = asa.arch(20, 4, EI=1e6, loads=[asa.udl(25), asa.temperature(40, alpha=12e-6)])
asa.solve(heated).steps["temperature"]

# %% [markdown]
# ### Two hinges
#
# With no hinge at the crown, the halves cannot turn separately, and the rib has to bend. Go back to the meaning of the formula for $H$ in Lesson 5. The top is *the gap that would open* at a sliding springing. The bottom is *how much of that gap a unit thrust closes*. Heat opens a gap of $\alpha TL$, so it belongs on top.
#
# A **known spread** $\Delta$ of the abutments also belongs on top, with a minus sign. The supports have already opened by that much, so there is less gap to close. If one springing merely sinks a little, the arch tilts as a whole and nothing happens. So
#
# $$H = \frac{\int M_0\,y\,ds/EI + \alpha TL - \Delta}{\int y^2\,ds/EI}$$
#
# With heat alone, we already have all that we need. A **secant parabola** has $\int y^2\,dx = 8h^2L/15$, so
#
# $$H = \frac{\alpha TL}{8h^2L/15EI_0} = \frac{15EI_0\,\alpha T}{8h^2}$$
#
# A **uniform semicircle** has a span of $2R$, and $\int y^2\,ds = \pi R^3/2$, so
#
# $$H = \frac{2R\,\alpha T}{\pi R^3/2EI} = \frac{4EI\alpha T}{\pi R^2}$$

# %%
heat, sizes = asa.temperature("T", alpha="alpha"), {"T": 30, "alpha": 12e-6}
warm_parabola = asa.solve(
    asa.arch("L", "h", hinges=2, EI="EI", loads=[heat], symbols=sizes | {"L": 40, "h": 8})
)
warm_circle = asa.solve(
    asa.arch(
        "2R", "R", shape="circular", hinges=2, EI="EI", loads=[heat], symbols=sizes | {"R": 10}
    )
)
show("H_parabola", warm_parabola.exact("H"))
show("H_semicircle", warm_circle.exact("H"))

# %% [markdown]
# There is no free moment, so $M = -Hy$. A warm arch hogs, most of all at its crown. A cold one has a negative $T$, loses thrust, and sags. Concrete shrinks as it dries, and that acts just like a fall in temperature.
#
# The span has dropped out of the parabola's formula, and the rise is squared. A flat arch has little room to bend out of the way, so halving the rise makes the thrust four times as great, and the crown moment twice as great.
#
# ### A stronger rib does not help
#
# Look at where $EI$ now stands. Under loads it cancelled. Under heat it does not, and **a stiffer rib attracts a greater thrust**. You must use the real $EI$, in units that match the rest.
#
# In a symmetric section of depth $d$, a moment $M$ causes a greatest stress $\sigma = Md/2I$. The moment is proportional to $I$, so $I$ cancels from the stress. For the semicircle, whose crown moment is $HR$,
#
# $$\sigma = \frac{4EI\alpha T}{\pi R}\,\frac{d}{2I} = \frac{2E\alpha T\,d}{\pi R}$$
#
# Adding steel to the flanges leaves this stress unchanged, and making the rib deeper makes it worse. The cures are a greater rise, a shallower rib, or another hinge. The steel semicircle below has $R = 10$ m, $d = 1$ m and $EI = 2 \times 10^6$ kN·m², and warms by 40°.

# %%
sunlit = asa.solve(asa.example("arch-2h-semicircle-temperature"), E="200 GPa", depth=1)
display(sunlit.figure(["structure", "moment"]), sunlit.steps["thrust", "stress"])

# %% [markdown]
# **Predict, then move the slider.** The arch below has no load, and is warm. What will doubling $EI$ do to $H$? What will doubling the span do? What happens with three hinges?

# %%
asa.explore("arches", hinges=2, load=0, heat=30, span=15)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# Doubling $EI$ doubles the thrust. Doubling the span does nothing, since the gap and the flexibility both grow in proportion to it. With three hinges there is no thrust and no moment, and the crown simply rises.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 10.1.** A three-hinged parabola of span 30 m and rise 6 m carries 20 kN/m. It warms by 30°, with $\alpha = 12 \times 10^{-6}$. Find the rise of the crown, and the change in the thrust.
#
# <details>
# <summary>Solution</summary>
#
# $\delta h = (30^2 + 4 \times 6^2) \times 30\alpha/24 = 15.66$ mm. The thrust is $20 \times 30^2/48 = 375$ kN, so $\delta H = -375 \times 0.01566/6 = -0.979$ kN.
#
# </details>

# %% [markdown]
# **Exercise 10.2.** A two-hinged secant parabola has span 40 m, rise 8 m and $EI_0 = 2 \times 10^6$ kN·m². It warms by 30°, with the same $\alpha$. Find the thrust and the crown moment. How far must the abutments spread to relieve them?
#
# <details>
# <summary>Solution</summary>
#
# $H = 15 \times (2 \times 10^6) \times (12 \times 10^{-6}) \times 30/(8 \times 8^2) = 21.09$ kN, and $M = -21.09 \times 8 = -168.8$ kN·m. The top of the fraction vanishes when $\Delta = \alpha TL = 14.4$ mm.
#
# </details>

# %% [markdown]
# **Exercise 10.3.** Find a formula for the bending stress that heat causes at the crown of a two-hinged secant parabola. A steel rib has $h = 4$ m, $E = 200$ GPa and the same $\alpha$. How deep may it be, if 40° must cause no more than 15 MPa there?
#
# <details>
# <summary>Solution</summary>
#
# The crown moment is $Hh = 15EI_0\alpha T/8h$, so $\sigma = 15E\alpha Td/16h$. Here $E\alpha T = 96$ MPa, so $d = 15 \times 16 \times 4/(15 \times 96) = 0.667$ m.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
same(warm_parabola.exact("H"), "15*EI*alpha*T/(8*h**2)")
same(warm_circle.exact("H"), "4*EI*alpha*T/(pi*R**2)")
summer = asa.temperature(30, alpha=12e-6)
s = asa.solve(asa.arch(30, 6, EI=1e6, loads=[asa.udl(20), summer]))
agree([s["crown.dy"], s["H"], -s["H"] * s["crown.dy"] / 6], [0.01566, 375, -0.979])
warm = asa.example("arch-2h-temperature")
relieved = asa.edit(warm, loads=[summer, asa.settlement("B", right=0.0144)])
agree([*pick(asa.solve(warm), "H M_min.M"), asa.solve(relieved)["H"]], [21.09, -168.8, 0])
s = asa.solve(asa.arch(30, 4, hinges=2, EI=200e6 * 0.01, loads=[asa.temperature(40, alpha=12e-6)]))
agree([200e3 * 12e-6 * 40, -s["M_min.M"] * 0.667 / (2 * 0.01)], [96, 15_000])

# %% [markdown]
# ## Lesson 11. Rib shortening, yielding abutments and ties
#
# So far, the rib has only bent. But it is also squeezed by a large normal thrust, and so it gets a little shorter. Does that matter?
#
# A slice of cross-section $A$, under a thrust $N$, has a stress $N/A$ and so a strain $N/EA$. Its length $ds$ shortens by $N\,ds/EA$. It stores an energy of half the force times that movement. Add this to the energy of bending:
#
# $$U = \int \frac{M^2}{2EI}\,ds + \int \frac{N^2}{2EA}\,ds$$
#
# Both $M$ and $N$ depend on $H$. With $V$ the shear of the simple beam, Lessons 1 and 3 give
#
# $$M = M_0 - Hy, \quad \frac{\partial M}{\partial H} = -y, \qquad\qquad N = V\sin\theta + H\cos\theta, \quad \frac{\partial N}{\partial H} = \cos\theta$$
#
# The feet still do not move, so the condition is still $\partial U/\partial H = 0$:
#
# $$-\int \frac{(M_0 - Hy)\,y}{EI}\,ds + \int \frac{(V\sin\theta + H\cos\theta)\cos\theta}{EA}\,ds = 0$$
#
# Gather the terms in $H$ on one side, and divide:
#
# $$H = \frac{\displaystyle\int \frac{M_0\,y}{EI}\,ds - \int \frac{V\sin\theta\cos\theta}{EA}\,ds}{\displaystyle\int \frac{y^2}{EI}\,ds + \int \frac{\cos^2\theta}{EA}\,ds}$$
#
# Under downward loads, both new terms lower the thrust. That makes sense: a shorter rib spans less, and so presses less hard on its abutments.
#
# ### The usual shortcut
#
# In a flat arch, $\sin\theta$ is small and $\cos\theta$ is nearly one. So leave out the new term on top, and take the one below as $L/EA$. This is the same as supposing that $N = H$ all along a length $L$.
#
# Call the thrust with no shortening $H_0$. For a secant parabola the bending term below is $8h^2L/15EI_0$, and so
#
# $$H = \frac{H_0}{1 + \dfrac{15I_0}{8Ah^2}}$$
#
# For a rectangle of depth $d$, $I_0/A = d^2/12$. So the loss depends on the square of the depth divided by the rise, and matters only when the arch is flat or the rib is deep. Those are just the arches for which the shortcut is good.
#
# The arch below has a span of 40 m and a rise of 3 m, and carries 30 kN/m, so $H_0 = 2000$ kN. The working gives both answers, with the top and bottom multiplied through by $EI$. In it, $N_0$ stands for $V\sin\theta$, and $n_1$ for $\cos\theta$.

# %%
shallow = asa.solve(asa.example("arch-2h-rib-shortening"))
display(shallow.steps["thrust"], shallow.figure(["structure", "moment"]))

# %% [markdown]
# The thrust has fallen from 2000 kN to 1972 kN, which looks harmless. But this arch had no bending at all before. Lose 27.8 kN of thrust on a rise of 3 m and there are about 83 kN·m at the crown. **A small change in $H$ is a large change in $M$**, because $M$ is the difference of two large numbers. For the same reason, keep four or five figures in $H$ when you work by hand.
#
# ### Other things that give way
#
# **An elastic abutment**, which needs a thrust $k$ for each unit of spread, is a spring. It stores an energy $H^2/2k$, which adds $H/k$ to $\partial U/\partial H$. So $1/k$ joins the terms below the line. Here the spread is that of both abutments together.
#
# **A tie** is the same idea. Where the ground cannot take a thrust, join the springings with a bar and let one end roll. The tie carries a tension $H$, and stores $H^2L/2EA_{tie}$. The supports see only vertical forces. With the shortcut for the rib, all the effects of this lesson and the last fit in one formula:
#
# $$H = \frac{\displaystyle\int \frac{M_0\,y\,ds}{EI} \;+\; \alpha T L \;-\; \Delta}{\displaystyle\int \frac{y^2\,ds}{EI} \;+\; \frac{L}{EA} \;+\; \frac{1}{k} \;+\; \frac{L}{EA_{tie}}}$$
#
# To place a term, ask whether it opens the gap by itself, or gives way only when the thrust acts. The first kind goes on top, and the second below. If a tie warms as much as its rib, the two grow together and there is no term for heat.
#
# You seldom need to work out the first integral. It is $H_0$ times the first term below the line, since that is how $H_0$ was found. So take $H_0$ from a standard result, and multiply it by $8h^2L/15EI_0$ for a secant parabola. Leave out $L/EA$ unless a question gives the area of the rib.
#
# A very stiff tie gives back the two-hinged arch, and a very slack one gives a curved beam. The few lines below trace the whole range between them.

# %%
EI, L, h, w = 400_000, 36, 6, 20
bending = 8 * h**2 * L / 15 / EI  # the gap closed by a unit thrust
spread = w * h * L**3 / 15 / EI  # the gap opened by the load
for EA in (5e3, 5e4, 5e5, 5e6):
    tied = asa.arch(L, h, hinges=2, EI=EI, tie_EA=EA, loads=[asa.udl(w)])
    print(
        f"EA = {EA:9.0f}   H = {spread / (bending + L / EA):5.1f}   ASA: {asa.solve(tied)['H']:5.1f}"
    )

# %% [markdown]
# **Predict, then move the slider.** Here is that tied arch, with $S$ for the $EA$ of its tie. If the tie is made slacker, does the crown sag or hog? Does a stiffer *rib* raise the force in the tie, or lower it?

# %%
sizes = {"L": 36, "h": 6, "w": 20, "EI": 400_000, "S": 200_000}
bowstring = asa.arch("L", "h", hinges=2, EI="EI", tie_EA="S", loads=[asa.udl("w")], symbols=sizes)
asa.explore(bowstring)

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# A slacker tie takes less tension, so the crown sags more. A stiffer rib also lowers the tension. The rib and the tie share the work, and the stiffer one takes more of it.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 11.1.** A secant parabola has span 36 m, rise 6 m and $EI_0 = 400\,000$ kN·m², and carries 20 kN/m. Its tie has $EA = 200\,000$ kN. Find the tension in the tie, and the moment at the crown.
#
# <details>
# <summary>Solution</summary>
#
# With rigid abutments $H_0 = wL^2/8h = 540$ kN. A unit thrust closes the feet by $8h^2L/15EI_0 = 1.728$ mm, and stretches the tie by 0.18 mm. So $H = 540 \times 1.728/(1.728 + 0.18) = 489.06$ kN. At the crown $M = (540 - 489.06) \times 6 = 305.7$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 11.2.** A two-hinged secant parabola has span 30 m and rise 2.5 m, and carries 40 kN/m. Its rib is a rectangle, 1.2 m deep at the crown. Use the shortcut to find the moment that shortening causes there.
#
# <details>
# <summary>Solution</summary>
#
# $H_0 = 1800$ kN, and $I_0/A = 1.2^2/12 = 0.12$ m². So $15I_0/8Ah^2 = 0.036$, and $H = 1800/1.036 = 1737.5$ kN. Then $M = (H_0 - H)\,h = 156$ kN·m, sagging. The full integrals give 159 kN·m.
#
# </details>

# %% [markdown]
# **Exercise 11.3.** The arch of Exercise 11.1 has no tie, but stands on abutments with $k = 50\,000$ kN/m. It cools by 20°, with $\alpha = 12 \times 10^{-6}$. Find the thrust. What change of temperature, in place of that cooling, would leave it with no bending?
#
# <details>
# <summary>Solution</summary>
#
# Work in millimetres. The load opens a gap of $540 \times 1.728 = 933.12$, and the cold closes it by $\alpha TL = 8.64$. The abutments add $1/k = 0.02$ below. So $H = (933.12 - 8.64)/(1.728 + 0.02) = 528.9$ kN.
#
# For no bending, $H$ must be 540 kN. The abutments then spread by 10.8 mm, and the rib must grow by just that much. It must warm by $0.0108/36\alpha = 25°$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
agree([shallow["H"], 2000 - shallow["H"], shallow["M_max.M"]], [1972, 28, 83], within=8e-3)
s = asa.solve(bowstring)
agree([1000 * bending, spread / bending, 1000 * spread], [1.728, 540, 933.12])
agree([s["H"], s.section(18).M], [489.06, 305.7])
s = asa.solve(asa.arch(30, 2.5, hinges=2, EI=0.12e7, EA=1e7, loads=[asa.udl(40)]))
agree([1800 / 1.036, s["H"]], 1737.5)
agree([(1800 - 1800 / 1.036) * 2.5, s.section(15).M], [156, 159], within=3e-3)
agree(
    1000 * np.array([36 / 200_000, 20 * 12e-6 * 36, 1 / 50_000, 540 / 50_000]),
    [0.18, 8.64, 0.02, 10.8],
)
for change, thrust in ((-20, 528.9), (25, 540)):
    loads = [asa.udl(20), asa.temperature(change, alpha=12e-6)]
    s = asa.solve(asa.arch(36, 6, hinges=2, EI=400_000, abutment_k=50_000, loads=loads))
    agree(s["H"], thrust, within=1e-4)
agree(2000 - shallow["H"], 27.8)

# %% [markdown]
# ## Lesson 12. Fixed and single-hinged arches
#
# A concrete arch is usually cast solid with its abutments, since hinges are costly to make and to maintain. What does that do to the analysis, and to the arch?
#
# Each springing now has a moment as well as two forces. There are six reactions, and so three redundants. Choose the thrust $H$ and the two bending moments at the springings, $M_A$ and $M_B$. Releasing all three leaves the same curved simple beam as before. A moment at one end of a simple beam dies away in a straight line to the other, so
#
# $$M = M_0 - Hy + M_A\left(1 - \frac{x}{L}\right) + M_B\,\frac{x}{L}$$
#
# Three unknowns need three conditions. The feet do not spread, A does not turn, and B does not turn. Each is a derivative of the strain energy, and each has the same form as the single condition of Lesson 5. Write $m_1 = -y$, $m_2 = 1 - x/L$ and $m_3 = x/L$ for the moments caused by a unit value of each redundant, and $X_1$, $X_2$ and $X_3$ for $H$, $M_A$ and $M_B$. Then $M = M_0 + m_1X_1 + m_2X_2 + m_3X_3$, and $\partial U/\partial X_i = \int M\,m_i\,ds/EI$. Put in $M$, and set this to zero for $i = 1$, 2 and 3 in turn:
#
# $$\sum_j \delta_{ij} X_j + \Delta_i = 0, \qquad \delta_{ij} = \int \frac{m_i\,m_j}{EI}\,ds, \qquad \Delta_i = \int \frac{M_0\,m_i}{EI}\,ds$$
#
# Here $\Delta_i$ is the gap that the loads open along $X_i$, and $\delta_{ij}$ is the gap there from a unit value of $X_j$. The $\delta_{ij}$ make up the **flexibility matrix**, which you will meet again in unit 04. It belongs to the arch and not to the load, so you work it out once. It is symmetric, which leaves six integrals, and for a secant parabola they are all simple:
#
# $$\delta = \frac{1}{EI_0}\begin{bmatrix} 8h^2L/15 & -hL/3 & -hL/3 \\ -hL/3 & L/3 & L/6 \\ -hL/3 & L/6 & L/3 \end{bmatrix}$$
#
# The arch below has a span of 20 m and a rise of 3 m, with 2 kN/m on its left half. ASA writes $m_A$ and $m_B$ for $m_2$ and $m_3$.

# %%
fixed = asa.example("arch-fixed-half-udl")
display(asa.solve(fixed).figure(["structure", "moment"]))
asa.solve(fixed).steps["integrals", "compatibility", "resultant"]

# %% [markdown]
# The vertical reactions are no longer those of a simple beam. Unequal end moments leave a couple, $M_B - M_A$, which the reactions must balance. That is easily forgotten. In plain numpy, the whole method is three rows of numbers and one solve:

# %%
L, h, w, strips = 20, 3, 2, 2000
x = (np.arange(strips) + 0.5) * L / strips
M0 = np.where(x < L / 2, 3 * w * L / 8 * x - w * x**2 / 2, w * L / 8 * (L - x))
m = np.array([-4 * h * x * (L - x) / L**2, 1 - x / L, x / L])
print("H, M_A, M_B =", np.linalg.solve(m @ m.T, -m @ M0).round(2))

# %% [markdown]
# ### Releasing to a cantilever
#
# Many books make a different choice. They take away one abutment altogether, and leave a curved cantilever. The redundants are then the two forces and the moment which that abutment supplied. With A released, $M = M_0 - Hy + V_A\,x + M_A$, so the unit moments are $-y$, $x$ and 1. The conditions are that the free end does not move sideways, does not move vertically, and does not turn. The free moment is now a cantilever's, so every integral changes. The arch is the same, and so are its reactions. One advantage is that a vertical reaction comes straight out of the equations.

# %%
asa.solve(fixed, release="cantilever").steps["released", "compatibility"]

# %% [markdown]
# ### Symmetry halves the work
#
# If the arch and its load are symmetric, then $M_A = M_B$, and two equations remain. If the load is *antisymmetric*, down on one side and up on the other, then $H = 0$ and $M_A = -M_B$, and only one remains. Any load can be split into one of each. The half-span load above is $w/2$ over the whole span, which a parabola carries with no bending and a thrust of $wL^2/16h$, plus $\pm w/2$ on the two halves. In that second part each half acts as a propped cantilever of span $L/2$, so the fixing moment is $(w/2)(L/2)^2/8 = wL^2/64$. That is 12.5 kN·m, as the full working found. (A propped cantilever has $wL^2/8$ at its wall, which [unit 04](04_flexibility.ipynb) proves.)
#
# ### Heat and settlement
#
# These enter just as they did before, through the gaps $\Delta_i$. Heat opens only the horizontal gap, because a rib that grows evenly does not turn its ends. The feet move outward, against $H$, so $\Delta_1 = -\alpha TL$. By symmetry $M_A = M_B$, and the second row of the matrix gives $-HhL/3 + M_A L/2 = 0$. So $M_A = 2Hh/3$. The first row is then $(8/15 - 4/9)\,Hh^2L = EI_0\,\alpha TL$, and
#
# $$H = \frac{45EI_0\,\alpha T}{4h^2}$$
#
# which is **six times** the thrust of the two-hinged arch. A springing that sinks or turns, which a hinged arch would not notice, now bends the whole rib. So fixed arches are built on rock, and three-hinged arches on poor ground.
#
# If B sinks by $s$, the released arch tilts clockwise through $s/L$. A sagging moment acts clockwise at A and anticlockwise at B, so $\Delta_2 = s/L$ and $\Delta_3 = -s/L$. If the abutment at B also turns clockwise through $\theta_B$, the rib must follow it, and $\Delta_3 = \theta_B - s/L$.
#
# The next arch has a span of 30 m, a rise of 5 m and $EI_0 = 500\,000$ kN·m². It cools by 20°, while B sinks by 10 mm and turns clockwise through 0.001 radians. The working multiplies every gap by $EI_0$.

# %%
asa.solve(asa.example("arch-fixed-temperature-settlement")).steps["compatibility"]

# %% [markdown]
# ### One hinge
#
# Put a hinge at the crown of a fixed arch. The three conditions at the springings still hold, but the rib can now kink through an unknown angle at the hinge. In exchange we know that $M = 0$ there. That makes four equations in four unknowns, and since the last is pure statics, only two redundants are really left. This one has a span of 30 m and a rise of 6 m, and carries 100 kN at 10 m from A.

# %%
asa.solve(asa.example("arch-1h-point")).steps["compatibility"]

# %% [markdown]
# **Predict, then move the slider.** Step through 3, 2, 1 and 0 hinges. Which has the smallest moment under the load? Does the thrust line still pass through the springings? Then add heat, and step through them again.

# %%
asa.explore("arches", hinges=0, loading="point at L/4")

# %% [markdown]
# <details>
# <summary>What you should see</summary>
#
# The moment under the load falls at each step, and is least in the fixed arch. With fixed springings the thrust line misses them, and the gap there shows the fixing moment. Under heat the order is reversed: the thrust grows at each step, from nothing with three hinges.
#
# </details>

# %% [markdown]
# ### Exercises
#
# **Exercise 12.1.** A fixed secant parabola has span 40 m, rise 8 m and $EI_0 = 2 \times 10^6$ kN·m². It warms by 30°, with $\alpha = 12 \times 10^{-6}$. Find the thrust, and the moments at the springings and at the crown.
#
# <details>
# <summary>Solution</summary>
#
# $H = 45 \times (2 \times 10^6) \times 30\alpha/(4 \times 8^2) = 126.6$ kN. The springings have $2Hh/3 = 675$ kN·m, sagging. The crown has $675 - Hh = -337.5$ kN·m.
#
# </details>

# %% [markdown]
# **Exercise 12.2.** A fixed secant parabola of span 30 m and rise 6 m carries 100 kN at its crown. For a central load, $\int M_0\,y\,dx = 5WhL^2/48$ and $\int M_0\,dx = WL^2/8$. Use symmetry to find $H$ and the fixing moment.
#
# <details>
# <summary>Solution</summary>
#
# Leaving out $EI_0$, the matrix has $8h^2L/15 = 576$, $hL/3 = 60$, $L/3 = 10$ and $L/6 = 5$. The gaps are $\Delta_1 = -56250$ and $\Delta_2 = \Delta_3 = 5625$. Those two are equal by symmetry, and they add up to $\int M_0\,dx$ because $m_2 + m_3 = 1$.
#
# With $M_A = M_B$, the first two equations are $576H - 120M_A = 56250$ and $-60H + 15M_A = -5625$. So $H = 117.2$ kN, and $M_A = 93.75$ kN·m. The springings *sag*, unlike the ends of a fixed beam, because the thrust more than cancels the hogging there.
#
# </details>

# %% [markdown]
# **Exercise 12.3.** A fixed secant parabola has span 20 m, rise 3 m and $EI_0 = 500\,000$ kN·m². It has no load, and B sinks by 10 mm without turning. Find the reactions.
#
# <details>
# <summary>Solution</summary>
#
# The released arch tilts through $0.01/20$ radians, and the end moments must turn both ends back by that much. The effect is antisymmetric, so $H = 0$ and $M_A = -M_B$. The third row of the matrix gives $M_B(L/3 - L/6)/EI_0 = 0.01/20$, so $M_B = 75$ kN·m and $M_A = -75$ kN·m. A hogs, as the wall of a cantilever would. Then $V_A = (M_B - M_A)/L = 7.5$ kN upward, and B is pulled down by as much.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.edit(warm, hinges=0))
agree([s["H"], s.section(0).M, s.section(20).M], [126.6, 675, -337.5])
s = asa.solve(asa.arch(20, 3, hinges=0, EI=500_000, loads=[asa.settlement("B", 0.01)]))
agree([s["H"], s.section(0).M, s.section(20).M, s["reactions.A.Fy"]], [0, -75, 75, 7.5])
agree(
    pick(asa.solve(fixed, release="cantilever"), "H reactions.A.Fy"),
    pick(asa.solve(fixed), "H reactions.A.Fy"),
)
agree(np.linalg.solve([[576, -120], [-60, 15]], [56250, -5625]), [117.2, 93.75])

crown = asa.solve(asa.arch(30, 6, hinges=0, loads=[asa.point(100, at=15)]))
found = [crown["H"], crown.section(0).M, asa.solve(fixed)["reactions.B.M"]]
assert np.allclose(found, [117.2, 93.75, -12.5], rtol=1e-3)
assert np.isclose(asa.solve(asa.edit(warm, hinges=0))["H"], 6 * asa.solve(warm)["H"])
moved = asa.solve(asa.example("arch-fixed-temperature-settlement"))
gaps = 5e5 * np.array([12e-6 * 20 * 30, 0.01 / 30, 0.001 - 0.01 / 30])
agree(moved["H"], np.linalg.solve([[400, -50, -50], [-50, 10, 5], [-50, 5, 10]], -gaps)[0])
agree([5 * 100 * 6 * 30**2 / 48, 100 * 30**2 / 16, 8 * 6**2 * 30 / 15], [56250, 5625, 576])

# %% [markdown]
# ## Common mistakes
#
# - Taking moments about the crown of a **two-hinged** arch. There is no hinge there, and $M$ is not zero.
# - Using $y = 4hx(L - x)/L^2$ on a **circular** arch.
# - Swapping $N$ and $Q$. At the crown, where $\theta = 0$, $N$ must equal $H$.
# - Keeping $\theta$ positive on the right of the crown.
# - Using simple-beam reactions when the springings are uneven or fixed.
# - Rounding $H$ early.
#
# **Spot the error.** A worked answer for a two-hinged parabola, of span 20 m and rise 4 m with 50 kN/m on its left half, gives $V_A = 375$ kN and $H = 390.72$ kN. How can you tell, with no integral, that it is wrong?
#
# <details>
# <summary>Solution</summary>
#
# Half of a full load gives half of its thrust, $wL^2/16h = 312.5$ kN. The marker below confirms that the reaction is right, and that the thrust is the first wrong step.
#
# </details>

# %%
asa.mark(asa.example("arch-2h-half-udl"), {"reactions.A.Fy": 375, "H": 390.72})

# %% [markdown]
# ## Formula summary
#
# | | Thrust $H$ |
# |---|---|
# | Any arch with hinged springings | $M = M_0 - Hy$, $\;N = V\sin\theta + H\cos\theta$, $\;Q = V\cos\theta - H\sin\theta$ |
# | Eddy's theorem | $M = H(y_t - y)$ |
# | Three hinges | $M_0(C)/y_C$ |
# | Uneven three-hinged parabola: whole span, load at the crown | $wL^2/2(\sqrt{h_1} + \sqrt{h_2})^2$, $\;WL/(\sqrt{h_1} + \sqrt{h_2})^2$ |
# | Two hinges | $\int M_0\,y\,ds/EI \div \int y^2\,ds/EI$ |
# | Parabola: whole span, half span | $wL^2/8h$, $\;wL^2/16h$ |
# | Two-hinged parabola: load at $kL$, at the crown | $(5WL/8h)(k - 2k^3 + k^4)$, $\;25WL/128h$ |
# | Two-hinged parabola: length $a$ loaded | $wa^2(5L^3 - 5La^2 + 2a^3)/16hL^3$ |
# | Two-hinged semicircle: point load, whole span, half span | $(W/\pi)\sin^2\alpha$, $\;4wR/3\pi$, $\;2wR/3\pi$ |
# | Heat: two-hinged parabola, semicircle, fixed parabola | $15EI_0\alpha T/8h^2$, $\;4EI\alpha T/\pi R^2$, $\;45EI_0\alpha T/4h^2$ |
# | Secant parabola, with rib shortening | $H_0/(1 + 15I_0/8Ah^2)$ |
#
# A load at the crown of a two-hinged semicircle moves it by $WR^3(3\pi^2 - 8\pi - 4)/8\pi EI$. Heat lifts the crown of a three-hinged arch by $(L^2 + 4h^2)\,\alpha T/4h$.

# %% [markdown]
# ## Your own problem
#
# Fill in the form, or type a problem file in its second tab. The figure follows as you type, and **Working** opens the full solution.

# %%
asa.editor("arch")

# %% [markdown]
# Or change the numbers here. The shape may be `parabolic`, `circular` or `elliptical`, and `level_b` raises the right springing.

# %%
mine = asa.arch(
    span=25,
    rise=5,
    shape="circular",
    hinges=3,
    sections=[5],
    loads=[asa.point(100, at=6), asa.udl(10, start=15, end=25)],
)
asa.solve(mine)

# %% [markdown]
# ## Practice
#
# Level 1 is a three-hinged parabola, level 2 a circle, and level 3 has two hinges. Levels 4 to 7 have uneven springings, a two-hinged circle, heat, and a fixed arch.

# %%
asa.practice("arches")

# %% [markdown]
# ## Examination paper
#
# Allow three hours, and answer every question before you open any answer. Each question in Part A carries 2 marks, and each in Part B carries 20.

# %% [markdown]
# ### Part A
#
# **A1.** Why is the bending moment in an arch less than in a beam of the same span and load?
#
# <details>
# <summary>Answer</summary>
#
# The abutments supply a horizontal thrust. Its moment $Hy$ opposes the free moment, so $M = M_0 - Hy$.
#
# </details>
#
# **A2.** How many redundants have arches with three, two, one and no hinges?
#
# <details>
# <summary>Answer</summary>
#
# None, one, two and three.
#
# </details>
#
# **A3.** What is a linear arch?
#
# <details>
# <summary>Answer</summary>
#
# The shape that carries a given set of loads in pure compression. Under vertical loads it is the free moment diagram, divided by $H$.
#
# </details>
#
# **A4.** State Eddy's theorem.
#
# <details>
# <summary>Answer</summary>
#
# Under vertical loads, the bending moment at a section is the horizontal thrust times the vertical distance between the linear arch and the axis of the rib.
#
# </details>
#
# **A5.** Define normal thrust and radial shear.
#
# <details>
# <summary>Answer</summary>
#
# They are the parts of the force on a section along the tangent and along the radius: $N = V\sin\theta + H\cos\theta$ and $Q = V\cos\theta - H\sin\theta$.
#
# </details>
#
# **A6.** Which kind of arch would you build where the supports may settle, and why?
#
# <details>
# <summary>Answer</summary>
#
# A three-hinged arch. It is determinate, so its halves follow a small movement by turning, without bending.
#
# </details>
#
# **A7.** What condition gives the thrust of a two-hinged arch?
#
# <details>
# <summary>Answer</summary>
#
# The span does not change. By Castigliano's theorem, $\partial U/\partial H = 0$.
#
# </details>
#
# **A8.** What is the secant assumption, and why is it made?
#
# <details>
# <summary>Answer</summary>
#
# That $I = I_0\sec\theta$. It turns $ds/EI$ into $dx/EI_0$, so that a parabola's integrals are those of polynomials.
#
# </details>
#
# **A9.** What does a rise in temperature do to an unloaded arch with three hinges, and to one with two?
#
# <details>
# <summary>Answer</summary>
#
# With three, the crown rises and there is no force. With two, a thrust appears in proportion to $EI$, and the rib hogs.
#
# </details>
#
# **A10.** What does rib shortening do to a two-hinged arch, and when does it matter?
#
# <details>
# <summary>Answer</summary>
#
# It lowers the thrust, and so adds a sagging moment. It matters when the rib is deep compared with the rise.
#
# </details>

# %% [markdown]
# ### Part B
#
# **B1.** A three-hinged parabolic arch has span 30 m and rise 6 m. It carries 20 kN/m on its left half, and 60 kN at 7.5 m from B. Find (a) the reactions, (b) $M$, $N$ and $Q$ at 5 m from A, and (c) the greatest sagging and hogging moments.
#
# <details>
# <summary>Answer</summary>
#
# (a) $V_B = (300 \times 7.5 + 60 \times 22.5)/30 = 120$ kN, so $V_A = 240$ kN. For the right half, $6H = 120 \times 15 - 60 \times 7.5$, so $H = 225$ kN.
#
# (b) $y = 3.333$ m and $\tan\theta = 8/15$. $M = 240 \times 5 - 20 \times 5^2/2 - 225y = 200$ kN·m. With $V = 140$ kN, $N = 264.4$ kN and $Q = 17.65$ kN.
#
# (c) $Hy = 180x - 6x^2$. On the left half $M = 60x - 4x^2$, which peaks at $x = 7.5$ m with 225 kN·m. On the right, measure $u$ from B. Up to the load $M = 6u^2 - 60u$, and beyond it $M = 6u^2 - 120u + 450$. These are least at $u = 5$ m and $u = 10$ m, and both give $-150$ kN·m.
#
# </details>

# %% [markdown]
# **B2.** A three-hinged parabolic arch spans 50 m. Its crown is 9 m above A and 4 m above B. It carries 12 kN/m from A to the crown. Find (a) the place of the crown, (b) the reactions, and (c) the moments halfway from the crown to each springing.
#
# <details>
# <summary>Answer</summary>
#
# (a) $l_1 = 50 \times 3/(3 + 2) = 30$ m, and $l_2 = 20$ m.
#
# (b) About the crown, $20V_B = 4H$ and $30V_A = 9H + 12 \times 30^2/2$. The reactions add up to 360 kN, so $0.3H + 180 + 0.2H = 360$. Then $H = 360$ kN, $V_A = 288$ kN and $V_B = 72$ kN.
#
# (c) Halfway along, the drop is a quarter of the whole. On the left the rib is 6.75 m above A, and $M = 288 \times 15 - 12 \times 15^2/2 - 360 \times 6.75 = 540$ kN·m. On the right it is 3 m above B, and $M = 72 \times 10 - 360 \times 3 = -360$ kN·m.
#
# </details>

# %% [markdown]
# **B3.** A two-hinged secant parabola has span 40 m, rise 5 m and $EI_0 = 10^6$ kN·m². It carries 10 kN/m over the span, and 100 kN at a quarter point. Find the thrust and the crown moment (a) as it stands, (b) when it is also 25° warmer, with $\alpha = 12 \times 10^{-6}$, and (c) with no heat, but with the abutments replaced by a tie with $EA = 600\,000$ kN. You may quote standard results.
#
# <details>
# <summary>Answer</summary>
#
# (a) The uniform load gives $wL^2/8h = 400$ kN. The point load, with $k = 0.25$, gives 111.33 kN. So $H = 511.33$ kN. At the crown $M_0 = 2500$ kN·m, and $M = 2500 - 5H = -56.6$ kN·m.
#
# (b) Heat adds $15EI_0\alpha T/8h^2 = 22.5$ kN. So $H = 533.83$ kN and $M = -169.1$ kN·m.
#
# (c) A unit thrust closes the feet by $8h^2L/15EI_0 = 0.5333$ mm, and stretches the tie by an eighth of that. So $H = 511.33 \times 8/9 = 454.51$ kN, and $M = 227.4$ kN·m. The crown has changed from hogging to sagging.
#
# </details>

# %% [markdown]
# **B4.** Work in letters. A two-hinged semicircle has radius $R$ and a uniform section. (a) From the strain energy, derive the thrust under a load $w$ per unit of span. (b) Deduce the thrust when only the left half is loaded. (c) For that half load, find the moment at the crown, and the greatest hogging moment.
#
# <details>
# <summary>Answer</summary>
#
# (a) $\partial U/\partial H = 0$ gives $H = \int M_0\,y\,ds \div \int y^2\,ds$. With $y = R\sin\phi$, $M_0 = \frac12 wR^2\sin^2\phi$ and $ds = R\,d\phi$,
#
# $$H = \frac{\frac12 wR^4\int_0^\pi\sin^3\phi\,d\phi}{R^3\int_0^\pi\sin^2\phi\,d\phi} = \frac{2wR^4/3}{\pi R^3/2} = \frac{4wR}{3\pi}$$
#
# (b) The two halves give equal thrusts, so $H = 2wR/3\pi$.
#
# (c) $V_B = wR/4$, so the crown has $M = wR^2(1/4 - 2/3\pi) = 0.0378\,wR^2$. On the unloaded half, with $\phi$ measured from B, $M = V_B R(1 - \cos\phi) - HR\sin\phi$. This is least where $\tan\phi = H/V_B$, and there $M = R\left(V_B - \sqrt{V_B^2 + H^2}\right) = -0.0779\,wR^2$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
s = asa.solve(asa.arch(30, 6, loads=[asa.udl(20, end=15), asa.point(60, at=22.5)]))
agree(
    [*pick(s, "reactions.B.Fy reactions.A.Fy H"), *s.section(5)[1:]],
    [120, 240, 225, 3.333, 200, 264.4, 17.65],
)
agree(
    [*pick(s, "M_max.x M_max.M M_min.M"), s.section(20).M, s.section(25).M],
    [7.5, 225, -150, -150, -150],
)

s = asa.solve(asa.arch(50, 9, level_b=5, loads=[asa.udl(12, end=30)]))
agree(pick(s, "H reactions.A.Fy reactions.B.Fy"), [360, 288, 72])
agree([s.section(30).y, s.section(15).y, s.section(15).M, s.section(40).M], [9, 6.75, 540, -360])

loads = [asa.udl(10), asa.point(100, at=10)]
for keys, quoted in (
    ({"loads": loads}, [400 + 111.33, -56.6]),
    ({"loads": [*loads, asa.temperature(25, alpha=12e-6)]}, [511.33 + 22.5, -169.1]),
    ({"loads": loads, "tie_EA": 600_000}, [454.51, 227.4]),
):
    s = asa.solve(asa.arch(40, 5, hinges=2, EI=1e6, **keys))
    agree([s["H"], s.section(20).M], quoted)

sizes = {"R": 1, "w": 1}
s = asa.solve(
    asa.arch("2R", "R", shape="circular", hinges=2, loads=[asa.udl("w", end="R")], symbols=sizes)
)
same(s.exact("H"), "2*w*R/(3*pi)")
agree([s.section(1).M, s["M_min.M"]], [0.0378, -0.0779])
