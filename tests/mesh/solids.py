"""Small models with known answers, and reading a field back at points on them."""
import itertools

import numpy as np

from harness import read_floats
from surfaces import MeshTest, look_up

QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def polygon(*corners):
    """OBJ text that stands alone, as its indices count backwards."""
    lines = [f"v {x} {y} {z}\n" for x, y, z in corners]
    return "".join(lines) + "f " + " ".join(str(k - len(corners)) for k in range(len(corners))) + "\n"


def box(low, high):
    corners = list(itertools.product(*zip(low, high)))
    return "".join(polygon(*(corners[k] for k in quad)) for quad in QUADS)


def torus(ring, tube, columns, rows, tiles=1):
    """Around the y axis, with no normals. Its u spans so many UDIM tiles."""
    u, v = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1)))
    out = ring + tube * np.cos(2 * np.pi * v)
    points = np.stack([out * np.sin(2 * np.pi * u), tube * np.sin(2 * np.pi * v),
                       out * np.cos(2 * np.pi * u)], 1)
    first = (np.arange(rows)[:, None] * (columns + 1) + np.arange(columns) + 1).ravel()
    lines = [f"v {x:.7f} {y:.7f} {z:.7f}" for x, y, z in points]
    lines += [f"vt {s * tiles:.7f} {t:.7f}" for s, t in zip(u, v)]
    lines += ["f " + " ".join(f"{i + k}/{i + k}" for k in (0, 1, columns + 2, columns + 1)) for i in first]
    return "\n".join(lines) + "\n"


class SolidTest(MeshTest):

    def measure(self, mesh, *arguments, size=512, count=20000, before="", **fields):
        """Random points on a model in its own units, and then each field there. `m` is tex.model."""
        arguments = ("--units", "model", "--size", size, *arguments)
        points = self.export("return tex.material { color = p }", mesh, *arguments).parts[0].sample(count)
        outputs = ", ".join(f"{name} = {field}" for name, field in fields.items())
        body = f"local m = tex.model; {before} return tex.material {{ outputs = {{ {outputs} }} }}"
        self.last_report = self.bake(body, "--mesh", mesh, "--format", "exr", *arguments)
        return [points.position] + [self.map_at(name, points.uv) for name in fields]

    def map_at(self, name, uv):
        return look_up(read_floats(self.out / f"a_{name}.exr"), uv, repeat=False).squeeze()

    def assert_within(self, actual, expected, share):
        self.assertGreater(np.size(actual), 20)
        np.testing.assert_allclose(actual, np.broadcast_to(expected, np.shape(actual)), rtol=share)
