#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "document/source.h"
#include "notation/syntax.h"
#include "viewer/state/text_buffer.h"

namespace linden {

/// One entry of a source, as it is being edited and as it reads.
class Document {
public:
    Document(Source source, std::size_t entry);

    const Source& source() const { return source_; }
    std::size_t entryIndex() const { return entry_; }
    const Entry& entry() const { return source_.entries[entry_]; }

    TextBuffer& buffer() { return buffer_; }
    const TextBuffer& buffer() const { return buffer_; }
    /// The entry as the source has it.
    std::string_view savedText() const;
    bool modified() const { return buffer_.text() != savedText(); }

    Notation notation() const { return notation_; }
    /// Nothing while the notation is detected.
    std::optional<Notation> chosenNotation() const { return chosen_; }
    void chooseNotation(std::optional<Notation> notation);

    /// What options, a PNG or a look have put in the place of the text's own numbers. Saving writes them into
    /// it.
    const Overrides& overrides() const { return overrides_; }
    /// For a whole new text: drops them, and the last good system.
    void startOver();

    /// These rewrite the text, or add a line to it. Fractint's angle goes to the nearest part of a circle.
    void setAngle(double degrees);
    void setSeed(std::uint64_t seed);
    /// Only a text that gives an order is rewritten at once.
    void rewriteOrder(int order);
    /// The order that saving writes into the text, if it would not come back by itself.
    void setOrderToSave(std::optional<int> order) { orderToSave_ = order; }
    /// For one of `diagnostics()`. It is one step of the history.
    void apply(const Cure& cure);

    /// Reads the text again if it, the notation or an override has changed. Returns whether it did.
    bool refresh();
    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
    const std::vector<Highlight>& highlights() const { return highlights_; }
    const std::vector<Knob>& knobs() const { return knobs_; }
    bool broken() const { return broken_; }
    /// From the last text that could be read; null if none could.
    const std::shared_ptr<const Grammar>& grammar() const { return grammar_; }
    /// The same, or an earlier one that differs only in its order. What was built from that still serves.
    const std::shared_ptr<const Grammar>& rules() const { return rules_; }
    /// That text, and how to read it.
    const Recipe& lastGood() const { return lastGood_; }

    /// The files beside it that the last reading took.
    const FileContents& sideFiles() const { return sideFiles_; }
    /// For when those have changed on the disk.
    void readAgain(SideFiles files);

    /// Rewrites the digits of one of `knobs()`.
    void turnKnob(std::size_t index, double value);

    /// Takes a newer version of the source. Unsaved text stays; other text follows the source.
    void reload(Source source);
    /// Writes the whole source with this entry's text in it, in the source's encoding. Throws Error.
    void saveAs(const std::filesystem::path& path);

private:
    Recipe recipeIn(Notation notation) const;
    Notation detect(std::string_view text) const;
    void changeOverrides(Overrides overrides);
    void edit(const TextEdit& change);
    void writeSettings();
    void dropOutdatedOverrides(const std::vector<Knob>& knobs);

    Source source_;
    std::size_t entry_;
    TextBuffer buffer_;
    Notation notation_;
    std::optional<Notation> chosen_;
    Overrides overrides_;

    std::optional<std::uint64_t> readRevision_;
    std::vector<Diagnostic> diagnostics_;
    std::vector<Highlight> highlights_;
    std::vector<Knob> knobs_;
    bool broken_ = false;
    std::shared_ptr<const Grammar> grammar_;
    std::shared_ptr<const Grammar> rules_;
    Recipe lastGood_;
    FileContents sideFiles_;
    std::optional<int> orderToSave_;
};

}  // namespace linden
