#include "lab/model/gltf_file.hpp"

#include "lab/files/input_error.hpp"
#include "support/io/json_text.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

using Json = nlohmann::json;

constexpr std::size_t mostOfAnyList = 1'000'000;

/// Whether it is read, or has no effect on how the model looks at rest.
bool isHonoured(std::string_view extension) {
    constexpr std::array<std::string_view, 17> known{"KHR_texture_transform",
                                                     "KHR_mesh_quantization",
                                                     "KHR_draco_mesh_compression",
                                                     "EXT_meshopt_compression",
                                                     "KHR_meshopt_compression",
                                                     "EXT_texture_webp",
                                                     "EXT_mesh_gpu_instancing",
                                                     "KHR_node_visibility",
                                                     "KHR_materials_unlit",
                                                     "KHR_materials_emissive_strength",
                                                     "KHR_materials_pbrSpecularGlossiness",
                                                     "KHR_materials_variants",
                                                     "KHR_animation_pointer",
                                                     "KHR_xmp",
                                                     "KHR_xmp_json_ld",
                                                     "MSFT_lod",
                                                     "VRMC_springBone"};
    return ranges::count(known, extension) > 0;
}

/// Whether a model that requires it still has the right shape and base colour without it.
bool onlyShades(std::string_view extension) {
    return extension.starts_with("KHR_materials_") || extension == "KHR_lights_punctual";
}

/// A .glb is a header of 12 bytes and then chunks, each with its length and type. The first is the JSON.
std::string_view jsonOf(std::string_view bytes, const std::string& name) {
    if (!bytes.starts_with("glTF")) {
        return bytes;
    }
    const auto word = [&](std::size_t at) {
        if (at + 4 > bytes.size()) {
            throw inputError(name + ": the file is cut off");
        }
        std::uint32_t value = 0;
        std::memcpy(&value, bytes.data() + at, sizeof value);
        return std::uint64_t{value};
    };
    if (word(4) != 2) {
        throw inputError(name + ": this is glTF " + std::to_string(word(4)) + ", and only glTF 2 is read");
    }
    const std::uint64_t second = 20 + word(12);
    if (word(8) > bytes.size() || second > word(8) ||
        (second < word(8) && second + 8 + word(static_cast<std::size_t>(second)) > word(8))) {
        throw inputError(name + ": the file is cut off");
    }
    return bytes.substr(20, static_cast<std::size_t>(word(12)));
}

const Json& jsonAt(const Json& object, const char* key) {
    static const Json none;
    return object.is_object() && object.contains(key) ? object[key] : none;
}

void checkOutline(const Json& root, const std::string& name) {
    const Json& version = jsonAt(jsonAt(root, "asset"), "version");
    if (!version.is_string() || !version.get<std::string>().starts_with('2')) {
        throw inputError(name + ": not a glTF 2 file: its asset.version is " +
                         (version.is_string() ? version.get<std::string>().substr(0, 20) : "missing"));
    }
    for (const Json& extension : jsonAt(root, "extensionsRequired")) {
        const std::string text = extension.is_string() ? extension.get<std::string>().substr(0, 80) : "";
        if (!text.empty() && !isHonoured(text) && !onlyShades(text)) {
            throw billboard::Error(
                billboard::ErrorCode::unsupportedFormat,
                name + ": it needs the extension " + text + ", which is not supported; export it " +
                    (text.find("_texture_") != std::string::npos ? "with PNG, JPEG or WebP textures"
                                                                 : "without"));
        }
    }
    for (const auto& [key, list] : root.items()) {
        if (list.size() > mostOfAnyList) {
            throw billboard::Error(billboard::ErrorCode::limitExceeded,
                                   name + ": it is over the limit of 1,000,000 " + key.substr(0, 40));
        }
    }
    const auto requireIndex = [&](const Json& index, const char* list) {
        if (!index.is_null() &&
            !(index.is_number_unsigned() && index.get<std::uint64_t>() < jsonAt(root, list).size())) {
            throw inputError(name + ": it refers to one of its " + list + " that it does not have");
        }
    };
    for (const Json& accessor : jsonAt(root, "accessors")) {
        requireIndex(jsonAt(accessor, "bufferView"), "bufferViews");
    }
    for (const Json& mesh : jsonAt(root, "meshes")) {
        for (const Json& primitive : jsonAt(mesh, "primitives")) {
            requireIndex(jsonAt(primitive, "indices"), "accessors");
            for (const Json& attribute : jsonAt(primitive, "attributes")) {
                requireIndex(attribute, "accessors");
            }
            for (const Json& target : jsonAt(primitive, "targets")) {
                ranges::for_each(target,
                                 [&](const Json& attribute) { requireIndex(attribute, "accessors"); });
            }
        }
    }
}

