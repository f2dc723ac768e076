#include "billboard/scene_file/value_reader.hpp"

#include "billboard/scene_file/input_error.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <charconv>

namespace billboard::scene_file {
namespace {

std::string describe(const toml::node& node) {
    if (node.is_string()) {
        return "the text " + inQuotes(node.as_string()->get());
    }
    if (node.is_array()) {
        return "a list of " + std::to_string(node.as_array()->size());
    }
    if (node.is_number()) {
        return node.is_integer() ? std::to_string(node.as_integer()->get())
                                 : detail::shortestText(node.as_floating_point()->get());
    }
    return node.is_table() ? "a table" : node.is_boolean() ? "true or false" : "a date or time";
}

} // namespace

std::string boundBrokenBy(double value, Range range) {
    using detail::shortestText;
    return !std::isfinite(value) ? "a finite number"
           : value < range.low   ? "at least " + shortestText(range.low)
           : value > range.high  ? "at most " + shortestText(range.high)
                                 : "";
}

void ValueReader::fail(const std::string& cause) const {
    throw inputError(file_, node_.source().begin.line, cause);
}

void ValueReader::expected(const std::string& what) const {
    fail(std::string(key_) + " must be " + what + ", not " + describe(node_));
}

void ValueReader::read(double& value, Range range) const {
    if (!node_.is_number()) {
        expected("a number");
    }
    value = node_.is_integer() ? static_cast<double>(node_.as_integer()->get())
                               : node_.as_floating_point()->get();
    if (const std::string bound = boundBrokenBy(value, range); !bound.empty()) {
        expected(bound);
    }
}

void ValueReader::read(float& value, Range range) const {
    double wide = 0.0;
    read(wide, range);
    value = static_cast<float>(wide);
}

void ValueReader::read(std::int64_t& value, Range range) const {
    double wide = 0.0;
    read(wide, range);
    if (wide != std::floor(wide)) {
        expected("a whole number");
    }
    value = node_.is_integer() ? node_.as_integer()->get()
                               : static_cast<std::int64_t>(std::clamp(wide, -9e18, 9e18));
}

void ValueReader::read(int& value, Range range) const {
    std::int64_t wide = 0;
    read(wide, range);
    value = static_cast<int>(wide);
}

void ValueReader::read(std::int8_t& value, Range range) const {
    int wide = 0;
    read(wide, range);
    value = static_cast<std::int8_t>(wide);
}

void ValueReader::read(std::vector<glm::dvec3>& points, Range range) const {
    for (const toml::node& point : oneForEachPoint("points, each [x, y, z]")) {
        ValueReader(file_, "a point", point).read(points.emplace_back(), range);
    }
}

void ValueReader::read(std::vector<float>& values, Range range) const {
    const std::string name = "each of " + std::string(key_);
    for (const toml::node& entry : oneForEachPoint("numbers")) {
        ValueReader(file_, name, entry).read(values.emplace_back(), range);
    }
}

void ValueReader::read(std::vector<Color>& values) const {
    const std::string name = "each of " + std::string(key_);
    for (const toml::node& entry : oneForEachPoint("colours")) {
        ValueReader(file_, name, entry).read(values.emplace_back());
    }
}

const toml::array& ValueReader::oneForEachPoint(const std::string& entries) const {
    if (!node_.is_array() || node_.as_array()->size() < 2 || node_.as_array()->size() > maxPathPoints) {
        expected("a list of " +
                 std::string(node_.is_array() && node_.as_array()->size() > 2 ? "at most 1,000,000 "
                                                                              : "2 or more ") +
                 entries);
    }
    return *node_.as_array();
}

// In double, since it may have any length but zero.
void ValueReader::readDirection(glm::vec3& value) const {
    glm::dvec3 wide(0.0);
    read(wide, {std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()});
    const double largest = std::max({std::abs(wide.x), std::abs(wide.y), std::abs(wide.z)});
    if (largest == 0.0) {
        fail(std::string(key_) + " must not be zero");
    }
    value = glm::vec3(largest > 1e-6 && largest < 1e6 ? wide : wide / largest);
}

void ValueReader::read(bool& value) const {
    if (!node_.is_boolean()) {
        expected("true or false");
    }
    value = node_.as_boolean()->get();
}

void ValueReader::read(std::string& value) const {
    if (!node_.is_string()) {
        expected("text in quotes");
    }
    value = node_.as_string()->get();
}

void ValueReader::read(Color& value) const {
    std::string text = node_.value_or(std::string());
    text.erase(0, text.find_first_not_of(" \t"));
    text.erase(text.find_last_not_of(" \t") + 1);
    text += text.size() == 7 ? "ff" : "";
    std::uint32_t bits = 0;
    const char* const end = text.data() + text.size();
    if (text.size() != 9 || text[0] != '#' || std::from_chars(text.data() + 1, end, bits, 16).ptr != end) {
        expected(R"(a colour, "#rrggbb" or "#rrggbbaa")");
    }
    const auto byte = [&](unsigned shift) { return static_cast<std::uint8_t>(bits >> shift); };
    value = {byte(24), byte(16), byte(8), byte(0)};
}

const toml::array& ValueReader::numbers(std::size_t length) const {
    if (!node_.is_array() || node_.as_array()->size() != length) {
        expected("a list of " + std::to_string(length) + " numbers");
    }
    return *node_.as_array();
}

std::size_t ValueReader::choice(std::string_view what, std::span<const std::string_view> names) const {
    std::string name;
    read(name);
    const std::optional<std::size_t> index = findName(names, name);
    if (!index) {
        fail(unknownName(what, name, names));
    }
    return *index;
}

} // namespace billboard::scene_file
