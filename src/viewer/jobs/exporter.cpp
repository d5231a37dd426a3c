#include "viewer/jobs/exporter.h"

#include <fmt/format.h>

#include "base/files.h"
#include "viewer/state/wording.h"

namespace linden {
namespace {

/// Removes a file, if it is still there, at the end of a scope.
struct PassingFile {
    std::filesystem::path path;

    ~PassingFile() {
        std::error_code ignored;
        std::filesystem::remove(path, ignored);
    }
};

std::string savedMessage(const std::filesystem::path& path, const ExportResult& result) {
    std::string message = fmt::format("Saved {}", shortPath(path));
    for (const std::string& line : {result.remark, result.report}) {
        if (!line.empty()) message += '\n' + capitalized(line);
    }
    return message;
}

}  // namespace

Exporter::Exporter(Resources resources, Notices& notices, std::function<void()> wake)
    : notices_(notices), tasks_(resources, std::move(wake)) {}

void Exporter::start(const ExportRequest& request) {
    if (needsOpenGl(request.format)) context_.prepare();
    submit([this, request](Job& job) { return savedMessage(request.path, write(request, job)); });
}

void Exporter::screenshot(const Recipe& recipe, Renderer renderer, const std::filesystem::path& folder) {
    context_.prepare();
    submit([this, recipe, renderer, folder](Job& job) {
        try {
            // The picture gets its name only once it is whole.
            const PassingFile part{claimNewFile(folder, "linden", "part")};
            const ExportResult result = write({recipe, Format::png, part.path, {}, renderer}, job);
            const std::filesystem::path path = claimNewFile(folder, recipe.name, "png");
            std::filesystem::rename(part.path, path);
            return savedMessage(path, result);
        } catch (const FileError& error) {
            throw FileError("write in", folder, error.cause());
        }
    });
}

ExportResult Exporter::write(const ExportRequest& request, Job& job) {
    std::optional<HiddenContext::Use> use;
    if (needsOpenGl(request.format)) {
        context_.require();
        use.emplace(context_);
    }
    const Reading reading = request.recipe.read();
    if (!reading.grammar) throw Error("the text has an error");
    // An order that has not been shown is made as the window would make it.
    Sharing sharing = request.recipe.sharing;
    sharing.early = true;
    Figure figure(reading.grammar, request.recipe.engine, sharing);
    return exportFigure(request, figure, job);
}

void Exporter::submit(std::function<std::string(Job&)> work) {
    tasks_.submit(
        [this, work = std::move(work)](Job& job) -> TaskQueue::Completion {
            return [this, message = work(job)] { notices_.inform(message); };
        },
        [this](const std::string& cause) { notices_.complain(fmt::format("Nothing was saved: {}", cause)); });
}

}  // namespace linden
