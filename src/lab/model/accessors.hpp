#pragma once

#include "lab/files/input_error.hpp"
#include "lab/model/gltf_file.hpp"

#include <glm/vec4.hpp>

#include <span>

namespace lab {

constexpr std::size_t maxModelTriangles = 5'000'000;
constexpr std::size_t maxModelVertices = 3 * maxModelTriangles;

/// A parsed model's data, with every index and range checked.
struct GltfData {
    const tinygltf::Model& model;
    const std::string& name;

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
};

} // namespace lab
