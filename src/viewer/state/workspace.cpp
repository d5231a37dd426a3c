#include "viewer/state/workspace.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/files.h"
#include "document/model_folder.h"
#include "document/settings.h"
#include "viewer/state/folder_listing.h"
#include "viewer/state/looks.h"
#include "viewer/state/wording.h"

namespace linden {
namespace {

constexpr std::string_view starterText = R"(# F draws, + and - turn, [ and ] make a branch.
order: 5
angle: 24
axiom: X
F -> FF
X -> F[+X][-X]FX)";

Source untitledSource(const std::string& name, const std::string& text) {
    return sourceOfRecipe(name, {.name = name, .text = text, .notation = detectNotation(text)});
}

bool choosesNothing(const Source& source) {
    Recipe settings = source.settings;
    settings.size.reset();
    return !settings.autoOrder && settingsToJson(settings) == settingsToJson(source.ownSettings);
}

/// A model that was saved elsewhere still reads the side files that it came with.
std::filesystem::path modelPath(const Source& source) {
    const std::filesystem::path& folder = source.settings.options.sideFiles.folder;
    const std::filesystem::path path = source.path.value_or("");
    return folder.empty() ? path : folder / path.filename();
}

}  // namespace

Workspace::Workspace(UserFolders folders, Source source, std::size_t entry)
    : folders_(std::move(folders)), drafts_(folders_.drafts, [this](const std::string& cause) {
          notices_.complain(fmt::format("Unsaved text has no backup: {}", cause));
      }) {
    if (const std::optional<Settings> loaded = loadSettings(folders_.settingsFile)) {
        settings_ = storedSettings_ = *loaded;
    } else {
        notices_.warn(
            fmt::format("{} is damaged, so the default settings apply", shortPath(folders_.settingsFile)));
    }
    open(std::move(source), entry);
}

std::string Workspace::title() const {
    return galleryItem_ != nullptr ? galleryItem_->title : document_->entry().name;
}

bool Workspace::openFile(const std::filesystem::path& path) {
    try {
        const std::filesystem::path whole = workingFolder() / path;
        Source source = openSource(whole.string());
        const auto entry = static_cast<std::size_t>(&source.entry() - source.entries.data());
        open(std::move(source), entry);
        // A picture is no file to save in, but it is one to come back to.
        if (!document_->source().path) addRecent(whole.lexically_normal());
        return true;
    } catch (const Error& error) {
        const bool namesFile = dynamic_cast<const FileError*>(&error) != nullptr;
        notices_.complain(namesFile
                              ? capitalized(error.what())
                              : fmt::format("Cannot open {}: {}", path.filename().string(), error.what()));
        return false;
    }
}

void Workspace::openGalleryItem(const GalleryItem& item) {
    openRecipe(item.recipe);
}

void Workspace::openNamed(const std::filesystem::path& file, const std::string& name) {
    std::error_code ignored;
    if (!file.empty()) {
        if (exists(file, ignored) && openFile(file)) selectEntryNamed(name);
    } else if (const GalleryItem* item = findGalleryItem(name); item != nullptr && item->recipe.name == name) {
        openGalleryItem(*item);
    } else {
        const std::vector<std::string> keys = drafts_.keys();
        const auto isIt = [&](const std::string& key) {
            return drafts_.find(key)->path.empty() && drafts_.find(key)->name == name;
        };
        if (const auto key = std::ranges::find_if(keys, isIt); key != keys.end()) openDraft(*key);
    }
}

void Workspace::openRecipe(const Recipe& recipe) {
    open(sourceOfRecipe(recipe.name, recipe), 0);
}

void Workspace::selectEntryNamed(const std::string& name) {
    const std::vector<Entry>& entries = document_->source().entries;
    if (const auto found = std::ranges::find(entries, name, &Entry::name); found != entries.end())
        selectEntry(found - entries.begin());
}

