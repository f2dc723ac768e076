# Draws bench/workloads/million-particles.toml with Godot 3, and prints the median frame time.
# PEER_NODE is Particles or CPUParticles, PEER_SPRITE the image, and PEER_PICTURE where to save the last frame.
extends SceneTree

const WARM_UP: int = 3
const FRAMES: int = 10

var camera: Camera = Camera.new()
var times: Array = []
var last: int = 0


func quad() -> QuadMesh:
	var image: Image = Image.new()
	image.load(OS.get_environment("PEER_SPRITE"))
	var texture: ImageTexture = ImageTexture.new()
	texture.create_from_image(image, Texture.FLAG_MIPMAPS | Texture.FLAG_FILTER)
	var material: SpatialMaterial = SpatialMaterial.new()
	material.flags_unshaded = true
	material.flags_transparent = true
	material.params_blend_mode = SpatialMaterial.BLEND_MODE_ADD
	material.params_billboard_mode = SpatialMaterial.BILLBOARD_ENABLED
	material.albedo_texture = texture
	material.albedo_color = Color("604830")
	var mesh: QuadMesh = QuadMesh.new()
	mesh.size = Vector2(0.25, 0.25)
	mesh.material = material
	return mesh


func _initialize() -> void:
	var node: GeometryInstance = ClassDB.instance(OS.get_environment("PEER_NODE"))
	var motion: Object = node
	if node is Particles:
		motion = ParticlesMaterial.new()
		node.process_material = motion
		node.draw_pass_1 = quad()
		node.visibility_aabb = AABB(Vector3(-70, -40, -70), Vector3(140, 90, 140))
	else:
		node.mesh = quad()
	node.amount = 1000000
	node.lifetime = 2.0
	node.preprocess = 2.0
	motion.emission_shape = ParticlesMaterial.EMISSION_SHAPE_BOX
	motion.emission_box_extents = Vector3(60, 30, 60)
	motion.direction = Vector3.UP
	motion.spread = 0.0
	motion.initial_velocity = 8.0
	motion.gravity = Vector3(0, -4, 0)
	camera.fov = 60.0
	camera.near = 0.1
	camera.far = 1000.0
	root.add_child(camera)
	root.add_child(node)


func _idle(_seconds: float) -> bool:
	times.append((OS.get_ticks_usec() - last) / 1000.0)
	if times.size() > WARM_UP + FRAMES:
		var picture: Image = root.get_texture().get_data()
		picture.flip_y()
		picture.convert(Image.FORMAT_RGB8)
		picture.save_png(OS.get_environment("PEER_PICTURE"))
		var measured: Array = times.slice(WARM_UP + 1, WARM_UP + FRAMES)
		measured.sort()
		print(JSON.print({"frame_ms": {"median": measured[measured.size() / 2]}}))
		quit()
	last = OS.get_ticks_usec()
	var eye: Vector3 = Vector3(0, 32, 160).rotated(Vector3.UP, deg2rad(2.0 * (times.size() - 1)))
	camera.look_at_from_position(eye, Vector3.ZERO, Vector3.UP)
	return false
