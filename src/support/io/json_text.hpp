#pragma once

#include "billboard/error.hpp"
#include "support/io/text_lines.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <string_view>

namespace billboard::detail {

/// What one pass over JSON text finds, with no tree built.
struct JsonOutline {
    std::vector<std::string> frameNames;     ///< The keys of the top object's "frames", in the file's order.
    std::vector<std::string> animationNames; ///< And those of its "animations".
};

/// Throws Error, naming the file, for text that is not JSON or is nested past 64 levels.
inline nlohmann::json parseJson(std::string_view text, const std::string& file,
                                JsonOutline* outline = nullptr) {
    using Json = nlohmann::json;
    // NOLINTBEGIN(readability-identifier-naming): the library names these.
    struct Scanner : nlohmann::json_sax<Json> {
        JsonOutline found;
        std::string failure = "the nesting is over the limit of 64 levels";
        int depth = 0;
        std::string topKey;

        bool null() override { return true; }
        bool boolean(bool /*value*/) override { return true; }
        bool number_integer(number_integer_t /*value*/) override { return true; }
        bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
        bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
        bool string(string_t& /*value*/) override { return true; }
        bool binary(binary_t& /*value*/) override { return true; }
        bool start_object(std::size_t /*size*/) override { return ++depth <= 64; }
        bool start_array(std::size_t /*size*/) override { return ++depth <= 64; }
        bool end_object() override { return --depth >= 0; }
        bool end_array() override { return --depth >= 0; }
        bool key(string_t& name) override {
            if (depth == 1) {
                topKey = name;
            } else if (depth == 2 && (topKey == "frames" || topKey == "animations")) {
                (topKey == "frames" ? found.frameNames : found.animationNames).push_back(name);
            }
            return true;
        }
        bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                         const Json::exception& error) override {
            const std::string_view what = error.what();
            failure = "not valid JSON: " + std::string(what.substr(what.find("] ") + 2, 200));
            return false;
        }
    } scanner;
    // NOLINTEND(readability-identifier-naming)
    text = utf8Text(text, file);
    if (!Json::sax_parse(text, &scanner)) {
        throw Error(ErrorCode::unsupportedFormat, file + ": " + scanner.failure);
    }
    if (outline != nullptr) {
        *outline = std::move(scanner.found);
    }
    return Json::parse(text);
}

} // namespace billboard::detail
