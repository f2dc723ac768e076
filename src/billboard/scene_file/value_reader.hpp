#pragma once

#include "billboard/scene_file/key.hpp"
#include "billboard/scene_file/limits.hpp"
#include "billboard/scene_file/names.hpp"

#include <toml++/toml.h>

namespace billboard::scene_file {

/// One value of a scene file. Each `read` converts it or throws, naming its file, line and key.
class ValueReader {
public:
    ValueReader(const std::string& file, std::string_view key, const toml::node& node)
        : file_(file), key_(key), node_(node) {}

    void read(double& value, Range range) const;
    void read(float& value, Range range) const;
    void read(std::int64_t& value, Range range) const;
    void read(int& value, Range range) const;
    void read(std::int8_t& value, Range range) const;
    void read(std::vector<glm::dvec3>& points, Range range) const;
    void read(std::vector<float>& values, Range range) const;
    void read(std::vector<Color>& values) const;
    void read(bool& value) const;
    void read(std::string& value) const;
    void read(Color& value) const;

    template <glm::length_t Length, class Number>
    void read(glm::vec<Length, Number>& value, Range range) const {
        if (range.form == Form::numberOrPair && node_.is_number()) {
            read(value[0], range);
            value = glm::vec<Length, Number>(value[0]);
            return;
        }
        if constexpr (std::is_same_v<glm::vec<Length, Number>, glm::vec3>) {
            if (range.form == Form::direction) {
                return readDirection(value);
            }
        }
        const toml::array& list = numbers(Length);
        for (glm::length_t i = 0; i < Length; ++i) {
            ValueReader(file_, key_, list[static_cast<std::size_t>(i)]).read(value[i], range);
        }
    }

    /// Its index among `names`.
    [[nodiscard]] std::size_t choice(std::string_view what, std::span<const std::string_view> names) const;

    [[noreturn]] void fail(const std::string& cause) const;

private:
    void readDirection(glm::vec3& value) const;
    [[noreturn]] void expected(const std::string& what) const;
    [[nodiscard]] const toml::array& numbers(std::size_t length) const;
    [[nodiscard]] const toml::array& oneForEachPoint(const std::string& entries) const;

    const std::string& file_;
    std::string_view key_;
    const toml::node& node_;
};

} // namespace billboard::scene_file
