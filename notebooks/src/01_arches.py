# %% [markdown]
# # 01 Arches
#
# **Aims.** By the end you can find the reactions, bending moment, normal thrust and radial shear in a three-hinged arch; find the thrust of a two-hinged arch by least work, by standard results and by summation; allow for heat, rib shortening, yielding supports and ties; and set up the equations of a fixed arch.
#
# **You need** the equilibrium of a free body, the bending moments of a simple beam, and a little integration. The signs are in [Start here](00_start_here.ipynb). Choose **Run ▸ Run All Cells** to bring the sliders to life.

# %%
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import display

import asa_core as asa

plt.rcParams.update({"font.size": 13, "figure.figsize": (9, 3.4)})

# %% [markdown]
# ## Lesson 1. Why an arch is not a bent beam
#
# A stone lintel cracks if it spans more than a few metres. The same stone, laid as an arch, crosses a river. Stone is no stronger for being curved, so what has changed?
#
# Take a curved rib with a pin at one end and a **roller** at the other. Load it, and the roller slides outward. The reactions are vertical, and the bending moment at any section is exactly that of a simple beam of the same span. We call that the *free* moment, $M_0$. The curve alone has gained us nothing.
#
# Now stop the end from sliding. The abutments push inward with a force $H$, the **horizontal thrust**. At a section that stands $y$ above the springings, this thrust has a lever arm $y$ and bends the rib the other way:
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
# Arches are classed by their hinges. Two pins give four reactions, and statics gives three equations.
#
# | Hinges | Where | Redundants | Character |
# |---|---|---|---|
# | 3 | both springings and the crown | 0 | heat and settlement cause no force |
# | 2 | both springings | 1 | stiffer, and common in steel |
# | 1 | the crown | 2 | rare |
# | 0 | none: fixed springings | 3 | stiffest, and needs rock |
#
# They are also classed by shape: parabolic, circular (a *segment*, or at most a semicircle), elliptical and polygonal.
#
# ### The linear arch
#
# Is there a shape with no bending at all? Put $M = 0$, and you get $y = M_0/H$. The ideal arch is **the free moment diagram itself**, to any scale you like. It is called the linear arch, or the thrust line. A chain hanging under the same loads takes this shape upside down, because a chain cannot bend either.
#
# For point loads it is a polygon, and you can draw it with no moments at all. Set the loads down a vertical line. Mark the point that divides that line into the two vertical reactions, and put a pole level with it, a distance $H$ away. Each ray from the pole is then the force in one link, in size and in direction, because each pair of rays closes a triangle with the load between them.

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
rays.set(title="Force polygon (kN)", aspect=1, xlim=(-5, 105))
plt.show()

# %% [markdown]
# A real rib has one shape and must carry many loadings, so the thrust line usually strays from it. If the thrust line has height $y_t = M_0/H$, then
#
# $$M = H\,(y_t - y)$$
#
# This is **Eddy's theorem**: the bending moment is the thrust times the vertical gap between the thrust line and the rib. Where the dashed line lies above the rib, the rib sags. Where it lies below, the rib hogs. It must pass through every hinge, since a hinge has no moment.
#
# Under a uniform load on the whole span, $M_0 = wx(L - x)/2$, which is a parabola. So **a parabolic arch under a full uniform load does not bend anywhere**. A bridge's own weight is nearly uniform, and that is why so many are parabolic.
#
# **Predict, then move the slider.** If you halve the rise, what happens to $H$? What happens to the moments? Then change *loading* to the left half, and watch the thrust line leave the rib.

# %%
asa.explore("arches", loading="whole span")

