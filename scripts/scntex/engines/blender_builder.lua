-- The half of Blender's script that is the same for every bake.

return [=[

# The inputs of the Principled BSDF, by their names in Blender 4 and in Blender 3.
INPUTS = {
    "color": ["Base Color"],
    "metallic": ["Metallic"],
    "roughness": ["Roughness"],
    "opacity": ["Alpha"],
    "normal": ["Normal"],
    "emission": ["Emission Color", "Emission"],
    "clearcoat": ["Coat Weight", "Clearcoat"],
    "clearcoat_roughness": ["Coat Roughness", "Clearcoat Roughness"],
    "sheen": ["Sheen", "Sheen Tint"],  # Blender 3 has a Sheen Tint too, which is no colour
    "sheen_roughness": ["Sheen Roughness"],
    "anisotropy": ["Anisotropic"],
    "anisotropy_angle": ["Anisotropic Rotation"],
    "transmission": ["Transmission Weight", "Transmission"],
}
TURN = 6.283185307179586
REFLECTANCE_AT_FULL_SPECULAR = 0.08
IMAGES_X, HELPERS_X, ROW = -700, -300, 290  # where nodes go in the editor


def script_path():
    """In the text editor, __file__ is only the name of the text."""
    text = bpy.data.texts.get(os.path.basename(__file__))
    in_editor = text and not os.path.isfile(__file__)
    return os.path.abspath(bpy.path.abspath(text.filepath) if in_editor else __file__)


def beside_script(name):
    return os.path.join(os.path.dirname(script_path()), name)


def load_image(file, is_color, is_float, udims):
    image = bpy.data.images.load(beside_script(file.replace("<UDIM>", str(udims[0])) if udims else file))
    if udims:
        image.source = "TILED"
        image.filepath = beside_script(file)
        for number in set(udims) - {tile.number for tile in image.tiles}:
            image.tiles.new(number)
    if not is_color:
        image.colorspace_settings.is_data = True
        image.alpha_mode = "CHANNEL_PACKED"
    elif not is_float:
        image.colorspace_settings.name = "sRGB"
    return image


class Builder:
    def __init__(self, described):
        self.described = described
        self.material = bpy.data.materials.new(described["name"])
        self.material.use_nodes = True
        self.material.use_fake_user = True
        self.nodes, self.link = self.material.node_tree.nodes, self.material.node_tree.links.new
        self.surface = next(node for node in self.nodes if node.type == "BSDF_PRINCIPLED")
        self.images = {}

    def add(self, kind, beside):
        node = self.nodes.new("ShaderNode" + kind)
        node.location = HELPERS_X, beside.location.y
        return node

    def set(self, name, value):
        if name in self.surface.inputs:
            self.surface.inputs[name].default_value = value

    def add_images(self):
        for row, (name, image) in enumerate(self.described["maps"].items()):
            node = self.images[name] = self.nodes.new("ShaderNodeTexImage")
            node.name = node.label = name
            node.location = IMAGES_X, self.surface.location.y - row * ROW
            node.image = load_image(*image, self.described["udims"])
            node.extension = "REPEAT" if REPEATS else "EXTEND"

    def read(self, image, part):
        if part in ("RGB", "A"):
            return image.outputs["Color" if part == "RGB" else "Alpha"]
        parts = self.nodes.get(image.name + " parts") or self.add("SeparateXYZ", image)
        parts.name = image.name + " parts"
        self.link(image.outputs["Color"], parts.inputs[0])
        return parts.outputs["RGB".index(part)]

    def connect(self, channel, map_name, part):
        image = self.images[map_name]
        value = self.read(image, part)
        if channel == "normal":
            node = self.add("NormalMap", image)
            self.link(value, node.inputs["Color"])
            value = node.outputs[0]
        elif channel == "anisotropy":
            node = self.add("Tangent", image)
            node.direction_type = "UV_MAP"
            self.link(node.outputs[0], self.surface.inputs["Tangent"])
        elif channel == "anisotropy_angle":
            image.interpolation = "Closest"  # nearly a turn and 0 would blend to half a turn
            if self.described["maps"][map_name][2]:
                node = self.add("Math", image)
                node.operation, node.inputs[1].default_value = "DIVIDE", TURN
                self.link(value, node.inputs[0])
                value = node.outputs[0]
        elif channel == "sheen":
            self.set("Sheen Weight", 1)
        elif channel == "height":
            node = self.add("Displacement", image)
            node.label = "Displacement: use it in place of the normal map"
            node.inputs["Scale"].default_value = DEPTH
            self.link(value, node.inputs["Height"])
        for name in [name for name in INPUTS.get(channel, []) if name in self.surface.inputs][:1]:
            self.link(value, self.surface.inputs[name])

    def build(self):
        described, ior = self.described, self.described["ior"]
        self.set("IOR", ior)
        self.set("Specular", ((ior - 1) / (ior + 1)) ** 2 / REFLECTANCE_AT_FULL_SPECULAR)
        for name in "Coat Roughness", "Clearcoat Roughness", "Sheen Roughness", "Sheen Tint":
            if name in self.surface.inputs and self.surface.inputs[name].type == "VALUE":
                self.set(name, 0)
        if "emission" in described["channels"]:
            self.set("Emission Strength", described["emission_strength"])
        self.add_images()
        for channel, source in described["channels"].items():
            self.connect(channel, *source)
        self.nodes.active = self.images.get("color", self.surface)
        # For EEVEE. Each version has some of these.
        method = {"opaque": "OPAQUE", "mask": "CLIP", "blend": "HASHED"}[described["alpha"]]
        settings = {
            "blend_method": method,
            "shadow_method": method,
            "use_screen_refraction": "transmission" in described["channels"],
        }
        for name, value in settings.items():
            if hasattr(self.material, name):
                setattr(self.material, name, value)
        return self.material


def selected_meshes():
    return [thing for thing in bpy.context.selected_objects if thing.type == "MESH"]


def choose_objects():
    """The selection, or else the model that was baked on, which also stands in for the default cube."""
    is_fresh = not bpy.data.filepath and any(os.path.abspath(word) == script_path() for word in sys.argv)
    if MODEL and (is_fresh or not selected_meshes()):
        for thing in selected_meshes():
            thing.select_set(False)
            thing.hide_viewport = thing.hide_render = True
        bpy.ops.wm.obj_import(filepath=beside_script(MODEL))
    return selected_meshes()


def assign(thing, built):
    if not MATERIALS[0]["slots"][0]:  # the model has one slot
        if not thing.material_slots:
            thing.data.materials.append(None)
        for slot in thing.material_slots:
            slot.material = built[0]
        return
    for slot in thing.material_slots:
        stem, _, number = slot.name.rpartition(".")  # Blender numbers a name that is taken
        for name in [stem] * number.isdigit() + [slot.name]:
            for described, material in zip(MATERIALS, built):
                if name in described["slots"] + [described["name"]]:
                    slot.material = material


def main():
    objects = choose_objects()
    built = [Builder(described).build() for described in MATERIALS]
    for thing in objects:
        assign(thing, built)


main()
]=]
