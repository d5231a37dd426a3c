#include "viewer/state/stored_json.h"

#include "base/error.h"
#include "base/files.h"

namespace linden {

std::optional<nlohmann::json> loadStored(const std::filesystem::path& file) {
    try {
        nlohmann::json json = nlohmann::json::parse(readFile(file), nullptr, false);
        if (json.is_object()) return json;
        return std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string storedText(const nlohmann::json& object) {
    return object.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

void saveStored(const std::filesystem::path& file, std::string_view text) {
    // If the folder cannot be made, the write says so.
    std::error_code ignored;
    std::filesystem::create_directories(file.parent_path(), ignored);
    writeFileAtomically(file, text);
}

}  // namespace linden
