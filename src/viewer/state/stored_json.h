#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

/// The viewer's own files. They may be missing, damaged or from another release, and none of that stops it.
namespace linden {

/// Nothing unless the file holds a JSON object.
std::optional<nlohmann::json> loadStored(const std::filesystem::path& file);

/// Leaves `value` alone, and returns false, if the field is missing or of the wrong type.
template <typename T>
bool takeStored(const nlohmann::json& object, const char* field, T& value) {
    try {
        value = object.at(field).get<T>();
        return true;
    } catch (const nlohmann::json::exception&) {
        return false;
    }
}

std::string storedText(const nlohmann::json& object);

/// Makes the folder if need be. Throws Error.
void saveStored(const std::filesystem::path& file, std::string_view text);

}  // namespace linden
