"""A second, plain calculation of three codes for a grid of drilled anchors in a rectangular member.

It shares no code with the package: the plate is cut into small springs, and areas are unions of squares.
Units are N, mm and MPa.
"""

from dataclasses import dataclass
from functools import cached_property
from math import hypot, inf, pi, sqrt

import numpy as np
from shapely import box, unary_union

STRESS_AREA = {10: 58.0, 12: 84.3, 16: 157.0, 20: 245.0}
GAMMA_C = 1.5


@dataclass(frozen=True)
class Rules:
    """Of B30, which is C25/30. Each pair is for cracked and uncracked concrete."""

    f: float
    f_bearing: float
    E_c: float
    E_s: float
    k_cone: tuple
    k_bond: tuple
    k_edge: tuple
    k_angle: float


RULES = {
    "sp513": Rules(22, 17, 32_500, 200_000, (7.9, 11.3), (2.7, 3.7), (1.8, 2.5), 0.4),
    "r172": Rules(30, 25 / 1.5, 31_000, 200_000, (7.2, 10.1), (2.3, 3.2), (1.7, 2.4), 0.4),
    "en1992-4": Rules(25, 25 / 1.5, 30_000, 210_000, (7.7, 11), (7.7 / pi, 11 / pi), (1.7, 2.4), 0.5),
}


def gaps(points):
    return [np.diff(np.unique(column)) for column in points.T]


