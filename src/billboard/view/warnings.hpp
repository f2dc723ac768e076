#pragma once

#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// Tells the host's warning handler, if there is one, what is not drawn as it asked.
class Warnings {
public:
    explicit Warnings(WarningHandler handler) : handler_(std::move(handler)) {}

    void say(const std::string& message) const {
        if (handler_) {
            handler_(message);
        }
    }
    void aboutSprite(const Sprite& sprite, const SpriteTable& table, const std::string& ignoredOptions,
                     int textureSide) const;
    /// Only the first time that a view has any.
    void aboutInvalid(const DrawLists& lists);

private:
    WarningHandler handler_;
    bool toldOfInvalid_ = false;
};

} // namespace billboard::detail
