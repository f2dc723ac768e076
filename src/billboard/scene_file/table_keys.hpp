#pragma once

#include <toml++/toml.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace billboard::scene_file {

/// The keys that describe one thing in a scene file: a table's, or those of one entry of its `each` and then
/// the table's. Names ignore case, as sameName does. Failures throw Error with the file and the line.
class TableKeys {
public:
    TableKeys(const std::string& file, const toml::table& table, const toml::table* shared = nullptr)
        : file_(&file), table_(&table), shared_(shared) {}

    /// Null if it is not there.
    [[nodiscard]] const toml::node* find(std::string_view key) const;
    /// Of the first of the keys that is there, or else of the table.
    [[nodiscard]] std::size_t lineOf(const std::vector<std::string_view>& keys) const;
    void refuseUnknown(std::string_view tableName, std::span<const std::string_view> known) const;

    /// The entries of its `each`, or itself if it has none. `repeated` counts the values that entries share,
    /// over the whole file, against the limit.
    [[nodiscard]] std::vector<TableKeys> entries(std::size_t& repeated,
                                                 std::vector<std::string>& warnings) const;

private:
    const std::string* file_;
    const toml::table* table_;
    const toml::table* shared_;
};

} // namespace billboard::scene_file