@dataclass(frozen=True)
class Reference:
    """Bars are dense and edges unreinforced, no load is sustained, and the shear has no torsion."""

    code: str
    product: dict
    """As in `[[products]]`."""
    points: np.ndarray
    plate: tuple
    load_point: tuple
    bounds: tuple
    h: float
    grout: float
    cracked: bool
    loads: tuple
    """N, Vx, Vy, Mx, My."""

    rules = property(lambda self: RULES[self.code])
    is_en = property(lambda self: self.code == "en1992-4")
    is_bonded = property(lambda self: self.product["kind"] == "bonded")
    d = property(lambda self: self.product["d_nom"])
    h_ef = property(lambda self: self.product["h_ef"])
    state = property(lambda self: 0 if self.cracked else 1)

    def checks(self):
        """The demand and the design resistance of each check."""
        checks = {**self.in_tension(), **self.in_shear()}
        if self.rigid_plate[3] > 0:
            checks["bearing"] = (self.rigid_plate[3], self.rules.f_bearing)
        return checks

    @cached_property
    def rigid_plate(self):
        """The anchors' tensions, the compression, the lever between the two, and the highest stress."""
        (N, _, _, Mx, My), (x, y), cells = self.loads, self.load_point, 200
        steps = (np.arange(cells) + 0.5) / cells - 0.5
        concrete = np.column_stack([np.ones(cells**2), *map(np.ravel, np.meshgrid(steps, steps))])
        concrete[:, 1:] *= self.plate[:2]
        anchors = np.column_stack([np.ones(len(self.points)), self.points])
        EA, k = self.rules.E_s * STRESS_AREA[self.d], self.rules.E_c * self.plate[0] * self.plate[1] / cells**2
        taut, pressed = anchors, concrete
        for _ in range(30):
            stiffness = EA * taut.T @ taut + k * pressed.T @ pressed + np.diag([1e-3, 1, 1])
            strain = np.linalg.solve(stiffness, (N, N * x - My, N * y + Mx))
            taut, pressed = anchors[anchors @ strain > 0], concrete[concrete @ strain < 0]
        T, C = EA * np.maximum(anchors @ strain, 0), -k * pressed @ strain
        z = hypot(*(T @ self.points / T.sum() - C @ pressed[:, 1:] / C.sum())) if T.any() and C.any() else inf
        return T, C.sum(), z, self.rules.E_c * (np.abs(strain[1:]) @ self.plate[:2] / 2 - strain[0])

    def edge_distances(self, points):
        """To the sides at −x, −y, +x and +y."""
        return [*(points.min(axis=0) - self.bounds[:2]), *(self.bounds[2:] - points.max(axis=0))]

    def spread(self, points, s_cr, e, depth):
        """The ratio of areas with ψs, ψre and ψec."""
        squares = unary_union([box(*(point - s_cr / 2), *(point + s_cr / 2)) for point in points])
        psi_s = min(1, 0.7 + 0.6 * min(self.edge_distances(points)) / s_cr)
        psi_re, psi_ec = min(1, 0.5 + depth / 200), 1 / np.prod(1 + 2 * np.abs(e) / s_cr)
        return (squares & box(*self.bounds)).area / s_cr**2 * psi_s * psi_re * psi_ec

    def basic_cone(self, depth):
        return self.rules.k_cone[self.state] * sqrt(self.rules.f) * depth**1.5

    def cone(self, points, e):
        depths, near = [self.h_ef], [c for c in self.edge_distances(points) if c < 1.5 * self.h_ef]
        if len(near) >= 3:
            depths.append(min(self.h_ef, max([max(near) / 1.5, *np.concatenate(gaps(points)) / 3])))
        return max(self.basic_cone(h) * self.spread(points, 3 * h, e, self.h_ef if self.is_en else h) for h in depths)

    @property
    def tau(self):
        return self.product[("tau_cracked", "tau_uncracked")[self.state]] * self.product["psi_c"]

    def pull_out_of_one(self):
        if self.is_bonded:
            return pi * self.d * self.h_ef * self.tau
        return 1000 * self.product[("N_Rk_p_cracked", "N_Rk_p_uncracked")[self.state]] * self.product["psi_c"]

    def bond(self, points, e):
        s_cr, root = min(3 * self.h_ef, 7.3 * self.d * sqrt(self.product["tau_uncracked"])), sqrt(len(points))
        ratio = self.d * self.tau / (self.rules.k_bond[self.state] * sqrt(self.h_ef * self.rules.f))
        s = np.mean([line.mean() for line in gaps(points) if len(line)] or 0)
        psi0_g = max(1, root - (root - 1) * ratio**1.5)
        psi_g = max(1, psi0_g - sqrt(s / s_cr) * (psi0_g - 1))
        return self.pull_out_of_one() * self.spread(points, s_cr, e, self.h_ef) * psi_g

    def splitting(self, points, e):
        c, c_cr, h_min = min(self.edge_distances(points)), self.product["c_cr_sp"], self.product["h_min"]
        if c >= c_cr * (1.2 if len(self.points) > 1 else 1) and self.h >= (h_min if self.is_en else 2 * self.h_ef):
            return inf
        basic, psi_h, cap = self.basic_cone(self.h_ef), (self.h / h_min) ** (2 / 3), (2 * self.h_ef / h_min) ** (2 / 3)
        if self.is_en:
            basic, cap = min(basic, self.pull_out_of_one()), np.clip(((self.h_ef + 1.5 * c) / h_min) ** (2 / 3), 1, 2)
        elif self.code == "r172":
            cap = max(cap, 1) if self.is_bonded else 1.5
        return basic * self.spread(points, 2 * c_cr, e, self.h_ef) * min(psi_h, cap)

    def in_tension(self):
        T, C, z, _ = self.rigid_plate
        if not T.any():
            return {}
        points, total, gamma = self.points[T > 0], T.sum(), GAMMA_C * self.product["gamma_inst"]
        e = T @ self.points / total - points.mean(axis=0)
        compression_helps = self.is_en and 0.8 * total <= C and min(self.edge_distances(self.points)) >= 1.5 * self.h_ef
        psi_M = max(1, 2 - z / (1.5 * self.h_ef)) if compression_helps else 1
        checks = {
            "steel_tension": (T.max(), 1000 * self.product["N_Rk_s"] / self.product["gamma_Ns"]),
            "concrete_cone": (total, self.cone(points, e) * psi_M / gamma),
            "splitting": (total, self.splitting(points, e) / gamma),
        }
        if self.is_bonded:
            return checks | {"bond": (total, self.bond(points, e) / gamma)}
        return checks | {"pull_out": (T.max(), self.pull_out_of_one() / gamma)}

    @property
    def lever_arm(self):
        return self.d / 2 + self.grout + self.plate[2] / 2 if self.grout > self.d / 2 else 0

    def in_shear(self):
        V, n, product = hypot(*self.loads[1:3]), len(self.points), self.product
        steel = 1000 * product["V_Rk_s"] * (product["k7"] if n > 1 and self.code != "r172" else 1)
        if self.lever_arm:
            used = self.rigid_plate[0].max() * product["gamma_Ns"] / (1000 * product["N_Rk_s"])
            steel = min(steel, 1000 * product["M0_Rk_s"] * (1 - used) / self.lever_arm)
        behind = min(self.cone(self.points, 0), self.bond(self.points, 0) if self.is_bonded else inf)
        return {
            "steel_shear": (V / n, steel / product["gamma_Vs"]),
            "pry_out": (V, product["k_pry_out"] * behind / GAMMA_C),
            "concrete_edge": max(map(self.edge, range(4)), key=lambda check: check[0] / check[1]),
        }

    def edge(self, side):
        distances, axis, outward = self.edge_distances(self.points), side % 2, 1 if side >= 2 else -1
        c1, c2, row = distances[side], distances[1 - axis :: 2], np.unique(self.points[:, 1 - axis])
        toward = max(0, outward * self.loads[1 + axis])
        along = self.loads[2 - axis] * len(row) / len(self.points)
        if c1 >= max(10 * self.h_ef, 60 * self.d) or not (toward or along):
            return 0, inf
        if max(*c2, self.h) <= 1.5 * c1:
            c1 = min(c1, max(max(*c2, self.h) / 1.5, np.diff(row).max(initial=0) / 3))
        l_f, V = self.product["l_f"], hypot(toward, along)
        sizes = self.d ** (0.1 * sqrt(l_f / c1)) * l_f ** (0.1 * (self.d / c1) ** 0.2)
        basic = self.rules.k_edge[self.state] * sizes * sqrt(self.rules.f) * c1**1.5
        width = min(c2[0], 1.5 * c1) + np.minimum(np.diff(row), 3 * c1).sum() + min(c2[1], 1.5 * c1)
        psi_s, psi_h = min(1, 0.7 + 0.2 * min(c2) / c1), max(1, sqrt(1.5 * c1 / self.h))
        psi_alpha = V / hypot(toward, self.rules.k_angle * along)
        psi_b = 1 / (1 + 0.213 * self.lever_arm / self.d**0.75) if self.is_en else 1
        return V, basic * width * min(self.h, 1.5 * c1) / (4.5 * c1**2) * psi_s * psi_h * psi_alpha * psi_b / GAMMA_C
