return { maps = { mask = { "roughness", "metallic", "ao" } } }
