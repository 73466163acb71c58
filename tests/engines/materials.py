"""Scripts and a model that the tests of every engine share."""

# Constants, all different, so that a map in the wrong place shows.
VALUES = {
    "roughness": 0.4,
    "metallic": 0.8,
    "ao": 0.2,
    "opacity": 0.6,
    "clearcoat": 0.7,
    "clearcoat_roughness": 0.1,
    "sheen_roughness": 0.35,
    "anisotropy": 0.9,
    "anisotropy_angle": 1.0,
    "transmission": 0.25,
    "ior": 1.33,
}
COLOR, EMISSION, SHEEN = [0.5, 0.2, 0.05], [20, 5, 1], [0.1, 0.3, 0.6]
NORMAL = [0.48, 0.6, 0.64]


def _vector(parts):
    return "tex.vec(%g, %g, %g)" % tuple(parts)


EVERYTHING = "return tex.material { %s, color = %s, emission = %s, sheen = %s, normal = %s, %s }" % (
    ", ".join(f"{name} = {value}" for name, value in VALUES.items()),
    *map(_vector, (COLOR, EMISSION, SHEEN, NORMAL)),
    "height = 0.75, depth = 0.05",
)
CUTOUT = "return tex.material { color = '#4a4', opacity = tex.step(0.5, p.x) }"

AWKWARD_NAME = '木 it\'s "a" 100% <b> & $c'

# Three squares in a row. The slot "old oak" has the UDIM tiles 1001 and 1002, and "iron" only 1002.
SLOTS_AND_TILES = (
    "".join(f"v {x} 0 0\nv {x + 1} 0 0\nv {x + 1} 1 0\nv {x} 1 0\n" for x in range(3))
    + """\
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvt 2 0\nvt 2 1
usemtl old oak\nf 1/1 2/2 3/3 4/4\nf 5/2 6/5 7/6 8/3
usemtl iron\nf 9/2 10/5 11/6 12/3
"""
)
