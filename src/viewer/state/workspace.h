#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "document/gallery.h"
#include "viewer/state/document.h"
#include "viewer/state/drafts.h"
#include "viewer/state/notices.h"
#include "viewer/state/settings.h"

namespace linden {

/// The open document and the files around it. No failure here throws: it becomes a notice.
class Workspace {
public:
    /// Counts what has been opened, so that others can tell when to start afresh.
    struct Openings {
        int sources = 0;
        int entries = 0;
        /// Times that the same document has become a file.
        int saves = 0;
    };

    Workspace(UserFolders folders, Source source, std::size_t entry);

    Document& document() { return *document_; }
    Settings& settings() { return settings_; }
    Notices& notices() { return notices_; }
    const Drafts& drafts() const { return drafts_; }
    Openings openings() const { return openings_; }
    /// Null unless the document is one of the gallery's.
    const GalleryItem* galleryItem() const { return galleryItem_; }
    std::string title() const;

    /// Returns whether it could.
    bool openFile(const std::filesystem::path& path);
    void openGalleryItem(const GalleryItem& item);
    /// The entry of that name in a file; or with no file, the gallery's system or the draft. It does nothing if
    /// there is none.
    void openNamed(const std::filesystem::path& file, const std::string& name);
    void openRecipe(const Recipe& recipe);
    void openNew();
    void openDraft(const std::string& key);
    void selectEntry(std::size_t entry);

    /// Each returns whether it could. `save` needs a document that came from a file.
    bool save();
    bool saveAs(const std::filesystem::path& path);
    /// What the saved entry should open with next time; see looks.h.
    void rememberLook(const Recipe& look);
    /// The document was opened with such a look.
    bool hasLook() const { return hasLook_; }
    /// Back to the saved text, as a step that can be undone.
    void revert();

    /// Reads changed text again, and keeps it as a draft.
    void update();
    /// Reloads a file that another program has changed, and goes on writing drafts. Call it now and then.
    /// Returns whether there is anything new to show.
    bool poll();
    /// Writes the settings and drafts. Returns false if unsaved text could not be kept.
    bool flush();

private:
    struct FileStamp {
        std::filesystem::file_time_type time;
        std::uintmax_t size = 0;

        bool operator==(const FileStamp&) const = default;
    };

    void open(Source source, std::size_t entry);
    void startEditing(Source source, std::size_t entry);
    void selectEntryNamed(const std::string& name);
    TextDraft presentDraft() const;
    void keepDraft();
    std::optional<FileStamp> stampOnDisk() const;
    bool watchFile();
    std::vector<std::filesystem::file_time_type> sideFileTimes() const;
    bool watchSideFiles();
    void reloadFile();
    void rememberFile();
    void addRecent(const std::filesystem::path& file);
    void storeSettings();

    UserFolders folders_;
    Notices notices_;
    Settings settings_;
    Settings storedSettings_;
    Drafts drafts_;
    std::optional<Document> document_;
    const GalleryItem* galleryItem_ = nullptr;
    Openings openings_;
    bool hasLook_ = false;
    std::string draftKey_;
    std::optional<FileStamp> stamp_;
    std::vector<std::filesystem::file_time_type> sideFileTimes_;
    std::string vanishedNotice_;
};

}  // namespace linden
