#include "export/png_stream.h"

#include <zlib.h>

#include <cstring>
#include <vector>

#include "document/png_recipe.h"

namespace linden {
namespace {

struct PackedRows {
    std::string chunk;
    uLong checksum = 0;
    std::size_t plainSize = 0;
};

/// Deflate blocks that end on a byte and are not marked as the last, so that they can be laid end to end.
std::string deflateOpenEnded(std::vector<Bytef>& plain) {
    constexpr int level = 4;
    constexpr int memoryLevel = 8;
    constexpr std::size_t flushBytes = 16;
    z_stream stream{};
    std::string packed(compressBound(plain.size()) + flushBytes, '\0');
    if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, memoryLevel, Z_DEFAULT_STRATEGY) != Z_OK) {
        throw std::bad_alloc();
    }
    stream.next_in = plain.data();
    stream.avail_in = plain.size();
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = packed.size();
    deflate(&stream, Z_SYNC_FLUSH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

PackedRows packRows(std::span<const Color> pixels, std::size_t width, int channels) {
    const std::size_t rows = pixels.size() / width;
    const std::size_t rowBytes = 1 + width * channels;  // a leading 0 says that the row is not filtered
    std::vector<Bytef> plain(rows * rowBytes);
    for (std::size_t row = 0; row < rows; ++row) {
        packSamples(pixels.subspan(row * width, width), channels, &plain[row * rowBytes + 1]);
    }
    return {pngChunk("IDAT", deflateOpenEnded(plain)), adler32_z(1, plain.data(), plain.size()), plain.size()};
}

}  // namespace

int pngChannels(const Style& style) {
    return style.background.alpha == 255 ? 3 : 4;
}

void packSamples(std::span<const Color> pixels, int channels, std::uint8_t* samples) {
    if (channels == 4) {
        std::memcpy(samples, pixels.data(), pixels.size_bytes());
        return;
    }
    for (const Color pixel : pixels) {
        *samples++ = pixel.red;
        *samples++ = pixel.green;
        *samples++ = pixel.blue;
    }
}

PngStream::PngStream(const Recipe& recipe, OutputFile& file)
    : file_(file), width_(recipe.size->width), channels_(pngChannels(recipe.style)) {
    constexpr char bitDepth = 8;
    const char colorType = channels_ == 4 ? 6 : 2;
    const std::string layout{bitDepth, colorType, 0, 0, 0};
    constexpr std::string_view zlibHeader = "\x78\x5e";
    file.write(pngSignature);
    file.write(pngChunk("IHDR", bigEndian(recipe.size->width) + bigEndian(recipe.size->height) + layout));
    file.write(recipeChunk(recipe));
    file.write(pngChunk("IDAT", zlibHeader));
}

void PngStream::addRows(std::span<const Color> pixels, const Job& job) {
    constexpr std::size_t pixelsPerPiece = std::size_t{1} << 19;
    const std::size_t stride = (pixelsPerPiece / width_ + 1) * width_;
    std::vector<PackedRows> pieces((pixels.size() + stride - 1) / stride);
    job.parallelFor(pieces.size(), [&](std::size_t index) {
        const std::size_t first = index * stride;
        pieces[index] =
            packRows(pixels.subspan(first, std::min(stride, pixels.size() - first)), width_, channels_);
    });
    for (const PackedRows& piece : pieces) {
        file_.write(piece.chunk);
        checksum_ = adler32_combine(checksum_, piece.checksum, static_cast<z_off_t>(piece.plainSize));
    }
}

void PngStream::finish() {
    const std::string emptyLastBlock{3, 0};
    file_.write(pngChunk("IDAT", emptyLastBlock + bigEndian(checksum_)));
    file_.write(pngChunk("IEND", ""));
}

}  // namespace linden
