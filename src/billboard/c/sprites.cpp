// Renderers, and their sprites and labels.
#include "billboard/c/objects.hpp"
#include "billboard/sheet_file.hpp"
#include "support/io/files.hpp"

using namespace billboard;
using namespace billboard::c;

namespace {

WarningHandler handlerOf(bb_warning_handler handler, void* user) {
    return [=](const std::string& message) {
        if (const InCallback calling; handler != nullptr) {
            handler(message.c_str(), user);
        }
    };
}

SpriteOptions spriteOptionsOf(bb_renderer renderer, const bb_sprite_options* given) {
    const bb_sprite_options c = readOptional(given, "options");
    requireOwner(ownerOf(c.handover), renderer, "handover");
    requireOwner(ownerOf(c.end_on), renderer, "end_on");
    auto options = fromC<SpriteOptions>(c);
    options.handover = c.handover.id != 0 ? std::optional(fromC<Handover>(c)) : std::nullopt;
    return options;
}

Sheet sheetOf(const bb_image* given) {
    constexpr int longestSide = 16'384;
    constexpr std::int64_t mostTexels = 64'000'000;
    const bb_image c = readStruct(given, "image");
    Sheet sheet{{c.width, c.height, {}, c.name != nullptr ? c.name : "image"}};
    if (std::min(c.width, c.height) < 1 || std::max(c.width, c.height) > longestSide ||
        std::int64_t{c.width} * c.height > mostTexels) {
        refuse(sheet.image.name +
               ": its size must be from 1 to 16,384 a side, and at most 64 million texels");
    }
    const auto width = static_cast<std::size_t>(c.width);
    std::vector<Color>& pixels = sheet.image.pixels;
    forEachElement("pixels", c.pixels, static_cast<std::size_t>(c.height), c.row_stride,
                   width * sizeof(Color), [&](const char* row) {
                       pixels.resize(pixels.size() + width);
                       std::memcpy(static_cast<void*>(&pixels[pixels.size() - width]), row,
                                   width * sizeof(Color));
                   });
    forEachStruct("cells", c.cells, c.cell_count, c.cell_stride,
                  [&](const bb_cell& cell) { sheet.cells.push_back(fromC<Cell>(cell)); });
    return sheet;
}

std::span<const std::byte> bytesOf(const void* bytes, std::size_t count) {
    return {&required(static_cast<const std::byte*>(bytes), "bytes"), count};
}

bb_sprite_info infoOf(const Sheet& sheet) {
    bb_sprite_info info = defaultOf<bb_sprite_info>();
    glm::ivec2 size(sheet.image.width, sheet.image.height);
    float seconds = 0.0F;
    for (const Cell& cell : sheet.cells) {
        seconds += cell.seconds;
    }
    if (!sheet.cells.empty()) {
        size = sheet.cells[0].fullSize != glm::ivec2(0) ? sheet.cells[0].fullSize : sheet.cells[0].size;
    }
    copyBytes(info.frame_size, size);
    info.frame_count = std::max(static_cast<std::int32_t>(sheet.cells.size()), 1);
    info.frame_rate = seconds > 0.0F ? static_cast<float>(info.frame_count) / seconds : 0.0F;
    return info;
}

template <class Read>
void addFile(bb_renderer renderer, const char* animation, const bb_sprite_options* options, bb_sprite* sprite,
             bb_sprite_info* info, const Read& read) {
    required(sprite, "sprite") = {};
    const auto owner = objectOf(renderer);
    const Output infoOut(info, "info");
    SheetFile file = read();
    Sheet sheet = animation != nullptr ? selectAnimation(file, animation) : std::move(file.sheet);
    SpriteOptions own = spriteOptionsOf(renderer, options);
    own.blend = options == nullptr && sheet.impostor ? Blend::cutout : own.blend;
    infoOut.write(infoOf(sheet));
    *sprite = handleOf(renderer, owner->addSheet(std::move(sheet), own));
    owner->warnOfEach(file.warnings);
}

/// Adds it, or puts it in place of `replaced`.
SpriteId putLabel(bb_renderer renderer, bb_font font, const char* text, const bb_text_style* style,
                  const bb_sprite_options* options, std::optional<SpriteId> replaced, float* size) {
    required(size, "size");
    const auto owner = objectOf(renderer);
    Label label = objectOf(font)->value.layOut(requiredText(text, "text"),
                                               fromC<TextStyle>(readOptional(style, "style")));
    if (replaced) {
        owner->replaceSheet(*replaced, std::move(label.sheet), spriteOptionsOf(renderer, options));
    } else {
        replaced = owner->addSheet(std::move(label.sheet), spriteOptionsOf(renderer, options));
    }
    std::memcpy(size, &label.size, sizeof label.size);
    owner->warnOfEach(label.warnings);
    return *replaced;
}

} // namespace

bb_status bb_create_gl_renderer(const bb_gl_desc* desc, bb_renderer* renderer) {
    return create(__func__, renderer, [&] {
        const bb_gl_desc c = readStruct(desc, "desc");
        const WarningHandler warn = handlerOf(c.on_warning, c.user);
        return std::make_shared<ObjectOf<bb_renderer>>(
            Renderer(&required(c.get_proc_address, "get_proc_address"), warn), warn);
    });
}

