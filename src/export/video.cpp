#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <system_error>

#include "base/files.h"
#include "base/output_file.h"
#include "base/text.h"
#include "document/values.h"
#include "export/film_writer.h"
#include "platform/platform.h"

namespace linden {
namespace {

using FfmpegWords = std::vector<std::string>;

void extendWords(FfmpegWords& words, const FfmpegWords& more) {
    words.insert(words.end(), more.begin(), more.end());
}

/// For builds of ffmpeg that lack libx264, the best first. Most are listed even where their hardware is
/// missing.
constexpr std::array otherH264Encoders{"libopenh264", "h264_videotoolbox", "h264_nvenc",  "h264_qsv",
                                       "h264_amf",    "h264_mf",           "h264_v4l2m2m"};

/// One run of ffmpeg. Its failures are FileErrors of the film.
class Ffmpeg {
public:
    /// With no `output`, what it prints goes among its messages.
    Ffmpeg(const FfmpegWords& words, std::filesystem::path film, std::optional<int> output = {})
        : film_(std::move(film)), process_(start(words, output)) {}

    /// False if it has stopped reading.
    bool feed(std::string_view bytes, const Job& job) {
        return process_.feed(bytes, [&] { job.throwIfCancelled(); });
    }

    /// What it said, if it failed.
    std::optional<std::string> finish(const Job& job) {
        const std::optional<std::string> ending = process_.finish([&] { job.throwIfCancelled(); });
        if (!ending) return std::nullopt;
        constexpr std::size_t longestComplaint = 400;
        const std::string said = process_.messages(longestComplaint);
        return said.empty() ? *ending : said;
    }

    std::string messages() const { return process_.messages(std::size_t{1} << 20); }

    [[noreturn]] void fail(std::string_view complaint) const {
        throw FileError("write", film_, "ffmpeg failed: " + printableLine(complaint));
    }

private:
    platform::ChildProcess start(const FfmpegWords& words, std::optional<int> output) const {
        FfmpegWords all{"ffmpeg", "-nostdin", "-loglevel", "error"};
        extendWords(all, words);
        try {
            return platform::ChildProcess(all, output);
        } catch (const std::system_error& error) {
            const bool missing = error.code() == std::errc::no_such_file_or_directory;
            throw FileError("write", film_,
                            missing
                                ? "MP4 and WebM need ffmpeg, which is not installed; install it (on Debian, "
                                  "`sudo apt install ffmpeg`), or write a .gif or a folder of frames"
                                : "ffmpeg did not start: " + error.code().message());
        }
    }

    std::filesystem::path film_;
    platform::ChildProcess process_;
};

FfmpegWords qualityWords(const ExportRequest& request, const std::string& encoder) {
    if (encoder == "libx264") return {"-crf", "18"};
    if (encoder == "libvpx-vp9") return {"-crf", "28", "-b:v", "0", "-cpu-used", "4", "-row-mt", "1"};
    // A bit rate is all that the others have in common. Thin lines need a high one.
    constexpr double bitsPerPixel = 0.5;
    const Size size = *request.recipe.size;
    const double rate = bitsPerPixel * size.width * size.height * request.film.framesPerSecond;
    return {"-b:v", fmt::format("{:.0f}", std::clamp(rate, 1e6, 1e8))};
}

/// All but where the film goes.
FfmpegWords encodingWords(const ExportRequest& request, const std::string& encoder) {
    FfmpegWords words{"-xerror", "-y"};
    extendWords(words, {"-f", "rawvideo", "-pixel_format", "rgba", "-video_size",
                        formatSize(*request.recipe.size), "-framerate",
                        fmt::format("{}", request.film.framesPerSecond), "-i", "pipe:0", "-c:v", encoder});
    extendWords(words, qualityWords(request, encoder));
    const Color background = request.recipe.style.background;
    std::string filters = "scale=out_color_matrix=bt709";
    // H.264 as players know it has one colour for each 2x2 pixels, and so needs even sides.
    if (request.format == Format::mp4)
        filters = fmt::format("pad=ceil(iw/2)*2:ceil(ih/2)*2:color={},{}", formatColor(background), filters);
    extendWords(words, {"-vf", filters, "-pix_fmt", background.alpha == 0 ? "yuva420p" : "yuv420p"});
    extendWords(words, {"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"});
    return words;
}

bool encodesOneFrame(const ExportRequest& request, const std::string& encoder, const Job& job) {
    FfmpegWords words = encodingWords(request, encoder);
    extendWords(words, {"-f", "null", "-"});
    Ffmpeg trial(words, request.path);
    const std::string row(request.recipe.size->width * sizeof(Color), '\0');
    for (int y = 0; y < request.recipe.size->height; ++y) {
        if (!trial.feed(row, job)) return false;
    }
    return !trial.finish(job);
}

std::string chooseEncoder(const ExportRequest& request, const OutputFile& file, const Job& job) {
    if (request.format != Format::mp4) return "libvpx-vp9";
    Ffmpeg listing({"-encoders"}, file.path());
    if (const auto complaint = listing.finish(job)) listing.fail(*complaint);
    const std::string list = listing.messages();
    // A row is some flags, the name and a description, which may hold the name of another encoder.
    const auto listed = [&](std::string_view encoder) {
        std::istringstream rows(list);
        for (std::string flags, name, rest; std::getline(rows >> flags, rest);) {
            if (std::istringstream(rest) >> name && name == encoder) return true;
        }
        return false;
    };
    if (listed("libx264")) return "libx264";
    for (const char* encoder : otherH264Encoders) {
        if (listed(encoder) && encodesOneFrame(request, encoder, job)) return encoder;
    }
    throw FileError(
        "write", file.path(),
        "this ffmpeg has no H.264 encoder that works here; install one with libx264 or OpenH264, or "
        "write a .webm, a .gif or a folder of frames");
}

FfmpegWords filmWords(const ExportRequest& request, const OutputFile& file, const Job& job) {
    const bool seekable = !file.temporary().empty();
    FfmpegWords words = encodingWords(request, chooseEncoder(request, file, job));
    if (request.format == Format::mp4)
        extendWords(words, {"-movflags", seekable ? "+faststart" : "+frag_keyframe+empty_moov"});
    // With `file:`, no path can be taken for an option or an address.
    extendWords(words, {"-metadata", "title=" + printableLine(request.recipe.name), "-f",
                        std::string(formatName(request.format)),
                        seekable ? "file:" + file.temporary().string() : "pipe:1"});
    return words;
}

class VideoWriter : public FilmWriter {
public:
    VideoWriter(const ExportRequest& request, const Job& job)
        : file_(request.path), ffmpeg_(filmWords(request, file_, job), file_.path(), file_.descriptor()) {}

    void addFrame(const Image& image, const Recipe& /*recipe*/, Job& job) override {
        const std::string_view bytes(reinterpret_cast<const char*>(image.pixels.data()),
                                     image.pixels.size() * sizeof(Color));
        if (!ffmpeg_.feed(bytes, job)) ffmpeg_.fail(ffmpeg_.finish(job).value_or("it stopped early"));
    }

    std::string finish(Job& job) override {
        if (const auto complaint = ffmpeg_.finish(job)) ffmpeg_.fail(*complaint);
        file_.commit();
        return {};
    }

private:
    OutputFile file_;
    Ffmpeg ffmpeg_;
};

}  // namespace

std::unique_ptr<FilmWriter> openVideo(const ExportRequest& request, const Job& job) {
    return std::make_unique<VideoWriter>(request, job);
}

}  // namespace linden
