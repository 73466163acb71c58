"""Baking several fields at once, for tests that compare them."""
from harness import CommandTest, read_floats


class MapsTest(CommandTest):
    def maps(self, setup, size, /, *arguments, warnings=0, **fields):
        """Bakes fields as a material's outputs. A scalar comes back without a channel axis."""
        outputs = ", ".join(f"{name} = {text}" for name, text in fields.items())
        body = f"{setup}; return tex.material {{ outputs = {{ {outputs} }} }}"
        report = self.bake(body, "--format", "exr", "-s", size, *arguments)
        self.assertEqual(len(report["warnings"]), warnings, report["warnings"])
        return [read_floats(self.out / f"a_{name}.exr").squeeze() for name in fields]
