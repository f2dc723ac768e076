// The window's dealings with a browser's page: its start, its address, and its own elements over the panel.
#include "lab/commands/window_loop.hpp"

#include "lab/platform/page.hpp"
#include "lab/ui/code_text.hpp"

#include <algorithm>
#include <utility>

namespace lab {

bool WindowLoop::linkFirstPrograms() {
    if (!firstPrograms_) {
        page::dropDraws(true);
        firstPrograms_.emplace(player_, host::drawableSize(window_.handle()));
        page::dropDraws(false);
        page::showLinking(0.0F);
        return false;
    }
    const float share = firstPrograms_->poll();
    page::showLinking(share);
    lastFrame_ = Clock::now();
    return share == 1.0F;
}

void WindowLoop::takeTypedCode() {
    std::optional<std::string> typed = page::takeTypedCode();
    if (typed && pageCode_.text != nullptr) {
        *pageCode_.text = std::move(*typed);
        justReset_.reset();
        try {
            code_.update(pageCode_.technique);
        } catch (const std::exception& error) {
            refuse(messageOf(error));
        }
    }
}

void WindowLoop::updatePage() {
    const PageElements& elements = panel_.page;
    const auto place = [&](page::Element element, const ElementPlace& where) {
        page::place(element, {where.area.low, where.area.high}, {where.covered.low, where.covered.high},
                    !panel_.hasPopup);
    };
    place(page::Element::openButton, elements.openButton);
    place(page::Element::copyButton, elements.copyButton);
    place(page::Element::code, elements.code);

    const Settings& settings = editor_.document().render;
    if (!elements.code.area.empty()) {
        const ShownCode shown = code_.shown(player_.snapshot());
        const CodeFile& file = shown.files[std::min(elements.codeFile, shown.files.size() - 1)];
        pageCode_ = {file.edited, settings.technique};
        page::showCode({file.text.data(), file.edited != nullptr ? *file.edited : file.text,
                        file.edited != nullptr, file.wasReset, ui::errorLine(shown.error, file.name),
                        std::string(ui::errorCause(shown.error))});
    }
    const bool isLesson = editor_.document().lesson.has_value(); // Its link opens it as it was written.
    host::publish(editor_.source().name.c_str(), isLesson ? "" : nameOf(settings.technique),
                  isLesson ? "" : nameOf(settings.view), editor_.document().title.c_str());
}

} // namespace lab
