# Loads each .tres of the pack. Prints its properties, with the first texel in place of each texture.
class_name Reader
extends SceneTree


# Only the editor can import pictures.
class Pictures extends ResourceFormatLoader:
	func _get_recognized_extensions():
		return PackedStringArray(["png"])

	func _handles_type(type):
		return type == &"Texture2D"

	func _load(path, _original_path, _use_sub_threads, _cache_mode):
		var image = Image.new()
		var error = image.load_png_from_buffer(FileAccess.get_file_as_bytes(path))
		return error if error else ImageTexture.create_from_image(image)


func describe(value):
	if value is Texture2D:
		var image = Image.new()
		image.load_png_from_buffer(FileAccess.get_file_as_bytes(value.resource_path))
		value = image.get_pixel(0, 0)
	return [value.r, value.g, value.b, value.a] if value is Color else value


func _initialize():
	ResourceLoader.add_resource_format_loader(Pictures.new())
	var results = {}
	for file in DirAccess.get_files_at("res://out"):
		if file.ends_with(".tres"):
			var material = load("res://out/" + file)
			ResourceSaver.save(material, "user://saved.tres")
			results[file] = {"class": material.get_class(), "saved": FileAccess.get_file_as_string("user://saved.tres")}
			for property in material.get_property_list():
				if property.type != TYPE_NIL:
					results[file][property.name] = describe(material.get(property.name))
	print(JSON.stringify(results))