bb_status bb_create_quad_renderer(const bb_quad_desc* desc, bb_renderer* renderer) {
    return create(__func__, renderer, [&] {
        const bb_quad_desc c = readOptional(desc, "desc");
        const WarningHandler warn = handlerOf(c.on_warning, c.user);
        return std::make_shared<ObjectOf<bb_renderer>>(QuadBuilder(fromC<QuadOptions>(c), warn), warn);
    });
}

bb_status bb_destroy_renderer(bb_renderer renderer) {
    return destroy(__func__, renderer);
}

bb_status bb_add_sprite(bb_renderer renderer, const bb_image* image, const bb_sprite_options* options,
                        bb_sprite* sprite) {
    return guarded(__func__, [&] {
        required(sprite, "sprite") = {};
        *sprite = handleOf(renderer,
                           objectOf(renderer)->addSheet(sheetOf(image), spriteOptionsOf(renderer, options)));
    });
}

bb_status bb_load_sprite(bb_renderer renderer, const char* file, const char* animation,
                         const bb_sprite_options* options, bb_sprite* sprite, bb_sprite_info* info) {
    return guarded(__func__, [&] {
        addFile(renderer, animation, options, sprite, info,
                [&] { return loadSheetFile(detail::pathFromUtf8(requiredText(file, "file"))); });
    });
}

bb_status bb_decode_sprite(bb_renderer renderer, const void* bytes, size_t byte_count,
                           const bb_sprite_options* options, bb_sprite* sprite, bb_sprite_info* info) {
    return guarded(__func__, [&] {
        addFile(renderer, nullptr, options, sprite, info,
                [&] { return decodeSheetFile(bytesOf(bytes, byte_count)); });
    });
}

bb_status bb_replace_sprite(bb_renderer renderer, bb_sprite sprite, const bb_image* image,
                            const bb_sprite_options* options) {
    return guarded(__func__, [&] {
        objectOf(renderer)->replaceSheet(spriteIn(renderer, sprite), sheetOf(image),
                                         spriteOptionsOf(renderer, options));
    });
}

bb_status bb_update_sprite(bb_renderer renderer, bb_sprite sprite, int32_t left, int32_t top,
                           const bb_image* part) {
    return guarded(__func__, [&] {
        const Sheet sheet = sheetOf(part);
        if (!sheet.cells.empty()) {
            refuse("an update has no cells");
        }
        std::visit(
            [&](auto& one) {
                one.updateSprite(spriteIn(renderer, sprite), {left, top}, sheet.image);
            },
            objectOf(renderer)->either);
    });
}

bb_status bb_remove_sprite(bb_renderer renderer, bb_sprite sprite) {
    return guarded(__func__, [&] {
        std::visit([&](auto& one) { one.removeSprite(spriteIn(renderer, sprite)); },
                   objectOf(renderer)->either);
    });
}

bb_status bb_add_texture(bb_renderer renderer, const bb_texture* texture, const bb_sprite_options* options,
                         bb_sprite* sprite) {
    return guarded(__func__, [&] {
        required(sprite, "sprite") = {};
        *sprite = handleOf(renderer, objectOf(renderer)->as<Renderer>().addTexture(
                                         fromC<HostTexture>(readStruct(texture, "texture")),
                                         spriteOptionsOf(renderer, options)));
    });
}

bb_status bb_update_texture(bb_renderer renderer, bb_sprite sprite) {
    return guarded(__func__,
                   [&] { objectOf(renderer)->as<Renderer>().updateTexture(spriteIn(renderer, sprite)); });
}

bb_status bb_load_font(const char* file, int32_t index, bb_font* font) {
    return create(__func__, font, [&] {
        return std::make_shared<ObjectOf<bb_font>>(detail::pathFromUtf8(requiredText(file, "file")), index);
    });
}

bb_status bb_decode_font(const void* bytes, size_t byte_count, int32_t index, bb_font* font) {
    return create(__func__, font, [&] {
        return std::make_shared<ObjectOf<bb_font>>(bytesOf(bytes, byte_count), "font", index);
    });
}

bb_status bb_destroy_font(bb_font font) {
    return destroy(__func__, font);
}

bb_status bb_add_label(bb_renderer renderer, bb_font font, const char* text, const bb_text_style* style,
                       const bb_sprite_options* options, bb_sprite* sprite, float size[2]) {
    return guarded(__func__, [&] {
        required(sprite, "sprite") = {};
        *sprite = handleOf(renderer, putLabel(renderer, font, text, style, options, {}, size));
    });
}

bb_status bb_replace_label(bb_renderer renderer, bb_sprite sprite, bb_font font, const char* text,
                           const bb_text_style* style, const bb_sprite_options* options, float size[2]) {
    return guarded(__func__,
                   [&] { putLabel(renderer, font, text, style, options, spriteIn(renderer, sprite), size); });
}
