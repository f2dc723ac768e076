#include "billboard/scene_file/prescan.hpp"

#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/names.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace billboard::scene_file {
namespace {

constexpr int deepestNesting = 64;

/// The length of the string that `text` starts with, quotes included.
std::size_t stringLength(std::string_view text) {
    const char quote = text[0];
    const bool multiline = text.size() >= 3 && text[1] == quote && text[2] == quote;
    const std::string_view closing = text.substr(0, multiline ? 3 : 1);
    for (std::size_t i = closing.size(); i < text.size(); ++i) {
        if (text[i] == '\n' && !multiline) {
            return i;
        }
        if (text[i] == '\\' && quote == '"') {
            ++i;
        } else if (text.substr(i).starts_with(closing)) { // A multiline one may end in two quotes of its own.
            return multiline ? std::min({text.find_first_not_of(quote, i), i + 5, text.size()}) : i + 1;
        }
    }
    return text.size();
}

bool startsUnicodeEscape(std::string_view text) {
    const std::size_t digits = text.starts_with("\\u") ? 4 : text.starts_with("\\U") ? 8 : 0;
    return digits > 0 && text.size() >= 2 + digits &&
           text.substr(2, digits).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// In "sprites\tree.png" nobody means a tab.
void appendPath(std::string& out, std::string_view path) {
    for (std::size_t i = 0; i < path.size(); ++i) {
        const std::string_view rest = path.substr(i);
        if (rest.starts_with("\\\\") || rest.starts_with("\\\"")) {
            out += path[i++];
        } else if (rest.starts_with('\\') && !startsUnicodeEscape(rest)) {
            out += '\\';
        }
        out += path[i];
    }
}

class Scanner {
public:
    Scanner(std::string_view text, const std::string& file) : text_(text), file_(file) {
        out_.reserve(text.size());
    }

    bool sawComment = false;

    std::string run() {
        while (at_ < text_.size()) {
            const std::string_view rest = text_.substr(at_);
            if (rest[0] == '#') {
                sawComment = true;
                copy(rest.substr(0, rest.find('\n')));
            } else if (rest[0] == '"' || rest[0] == '\'') {
                string(rest.substr(0, stringLength(rest)));
            } else if (rest.starts_with("\xC2\xA0")) {
                out_ += ' ';
                at_ += 2;
            } else {
                punctuation(rest[0]);
                out_ += text_[at_++];
            }
        }
        return std::move(out_);
    }

private:
    struct Open {
        bool isTable;
        int depth;
    };

    void copy(std::string_view part) {
        out_ += part;
        at_ += part.size();
    }

    void string(std::string_view literal) {
        if (!inKey_ && valueIsPath_ && literal[0] == '"') {
            appendPath(out_, literal);
            at_ += literal.size();
        } else {
            copy(literal);
        }
    }

    void punctuation(char c) {
        if (c == '\n' && open_.empty()) {
            inHeader_ = false;
            startKey(tableDepth_);
        } else if (c == '[' && inKey_ && open_.empty()) {
            inHeader_ = true;
            depth_ = 1;
        } else if (c == ']' && inHeader_) {
            tableDepth_ = depth_;
        } else if (c == '.' && inKey_) {
            descend();
            keyStart_ = out_.size() + 1;
        } else if (c == '=' && inKey_) {
            std::string key = out_.substr(std::min(keyStart_, out_.size()));
            std::erase_if(key, [](char k) { return k == '"' || k == '\''; });
            valueIsPath_ = sameName(key, "image") || sameName(key, "model") || sameName(key, "font");
            inKey_ = false;
        } else if (c == '[' || c == '{' || c == ',' || c == ']' || c == '}') {
            bracket(c);
        }
    }

    void bracket(char c) {
        if (c == '[' || c == '{') {
            descend();
            open_.push_back({c == '{', depth_});
        } else if (c != ',' && !open_.empty()) {
            open_.pop_back();
        }
        if (!open_.empty()) {
            startKey(open_.back().depth);
        }
        inKey_ = !open_.empty() && open_.back().isTable && c != ']' && c != '}';
    }

    void startKey(int depth) {
        depth_ = depth;
        inKey_ = true;
        keyStart_ = out_.size() + 1;
    }

    void descend() {
        if (++depth_ > deepestNesting) {
            throw inputError(file_, 1 + static_cast<std::size_t>(ranges::count(text_.substr(0, at_), '\n')),
                             "the nesting is over the limit of 64 levels");
        }
    }

    std::string_view text_;
    const std::string& file_;
    std::string out_;
    std::size_t at_ = 0;
    std::size_t keyStart_ = 0;
    std::vector<Open> open_;
    int tableDepth_ = 0;
    int depth_ = 0;
    bool inKey_ = true;
    bool inHeader_ = false;
    bool valueIsPath_ = false;
};

} // namespace

std::string prescan(std::string_view text, const std::string& file) {
    return Scanner(text, file).run();
}

bool hasComments(std::string_view text, const std::string& file) {
    Scanner scanner(text, file);
    scanner.run();
    return scanner.sawComment;
}

} // namespace billboard::scene_file