# %% [markdown]
# **Exercise.** A three-hinged parabolic arch of span 20 m and rise 4 m carries 25 kN/m over its whole span. Find the thrust, and the bending moment 5 m from a springing.
#
# <details>
# <summary>Solution</summary>
#
# At the crown $M_0 = wL^2/8 = 1250$ kN·m and $M = 0$, so $H = 1250/4 = 312.5$ kN. At $x = 5$, $M_0 = 25 \times 5 \times 15/2 = 937.5$ kN·m and $y = 3$ m, so $M = 937.5 - 312.5 \times 3 = 0$.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
full = asa.solve(asa.arch(20, 4, loads=[asa.udl(25)]))
assert np.allclose([full["H"], full.section(5).M], [312.5, 0])
assert np.allclose(
    [as_beam.member("AB").moment(10), as_arch["H"], as_arch["M_max.M"]], [600, 50, 300]
)

# %% [markdown]
# ## Lesson 2. The three-hinged arch
#
# Four reactions, and three equations. Where does the fourth equation come from? From the third hinge. A hinge cannot carry a moment, so the forces on either side of it must have no moment about it. With the hinge at C,
#
# $$M_0(C) - H\,y_C = 0 \qquad\text{so}\qquad H = \frac{M_0(C)}{y_C}$$
#
# Every three-hinged problem then goes the same way.
#
# 1. Take moments about B to find $V_A$, and resolve vertically to find $V_B$. With level springings $H$ passes through B, so these are just the reactions of a simple beam.
# 2. Take moments about C, for one half only, to find $H$.
# 3. Find $y$ and the slope $\theta$ at the section. For a parabola, $y = 4hx(L - x)/L^2$ and $\tan\theta = 4h(L - 2x)/L^2$. For a circle, first find the radius from $h(2R - h) = L^2/4$, and then $\sin\theta = (L/2 - x)/R$.
# 4. Add up the forces on the left of the section.
#
# The forces on the left come to an upward force $V$ and a rightward force $H$. The rib does not care about up and right, only about *along* and *across*. So resolve them along the tangent and along the radius:
#
# $$N = V\sin\theta + H\cos\theta \qquad Q = V\cos\theta - H\sin\theta$$
#
# $N$ is the **normal thrust**, and is positive in compression. $Q$ is the **radial shear**. Right of the crown, $\theta$ is negative. As in a beam, the shear is the rate of change of the moment, so the greatest moment is where $Q = 0$, or else under a point load.

# %%
example = asa.example("arch-3h-udl-and-point")
asa.solve(example)

# %% [markdown]
# Notice that the loaded half sags and the other half hogs. A load on one side pushes that side in and the other side out, and that is why a half-span load, not a full one, governs the bending of an arch. The whole calculation is a few lines of arithmetic:

# %%
x = np.linspace(0, 24, 9)
y = 4 * 4 * x * (24 - x) / 24**2
loaded = np.minimum(x, 12)
M0 = 282.5 * x - 30 * loaded * (x - loaded / 2) - 50 * np.maximum(x - 18, 0)
H = M0[4] / y[4]
print("H =", H, " M =", (M0 - H * y).round(3) + 0)

# %% [markdown]
# ### Springings at different levels
#
# If B is higher or lower than A, the thrust has a moment about B, and step 1 no longer stands alone. You can solve the two moment equations together. It is neater to measure $y$ from the sloping line AB, for then $H = M_0(C)/y_C$ still holds, and the vertical reactions are corrected afterwards.
#
# The crown is no longer at mid-span. On a parabola the drop from the crown grows as the square of the distance, so if the crown is $h_1$ above A and $h_2$ above B, it divides the span as $l_1/l_2 = \sqrt{h_1/h_2}$.

# %%
asa.solve(asa.example("arch-3h-low-right")).steps["geometry", "reactions", "thrust"]

# %% [markdown]
# ### Other shapes and other loads
#
# Nothing in the method depends on the shape, or on the kind of load. Split an inclined load into its vertical and horizontal parts, and remember that the horizontal part has a lever arm $y$. The thrusts at the two springings then differ, by the sum of the horizontal loads. Replace a triangular load by its total, acting a third of the way from its heavy end. Here are a circular arch with inclined loads, an arch of two quadrants, and a parabola with triangular loads.

