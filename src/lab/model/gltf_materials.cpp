#include "lab/model/gltf_materials.hpp"

#include <glm/gtc/type_ptr.hpp>

namespace lab {
namespace {

/// An impostor is a cutout, so a blended material becomes a mask.
constexpr float blendedCutoff = 0.25F;

/// A member of an extension's object that is a number or a list of them; `value` where it is not.
glm::vec4 numbersOf(const tinygltf::Value& object, const char* key, glm::vec4 value) {
    const tinygltf::Value& member = memberOf(object, key);
    const auto narrow = [](const tinygltf::Value& number) {
        return static_cast<float>(std::clamp(number.GetNumberAsDouble(), -1e30, 1e30));
    };
    for (int i = 0; i < 4 && static_cast<std::size_t>(i) < member.ArrayLen(); ++i) {
        const tinygltf::Value& element = member.Get<tinygltf::Value::Array>()[static_cast<std::size_t>(i)];
        value[i] = element.IsNumber() ? narrow(element) : value[i];
    }
    return member.IsNumber() ? glm::vec4(narrow(member)) : value;
}

/// A material's use of a texture.
struct TextureUse {
    int texture;
    int uvSet;
    const tinygltf::Value& transform;
};

TextureUse useOf(const tinygltf::TextureInfo& info) {
    return {info.index, info.texCoord, extensionOf(info.extensions, "KHR_texture_transform")};
}

TextureUse useOf(const tinygltf::Value& info) {
    return {indexOf(info, "index"), std::max(indexOf(info, "texCoord"), 0),
            memberOf(memberOf(info, "extensions"), "KHR_texture_transform")};
}

struct BoundTexture {
    std::optional<std::size_t> index{};
    std::array<Mesh::Wrap, 2> wrap{};
    bool nearest = false;
    GltfMaterial::Mapping mapping{};
};

billboard::Image imageAt(const GltfData& data, int image, const MeshBuilder& builder) {
    const tinygltf::Image& source = data.at(data.model.images, image, "image");
    const std::span<const unsigned char> bytes =
        source.bufferView >= 0 ? data.view(source.bufferView) : source.image;
    const std::string label = source.uri.empty() ? std::to_string(image) : source.uri.substr(0, 120);
    if (bytes.empty()) {
        data.fail("its image " + label + " cannot be read: it must be a local file beside the model");
    }
    return builder.decodeTexture({reinterpret_cast<const char*>(bytes.data()), bytes.size()}, label);
}

BoundTexture bindTexture(const GltfData& data, const TextureUse& use, float alphaCutoff,
                         MeshBuilder& builder) {
    if (use.texture < 0) {
        return {};
    }
    const tinygltf::Texture& texture = data.at(data.model.textures, use.texture, "texture");
    const int image = texture.source >= 0
                          ? texture.source
                          : indexOf(extensionOf(texture.extensions, "EXT_texture_webp"), "source");
    if (image < 0) {
        builder.warn("a texture with no PNG, JPEG or WebP image is not drawn");
        return {};
    }
    const tinygltf::Sampler sampler =
        texture.sampler >= 0 ? data.at(data.model.samplers, texture.sampler, "sampler") : tinygltf::Sampler();
    const auto wrapOf = [](int wrap) {
        return wrap == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE     ? Mesh::Wrap::clamp
               : wrap == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Mesh::Wrap::mirror
                                                               : Mesh::Wrap::repeat;
    };
    const glm::vec2 scale = numbersOf(use.transform, "scale", glm::vec4(1.0F));
    const float angle = numbersOf(use.transform, "rotation", glm::vec4(0.0F)).x;
    const int uvSet = indexOf(use.transform, "texCoord");
    return {
        builder.texture(std::to_string(image), alphaCutoff, [&] { return imageAt(data, image, builder); }),
        {wrapOf(sampler.wrapS), wrapOf(sampler.wrapT)},
        sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST,
        {uvSet >= 0 ? uvSet : use.uvSet,
         {glm::vec2(std::cos(angle), -std::sin(angle)) * scale.x,
          glm::vec2(std::sin(angle), std::cos(angle)) * scale.y,
          glm::vec2(numbersOf(use.transform, "offset", glm::vec4(0.0F)))}}};
}

} // namespace

GltfMaterial readMaterial(const GltfData& data, int index, MeshBuilder& builder) {
    if (index < 0) {
        return {};
    }
    const tinygltf::Material& material = data.at(data.model.materials, index, "material");
    const tinygltf::PbrMetallicRoughness& pbr = material.pbrMetallicRoughness;
    const tinygltf::Value& glossy = extensionOf(material.extensions, "KHR_materials_pbrSpecularGlossiness");
    const float alphaCutoff = material.alphaMode == "MASK"
                                  ? static_cast<float>(std::clamp(material.alphaCutoff, 0.0, 2.0))
                              : material.alphaMode == "BLEND" ? blendedCutoff
                                                              : -1.0F;
    const bool unlit = material.extensions.contains("KHR_materials_unlit");
    glm::vec3 emission =
        unlit || material.emissiveFactor.size() != 3
            ? glm::vec3(0.0F)
            : glm::clamp(glm::vec3(glm::clamp(glm::make_vec3(material.emissiveFactor.data()), 0.0, 1.0)) *
                             numbersOf(extensionOf(material.extensions, "KHR_materials_emissive_strength"),
                                       "emissiveStrength", glm::vec4(1.0F))
                                 .x,
                         0.0F, 1e6F);

    const tinygltf::Value& diffuse = memberOf(glossy, "diffuseTexture");
    const BoundTexture color = bindTexture(
        data, diffuse.IsObject() ? useOf(diffuse) : useOf(pbr.baseColorTexture), alphaCutoff, builder);
    BoundTexture glow;
    try {
        glow = emission == glm::vec3(0.0F)
                   ? glow
                   : bindTexture(data, useOf(material.emissiveTexture), 0.0F, builder);
    } catch (const billboard::Error& error) {
        if (error.code() == billboard::ErrorCode::limitExceeded) {
            throw;
        }
        emission = glm::vec3(0.0F);
        builder.warn(std::string("it is drawn without an emissive texture: ") + error.what());
    }
    const glm::dvec4 base =
        pbr.baseColorFactor.size() == 4 ? glm::make_vec4(pbr.baseColorFactor.data()) : glm::dvec4(1.0);
    return {{.texture = color.index,
             .wrap = color.wrap,
             .alphaCutoff = alphaCutoff,
             .doubleSided = material.doubleSided,
             .nearest = color.nearest,
             .unlit = unlit,
             .emission = emission,
             .emissionTexture = glow.index,
             .emissionWrap = glow.wrap,
             .emissionNearest = glow.nearest},
            numbersOf(glossy, "diffuseFactor", glm::clamp(base, -1e30, 1e30)),
            color.mapping,
            glow.mapping};
}

} // namespace lab
