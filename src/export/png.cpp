#include "export/png.h"

#include <libdeflate.h>

#include <cstdlib>
#include <memory>

#include "base/stopwatch.h"
#include "document/png_recipe.h"
#include "export/png_stream.h"

namespace linden {
namespace {

/// Several times as fast as stb's own compressor, with smaller files. stb frees the result.
unsigned char* compressForStb(unsigned char* bytes, int size, int* packedSize, int level) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    if (!compressor) return nullptr;
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), size);
    auto* const packed = static_cast<unsigned char*>(std::malloc(room));
    if (packed != nullptr) {
        *packedSize = static_cast<int>(libdeflate_zlib_compress(compressor.get(), bytes, size, packed, room));
    }
    return packed;
}

}  // namespace
}  // namespace linden

#define STBIW_ZLIB_COMPRESS linden::compressForStb
#define STBIW_CRC32(bytes, size) libdeflate_crc32(0, bytes, size)
#define STBI_WRITE_NO_STDIO
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

namespace linden {
namespace {

void configureStb() {
    [[maybe_unused]] static const bool configured = [] {
        // Lines on a plain ground pack best unfiltered, and trying each filter takes most of the time.
        stbi_write_force_png_filter = 0;
        stbi_write_png_compression_level = 6;
        return true;
    }();
}

bool fitsInMemoryWhole(Size size, const Job& job) {
    constexpr std::size_t mostPixels = std::size_t{4096} * 4096;
    constexpr std::size_t bytesPerPixel = 16;  // stb's copies included
    const std::size_t pixels = static_cast<std::size_t>(size.width) * size.height;
    return pixels <= std::min(mostPixels, job.resources().memory / bytesPerPixel);
}

void streamPng(const Shot& shot, const Recipe& recipe, ImageRenderer& renderer, Job& job, OutputFile& file) {
    PngStream stream(recipe, file);
    renderer.renderBands(shot, *recipe.size, recipe.style, job, [&](std::span<const Color> band) {
        const StageScope encoding(job, &Timings::encode);
        stream.addRows(band, job);
    });
    stream.finish();
}

}  // namespace

void writePng(const Image& image, const Recipe& recipe, OutputFile& file) {
    configureStb();
    const int channels = pngChannels(recipe.style);
    Buffer<std::uint8_t> samples(image.pixels.size() * channels);
    packSamples(image.pixels, channels, samples.data());
    int length = 0;
    const std::unique_ptr<unsigned char, decltype(&std::free)> bytes(
        stbi_write_png_to_mem(samples.data(), 0, image.size.width, image.size.height, channels, &length),
        std::free);
    if (!bytes) throw std::bad_alloc();
    const std::string_view png(reinterpret_cast<const char*>(bytes.get()), length);
    constexpr std::size_t headerEnd = 33;  // the signature and IHDR
    file.write(png.substr(0, headerEnd));
    file.write(recipeChunk(recipe));
    file.write(png.substr(headerEnd));
}

void writePng(const Shot& shot, const Recipe& recipe, ImageRenderer& renderer, Job& job, OutputFile& file) {
    const StageScope drawing(job, &Timings::draw);
    if (!fitsInMemoryWhole(*recipe.size, job)) return streamPng(shot, recipe, renderer, job, file);
    const Image image = renderer.render(shot, *recipe.size, recipe.style, job);
    const StageScope encoding(job, &Timings::encode);
    writePng(image, recipe, file);
}

}  // namespace linden