# %%
for name in ("arch-3h-circular-inclined", "arch-3h-quadrants", "arch-3h-triangular"):
    display(asa.solve(asa.example(name)).figure(["structure", "reactions"]))

# %% [markdown]
# ### Heat
#
# Warm a three-hinged arch and each half simply grows longer, turning about its springing. The crown rises, and no force is needed. Each chord has length $c$, with $c^2 = L^2/4 + h^2$. The span is fixed, so $c\,\delta c = h\,\delta h$, and with $\delta c = c\,\alpha T$,
#
# $$\delta h = \frac{(L^2 + 4h^2)\,\alpha T}{4h}$$
#
# If the arch is also loaded, $H = M_0/h$ falls slightly as the crown rises: $\delta H = -H\,\delta h/h$. The change is a fraction of one per cent.

# %%
heated = asa.arch(20, 4, EI=1e6, loads=[asa.udl(25), asa.temperature(40, alpha=12e-6)])
asa.solve(heated).steps["temperature"]

# %% [markdown]
# **Predict, then move the slider.** With the left half loaded, does a greater rise reduce the greatest moment? Try it on the parabola, and then on the circle. Push the circle's rise past half its span, too.

# %%
asa.explore("arches", span=18)

# %% [markdown]
# **Exercise.** A three-hinged parabolic arch of span 40 m and rise 8 m carries 30 kN/m on its left half. Find $H$, and $M$, $N$ and $Q$ at $x = 10$ m.
#
# <details>
# <summary>Solution</summary>
#
# $V_A = 450$ kN and $V_B = 150$ kN. For the right half, $150 \times 20 = 8H$, so $H = 375$ kN. At $x = 10$, $y = 6$ m and $\tan\theta = 0.4$. Then $M = 450 \times 10 - 30 \times 10 \times 5 - 375 \times 6 = 750$ kN·m. With $V = 150$ kN, $N = 403.9$ kN and $Q = 0$, so this is the greatest sagging moment.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
half = asa.solve(asa.example("arch-3h-half-udl-40m"))
assert np.allclose([half["H"], *half.section(10)[2:]], [375, 750, 403.9, 0], rtol=1e-3)
assert np.isclose(asa.solve(example)["reactions.A.Fy"], 282.5)

# %% [markdown]
# ## Lesson 3. The two-hinged arch
#
# Take away the crown hinge, and any value of $H$ satisfies equilibrium. Which one does the arch choose? The one that keeps its feet where they are.
#
# Imagine one springing on a roller. The loads would spread the feet, and the thrust must be just enough to push them back. By Castigliano's theorem the movement along $H$ is $\partial U/\partial H$, where $U$ is the strain energy. So the condition is that the energy be *least*:
#
# $$U = \int \frac{M^2}{2EI}\,ds, \qquad M = M_0 - Hy, \qquad \frac{\partial U}{\partial H} = -\int \frac{(M_0 - Hy)\,y}{EI}\,ds = 0$$
#
# $$H = \frac{\int M_0\,y\;ds/EI}{\int y^2\,ds/EI}$$
#
# Both parts have a meaning. The top is how far the loads would spread the feet. The bottom is how far a unit thrust closes them. If $EI$ is doubled everywhere both are halved, so the thrust does not depend on how stiff the rib is.
#
# The integrals run along the curve, which is awkward for a parabola. So we usually assume that the rib deepens toward its springings, as real ribs do, with $I = I_0\sec\theta$. Since $ds = \sec\theta\,dx$, the two secants cancel, and $ds/EI = dx/EI_0$. This is the **secant assumption**. With it, $\int y^2\,dx = 8h^2L/15$ for every parabola, and only the top is left to do.

# %%
two_hinged = asa.example("arch-2h-quarter-point")
asa.solve(two_hinged)

