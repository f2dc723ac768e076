#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"

#include <webp/demux.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace billboard::detail {

Sheet decodeWebp(std::string_view bytes, const std::string& name) {
    const auto damaged = [&] {
        return Error(ErrorCode::corruptImage, name + ": the WebP file is damaged or cut off");
    };
    const WebPData data{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
    const std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> chunks(WebPDemux(&data), WebPDemuxDelete);
    if (!chunks) {
        throw damaged();
    }
    const std::uint32_t frames = WebPDemuxGetI(chunks.get(), WEBP_FF_FRAME_COUNT);
    Sheet sheet = layOutAnimation({WebPDemuxGetI(chunks.get(), WEBP_FF_CANVAS_WIDTH),
                                   WebPDemuxGetI(chunks.get(), WEBP_FF_CANVAS_HEIGHT)},
                                  frames, name);

    const std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder*)> decoder(
        WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
    std::int64_t start = 0;
    for (std::size_t frame = 0; frame < frames; ++frame) {
        std::uint8_t* pixels = nullptr;
        int end = 0;
        if (!decoder || WebPAnimDecoderGetNext(decoder.get(), &pixels, &end) == 0) {
            throw damaged();
        }
        setFrame(sheet, frame, pixels, static_cast<double>(end - std::exchange(start, end)));
    }
    return sheet;
}

} // namespace billboard::detail
