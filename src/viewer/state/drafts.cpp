#include "viewer/state/drafts.h"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "base/files.h"
#include "base/hash.h"
#include "viewer/state/stored_json.h"

namespace linden {
namespace {

constexpr int draftVersion = 1;

std::string serializeDraft(const TextDraft& draft) {
    return storedText({{"version", draftVersion},
                       {"path", draft.path.string()},
                       {"name", draft.name},
                       {"original", draft.original},
                       {"text", draft.text},
                       {"time", draft.time}});
}

std::optional<TextDraft> loadDraft(const std::filesystem::path& file) {
    const nlohmann::json json = loadStored(file).value_or(nlohmann::json::object());
    TextDraft draft;
    if (!takeStored(json, "text", draft.text)) return std::nullopt;
    takeStored(json, "path", draft.path);
    takeStored(json, "name", draft.name);
    takeStored(json, "original", draft.original);
    takeStored(json, "time", draft.time);
    return draft;
}

}  // namespace

std::string TextDraft::key() const {
    std::uint64_t hash = 0;
    for (const std::string* part : {&path.native(), &name, &original}) {
        for (const unsigned char byte : *part) hash = scramble(hash ^ byte);
        hash = scramble(hash);
    }
    return fmt::format("{:016x}", hash);
}

Drafts::Drafts(std::filesystem::path folder, std::function<void(const std::string&)> report)
    : folder_(std::move(folder)), report_(std::move(report)), writer_({}, [] {}) {
    std::error_code error;
    for (std::filesystem::directory_iterator file(folder_, error), end; file != end; file.increment(error)) {
        if (file->path().extension() != ".json") continue;
        if (auto draft = loadDraft(file->path())) drafts_[file->path().stem()] = std::move(*draft);
    }
}

Drafts::~Drafts() {
    flush();
}

const TextDraft* Drafts::find(const std::string& key) const {
    const auto found = drafts_.find(key);
    return found == drafts_.end() ? nullptr : &found->second;
}

bool Drafts::has(const std::filesystem::path& path, const std::string& name) const {
    return std::any_of(drafts_.begin(), drafts_.end(),
                       [&](const auto& kept) { return kept.second.name == name && kept.second.path == path; });
}

std::vector<std::string> Drafts::keys() const {
    std::vector<std::string> list;
    list.reserve(drafts_.size());
    for (const auto& [key, draft] : drafts_) list.push_back(key);
    std::stable_sort(list.begin(), list.end(),
                     [&](const std::string& a, const std::string& b) { return find(a)->time > find(b)->time; });
    return list;
}

void Drafts::keep(TextDraft draft) {
    const std::string key = draft.key();
    if (const TextDraft* old = find(key); old != nullptr && old->text == draft.text) return;
    draft.time = std::time(nullptr);
    drafts_[key] = std::move(draft);
    behind_[key] = Written::no;
    update();
}

void Drafts::discard(const std::string& key) {
    if (drafts_.erase(key) == 0) return;
    behind_[key] = Written::no;
    update();
}

void Drafts::update() {
    writer_.deliver();
    // One batch at a time, so that fast typing does not pile up writes.
    if (writer_.busy()) return;
    for (auto next = behind_.begin(); next != behind_.end();) {
        const bool due = next->second == Written::no;
        if (due) write(next->first);
        next = due ? behind_.erase(next) : std::next(next);
    }
}

bool Drafts::flush() {
    for (auto& [key, written] : behind_) written = Written::no;
    for (update(); writer_.busy(); update()) writer_.wait();
    return std::none_of(behind_.begin(), behind_.end(),
                        [&](const auto& late) { return drafts_.contains(late.first); });
}

void Drafts::write(const std::string& key) {
    const TextDraft* draft = find(key);
    const auto task = [this, file = folder_ / (key + ".json"),
                       bytes = draft != nullptr ? serializeDraft(*draft) : ""](Job&) -> TaskQueue::Completion {
        if (bytes.empty()) {
            std::filesystem::remove(file);
        } else {
            saveStored(file, bytes);
        }
        return [this] { failing_ = false; };
    };
    writer_.submit(task, [this, key](const std::string& cause) {
        behind_.try_emplace(key, Written::failed);
        if (!std::exchange(failing_, true)) report_(cause);
    });
}

}  // namespace linden