# %% [markdown]
# How much does the assumption cost? For this arch, a uniform rib has a thrust of 55.82 kN against 55.66 kN, a difference of less than half of one per cent. Both integrals are weighted in the same way, so the error mostly cancels.
#
# ### Standard results, symmetry and superposition
#
# Do the integral once for a load $W$ at $x = kL$, and you have done it for every load:
#
# $$H = \frac{5WL}{8h}\,(k - 2k^3 + k^4)$$
#
# At the crown this is $25WL/128h$. For several loads, add their thrusts. For a uniform load on a length $a$ from one springing, integrate it, and get $wa^2(5L^3 - 5La^2 + 2a^3)/16hL^3$.
#
# Symmetry saves more work. A load and its mirror image cause the same thrust. A full uniform load gives $wL^2/8h$, because the rib does not bend and so its feet do not move. Each half must give half of that, $wL^2/16h$, with no integral at all.
#
# For a semicircle of uniform section, use the angle as the variable, with $y = R\sin\phi$ and $ds = R\,d\phi$. A load whose radius makes an angle $\alpha$ with the horizontal gives $H = (W/\pi)\sin^2\alpha$, whatever the radius. A full uniform load gives $4wR/3\pi$, and half of one gives $2wR/3\pi$. Once $H$ is known, a unit load at the crown gives the deflection there.

# %%
asa.solve(asa.example("arch-2h-semicircle-crown")).steps["standard", "crown"]

# %% [markdown]
# An examiner will often ask you to *show* one of these. Type the arch in letters, and the working is that proof. Here is $25WL/128h$. Change the load's place to `"kL"`, and add a sample for `k`, to get the general result.

# %%
at_crown = asa.arch(
    "L", "h", hinges=2, loads=[asa.point("W", at="L/2")], symbols={"L": 40, "h": 8, "W": 80}
)
asa.solve(at_crown).steps["geometry", "vertical", "integrals", "horizontal"]

# %% [markdown]
# ### The reaction locus
#
# One load and two reactions must meet at a point. As the load rolls across, that point traces the **reaction locus**. Its height is $V_A\,x/H$. For the parabola this is $1.6h/(1 + k - k^2)$, and for the semicircle it is a level line at $\pi R/2$. Draw the locus once, and the direction of both reactions for any load follows with a ruler.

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
# ### The method of summation
#
# When the shape or the loading has no tidy formula, divide the span into equal strips and add instead of integrating. Take $y$ and $M_0$ at the middle of each strip. The strip's width is a factor of both sums, so it cancels. Ten strips give 46.452 kN here, against the exact 46.453 kN.

# %%
patch = asa.example("arch-2h-patch")
asa.solve(patch, "summation", segments=10).steps["summation", "thrust"]

# %% [markdown]
# **Predict, then move the slider.** With a point load at the crown, is the thrust greater with two hinges or with three? Will $EI$ change it?

# %%
asa.explore("arches", hinges=2, loading="point at crown")

# %% [markdown]
# **Exercise.** A two-hinged parabola of span 40 m and rise 5 m carries 5 kN/m on its left half, and 40 kN at the crown. Find $H$ and the moment at the crown.
#
# <details>
# <summary>Solution</summary>
#
# Add the standard results: $H = 5 \times 40^2/(16 \times 5) + 25 \times 40 \times 40/(128 \times 5) = 100 + 62.5 = 162.5$ kN. $V_B = 45$ kN, so at the crown $M = 45 \times 20 - 162.5 \times 5 = 87.5$ kN·m, sagging.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
both = asa.solve(asa.example("arch-2h-udl-and-crown"))
secant, uniform = (asa.solve(asa.edit(two_hinged, inertia=i))["H"] for i in ("secant", "uniform"))
assert np.allclose(
    [both["H"], both.section(20).M, secant, uniform], [162.5, 87.5, 55.66, 55.82], rtol=1e-4
)
assert np.allclose(
    [asa.solve(patch, m)["H"] for m in ("summation", "arch")], [46.452, 46.453], rtol=1e-5
)
assert np.isclose(locus[10], 60 * 10 / secant)

