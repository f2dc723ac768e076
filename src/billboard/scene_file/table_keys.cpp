#include "billboard/scene_file/table_keys.hpp"

#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/names.hpp"

#include <algorithm>
#include <utility>

namespace billboard::scene_file {
namespace {

constexpr std::string_view eachKey = "each";

/// A byte of text counts as one.
std::size_t valuesIn(const toml::node& node) {
    std::size_t count = 1 + (node.is_string() ? node.as_string()->get().size() : 0);
    if (const toml::array* const list = node.as_array()) {
        for (const toml::node& entry : *list) {
            count += valuesIn(entry);
        }
    }
    return count;
}

} // namespace

const toml::node* TableKeys::find(std::string_view key) const {
    const toml::node* found = nullptr;
    for (const auto& [name, node] : *table_) {
        if (sameName(name.str(), key) && std::exchange(found, &node) != nullptr) {
            throw inputError(*file_, name.source().begin.line,
                             std::string(key) + " is given twice, spelt in two ways");
        }
    }
    return found != nullptr || shared_ == nullptr ? found : TableKeys(*file_, *shared_).find(key);
}

std::size_t TableKeys::lineOf(const std::vector<std::string_view>& keys) const {
    for (const std::string_view key : keys) {
        if (const toml::node* node = find(key)) {
            return node->source().begin.line;
        }
    }
    return std::max(table_->source().begin.line, 1U);
}

void TableKeys::refuseUnknown(std::string_view tableName, std::span<const std::string_view> known) const {
    for (const toml::table* const table : {shared_, table_}) {
        if (table == nullptr) {
            continue;
        }
        for (const auto& [name, node] : *table) {
            if (!findName(known, name.str()) && !(table == shared_ && sameName(name.str(), eachKey))) {
                throw inputError(*file_, name.source().begin.line,
                                 unknownName(std::string(tableName) + " key", name.str(), known));
            }
        }
    }
}

std::vector<TableKeys> TableKeys::entries(std::size_t& repeated, std::vector<std::string>& warnings) const {
    constexpr std::size_t maxRepeated = 16'000'000;
    const toml::node* const each = find(eachKey);
    if (each == nullptr) {
        return {*this};
    }
    if (!each->is_array_of_tables()) {
        throw inputError(*file_, lineOf({eachKey}),
                         "each must be a list of one or more tables, such as [{ seed = 1 }, { seed = 2 }]");
    }
    const toml::array& list = *each->as_array();
    for (const auto& [name, node] : *table_) {
        if (&node == each) {
            continue;
        }
        if (valuesIn(node) > (maxRepeated - repeated) / list.size()) {
            throw inputError(*file_, lineOf({eachKey}),
                             "the scene is over the limit of 16,000,000 values repeated by each");
        }
        repeated += valuesIn(node) * list.size();
        const std::string_view key = name.str();
        if (std::all_of(list.begin(), list.end(), [&](const toml::node& entry) {
                return TableKeys(*file_, *entry.as_table()).find(key) != nullptr;
            })) {
            warnings.push_back(*file_ + ":" + std::to_string(name.source().begin.line) + ": " +
                               inQuotes(key) + " is not used, since every entry of each has its own");
        }
    }
    std::vector<TableKeys> all;
    for (const toml::node& entry : list) {
        all.emplace_back(*file_, *entry.as_table(), table_);
    }
    return all;
}

} // namespace billboard::scene_file
