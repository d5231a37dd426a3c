#include "viewer/state/document.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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
    source.ownSettings = old.ownSettings;
    return source;
}

std::string withoutOrder(const Recipe& recipe) {
    for (const Knob& knob : findKnobs(recipe.text, recipe.notation)) {
        if (knob.setting == SystemSetting::order && knob.whole)
            return edited(recipe.text, {{knob.begin, knob.end, ""}});
    }
    return recipe.text;
}

bool differOnlyInOrder(const Recipe& a, const Recipe& b) {
    return a.notation == b.notation && a.options.overrides == b.options.overrides &&
           a.options.viewFile == b.options.viewFile && a.options.sideFiles == b.options.sideFiles &&
           withoutOrder(a) == withoutOrder(b);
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

void Document::changeOverrides(Overrides overrides) {
    if (overrides == overrides_) return;
    buffer_.attach([this, other = std::exchange(overrides_, std::move(overrides))]() mutable {
        std::swap(other, overrides_);
        // The text has changed with them, and does not outdate them.
        knobs_.clear();
        readRevision_.reset();
    });
    readRevision_.reset();
}

void Document::startOver() {
    overrides_ = {};
    grammar_ = rules_ = nullptr;
    readRevision_.reset();
}

void Document::edit(const TextEdit& change) {
    buffer_.replace({change.begin, change.end}, change.text);
}

void Document::setAngle(double degrees) {
    refresh();
    const auto editFor = [&](double value) {
        return setSetting(buffer_.text(), notation_, SystemSetting::angle, value);
    };
    std::optional<TextEdit> change = editFor(degrees);
    if (!change) change = editFor(360 / std::max(1.0, std::round(360 / std::max(degrees, 1.0))));
    if (change) edit(*change);
    Overrides overrides = overrides_;
    overrides.angle = change ? std::nullopt : std::optional(degrees);
    changeOverrides(std::move(overrides));
    refresh();
}

void Document::setSeed(std::uint64_t seed) {
    refresh();
    buffer_.endStep();
    const std::optional<TextEdit> change = linden::setSeed(buffer_.text(), notation_, seed);
    if (change) edit(*change);
    Overrides overrides = overrides_;
    overrides.seed = change ? std::nullopt : std::optional(seed);
    changeOverrides(std::move(overrides));
    buffer_.endStep();
    refresh();
}

void Document::rewriteOrder(int order) {
    refresh();
    if (broken_ || !grammar_->orderGiven || grammar_->order == order) return;
    if (const auto change = setSetting(buffer_.text(), notation_, SystemSetting::order, order)) edit(*change);
    refresh();
}

void Document::apply(const Cure& cure) {
    const std::optional<Notation> notation = notationNamed(cure.notation);
    buffer_.replaceAll(edited(buffer_.text(), cure.edits));
    if (notation) {
        buffer_.attach([this, other = chosen_]() mutable { chooseNotation(std::exchange(other, chosen_)); });
        buffer_.endStep();
        chooseNotation(notation);
    }
    refresh();
}

/// What the notation cannot say stays an override, which the look remembers.
void Document::writeSettings() {
    refresh();
    if (broken_) return;
    buffer_.endStep();
    const auto write = [&](const std::optional<TextEdit>& change) {
        if (change) edit(*change);
        return change.has_value();
    };
    const std::string& text = buffer_.text();
    Overrides left = overrides_;
    for (const auto& [name, value] : overrides_.constants) {
        const std::vector<Knob> knobs = findKnobs(text, notation_);
        const auto knob = std::ranges::find(knobs, name, &Knob::name);
        if (knob == knobs.end()) continue;
        edit({knob->begin, knob->end, fmt::format("{}", value)});
        left.constants.erase(name);
    }
    if (left.angle && write(setSetting(text, notation_, SystemSetting::angle, *left.angle))) left.angle.reset();
    if (left.seed && write(linden::setSeed(text, notation_, *left.seed))) left.seed.reset();
    changeOverrides(std::move(left));
    if (orderToSave_) write(setSetting(text, notation_, SystemSetting::order, *orderToSave_));
    buffer_.endStep();
    knobs_.clear();
    refresh();
}

bool Document::refresh() {
    if (readRevision_ == buffer_.revision()) return false;
    readRevision_ = buffer_.revision();
    dropOutdatedOverrides(findKnobs(buffer_.text(), notation_));
    notation_ = chosen_ ? *chosen_ : modified() ? detect(buffer_.text()) : source_.notation;
    Recipe recipe = recipeIn(notation_);
    Reading reading = recipe.read();
    knobs_ = findKnobs(buffer_.text(), notation_);
    highlights_ = highlight(buffer_.text(), notation_);
    diagnostics_ = std::move(reading.diagnostics);
    std::stable_partition(diagnostics_.begin(), diagnostics_.end(),
                          [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; });
    broken_ = !reading.grammar;
    sideFiles_ = std::move(reading.sideFiles);
    if (!broken_) {
        // What is exported must be what is shown, whatever happens on the disk.
        recipe.options.sideFiles.carried = sideFiles_;
        recipe.options.sideFiles.folder.clear();
        grammar_ = std::move(reading.grammar);
        if (!rules_ || !differOnlyInOrder(recipe, lastGood_)) rules_ = grammar_;
        lastGood_ = std::move(recipe);
    }
    return true;
}

void Document::readAgain(SideFiles files) {
    source_.settings.options.sideFiles = std::move(files);
    readRevision_.reset();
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
    writeSettings();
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

/// A number that the user changes in the text must show, even if an option had replaced it.
void Document::dropOutdatedOverrides(const std::vector<Knob>& knobs) {
    if (overrides_ == Overrides{}) return;
    for (const Knob& knob : knobs) {
        const auto old = std::find_if(knobs_.begin(), knobs_.end(),
                                      [&](const Knob& other) { return other.name == knob.name; });
        if (old == knobs_.end() || old->value == knob.value) continue;
        overrides_.constants.erase(knob.name);
        if (knob.setting == SystemSetting::angle) overrides_.angle.reset();
        if (knob.setting == SystemSetting::seed) overrides_.seed.reset();
    }
}

}  // namespace linden