std::vector<std::string> warningsOn(const Json& root) {
    std::vector<std::string> ignored;
    const auto note = [&](bool present, const std::string& what) {
        if (present && ignored.size() < 20 && ranges::count(ignored, what) == 0) {
            ignored.push_back(what);
        }
    };
    bool blends = false;
    for (const Json& material : jsonAt(root, "materials")) {
        const Json& pbr = jsonAt(material, "pbrMetallicRoughness");
        const Json& metalness = jsonAt(pbr, "metallicFactor");
        note(jsonAt(material, "normalTexture").is_object(), "normal maps");
        note(jsonAt(material, "occlusionTexture").is_object(), "occlusion maps");
        note(metalness.is_number() ? metalness > 0.25 : jsonAt(pbr, "metallicRoughnessTexture").is_object(),
             "metallic reflections");
        blends |= jsonAt(material, "alphaMode") == "BLEND";
    }
    for (const Json& extension : jsonAt(root, "extensionsUsed")) {
        if (extension.is_string()) {
            note(!isHonoured(extension.get<std::string>()), extension.get<std::string>().substr(0, 80));
        }
    }
    std::vector<std::string> warnings;
    for (const std::string& what : ignored) {
        if (warnings.empty()) {
            warnings.push_back("it is drawn without its " + what);
        } else {
            warnings.back() += ", " + what;
        }
    }
    if (blends) {
        warnings.emplace_back(
            "its blended materials are drawn with an alpha test: solid, or clear below 0.25");
    }
    return warnings;
}

/// Rewrites what is valid glTF but tinygltf refuses or misreads. Returns whether there was any.
bool adaptForTinygltf(Json& root) {
    bool changed = false;
    const auto each = [&](const char* key, const auto& adapt) {
        for (std::size_t i = 0; jsonAt(root, key).is_array() && i < root[key].size(); ++i) {
            changed |= root[key][i].is_object() && adapt(root[key][i]);
        }
    };
    // It takes a plus in a path for a space, as only a web form does.
    const auto escapePlus = [](Json& item) {
        if (!jsonAt(item, "uri").is_string()) {
            return false;
        }
        auto& uri = item["uri"].get_ref<std::string&>();
        if (uri.starts_with("data:image/webp;")) { // Not among the types that it knows.
            uri.replace(0, uri.find(';'), "data:application/octet-stream");
            return true;
        }
        if (uri.starts_with("data:") || uri.size() > 4096 || uri.find('+') == std::string::npos) {
            return false;
        }
        for (std::size_t at = uri.find('+'); at != std::string::npos; at = uri.find('+', at)) {
            uri.replace(at, 1, "%2B");
        }
        return true;
    };
    each("images", escapePlus);
    each("buffers", escapePlus);
    // A meshopt fallback buffer has a length but need have no data.
    each("buffers", [](Json& buffer) {
        const Json& all = jsonAt(buffer, "extensions");
        if (jsonAt(jsonAt(all, "EXT_meshopt_compression"), "fallback") != true &&
            jsonAt(jsonAt(all, "KHR_meshopt_compression"), "fallback") != true) {
            return false;
        }
        buffer = {{"byteLength", 3}, {"uri", "data:application/octet-stream;base64,AAAA"}};
        return true;
    });
    // Draco's indices have no buffer view until they are decoded.
    each("meshes", [&](const Json& mesh) {
        bool any = false;
        for (const Json& primitive : jsonAt(mesh, "primitives")) {
            const Json& indices = jsonAt(primitive, "indices");
            if (jsonAt(jsonAt(primitive, "extensions"), "KHR_draco_mesh_compression").is_object() &&
                !indices.is_null() && jsonAt(root, "accessors").is_array()) {
                Json& accessor = root["accessors"][indices.get<std::size_t>()];
                any |= accessor.is_object() && accessor.emplace("bufferView", 0).second;
            }
        }
        return any;
    });
    // Animations do not change the rest pose, and it refuses some of their extensions.
    return root.erase("animations") > 0 || changed;
}