void Workspace::openNew() {
    update();
    // Each new system has a name of its own, and so a draft of its own.
    TextDraft fresh{.name = "Untitled", .original = std::string(starterText)};
    for (int number = 2; drafts_.find(fresh.key()) != nullptr; ++number)
        fresh.name = fmt::format("Untitled {}", number);
    open(untitledSource(fresh.name, fresh.original), 0);
}

void Workspace::openDraft(const std::string& key) {
    update();
    if (drafts_.find(key) == nullptr) return;
    const TextDraft draft = *drafts_.find(key);
    const GalleryItem* item = findGalleryItem(draft.name);
    std::error_code ignored;
    if (draft.path.empty() && item != nullptr && item->recipe.text.find(draft.original) != std::string::npos) {
        openGalleryItem(*item);
    } else if (exists(draft.path, ignored) && openFile(draft.path)) {
        selectEntryNamed(draft.name);
    }
    if (draftKey_ == key) return;
    // The original has changed or gone, so the text goes on as a document of its own.
    open(untitledSource(draft.name, draft.original), 0);
    if (!document_->modified()) document_->buffer().replaceAll(draft.text);
    update();
    if (draftKey_ != key && document_->buffer().text() == draft.text) drafts_.discard(key);
}

void Workspace::selectEntry(std::size_t entry) {
    if (entry == document_->entryIndex()) return;
    Source source = document_->source();
    source.settings = {};
    startEditing(std::move(source), entry);
}

bool Workspace::save() {
    // Another editor's changes to the other entries must not be lost.
    watchFile();
    return saveAs(std::filesystem::path(*document_->source().path));
}

bool Workspace::saveAs(const std::filesystem::path& path) {
    try {
        document_->saveAs(path);
    } catch (const Error& error) {
        notices_.complain(capitalized(error.what()));
        return false;
    }
    galleryItem_ = nullptr;
    ++openings_.saves;
    rememberFile();
    update();
    notices_.inform(fmt::format("Saved {}", shortPath(path)));
    std::error_code ignored;
    const auto isThere = [&](const auto& file) { return exists(path.parent_path() / file.first, ignored); };
    if (!std::ranges::all_of(document_->sideFiles(), isThere))
        notices_.warn(
            "The model's other files are not in that folder. Copy them there, or export a PNG, which carries "
            "them.");
    return true;
}

void Workspace::rememberLook(const Recipe& look) {
    try {
        keepLook(folders_.looks(), document_->source(), document_->entry(), look);
    } catch (const Error& error) {
        notices_.warn(fmt::format("The order and look will not be remembered: {}", error.what()));
    }
}

void Workspace::revert() {
    document_->buffer().replaceAll(document_->savedText());
}

void Workspace::update() {
    document_->refresh();
    keepDraft();
    drafts_.update();
    notices_.dropExpired();
}

bool Workspace::poll() {
    const std::size_t noticesBefore = notices_.all().size();
    drafts_.update();
    const bool changed = watchFile();
    return watchSideFiles() || changed || notices_.all().size() != noticesBefore;
}

bool Workspace::watchFile() {
    const std::optional<FileStamp> stamp = stampOnDisk();
    if (stamp == stamp_) return false;
    stamp_ = stamp;
    notices_.withdraw(vanishedNotice_);
    if (stamp) {
        // Many editors empty a file before they fill it again.
        if (stamp->size > 0) reloadFile();
    } else {
        vanishedNotice_ = fmt::format("{} is gone from the disk. Saving writes it again.",
                                      shortPath(*document_->source().path));
        notices_.complain(vanishedNotice_);
    }
    return true;
}

std::vector<std::filesystem::file_time_type> Workspace::sideFileTimes() const {
    const Source& source = document_->source();
    // A model that came in a picture keeps the files that came with it.
    if (document_->notation() != Notation::cpfg || !source.path ||
        !source.settings.options.sideFiles.carried.empty())
        return {};
    std::error_code ignored;
    const std::filesystem::path folder = absolute(modelPath(source), ignored).parent_path();
    // The folder's own time tells of files that come or go.
    std::vector times{last_write_time(folder, ignored)};
    for (const auto& [name, bytes] : document_->sideFiles())
        times.push_back(last_write_time(folder / name, ignored));
    return times;
}

