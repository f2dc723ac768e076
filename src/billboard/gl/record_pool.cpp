#include "billboard/gl/record_pool.hpp"

#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {
namespace {

constexpr std::size_t pageBytes = pageSize * sizeof(Record);

/// Half a megabyte at a time, which stays in the processor's cache between packing and copying.
constexpr std::size_t pagesPerUpload = 64;

GLintptr bytesOf(std::size_t pages) {
    return static_cast<GLintptr>(pages * pageBytes);
}

} // namespace

// Half of what the driver allows: softpipe addresses only that much when each texel has 16 bytes.
std::size_t mostRecords(const Gl& gl) {
    const auto texels = static_cast<std::size_t>(getInteger(gl, GL_MAX_TEXTURE_BUFFER_SIZE)) / 2;
    return std::min(texels / (sizeof(Record) / sizeof(glm::vec4)), std::size_t{1} << (31 - cornerBits));
}

RecordPool::RecordPool(const Gl& gl)
    : gl_(&gl), mostEntries_(mostRecords(gl) / pageSize), texture_(gl), staging_(gl) {}

void RecordPool::update(const DrawLists& lists, DrawStats& stats) {
    const PageCache& cache = lists.cache();
    bindTexture(*gl_, unit::records, GL_TEXTURE_BUFFER, texture_.name());
    if (cache.entryCount() > uploadedBuilds_.size()) {
        grow(std::min(2 * cache.entryCount(), mostEntries_));
    }
    changed_.clear();
    for (const std::uint32_t entry : lists.entriesInView()) {
        if (uploadedBuilds_[entry] != cache.buildOf(entry)) {
            changed_.push_back(entry);
        }
    }
    for (std::size_t first = 0; first < changed_.size(); first += pagesPerUpload) {
        upload(cache, std::span(changed_).subspan(first, std::min(pagesPerUpload, changed_.size() - first)),
               stats);
    }
}

void RecordPool::grow(std::size_t entries) {
    Buffer larger(*gl_);
    gl_->BindBuffer(GL_COPY_WRITE_BUFFER, larger.name());
    gl_->BufferData(GL_COPY_WRITE_BUFFER, bytesOf(entries), nullptr, GL_DYNAMIC_COPY);
    requireGpuMemory(*gl_, "the billboards in view");
    if (!uploadedBuilds_.empty()) {
        gl_->BindBuffer(GL_COPY_READ_BUFFER, buffer_.name());
        gl_->CopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0,
                               bytesOf(uploadedBuilds_.size()));
    }
    gl_->TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, larger.name());
    buffer_ = std::move(larger);
    changed_.reserve(entries);
    uploadedBuilds_.resize(entries);
}

// Writing straight into the pool would wait for the last frame's draws. A copy from fresh storage is
// queued behind them instead.
void RecordPool::upload(const PageCache& cache, std::span<const std::uint32_t> entries, DrawStats& stats) {
    packed_.resize(pagesPerUpload * pageSize);
    {
        const Stopwatch packing(stats.prepareMs);
        for (std::size_t i = 0; i < entries.size(); ++i) {
            stats.rebuilt += cache.pack(entries[i], std::span(packed_).subspan(i * pageSize, pageSize));
        }
    }
    staging_.fill(std::as_bytes(std::span(packed_).first(entries.size() * pageSize)));
    gl_->BindBuffer(GL_COPY_WRITE_BUFFER, buffer_.name());
    for (std::size_t first = 0, end = 1; end <= entries.size(); ++end) {
        uploadedBuilds_[entries[end - 1]] = cache.buildOf(entries[end - 1]);
        if (end == entries.size() || entries[end] != entries[end - 1] + 1) {
            gl_->CopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, bytesOf(first),
                                   bytesOf(entries[first]), bytesOf(end - first));
            first = end;
        }
    }
}

} // namespace billboard::detail