# %% [markdown]
# ## Lesson 4. Heat, shortening, yielding and ties
#
# A two-hinged arch stands in the sun with no load on it. Why should it be stressed at all? Because it would like to grow, and the abutments will not let it.
#
# Go back to the meaning of the formula for $H$. The top is *the gap that would open* at a sliding springing. The bottom is *how much of that gap a unit thrust closes*. Every secondary effect changes one or the other, so there is nothing new to derive. Ask of each: does it open the gap by itself, or does it give way when the thrust acts?
#
# $$H = \frac{\displaystyle\int \frac{M_0\,y\,ds}{EI} \;+\; \alpha T L \;-\; \Delta}{\displaystyle\int \frac{y^2\,ds}{EI} \;+\; \frac{L}{EA} \;+\; \frac{1}{k} \;+\; \frac{L}{EA_{tie}}}$$
#
# **Heat** belongs on top. A free rib that warms by $T$ keeps its shape and grows in every direction, so its span grows by $\alpha TL$, whatever its rise. With no load, a secant parabola has $H = 15EI_0\alpha T/8h^2$, and a uniform semicircle has $H = 4EI\alpha T/\pi R^2$. The moment is $-Hy$, so a warm arch hogs, most of all at its crown. A cold one sags.
#
# Look at where $EI$ now stands. Under loads it cancelled. Under heat it does not, and **a stiffer rib attracts a greater thrust**. You must use the real $EI$, in units that match the rest. The bending stress, $Md/2I$, then turns out not to depend on $I$ at all, but only on the depth $d$. Making the rib deeper makes the stress worse.

# %%
semicircle = asa.example("arch-2h-semicircle-temperature")
asa.solve(semicircle, E="200 GPa", depth=1).steps["thrust", "standard", "stress"]

# %% [markdown]
# **A known spread** $\Delta$ of the abutments also belongs on top, with a minus sign: the supports have already opened by that much, so there is less gap to close. If one springing merely sinks a little, the arch tilts as a whole and nothing happens.
#
# **Rib shortening** belongs below. The thrust squeezes the rib, and a shorter rib spans less, so a unit thrust closes more of the gap than bending alone would. The exact treatment adds $N^2/2EA$ to the energy. The usual shortcut supposes that $N = H$ all along a length $L$, and simply adds $L/EA$. The bending term grows as $h^2$, so shortening matters only when the arch is flat or the rib is deep.

# %%
shallow = asa.example("arch-2h-rib-shortening")
display(asa.solve(shallow).steps["thrust"], asa.solve(shallow).figure(["structure", "moment"]))

# %% [markdown]
# The thrust has fallen from 2000 kN to 1972 kN, which looks harmless. But this arch had no bending at all before. Lose 28 kN of thrust on a rise of 3 m and there are about 83 kN·m at the crown. **A small change in $H$ is a large change in $M$**, because $M$ is the difference of two large numbers. For the same reason, keep four or five figures in $H$ when you work by hand.
#
# **An elastic abutment**, which needs a thrust $k$ for each unit of spread, gives way by $1/k$ under a unit thrust. That goes below too.
#
# **A tie** is the same idea. Where the ground cannot take a thrust, join the springings with a bar and let one end roll. The tie stretches by $L/EA_{tie}$ under a unit thrust, and the supports see only vertical forces. A very stiff tie gives back the two-hinged arch, and a very slack one gives a curved beam. The few lines below trace the whole range between them.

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
# **Predict, then move the slider.** The arch below has no load, and is warm. What will doubling $EI$ do to $H$? What will halving the rise do? What happens with three hinges?

# %%
asa.explore("arches", hinges=2, load=0, heat=30)

