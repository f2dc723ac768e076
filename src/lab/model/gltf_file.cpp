#include "lab/model/gltf_file.hpp"

#include "lab/files/input_error.hpp"
#include "support/json_text.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

using Json = nlohmann::json;

constexpr std::size_t mostOfAnyList = 1'000'000;
constexpr std::size_t mostBytesBeside = std::size_t{1} << 30U;

/// Those that leave the shape and the base colour as they are, or that gltf.cpp reads.
bool isHandled(std::string_view extension) {
    return extension.starts_with("KHR_materials_") || extension == "KHR_texture_transform" ||
           extension == "KHR_mesh_quantization" || extension == "KHR_lights_punctual";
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

const Json& memberOf(const Json& object, const char* key) {
    static const Json none;
    return object.is_object() && object.contains(key) ? object[key] : none;
}

void checkOutline(const Json& root, const std::string& name) {
    const Json& version = memberOf(memberOf(root, "asset"), "version");
    if (!version.is_string() || !version.get<std::string>().starts_with('2')) {
        throw inputError(name + ": not a glTF 2 file: its asset.version is " +
                         (version.is_string() ? version.get<std::string>().substr(0, 20) : "missing"));
    }
    for (const Json& extension : memberOf(root, "extensionsRequired")) {
        if (extension.is_string() && !isHandled(extension.get<std::string>())) {
            throw billboard::Error(billboard::ErrorCode::unsupportedFormat,
                                   name + ": it needs the extension " +
                                       extension.get<std::string>().substr(0, 80) +
                                       ", which is not supported; export it without");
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
            !(index.is_number_unsigned() && index.get<std::uint64_t>() < memberOf(root, list).size())) {
            throw inputError(name + ": it refers to one of its " + list + " that it does not have");
        }
    };
    for (const Json& accessor : memberOf(root, "accessors")) {
        requireIndex(memberOf(accessor, "bufferView"), "bufferViews");
    }
    for (const Json& mesh : memberOf(root, "meshes")) {
        for (const Json& primitive : memberOf(mesh, "primitives")) {
            requireIndex(memberOf(primitive, "indices"), "accessors");
            for (const Json& attribute : memberOf(primitive, "attributes")) {
                requireIndex(attribute, "accessors");
            }
            for (const Json& target : memberOf(primitive, "targets")) {
                ranges::for_each(target,
                                 [&](const Json& attribute) { requireIndex(attribute, "accessors"); });
            }
        }
    }
}

struct Files {
    const BesideReader& read;
    std::string failure{};
    std::size_t bytes = 0;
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
            const std::string content = own.bytes <= mostBytesBeside
                                            ? own.read(path)
                                            : throw inputError("its files are over the limit of 1 GiB");
            own.bytes += content.size();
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

tinygltf::Model parseGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside) {
    checkOutline(billboard::detail::parseJson(jsonOf(bytes, name), name), name);
    Files files{readBeside};
    tinygltf::TinyGLTF loader;
    loader.SetFsCallbacks(callbacksFor<tinygltf::FsCallbacks>(files));
    loader.SetImageLoader(keepImageBytes, nullptr);

    tinygltf::Model model;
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
    return model;
}

} // namespace lab