/// The same file with other JSON in it.
std::string withJson(std::string_view bytes, std::string_view oldJson, std::string json) {
    if (!bytes.starts_with("glTF")) {
        return json;
    }
    json.resize((json.size() + 3) / 4 * 4, ' ');
    std::string file = std::string(bytes.substr(0, 20)) + json;
    file += bytes.substr(20 + oldJson.size());
    const std::array lengths{static_cast<std::uint32_t>(file.size()),
                             static_cast<std::uint32_t>(json.size())};
    std::memcpy(&file[8], lengths.data(), sizeof lengths);
    return file;
}

struct Files {
    const BesideReader& read;
    std::string failure{};
};

/// Later releases ask for a file's size too, and hold the callbacks in std::function.
template <class Callbacks>
Callbacks callbacksFor(Files& files) {
    Callbacks callbacks{};
    callbacks.user_data = &files;
    callbacks.FileExists = [](const std::string& /*path*/, void* /*files*/) { return true; };
    callbacks.ExpandFilePath = [](const std::string& path, void* /*files*/) { return path; };
    callbacks.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&,
                                  void*) { return false; };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* out, std::string* /*error*/,
                                 const std::string& path, void* user) {
        Files& own = *static_cast<Files*>(user);
        try {
            const std::string content = own.read(path);
            out->assign(content.begin(), content.end());
        } catch (const billboard::Error& error) {
            own.failure = error.what();
            return false;
        }
        return true;
    };
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string&, void*) {
            return (*size = 1) != 0;
        };
    }
    return callbacks;
}

bool keepImageBytes(tinygltf::Image* image, const int /*index*/, std::string* /*error*/,
                    std::string* /*warning*/, int /*width*/, int /*height*/, const unsigned char* bytes,
                    int size, void* /*user*/) {
    if (image->bufferView < 0) { // tinygltf does not check a view's bounds, so that is read later.
        image->image.assign(bytes, bytes + size);
    }
    return true;
}

} // namespace

GltfFile parseGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside) {
    GltfFile file;
    std::string adapted;
    {
        const std::string_view json = jsonOf(bytes, name);
        Json root = billboard::detail::parseJson(json, name);
        checkOutline(root, name);
        file.warnings = warningsOn(root);
        if (adaptForTinygltf(root)) {
            adapted = withJson(bytes, json, root.dump());
            bytes = adapted;
            jsonOf(bytes, name); // Checks the chunks again.
        }
    }
    Files files{readBeside};
    tinygltf::TinyGLTF loader;
    loader.SetFsCallbacks(callbacksFor<tinygltf::FsCallbacks>(files));
    loader.SetImageLoader(keepImageBytes, nullptr);

    tinygltf::Model& model = file.model;
    std::string error;
    std::string warning;
    const auto size = static_cast<unsigned>(bytes.size());
    bool loaded = false;
    try {
        loaded = bytes.starts_with("glTF")
                     ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                                   reinterpret_cast<const unsigned char*>(bytes.data()), size,
                                                   "", tinygltf::NO_REQUIRE)
                     : loader.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size, "",
                                                  tinygltf::NO_REQUIRE);
    } catch (const std::logic_error& thrown) {
        error = thrown.what();
    }
    if (!loaded) {
        throw inputError(
            name + ": " +
            (files.failure.empty()
                 ? "not valid glTF: " + error.substr(0, std::min<std::size_t>(error.find('\n'), 200))
                 : files.failure));
    }
    return file;
}

} // namespace lab
