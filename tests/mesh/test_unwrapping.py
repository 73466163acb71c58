"""New UVs: the default layout is the released one, and the tight one only packs it better."""
import unittest

import numpy as np
from harness import CORPUS, CommandTest
from scans import Layout, meshes_in, write_rough_torus

MESHES = CORPUS / "meshes"
GAP = 1 / 128

# What `fingerprint` gives for the layouts of release 1.0.0. Maps that were baked with it must still fit.
# A number stands for a rough torus of so many triangles.
RELEASED = {
    "sphere": -148.56366,
    "torus": -36.04806,
    "cylinder": -16.56663,
    1200: -19.26919,
    40000: -105.16190,
    "spot_triangulated.obj": 30.63218,
    "teapot.obj": -76.72290,
    "quadknot.obj": -5.79995,
    "OrientationTest.glb": -18.39627,
}


def fingerprint(layout):
    """It changes by about 1 for each corner that moves elsewhere."""
    corners = layout.points[layout.triangles].ravel()
    return corners @ np.random.RandomState(2).uniform(-1, 1, len(corners))


def chart_of_points(layout):
    charts = np.arange(len(layout.points))
    while True:
        before = charts.copy()
        np.minimum.at(charts, layout.triangles, charts[layout.triangles].min(1, keepdims=True))
        charts = charts[charts]
        if (charts == before).all():
            return charts


def least_gap(layout):
    """From any point to any edge of another chart; 0 if it lies in a triangle of one."""
    charts, starts, edges = chart_of_points(layout), layout.points[layout.triangles], layout.edges()
    least = np.inf
    for point, chart in zip(layout.points, charts):
        other = charts[layout.triangles[:, 0]] != chart
        offsets, along = point - starts[other], edges[other]
        shares = ((offsets * along).sum(2) / (along * along).sum(2)).clip(0, 1)
        inside = (np.cross(along, offsets) > 0).all(1).any()
        least = min(least, 0 if inside else np.linalg.norm(offsets - along * shares[..., None], axis=2).min())
    return least


class Unwrapping(CommandTest):
    def layout(self, mesh, *options):
        if isinstance(mesh, int):
            write_rough_torus(self.folder / "scan.ply", mesh)
        self.scntex(self.script("return 0.5"), "--mesh", "scan.ply" if isinstance(mesh, int) else mesh,
                    "--unwrap", "--size", 512, "--format", "tga", *options)
        return Layout.read(self.folder / "out/a_mesh.obj")

    def test_the_default_layout_is_the_released_one(self):
        for mesh, wanted in RELEASED.items():
            with self.subTest(mesh):
                is_file = "." in str(mesh)
                if is_file and not MESHES.is_dir():
                    self.skipTest("no corpus")
                layout = self.layout(MESHES / mesh if is_file else mesh)
                self.assertAlmostEqual(fingerprint(layout), wanted, 3)

    def test_tight_packing_only_moves_and_enlarges_the_charts(self):
        for mesh in 200, 1200:
            with self.subTest(mesh):
                boxes, tight = self.layout(mesh), self.layout(mesh, "--pack", "tight")
                growth = tight.fill() / boxes.fill()
                self.assertGreater(growth, 1.15)
                lengths = [np.linalg.norm(layout.edges(), axis=2) for layout in (boxes, tight)]
                np.testing.assert_allclose(lengths[1], lengths[0] * growth ** 0.5, atol=1e-6)
                self.assertTrue((tight.areas() > 0).all())
                self.assertGreater(least_gap(tight), GAP * 0.9999)
                self.assertLess(np.abs(tight.points - 0.5).max(), 0.5 - GAP * 0.4999)

    def test_tight_packing_is_never_worse(self):
        self.assertGreaterEqual(self.layout("cube", "--pack", "tight").fill(), self.layout("cube").fill())

    @unittest.skipUnless(MESHES.is_dir(), "no corpus")
    def test_tight_packing_fills_most_of_the_maps_of_real_models(self):
        fills = [self.layout(mesh, "--pack", "tight").fill() for mesh in meshes_in(MESHES)[::3]]
        self.assertGreater(np.median(fills), 0.6)

    def test_options_that_a_mesh_leaves_idle_are_warned_of(self):
        hills = "return tex.material { height = 0.5 + p.x / 4 }"
        for line, warning in (
            ("--mesh cube --pack tight", "--pack has no effect without --unwrap"),
            ("--mesh sphere --displace --subdivide 100", "--subdivide 100 adds no triangles"),
            ("--mesh plane --displace --subdivide 100", None),
        ):
            with self.subTest(line):
                warnings = self.bake(hills, *line.split())["warnings"]
                self.assertEqual([text.split(",")[0] for text in warnings], [warning] if warning else [])


if __name__ == "__main__":
    unittest.main()
