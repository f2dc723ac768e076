#include "lab/platform/page.hpp"

namespace lab::page {

void place(Element /*element*/, glm::vec4 /*area*/, glm::vec4 /*covered*/, bool /*takesInput*/) {}

void showCode(const Code& /*code*/) {}

std::optional<std::string> takeTypedCode() {
    return std::nullopt;
}

void dropDraws(bool /*drops*/) {}

void showLinking(float /*share*/) {}

} // namespace lab::page
