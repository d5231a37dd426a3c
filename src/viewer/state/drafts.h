#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "viewer/jobs/task_queue.h"

namespace linden {

/// The unsaved text of one entry.
struct TextDraft {
    /// Empty where the text came from no file.
    std::filesystem::path path;
    std::string name;
    /// The entry before it was edited.
    std::string original;
    std::string text;
    /// Seconds since 1970.
    std::int64_t time = 0;

    /// The same for all edits of one original, so a draft never hides a file that has changed since.
    std::string key() const;
};

/// Keeps drafts in a folder, one file each, written in the background as soon as they change.
class Drafts {
public:
    /// `report` hears of the first of a run of failed writes.
    Drafts(std::filesystem::path folder, std::function<void(const std::string&)> report);
    ~Drafts();

    const TextDraft* find(const std::string& key) const;
    /// Of this entry, whatever its original was.
    bool has(const std::filesystem::path& path, const std::string& name) const;
    /// The newest first.
    std::vector<std::string> keys() const;

    void keep(TextDraft draft);
    void discard(const std::string& key);

    /// Starts the next write. Call it now and then: a finished write is not worth a frame.
    void update();
    /// Waits for the disk. Returns false if some draft could not be written.
    bool flush();

private:
    enum class Written : std::uint8_t { no, failed };

    void write(const std::string& key);

    std::filesystem::path folder_;
    std::function<void(const std::string&)> report_;
    std::map<std::string, TextDraft> drafts_;
    /// The keys whose files are behind.
    std::map<std::string, Written> behind_;
    bool failing_ = false;
    TaskQueue writer_;
};

}  // namespace linden
