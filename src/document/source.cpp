#include "document/source.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/files.h"
#include "base/spelling.h"
#include "base/text.h"
#include "document/gallery.h"
#include "document/model_folder.h"
#include "document/png_recipe.h"

namespace linden {
namespace {

void listSourceEntries(Source& source, const std::string& defaultName) {
    source.entries = listEntries(source.text, source.notation);
    // The reader then says what is wrong with the text, and the viewer can show it for mending.
    if (source.entries.empty()) source.entries.push_back({.end = source.text.size()});
    for (Entry& entry : source.entries) {
        if (entry.name.empty()) entry.name = defaultName;
    }
}

Source sourceInNotation(const std::string& label, Recipe recipe, std::optional<Notation> notation) {
    recipe.notation = notation.value_or(recipe.notation);
    return sourceOfRecipe(label, recipe);
}

/// The look that a cpfg model asks for is only where the user starts from.
void stageModel(Source& source) {
    source.settings.options.sideFiles = sideFilesOf(*source.path);
    const Reading reading = readSystem(source.text, source.notation, source.settings.options);
    if (!reading.grammar) return;
    const Appearance& appearance = reading.grammar->appearance;
    source.settings.style.background = appearance.background.value_or(source.settings.style.background);
    source.settings.camera.roll = appearance.viewpoint.value_or(Viewpoint()).roll;
    source.ownSettings = source.settings;
}

/// For a cpfg file in the textbook notation.
std::string viewFileBeside(std::filesystem::path path, const Source& source) {
    if (source.notation != Notation::textbook || lowerCase(source.text).find("lsystem") == std::string::npos)
        return {};
    for (const char* extension : {".v", ".V"}) {
        std::error_code ignored;
        if (is_regular_file(path.replace_extension(extension), ignored)) return decodeText(readFile(path)).text;
    }
    return {};
}

Source sourceOfFile(const std::string& name, std::optional<Notation> notation) {
    const std::string bytes = readFileStart(name);
    const bool isPicture = bytes.starts_with(pngSignature);
    if (!isPicture) requireWithinFileLimit(name, bytes);
    Source source = sourceOfBytes(name == "-" ? "stdin" : name, bytes, notation);
    std::error_code ignored;
    if (name != "-" && !isPicture && std::filesystem::is_regular_file(name, ignored)) {
        source.path = name;
        source.settings.options.viewFile = viewFileBeside(name, source);
        if (source.notation == Notation::cpfg) stageModel(source);
    }
    return source;
}

[[noreturn]] void refuseUnknownName(const std::string& name) {
    constexpr std::size_t mostSuggestions = 5;
    std::vector<std::string_view> similar;
    std::vector<std::string> all;
    for (const GalleryItem& item : gallery()) {
        all.push_back(item.recipe.name);
        const bool mentions =
            lowerCase(item.recipe.name + ' ' + item.title).find(lowerCase(name)) != std::string::npos;
        if (mentions && similar.size() < mostSuggestions) similar.push_back(item.recipe.name);
    }
    std::string hint = similar.empty() ? spellingHint(name, all)
                                       : fmt::format("; the gallery has {}", fmt::join(similar, ", "));
    if (hint.empty()) hint = "; `linden list` names the gallery's";
    throw FileError("read", name, "no such file or gallery system" + hint);
}

}  // namespace

const Entry& Source::entry(std::string_view name) const {
    return name.empty() ? firstReadableEntry(text, entries, notation, settings.options)
                        : findEntry(entries, name);
}

Recipe Source::recipe(const Entry& entry) const {
    Recipe result = settings;
    result.name = entry.name;
    result.text = text.substr(entry.begin, entry.end - entry.begin);
    result.notation = notation;
    result.options.firstLine = entry.firstLine;
    return result;
}

Source sourceOfRecipe(const std::string& label, const Recipe& recipe) {
    Source source{.label = label, .text = recipe.text, .notation = recipe.notation, .settings = recipe};
    listSourceEntries(source, recipe.name);
    return source;
}

Source sourceOfBytes(const std::string& label, std::string_view bytes, std::optional<Notation> notation) {
    if (bytes.starts_with(pngSignature)) {
        Source scene = sourceInNotation(label, recipeInPng(bytes), notation);
        scene.isScene = true;
        return scene;
    }
    DecodedText decoded = decodeText(bytes);
    const std::filesystem::path path = label;
    Source source{.label = label, .text = std::move(decoded.text), .encoding = std::move(decoded.encoding)};
    source.notation = notation ? *notation : detectNotation(source.text, lowerCase(path.extension().native()));
    source.settings.notation = source.notation;
    listSourceEntries(source, path.stem());
    return source;
}

Source openSource(const std::string& name, std::optional<Notation> notation) {
    std::error_code failure;
    const std::filesystem::file_status status = std::filesystem::status(name, failure);
    if (is_regular_file(status) && std::filesystem::path(name).filename() == specificationsName)
        return sourceOfFile(modelIn(std::filesystem::absolute(name, failure).parent_path()).string(), notation);
    if (name == "-" || (exists(status) && !is_directory(status))) return sourceOfFile(name, notation);
    if (const GalleryItem* item = findGalleryItem(name)) {
        return sourceInNotation(item->recipe.name, item->recipe, notation);
    }
    if (name.find(';') != std::string::npos && notation.value_or(detectNotation(name)) == Notation::formula) {
        return sourceOfBytes("formula", name, Notation::formula);
    }
    if (failure == std::errc::no_such_file_or_directory && name.find_first_of("./") == std::string::npos) {
        refuseUnknownName(name);
    }
    if (failure) throw FileError("read", name, failure.value());
    return sourceOfFile(modelIn(name).string(), notation);
}

}  // namespace linden
