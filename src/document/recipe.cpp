#include "document/recipe.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "base/limits.h"
#include "base/unicode.h"
#include "document/settings.h"
#include "document/values.h"

namespace linden {
namespace {

/// Rises only when a release would misread an older one's meaning. New keys need no new version.
constexpr int recipeVersion = 2;

std::string stringAt(const nlohmann::json& object, const char* key) {
    const auto found = object.find(key);
    if (found == object.end() || !found->is_string()) throw Error(fmt::format("\"{}\" is missing", key));
    return *found;
}

/// False if the key is not there.
bool isSet(const nlohmann::json& object, const char* key) {
    const auto found = object.find(key);
    if (found == object.end()) return false;
    if (!found->is_boolean()) throw Error(fmt::format("\"{}\" holds the wrong kind of value", key));
    return *found;
}

constexpr std::array<std::pair<const char*, std::optional<int> Sharing::*>, 3> sharingKeys{
    {{"stringUpTo", &Sharing::stringUpTo},
     {"variantsFrom", &Sharing::variantsFrom},
     {"literalUpTo", &Sharing::literalUpTo}}};

std::optional<int> orderAt(const nlohmann::json& object, const char* key) {
    const auto found = object.find(key);
    if (found == object.end()) return std::nullopt;
    if (!found->is_number_unsigned() || found->get<std::uint64_t>() > limits::order)
        throw Error(fmt::format("\"{}\" is not an order", key));
    return found->get<int>();
}

/// Some are binary, so each byte is kept as the character of its number.
nlohmann::json sideFilesToJson(const SideFiles& files, const FileContents& contents) {
    nlohmann::json object{{"view", files.view},
                          {"colorMaps", files.colorMaps},
                          {"materials", files.materials},
                          {"files", nlohmann::json::object()}};
    for (const auto& [name, bytes] : contents) {
        std::string characters;
        for (const char byte : bytes) appendUtf8(characters, static_cast<unsigned char>(byte));
        object["files"][name] = std::move(characters);
    }
    return object;
}

/// They have no folder, so that a stored scene reads no other file.
SideFiles sideFilesFromJson(const nlohmann::json& object) {
    try {
        SideFiles files{object.at("view"), object.at("colorMaps"), object.at("materials")};
        for (const auto& [name, characters] : object.at("files").get<FileContents>()) {
            std::string& bytes = files.carried[name];
            for (std::string_view rest = characters; !rest.empty();)
                bytes.push_back(static_cast<char>(takeUtf8(rest)));
        }
        return files;
    } catch (const nlohmann::json::exception&) {
        throw Error("\"sideFiles\" holds the wrong kind of value");
    }
}

Recipe recipeFromJson(const nlohmann::json& object) {
    Recipe recipe{.name = stringAt(object, "name"),
                  .text = stringAt(object, "text"),
                  .notation = parseNotation(stringAt(object, "notation"))};
    if (object.contains("viewFile")) recipe.options.viewFile = stringAt(object, "viewFile");
    if (object.contains("sideFiles")) recipe.options.sideFiles = sideFilesFromJson(object.at("sideFiles"));
    applySettings(object, recipe);
    recipe.style.autoFollowsView = isSet(object, "autoFollowsView");
    recipe.style.fadesOutlines = isSet(object, "fadesOutlines");
    recipe.style.smoothsStems = isSet(object, "smoothsStems");
    for (const auto& [key, member] : sharingKeys) recipe.sharing.*member = orderAt(object, key);
    if (object.at("version") == 1) {
        // It knew neither variants nor scales.
        if (recipe.order) recipe.sharing.stringUpTo = static_cast<int>(std::ceil(*recipe.order));
        if (recipe.camera.center) recipe.sharing.literalUpTo = recipe.sharing.stringUpTo;
        recipe.camera.fov = 0;
        recipe.style.light = Light::plain;
    }
    return recipe;
}

}  // namespace

std::string serializeRecipe(const Recipe& recipe) {
    nlohmann::json object = settingsToJson(recipe);
    object["version"] = recipeVersion;
    object["autoFollowsView"] = recipe.style.autoFollowsView;
    object["fadesOutlines"] = recipe.style.fadesOutlines;
    object["smoothsStems"] = recipe.style.smoothsStems;
    for (const auto& [key, member] : sharingKeys) {
        if (const std::optional<int> order = recipe.sharing.*member) object[key] = *order;
    }
    object["name"] = recipe.name;
    object["text"] = recipe.text;
    object["notation"] = notationName(recipe.notation);
    if (!recipe.options.viewFile.empty()) object["viewFile"] = recipe.options.viewFile;
    if (recipe.notation == Notation::cpfg && recipe.options.sideFiles != SideFiles())
        object["sideFiles"] = sideFilesToJson(recipe.options.sideFiles, recipe.read().sideFiles);
    // Pure ASCII survives tools that move it into a Latin-1 text chunk.
    return object.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

Recipe parseRecipe(std::string_view json) {
    const nlohmann::json object = nlohmann::json::parse(json, nullptr, false);
    const auto version = object.find("version");
    if (version == object.end() || !version->is_number_unsigned() || *version == 0) {
        throw Error("the stored scene is damaged");
    }
    if (version->get<std::uint64_t>() > recipeVersion) {
        throw Error(
            fmt::format("the stored scene has format version {}, and this Linden reads up to version {}",
                        version->dump(), recipeVersion));
    }
    try {
        return recipeFromJson(object);
    } catch (const Error& error) {
        throw Error(fmt::format("the stored scene is damaged: {}", error.what()));
    }
}

std::string cameraOptions(const Camera& camera) {
    std::vector<std::string> options;
    if (camera.center) options.push_back("--center=" + formatCenter(*camera.center));
    if (camera.span) options.push_back("--span=" + formatWide(*camera.span));
    if (camera.yaw) options.push_back(fmt::format("--yaw={}", *camera.yaw));
    if (camera.pitch) options.push_back(fmt::format("--pitch={}", *camera.pitch));
    if (camera.roll != 0) options.push_back(fmt::format("--roll={}", camera.roll));
    if (camera.fov.value_or(0) != 0) options.push_back(fmt::format("--fov={}", *camera.fov));
    return fmt::format("{}", fmt::join(options, " "));
}

}  // namespace linden
