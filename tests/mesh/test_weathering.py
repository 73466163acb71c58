"""The ready-made layers lie where they say, and the prop that shows them is sound."""
import runpy

import numpy as np
from harness import ROOT, read_floats
from surfaces import MeshTest, look_up, main, read_obj, unit

PROPS = ROOT / "examples" / "props"
LAYERS = ("edge_wear", "dirt", "dust", "rain_streaks")


def step_obj():
    """A block with a quarter cut away along z, which leaves one inside corner, at x = y = 0."""
    section = (0, 0), (0, 1), (-1, 1), (-1, -1), (1, -1), (1, 0)
    lines = [f"v {x} {y} {z}" for z in (1, -1) for x, y in section]
    lines += ["f 1 2 3 4 5 6", "f 12 11 10 9 8 7"]
    lines += [f"f {k + 1} {k + 7} {(k + 1) % 6 + 7} {(k + 1) % 6 + 1}" for k in range(6)]
    return "\n".join(lines) + "\n"


class Weathering(MeshTest):
    def masks(self, options, *arguments):
        """Points of the block, and each layer's mask at them."""
        outputs = ", ".join(f"{name} = tex.{name} {{ {options} }}.alpha" for name in LAYERS)
        self.scntex(self.script(f"return tex.material {{ outputs = {{ {outputs} }} }}"), "--mesh",
                    self.write("step.obj", step_obj()), "--size", 256, "--format", "exr", *arguments)
        surface = read_obj(self.out / "a_mesh.obj")
        a, b, c = np.moveaxis(surface.position, 1, 0)
        surface.normal = unit(np.cross(b - a, c - a))[:, None].repeat(3, 1)
        points = surface.sample(40000)
        return points, {name: look_up(read_floats(self.out / f"a_{name}.exr"), points.uv)[:, 0]
                        for name in LAYERS}

    def test_each_lies_where_it_belongs(self):
        points, masks = self.masks("")
        x, y, z = points.position.T
        on_edge = np.sort(np.abs(points.position), 1)[:, 1] > 0.99
        in_corner = (np.hypot(x, y) < 0.04) & (np.abs(z) < 0.8)
        on_face = (np.sort(np.abs(points.position), 1)[:, 1] < 0.8) & (np.minimum(x, y) < -0.2)
        rise = points.normal[:, 1]
        for name, much, little in (
            ("edge_wear", on_edge, on_face | in_corner),
            ("dirt", in_corner, on_face | on_edge),
            ("dust", rise > 0.9, rise < 0.1),
            ("rain_streaks", abs(rise) < 0.1, abs(rise) > 0.9),
        ):
            with self.subTest(name):
                self.assertGreater(masks[name][much].mean(), max(0.05, 4 * masks[name][little].mean()))

    def test_the_amount_runs_from_nothing_upwards(self):
        means = [[mask.mean() for mask in self.masks(f"amount = {amount}")[1].values()]
                 for amount in (0, 0.4, 1)]
        np.testing.assert_array_equal(means[0], 0)
        self.assertTrue((np.diff(means, axis=0) > 0).all(), means)

    def test_size_follows_the_models_units(self):
        fitted, own = self.masks("")[1], self.masks("size = 2", "--units", "model")[1]
        for name in LAYERS:
            with self.subTest(name):
                self.assertLess(np.abs(fitted[name] - own[name]).mean(), 0.01)

    def test_one_script_takes_the_prop_to_an_engine(self):
        line = "--mesh", PROPS / "case.glb", "--size", 64, "--target", "gltf"
        report = self.report(PROPS / "field_case.lua", *line)
        self.assertEqual(report["warnings"], [])
        self.assertTrue((self.out / "field_case.glb").is_file())

    def test_the_props_pieces_are_closed_and_face_outwards(self):
        for pieces in runpy.run_path(str(PROPS / "make_case.py"))["objects"]().values():
            for _, piece in pieces:
                corners = np.array(list(piece.triangles()))
                edges = {(a, b) for a, b in np.stack([corners, np.roll(corners, 1, 1)], 2).reshape(-1, 2)}
                self.assertEqual(edges, {(b, a) for a, b in edges})
                self.assertGreater(np.linalg.det(piece.positions.reshape(-1, 3)[corners]).sum(), 0)


if __name__ == "__main__":
    main()
