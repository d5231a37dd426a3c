#pragma once

#include <cstdint>
#include <span>

#include "base/output_file.h"
#include "document/recipe.h"

namespace linden {

/// 3, or 4 with alpha.
int pngChannels(const Style& style);
void packSamples(std::span<const Color> pixels, int channels, std::uint8_t* samples);

/// Writes a PNG of any size row by row, compressing on all of the job's threads.
class PngStream {
public:
    PngStream(const Recipe& recipe, OutputFile& file);

    /// Whole rows, from the top.
    void addRows(std::span<const Color> pixels, const Job& job);
    void finish();

private:
    OutputFile& file_;
    std::size_t width_;
    int channels_;
    /// Adler-32, of the rows so far.
    unsigned long checksum_ = 1;
};

}  // namespace linden
