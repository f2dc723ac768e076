#include "lab/format/document_check.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/table_rules.hpp"
#include "lab/schema/schema.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

/// Holds each value to its row of the schema. It throws BrokenRule.
class TableChecker {
public:
    explicit TableChecker(const Scene& scene) : scene_(scene), rules_(scene) {}

    template <class Value>
    void operator()(std::string_view key, const Value& value, Range range = {},
                    const KeyControl& /*control*/ = {}) {
        checkValue(key, value, range);
    }

    static void version() {}
    static void require(std::string_view /*key*/) {}
    static void check(bool holds, std::initializer_list<std::string_view> keys, std::string_view cause) {
        if (!holds) {
            throw BrokenRule(keys, std::string(cause));
        }
    }

    template <class Struct>
    void table(std::string_view /*key*/, Struct& value) {
        fields(*this, value);
        rules_.check(std::as_const(value));
        if constexpr (std::is_same_v<Struct, Text>) {
            TableRules::checkLabel(value);
        }
    }

    template <class Struct>
    void table(std::string_view key, std::optional<Struct>& value) {
        if (value) {
            table(key, *value);
        }
    }

    template <class Struct>
    void list(std::string_view key, std::vector<Struct>& values) {
        for (Struct& value : values) {
            table(key, value);
        }
    }

    void sprites(std::string_view key, std::vector<Sprite>& sprites) { list(key, sprites); }

private:
    template <class Value>
    void checkValue(std::string_view key, const Value& value, Range range) const {
        if constexpr (std::is_same_v<Value, billboard::SpriteId>) {
            check(static_cast<std::size_t>(value) < scene_.sprites.size(), {key}, "there is no such sprite");
        } else if constexpr (std::is_arithmetic_v<Value>) {
            // A float that is nearest to a bound is saved as that bound.
            const bool atBound =
                std::is_same_v<Value, float> && (static_cast<float>(value) == static_cast<float>(range.low) ||
                                                 static_cast<float>(value) == static_cast<float>(range.high));
            if (const std::string bound = boundBrokenBy(static_cast<double>(value), range);
                !bound.empty() && !atBound) {
                throw BrokenRule({key}, std::string(key) + " must be " + bound + ", not " +
                                            billboard::detail::shortestText(value));
            }
        }
    }

    template <class Value>
    void checkValue(std::string_view key, const std::optional<Value>& value, Range range) const {
        if (value) {
            checkValue(key, *value, range);
        }
    }

    template <glm::length_t Length, class Number>
    void checkValue(std::string_view key, const glm::vec<Length, Number>& value, Range range) const {
        if (range.form == Form::direction && value == glm::vec<Length, Number>(0)) {
            throw BrokenRule({key}, std::string(key) + " must not be zero");
        }
        for (glm::length_t i = 0; i < Length; ++i) {
            checkValue(key, value[i], range);
        }
    }

    template <class Value>
    void checkValue(std::string_view key, const std::vector<Value>& values, Range range) const {
        check(values.size() != 1 && values.size() <= maxPathPoints, {key},
              std::is_same_v<Value, glm::dvec3> ? "a path has 2 to 1,000,000 points"
                                                : "a list needs 2 or more entries");
        for (const Value& value : values) {
            checkValue(key, value, range);
        }
    }

    const Scene& scene_;
    TableRules rules_;
};

} // namespace

Document checked(Document document) {
    try {
        TableChecker checker(document);
        fields(checker, document);
    } catch (const BrokenRule& broken) {
        throw inputError(broken.what());
    }
    return document;
}

} // namespace lab
