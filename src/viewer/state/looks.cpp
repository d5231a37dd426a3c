#include "viewer/state/looks.h"

#include "base/files.h"
#include "viewer/state/drafts.h"
#include "viewer/state/stored_json.h"

namespace linden {
namespace {

std::filesystem::path lookFile(const std::filesystem::path& folder, const Source& source, const Entry& entry) {
    return folder / (TextDraft{*source.path, entry.name}.key() + ".json");
}

}  // namespace

void keepLook(const std::filesystem::path& folder, const Source& source, const Entry& entry, Recipe look) {
    look.text = source.recipe(entry).text;
    look.options.sideFiles = {};
    look.size.reset();
    look.style.trace = 1;
    saveStored(lookFile(folder, source, entry), serializeRecipe(look));
}

std::optional<Recipe> findLook(const std::filesystem::path& folder, const Source& source, const Entry& entry) {
    if (!source.path) return std::nullopt;
    try {
        Recipe look = parseRecipe(readFile(lookFile(folder, source, entry)));
        look.options.viewFile = source.settings.options.viewFile;
        look.options.sideFiles = source.settings.options.sideFiles;
        return look.text == source.recipe(entry).text ? std::optional(std::move(look)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace linden
