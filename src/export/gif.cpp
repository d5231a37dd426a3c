#include <cgif.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <utility>

#include "base/files.h"
#include "base/output_file.h"
#include "export/film_writer.h"
#include "export/png_stream.h"
#include "export/quantize.h"

namespace linden {
namespace {

/// Each frame has a palette of its own, since the colours of a growing figure change.
class GifWriter : public FilmWriter {
public:
    explicit GifWriter(const ExportRequest& request)
        : file_(request.path), framesPerSecond_(request.film.framesPerSecond) {
        CGIF_Config config{};
        config.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE;
        config.width = request.recipe.size->width;
        config.height = request.recipe.size->height;
        config.numLoops = CGIF_INFINITE_LOOP;
        config.pWriteFn = receive;
        config.pContext = this;
        gif_.reset(cgif_newgif(&config));
        check(gif_ != nullptr);
    }

    void addFrame(const Image& image, const Recipe& recipe, Job& /*job*/) override {
        IndexedPixels indexed = quantize(image.pixels, recipe.style.background);
        std::vector<std::uint8_t> table(indexed.colors.size() * 3);
        packSamples(indexed.colors, 3, table.data());
        CGIF_FrameConfig frame{};
        frame.pLocalPalette = table.data();
        frame.numLocalPaletteEntries = indexed.colors.size();
        frame.pImageData = indexed.indices.data();
        frame.attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE;
        if (recipe.style.background.alpha == 0) frame.attrFlags |= CGIF_FRAME_ATTR_HAS_ALPHA;
        frame.delay = nextDelay();
        check(cgif_addframe(gif_.get(), &frame) == CGIF_OK);
    }

    std::string finish(Job& /*job*/) override {
        check(cgif_close(gif_.release()) == CGIF_OK);
        file_.commit();
        return {};
    }

private:
    /// An exception must not pass through the C library, so it waits for `check`.
    static int receive(void* context, const std::uint8_t* bytes, std::size_t count) {
        auto& writer = *static_cast<GifWriter*>(context);
        try {
            writer.file_.write({reinterpret_cast<const char*>(bytes), count});
        } catch (...) {
            writer.failure_ = std::current_exception();
        }
        return writer.failure_ ? -1 : 0;
    }

    void check(bool succeeded) const {
        if (failure_) std::rethrow_exception(failure_);
        if (!succeeded) throw FileError("write", file_.path(), "the GIF encoder failed");
    }

    /// Delays are whole hundredths of a second. Rounding the time, and not each delay, keeps the pace right.
    std::uint16_t nextDelay() {
        const double end = std::round(++frames_ * 100 / framesPerSecond_);
        return static_cast<std::uint16_t>(std::min(end - std::exchange(hundredths_, end), 65535.0));
    }

    OutputFile file_;
    double framesPerSecond_;
    int frames_ = 0;
    double hundredths_ = 0;
    std::exception_ptr failure_;
    /// Last, since closing it writes to the members above.
    std::unique_ptr<CGIF, decltype(&cgif_close)> gif_{nullptr, cgif_close};
};

}  // namespace

std::unique_ptr<FilmWriter> openGif(const ExportRequest& request) {
    return std::make_unique<GifWriter>(request);
}

}  // namespace linden
