#include "viewer/frame_log.h"

#include <fmt/format.h>

#include <cerrno>

#include "base/files.h"

namespace linden {

FrameLog::FrameLog(const std::filesystem::path& path) : file_(path) {
    file_ << "time_ms,frame_ms,requested,shown,finished\n" << std::flush;
    if (!file_) throw FileError("write", path, errno);
}

bool FrameLog::record(double frameMilliseconds, const ViewportStatus& status) {
    file_ << fmt::format("{:.3f},{:.3f},{},{},{:d}\n", sinceStart_.milliseconds(), frameMilliseconds,
                         status.requested, status.shown, status.finished)
          << std::flush;
    return file_.good();
}

}  // namespace linden