# %% [markdown]
# **Exercise.** A two-hinged secant parabola has span 40 m, rise 8 m and $EI_0 = 2 \times 10^6$ kN·m². It warms by 30°, with $\alpha = 12 \times 10^{-6}$. Find the thrust and the crown moment. How far must the abutments spread to relieve them?
#
# <details>
# <summary>Solution</summary>
#
# $H = 15 \times (2 \times 10^6) \times (12 \times 10^{-6}) \times 30/(8 \times 8^2) = 21.09$ kN, and $M = -21.09 \times 8 = -168.8$ kN·m. The top of the fraction vanishes when $\Delta = \alpha TL = 14.4$ mm.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
warm = asa.example("arch-2h-temperature")
relieved = asa.edit(
    warm, loads=[asa.temperature(30, alpha=12e-6), asa.settlement("B", right=0.0144)]
)
found = [asa.solve(warm)["H"], asa.solve(warm)["M_min.M"], asa.solve(relieved)["H"]]
assert np.allclose(found, [21.09, -168.8, 0], rtol=1e-3)
assert np.allclose(
    [asa.solve(shallow)["H"], asa.solve(shallow)["M_max.M"]], [1972, 83], atol=0.6, rtol=0
)

# %% [markdown]
# ## Lesson 5. Fixed and single-hinged arches
#
# A concrete arch is usually cast solid with its abutments, since hinges are costly to make and to maintain. What does that do to the analysis, and to the arch?
#
# Each springing now has a moment as well as two forces. There are six reactions, and so three redundants. Choose the thrust $H$ and the two bending moments at the springings, $M_A$ and $M_B$. Releasing all three leaves the same curved simple beam as before. A moment at one end of a simple beam dies away in a straight line to the other, so
#
# $$M = M_0 - Hy + M_A\left(1 - \frac{x}{L}\right) + M_B\,\frac{x}{L}$$
#
# Three unknowns need three conditions. The feet do not spread, A does not turn, and B does not turn. Each is a derivative of the strain energy, and each has the same form as the single condition of Lesson 3. Write $m_1 = -y$, $m_2 = 1 - x/L$ and $m_3 = x/L$ for the moments caused by a unit value of each redundant. Then
#
# $$\sum_j \delta_{ij} X_j + \Delta_i = 0, \qquad \delta_{ij} = \int \frac{m_i\,m_j}{EI}\,ds, \qquad \Delta_i = \int \frac{M_0\,m_i}{EI}\,ds$$
#
# The $\delta_{ij}$ make up the **flexibility matrix**, which you will meet again in unit 04. It belongs to the arch and not to the load, so you work it out once. It is symmetric, which leaves six integrals, and for a secant parabola they are all simple:
#
# $$\delta = \frac{1}{EI_0}\begin{bmatrix} 8h^2L/15 & -hL/3 & -hL/3 \\ -hL/3 & L/3 & L/6 \\ -hL/3 & L/6 & L/3 \end{bmatrix}$$

# %%
fixed = asa.example("arch-fixed-half-udl")
asa.solve(fixed)

# %% [markdown]
# The vertical reactions are no longer those of a simple beam. Unequal end moments leave a couple, $M_B - M_A$, which the reactions must balance. Forgetting this is the commonest error in the topic. In plain numpy, the whole method is three rows of numbers and one solve:

# %%
L, h, w, strips = 20, 3, 2, 2000
x = (np.arange(strips) + 0.5) * L / strips
M0 = np.where(x < L / 2, 3 * w * L / 8 * x - w * x**2 / 2, w * L / 8 * (L - x))
m = np.array([-4 * h * x * (L - x) / L**2, 1 - x / L, x / L])
print("H, M_A, M_B =", np.linalg.solve(m @ m.T, -m @ M0).round(2))

