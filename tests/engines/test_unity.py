"""Unity's materials and import settings, through a YAML parser. Unity itself cannot be had for tests."""
import re
import shutil
import unittest

import numpy as np
import yaml

from harness import CommandTest, read_bytes, srgb
from materials import AWKWARD_NAME, CUTOUT, EMISSION, EVERYTHING, VALUES

URP, HDRP = "unity-urp", "unity-hdrp"
# As Unity leaves one, but shorter.
FOREIGN_META = (
    "fileFormatVersion: 2\nguid: %s\nTextureImporter:\n  mipmaps:\n    sRGBTexture: %d\n  textureType: 0\n"
)


class Unity(CommandTest):
    def metas(self, folder):
        return {
            path.name[: -len(".meta")]: yaml.safe_load(path.read_text()) for path in folder.glob("*.meta")
        }

    def material(self, name="a", folder=None):
        """The Material, with its properties as members. A texture is the file that has its GUID."""
        folder = folder or self.out
        text = re.sub(r"^--- !u!.*", "---", (folder / f"{name}.mat").read_text("utf-8"), flags=re.MULTILINE)
        material = next(yaml.safe_load_all(text))["Material"]
        files = {meta["guid"]: file for file, meta in self.metas(folder).items()}
        for kind in "m_TexEnvs", "m_Floats", "m_Colors":
            for entry in material["m_SavedProperties"][kind]:
                for key, value in entry.items():
                    material[key] = files[value["m_Texture"]["guid"]] if kind == "m_TexEnvs" else value
        return material

    def assert_has(self, found, **expected):
        self.assertEqual({key: found.get(key) for key in expected}, expected)

    def test_urp(self):
        self.bake(EVERYTHING, "--target", URP)
        material = self.material()
        self.assert_has(
            material,
            _BaseMap="a_color.png",
            _MetallicGlossMap="a_mask.png",
            _OcclusionMap="a_mask.png",
            _BumpMap="a_normal.png",
            _ParallaxMap="a_height.png",
            _ClearCoatMap="a_clearcoat.png",
            _Smoothness=1,
            _ClearCoatSmoothness=1,
            _Parallax=0.05,
            _Surface=1,
            _ZWrite=0,
            m_CustomRenderQueue=3000,
        )
        self.assertLessEqual(
            {"_NORMALMAP", "_METALLICSPECGLOSSMAP", "_OCCLUSIONMAP", "_EMISSION", "_CLEARCOATMAP"},
            set(material["m_ValidKeywords"]),
        )
        coat = read_bytes(self.out / "a_clearcoat.png")[0, 0, :2] / 255
        self.assert_close(coat, [VALUES["clearcoat"], 1 - VALUES["clearcoat_roughness"]], 1 / 255)
        self.assert_close(
            read_bytes(self.out / material["_EmissionMap"]) / 255,
            srgb(np.array(EMISSION) / material["_EmissionColor"]["r"]),
            1 / 255,
        )

    def test_hdrp(self):
        self.bake(EVERYTHING, "--target", HDRP)
        material = self.material()
        self.assert_has(
            material,
            _BaseColorMap="a_color.png",
            _MaskMap="a_mask.png",
            _NormalMap="a_normal.png",
            _CoatMaskMap="a_clearcoat.png",
            _AnisotropyMap="a_anisotropy.png",
            _TangentMap="a_anisotropy_angle.png",
            _EmissiveColorMap="a_emission_scaled.png",
            _SmoothnessRemapMax=1,
            _Smoothness=1,
            _Ior=1.33,
            _SurfaceType=1,
        )
        self.assertEqual(material["_EmissiveColor"]["g"], max(EMISSION))
        self.assertLessEqual(
            {"_NORMALMAP", "_NORMALMAP_TANGENT_SPACE", "_MASKMAP", "_EMISSIVE_COLOR_MAP"},
            set(material["m_ValidKeywords"]),
        )
        self.assertEqual(self.metas(self.out)["a_anisotropy_angle.png"]["TextureImporter"]["textureType"], 1)

    def test_cutouts_and_what_is_not_set(self):
        for target, clip in (URP, "_AlphaClip"), (HDRP, "_AlphaCutoffEnable"):
            self.report(self.script(CUTOUT, f"{AWKWARD_NAME}.lua"), "-s", 8, "--target", target)
            material = self.material(AWKWARD_NAME)
            self.assert_has(material, m_Name=AWKWARD_NAME, _Smoothness=0.5, _Metallic=0, **{clip: 1})
            self.assertIn("_ALPHATEST_ON", material["m_ValidKeywords"])

    def test_import_flags(self):
        self.bake(EVERYTHING, "--target", URP, "--tile-x", "--size", "4097x1")
        importers = {file: meta.get("TextureImporter") for file, meta in self.metas(self.out).items()}
        for name, srgb_flag, kind, alpha, transparent in (
            ("color", 1, 0, 1, 1),
            ("mask", 0, 0, 1, 0),
            ("normal", 0, 1, 0, 0),
            ("emission", 1, 0, 0, 0),
            ("height", 0, 0, 0, 0),
        ):
            importer = importers[f"a_{name}.png"]
            self.assertEqual(importer["mipmaps"]["sRGBTexture"], srgb_flag, name)
            self.assert_has(
                importer,
                textureType=kind,
                alphaUsage=alpha,
                alphaIsTransparency=transparent,
                maxTextureSize=8192,
            )
            self.assert_has(importer["textureSettings"], wrapU=0, wrapV=1)

    def test_guids_last_and_differ(self):
        def guids(folder, *arguments, **options):
            self.report(self.folder / "a.lua", "-s", 4, "--target", URP, *arguments, **options)
            return {file: meta["guid"] for file, meta in self.metas(self.folder / folder).items()}

        self.script(CUTOUT)
        first = guids("out")
        self.assertEqual(first["a_color.png"], "c5f8f681158a2b4754a669fe530241cf")
        shutil.rmtree(self.out)
        self.assertEqual(guids("out", "-o", "./out//", "--seed", 3), first)
        self.out.rename(self.folder / "moved")
        self.assertEqual(guids("moved", "-o", "moved", "--tile"), first)
        red = guids("one/Assets/red", "-o", "one/Assets/red")
        for name in "red", "blue":
            (self.folder / "two/Assets" / name).mkdir(parents=True)
        self.assertEqual(guids("two/Assets/red", "-o", ".", cwd=self.folder / "two/Assets/red"), red)
        blue = guids("two/Assets/blue", "-o", ".", cwd=self.folder / "two/Assets/blue")
        self.assertEqual(len({*first.values(), *red.values(), *blue.values()}), 3 * len(first))

    def test_a_meta_of_unitys_is_kept_and_its_guid_used(self):
        texts = {name: FOREIGN_META % (letter * 32, 1) for name, letter in (("color", "a"), ("mask", "b"))}
        for name, text in texts.items():
            self.write(f"out/a_{name}.png.meta", text)
        (warning,) = self.bake("return tex.material { color = 1, ao = 1 }", "--target", URP)["warnings"]
        self.assertRegex(warning, "a_mask.png.meta .* turn its sRGB off")
        self.assert_has(self.material(), _BaseMap="a_color.png", _MetallicGlossMap="a_mask.png")
        self.assertEqual({name: (self.out / f"a_{name}.png.meta").read_text() for name in texts}, texts)


if __name__ == "__main__":
    unittest.main()
