#include "document/model_folder.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <sstream>

#include "base/files.h"
#include "base/text.h"

namespace linden {
namespace {

bool hasEnding(const std::string& name, std::string_view extension) {
    return lowerCase(name).ends_with(extension);
}

/// `words` follow `cpfg`.
ModelCommand commandOf(std::span<const std::string> words) {
    ModelCommand command;
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string& word = words[index];
        const bool hasValue = index + 1 < words.size();
        const bool isNumberedMap =
            word.size() == 3 && word.starts_with("-m") && word[2] >= '1' && word[2] <= '9';
        if (hasValue && (word == "-m" || isNumberedMap)) {
            std::vector<std::string>& maps = command.files.colorMaps;
            const std::size_t number = isNumberedMap ? word[2] - '0' : 1;
            maps.resize(std::max(maps.size(), number));
            maps[number - 1] = words[++index];
        } else if (hasValue && word == "-M") {
            command.files.materials = words[++index];
        } else if (command.model.empty() && hasEnding(word, ".l")) {
            command.model = word;
            if (hasValue) command.files.view = words[++index];
        }
    }
    return command;
}

std::vector<ModelCommand> commandsIn(const std::filesystem::path& folder) {
    const SideFiles files{.folder = folder};
    FileContents read;
    try {
        return modelCommandsIn(SideFileReader(files, read).read(specificationsName));
    } catch (const Error&) {
        // Most folders have none.
        return {};
    }
}

std::vector<std::string> namesIn(const std::filesystem::path& folder, std::string_view extension) {
    std::vector<std::string> names;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure); !failure && entry != end(entry);
         entry.increment(failure)) {
        const std::string name = entry->path().filename().string();
        if (hasEnding(name, extension) && !name.starts_with('.')) names.push_back(name);
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace

std::vector<ModelCommand> modelCommandsIn(const std::string& specifications) {
    std::istringstream text(specifications);
    std::vector<ModelCommand> commands;
    for (std::string line; std::getline(text, line);) {
        std::istringstream stream(line);
        const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
        const auto program = std::ranges::find(words, "cpfg");
        if (program == words.end()) continue;
        if (ModelCommand command = commandOf({program + 1, words.end()}); !command.model.empty())
            commands.push_back(std::move(command));
    }
    return commands;
}

SideFiles sideFilesOf(const std::filesystem::path& model) {
    std::error_code ignored;
    const std::filesystem::path folder = std::filesystem::absolute(model, ignored).parent_path();
    for (ModelCommand& command : commandsIn(folder)) {
        command.files.folder = folder;
        if (command.model == model.filename()) return command.files;
    }
    const auto namesake = [&](std::string_view extension) {
        const std::vector<std::string> names = namesIn(folder, extension);
        const auto found = std::ranges::find_if(
            names, [&](const std::filesystem::path& name) { return name.stem() == model.stem(); });
        return found != names.end() ? *found : std::string();
    };
    const auto obvious = [&](std::string_view extension) {
        const std::vector<std::string> names = namesIn(folder, extension);
        return names.size() == 1 ? names.front() : namesake(extension);
    };
    SideFiles files{.view = obvious(".v"), .folder = folder};
    if (namesake(".map").empty() || !namesake(".mat").empty()) files.materials = obvious(".mat");
    if (files.materials.empty()) files.colorMaps = {obvious(".map")};
    return files;
}

std::filesystem::path modelIn(const std::filesystem::path& folder) {
    const std::vector<std::string> models = namesIn(folder, ".l");
    for (const ModelCommand& command : commandsIn(folder)) {
        // A link could lead out of the folder.
        if (std::error_code ignored;
            std::ranges::count(models, command.model) > 0 && !is_symlink(folder / command.model, ignored))
            return folder / command.model;
    }
    if (std::error_code ignored; models.size() == 1 && !is_symlink(folder / models.front(), ignored))
        return folder / models.front();
    constexpr std::size_t mostNamed = 5;
    throw FileError("read", folder,
                    models.empty()
                        ? "it is a directory with no .l file in it"
                        : printableLine(fmt::format(
                              "it is a directory; open one of its .l files, such as {}",
                              fmt::join(std::span(models).first(std::min(mostNamed, models.size())), ", "))));
}

}  // namespace linden