bool Workspace::watchSideFiles() {
    const std::vector<std::filesystem::file_time_type> times = sideFileTimes();
    if (times == std::exchange(sideFileTimes_, times) || times.empty()) return false;
    document_->readAgain(sideFilesOf(modelPath(document_->source())));
    update();
    return true;
}

bool Workspace::flush() {
    update();
    storeSettings();
    return drafts_.flush();
}

void Workspace::open(Source source, std::size_t entry) {
    if (source.path) source.path = (workingFolder() / *source.path).lexically_normal();
    galleryItem_ = source.path ? nullptr : findGalleryItem(source.settings.name);
    if (galleryItem_ != nullptr && galleryItem_->recipe.text != source.text) galleryItem_ = nullptr;
    startEditing(std::move(source), entry);
    ++openings_.sources;
    rememberFile();
}

void Workspace::startEditing(Source source, std::size_t entry) {
    if (document_) keepDraft();
    std::optional<Recipe> look;
    if (choosesNothing(source)) look = findLook(folders_.looks(), source, source.entries[entry]);
    hasLook_ = look.has_value();
    if (look) source.settings = std::move(*look);
    document_.emplace(std::move(source), entry);
    ++openings_.entries;
    document_->refresh();
    draftKey_ = presentDraft().key();
    if (const TextDraft* draft = drafts_.find(draftKey_)) {
        document_->buffer().replaceAll(draft->text);
        notices_.inform("Your unsaved changes are back. Revert shows the original.");
    }
    update();
}

TextDraft Workspace::presentDraft() const {
    return {document_->source().path.value_or(""), document_->entry().name, std::string(document_->savedText()),
            document_->buffer().text()};
}

void Workspace::keepDraft() {
    const TextDraft* kept = drafts_.find(draftKey_);
    if (!document_->modified()) return drafts_.discard(draftKey_);
    if (kept != nullptr && kept->text == document_->buffer().text() && kept->original == document_->savedText())
        return;
    TextDraft draft = presentDraft();
    const std::string oldKey = std::exchange(draftKey_, draft.key());
    drafts_.keep(std::move(draft));
    if (oldKey != draftKey_) drafts_.discard(oldKey);
}

std::optional<Workspace::FileStamp> Workspace::stampOnDisk() const {
    const std::optional<std::filesystem::path>& path = document_->source().path;
    if (!path) return std::nullopt;
    std::error_code error;
    const FileStamp stamp{last_write_time(*path, error), file_size(*path, error)};
    return error ? std::nullopt : std::optional(stamp);
}

void Workspace::reloadFile() {
    const Source& old = document_->source();
    const std::string name = old.path->filename().string();
    try {
        Source source = openSource(old.path->string(),
                                   document_->chosenNotation() ? std::optional(old.notation) : std::nullopt);
        if (source.text == old.text || !source.path) return;
        const std::string before(document_->savedText());
        const bool wasModified = document_->modified();
        document_->reload(std::move(source));
        if (wasModified && document_->modified() && document_->savedText() != before) {
            notices_.complain(
                fmt::format("{} changed on the disk. Your text is kept; Revert shows the file's.", name));
        }
    } catch (const Error& error) {
        notices_.complain(fmt::format("Cannot reload {}: {}", name, error.what()));
    }
    update();
}

void Workspace::rememberFile() {
    stamp_ = stampOnDisk();
    notices_.withdraw(vanishedNotice_);
    if (document_->source().path) addRecent(*document_->source().path);
}

void Workspace::addRecent(const std::filesystem::path& file) {
    settings_.addRecent(file);
    storeSettings();
}

void Workspace::storeSettings() {
    if (settings_ == storedSettings_) return;
    storedSettings_ = settings_;
    try {
        saveSettings(settings_, folders_.settingsFile);
    } catch (const Error& error) {
        notices_.warn(fmt::format("Settings will not be remembered: {}", error.what()));
    }
}

}  // namespace linden
