#include "lab/platform/page.hpp"

#include <array>

// In web/bridge.js.
extern "C" {
void pagePlace(const char* id, const float* areaAndHole, int inert);
void pageShowCode(const void* id, const char* text, int length, int editable, int wasReset, int wrongLine,
                  const char* cause);
const char* pageTakeTypedCode();
void pageDropDraws(int drops);
void pageShowLinking(float share);
}

namespace lab::page {

void place(Element element, glm::vec4 area, glm::vec4 covered, bool takesInput) {
    constexpr std::array ids{"open", "copy-code", "code"};
    const std::array edges{area, covered};
    pagePlace(ids[static_cast<std::size_t>(element)], &edges[0].x, takesInput ? 0 : 1);
}

void showCode(const Code& code) {
    pageShowCode(code.identity, code.text.data(), static_cast<int>(code.text.size()), code.editable ? 1 : 0,
                 code.wasReset ? 1 : 0, code.wrongLine, code.cause.c_str());
}

std::optional<std::string> takeTypedCode() {
    const char* const text = pageTakeTypedCode();
    return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
}

void dropDraws(bool drops) {
    pageDropDraws(drops ? 1 : 0);
}

void showLinking(float share) {
    pageShowLinking(share);
}

} // namespace lab::page
