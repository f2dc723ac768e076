#pragma once

#include "lab/files/input_error.hpp"
#include "lab/model/gltf_file.hpp"

#include <glm/mat4x4.hpp>

#include <span>

namespace lab {

// Each gives a null value, or -1, if there is no such member.
const tinygltf::Value& extensionOf(const tinygltf::ExtensionMap& all, const char* name);
const tinygltf::Value& memberOf(const tinygltf::Value& object, const char* key);
int indexOf(const tinygltf::Value& object, const char* key);

/// A parsed model's data, with every index and range checked.
struct GltfData {
    const tinygltf::Model& model;
    const std::string& name;
    mutable std::uint64_t elementsRead = 0; ///< Limited, since a small file can name one accessor many times.

    [[noreturn]] void fail(const std::string& cause) const { throw inputError(name + ": " + cause); }

    template <class T>
    [[nodiscard]] const T& at(const std::vector<T>& list, int index, const char* what) const {
        if (index < 0 || static_cast<std::size_t>(index) >= list.size()) {
            fail("it refers to " + std::string(what) + " " + std::to_string(index) +
                 ", which it does not have");
        }
        return list[static_cast<std::size_t>(index)];
    }

    [[nodiscard]] std::span<const unsigned char> view(int index) const;

    /// Any accessor, sparse or not. What it lacks of four components is (0, 0, 0, 1). A float holds any index
    /// under the limit.
    [[nodiscard]] std::vector<glm::vec4> read(int accessor) const;

    /// Exactly `count` values. `otherwise` stands in for any that it lacks, and for all if it is negative.
    [[nodiscard]] std::vector<glm::vec4> readOr(int accessor, std::size_t count, glm::vec4 otherwise) const;

    [[nodiscard]] std::vector<glm::mat4> readMatrices(int accessor, std::size_t count) const;
};

} // namespace lab
