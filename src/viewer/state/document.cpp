#include "viewer/state/document.h"

#include <algorithm>

#include "base/files.h"
#include "base/text.h"
#include "viewer/state/wording.h"

namespace linden {
namespace {

std::size_t entryNamed(const Source& source, const std::string& name) {
    const auto& entries = source.entries;
    return std::find_if(entries.begin(), entries.end(),
                        [&](const Entry& entry) { return entry.name == name; }) -
           entries.begin();
}

/// The same source with other text, or read in another notation.
Source rebuiltSource(const Source& old, const std::string& text, std::optional<Notation> notation) {
    Source source = sourceOfBytes(old.label, text, notation);
    source.path = old.path;
    source.encoding = old.encoding;
    source.settings = old.settings;
    return source;
}

}  // namespace

Document::Document(Source source, std::size_t entry)
    : source_(std::move(source)),
      entry_(entry),
      buffer_(std::string(savedText())),
      notation_(source_.notation),
      overrides_(source_.settings.options.overrides) {
    if (detect(source_.text) != notation_) chosen_ = notation_;
}

std::string_view Document::savedText() const {
    return std::string_view(source_.text).substr(entry().begin, entry().end - entry().begin);
}

void Document::chooseNotation(std::optional<Notation> notation) {
    chosen_ = notation;
    readRevision_.reset();
    // The notation also decides how a file divides into entries.
    if (!modified()) reload(rebuiltSource(source_, source_.text, notation));
}

void Document::setOverrides(Overrides overrides) {
    if (overrides == overrides_) return;
    overrides_ = std::move(overrides);
    readRevision_.reset();
}

bool Document::refresh() {
    if (readRevision_ == buffer_.revision()) return false;
    readRevision_ = buffer_.revision();
    dropOutdatedOverrides(findKnobs(buffer_.text(), notation_));
    Reading reading = readInBestNotation();
    knobs_ = findKnobs(buffer_.text(), notation_);
    highlights_ = highlight(buffer_.text(), notation_);
    diagnostics_ = std::move(reading.diagnostics);
    std::stable_partition(diagnostics_.begin(), diagnostics_.end(),
                          [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; });
    broken_ = !reading.grammar;
    if (!broken_) {
        grammar_ = std::move(reading.grammar);
        lastGood_ = recipeIn(notation_);
    }
    return true;
}

void Document::turnKnob(std::size_t index, double value) {
    const Knob& knob = knobs_[index];
    std::string digits = trimmedNumber(value, 12);
    // Without its point, the number would count as a whole one from then on.
    const bool hadPoint = buffer_.text().find('.', knob.begin) < knob.end;
    if (hadPoint && digits.find('.') == std::string::npos) digits += ".0";
    buffer_.replace({knob.begin, knob.end}, digits);
    refresh();
}

void Document::reload(Source source) {
    const bool keepsText = modified();
    std::size_t index = entryNamed(source, entry().name);
    if (index == source.entries.size() && keepsText && source.entries.size() + source_.entries.size() > 2) {
        // The entry is gone from the file, so saving adds it at the end.
        source.entries.push_back({entry().name, source.text.size(), source.text.size()});
    } else if (index == source.entries.size()) {
        index = std::min(entry_, index - 1);
    }
    source_ = std::move(source);
    entry_ = index;
    if (!keepsText) buffer_.replaceAll(savedText());
    readRevision_.reset();
}

void Document::saveAs(const std::filesystem::path& path) {
    refresh();
    std::string text = source_.text.substr(0, entry().begin);
    if (savedText().empty() && !text.empty() && !text.ends_with('\n')) text += '\n';
    const std::size_t begin = text.size();
    text += buffer_.text();
    const std::string_view rest = std::string_view(source_.text).substr(entry().end);
    if (!rest.empty() && savedText().ends_with('\n') && !text.ends_with('\n')) text += '\n';
    text += rest;
    writeFileAtomically(path, encodeText(text, source_.encoding));

    source_.path = path;
    source_.label = path.string();
    source_ = rebuiltSource(source_, text, source_.entries.size() > 1 ? source_.notation : notation_);
    const auto last = std::prev(source_.entries.end());
    entry_ =
        std::find_if(source_.entries.begin(), last, [&](const Entry& entry) { return entry.end > begin; }) -
        source_.entries.begin();
    buffer_.replaceAll(savedText());
    readRevision_.reset();
}

Recipe Document::recipeIn(Notation notation) const {
    Recipe recipe = source_.recipe(entry());
    recipe.text = buffer_.text();
    recipe.notation = notation;
    recipe.options.overrides = overrides_;
    return recipe;
}

Notation Document::detect(std::string_view text) const {
    if (source_.entries.size() > 1) return source_.notation;
    return detectNotation(text, lowerCase(std::filesystem::path(source_.label).extension().native()));
}

Reading Document::readInBestNotation() {
    const Notation detected = chosen_ ? *chosen_ : modified() ? detect(buffer_.text()) : source_.notation;
    Reading reading = recipeIn(detected).read();
    // Whatever looks like nothing is taken for textbook, as half-typed text in any notation does.
    if (!reading.grammar && !chosen_ && detected == Notation::textbook && notation_ != detected) {
        Reading asBefore = recipeIn(notation_).read();
        if (!asBefore.grammar) return asBefore;
    }
    notation_ = detected;
    return reading;
}

/// A number that the user changes in the text must show, even if an option had replaced it.
void Document::dropOutdatedOverrides(const std::vector<Knob>& knobs) {
    if (overrides_ == Overrides{}) return;
    for (const Knob& knob : knobs) {
        const auto old = std::find_if(knobs_.begin(), knobs_.end(),
                                      [&](const Knob& other) { return other.name == knob.name; });
        if (old == knobs_.end() || old->value == knob.value) continue;
        overrides_.constants.erase(knob.name);
        if (isAngleKnob(knob)) overrides_.angle.reset();
        if (lowerCase(knob.name) == "seed") overrides_.seed.reset();
    }
}

bool isAngleKnob(const Knob& knob) {
    return lowerCase(knob.name) == "angle";
}

}  // namespace linden