# %% [markdown]
# ### Symmetry halves the work
#
# If the arch and its load are symmetric, then $M_A = M_B$, and two equations remain. If the load is *antisymmetric*, down on one side and up on the other, then $H = 0$ and $M_A = -M_B$, and only one remains. Any load can be split into one of each. The half-span load above is $w/2$ over the whole span, which a parabola carries with no bending and a thrust of $wL^2/16h$, plus $\pm w/2$ on the two halves. In that second part each half acts as a propped cantilever of span $L/2$, so the fixing moment is $(w/2)(L/2)^2/8 = wL^2/64$. That is 12.5 kN·m, as the full working found.
#
# ### Heat and settlement
#
# These enter just as they did before, through the gaps $\Delta_i$. Heat opens only the horizontal gap, because a rib that grows evenly does not turn its ends. But the fixed arch is far stiffer against spreading, and a secant parabola has
#
# $$H = \frac{45EI_0\,\alpha T}{4h^2}$$
#
# which is **six times** the thrust of the two-hinged arch. A springing that sinks or turns, which a hinged arch would not notice, now bends the whole rib. So fixed arches are built on rock, and three-hinged arches on poor ground.

# %%
asa.solve(asa.example("arch-fixed-temperature-settlement")).steps["compatibility"]

# %% [markdown]
# ### One hinge
#
# Put a hinge at the crown of a fixed arch. The three conditions at the springings still hold, but the rib can now kink through an unknown angle at the hinge. In exchange we know that $M = 0$ there. That makes four equations in four unknowns, and since the last is pure statics, only two redundants are really left.

# %%
asa.solve(asa.example("arch-1h-point")).steps["compatibility"]

# %% [markdown]
# **Predict, then move the slider.** Step through 3, 2, 1 and 0 hinges. Which has the smallest moment under the load? Does the thrust line still pass through the springings? Then add heat, and step through them again.

# %%
asa.explore("arches", hinges=0, loading="point at L/4")

# %% [markdown]
# **Exercise.** A fixed secant parabola of span 30 m and rise 6 m carries 100 kN at its crown. For a central load, $\int M_0\,y\,dx = 5WhL^2/48$ and $\int M_0\,dx = WL^2/8$. Use symmetry to find $H$ and the fixing moment.
#
# <details>
# <summary>Solution</summary>
#
# With $M_A = M_B$, the first two equations are $576H - 120M_A = 56250$ and $-60H + 15M_A = -5625$. So $H = 117.2$ kN, and $M_A = 93.75$ kN·m. The springings *sag*, unlike the ends of a fixed beam, because the thrust more than cancels the hogging there.
#
# </details>

# %% tags=["quoted"]
# This cell checks the numbers quoted above.
crown = asa.solve(asa.arch(30, 6, hinges=0, loads=[asa.point(100, at=15)]))
found = [crown["H"], crown.section(0).M, asa.solve(fixed)["reactions.B.M"]]
assert np.allclose(found, [117.2, 93.75, -12.5], rtol=1e-3)
assert np.isclose(asa.solve(asa.edit(warm, hinges=0))["H"], 6 * asa.solve(warm)["H"])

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
# | Three hinges | $M_0(C)/y_C$ |
# | Two hinges | $\int M_0\,y\,ds/EI \div \int y^2\,ds/EI$ |
# | Parabola: whole span, half span | $wL^2/8h$, $\;wL^2/16h$ |
# | Two-hinged parabola: load at $kL$, at the crown | $(5WL/8h)(k - 2k^3 + k^4)$, $\;25WL/128h$ |
# | Two-hinged parabola: length $a$ loaded | $wa^2(5L^3 - 5La^2 + 2a^3)/16hL^3$ |
# | Two-hinged semicircle: point load, whole span, half span | $(W/\pi)\sin^2\alpha$, $\;4wR/3\pi$, $\;2wR/3\pi$ |
# | Heat: two-hinged parabola, semicircle, fixed parabola | $15EI_0\alpha T/8h^2$, $\;4EI\alpha T/\pi R^2$, $\;45EI_0\alpha T/4h^2$ |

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
# Level 1 is a three-hinged parabola, level 2 a circle, and level 3 has two hinges.

# %%
asa.practice("arches")
