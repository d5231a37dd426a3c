#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/limits.h"
#include "notation/formula.h"
#include "notation/fractint/entries.h"
#include "notation/houdini/fields.h"
#include "notation/paste/paste.h"
#include "notation/syntax.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

/// With no exponent, which not every notation reads, and without the noise in a product's last digits.
std::string decimalOf(double value) {
    std::string digits = fmt::format("{:.12f}", value + 0.0);
    if (std::string shortest = fmt::format("{}", value + 0.0);
        shortest.size() < 15 && shortest.find('e') == std::string::npos)
        return shortest;
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.ends_with('.')) digits.pop_back();
    return digits;
}

/// The number of such turns in a circle, if that is whole.
std::optional<int> wholeTurnsOf(double degrees) {
    const double turns = std::round(360 / degrees);
    const bool whole = turns >= 1 && turns <= limits::divisions && std::abs(turns * degrees - 360) < 1e-7;
    return whole ? std::optional(static_cast<int>(turns)) : std::nullopt;
}

/// Writes one setting into one text.
class SettingEditor {
public:
    SettingEditor(std::string_view utf8, Notation notation, SystemSetting setting)
        : utf8_(utf8),
          notation_(notation),
          setting_(setting),
          peeled_(peel(Text(utf8), notation)),
          text_(peeled_.text),
          form_(peeled_.findings.form) {}

    /// `digits` are those of `value`, and exact even for a seed of 64 bits.
    std::optional<TextEdit> run(double value, const std::string& digits) {
        switch (notation_) {
            case Notation::textbook: return inTextbook(value, digits);
            case Notation::houdini: return inHoudini(digits);
            case Notation::cpfg: return inCpfg(digits);
            case Notation::fractint: return inFractint(value, digits);
            case Notation::formula: return inFormula(value, digits);
            case Notation::jennings:
            case Notation::script: break;
        }
        // Nothing in these two is random.
        if (setting_ == SystemSetting::seed) return std::nullopt;
        if (notation_ == Notation::jennings && setting_ == SystemSetting::angle)
            return angleInJennings(value, digits);
        if (const std::optional<Knob> knob = lastKnob()) return TextEdit{knob->begin, knob->end, digits};
        return form_.addingNumber(keyword(), digits);
    }

private:
    const char* keyword() const {
        return setting_ == SystemSetting::angle ? "angle" : setting_ == SystemSetting::seed ? "seed" : "order";
    }

    std::optional<Knob> lastKnob() const {
        std::optional<Knob> last;
        for (const Knob& knob : findKnobs(utf8_, notation_)) {
            if (knob.setting == setting_) last = knob;
        }
        return last;
    }

    /// Nothing for a value that the peeling made up, and so has no place.
    std::optional<TextEdit> replacingValue(Stretch value, const std::string& digits) const {
        if (value.ends_with(U'°')) value.remove_suffix(1);
        const TextEdit edit = text_.replacing(trim(value), digits);
        return edit.begin == edit.end && !trim(value).empty() ? std::nullopt : std::optional(edit);
    }

    std::optional<TextEdit> inTextbook(double value, std::string digits) const {
        std::optional<SettingText> last;
        for (Stretch line : text_.lines()) {
            const std::optional<SettingText> found = findArrow(line).empty() ? takeSetting(line) : std::nullopt;
            if (found && systemSettingOf(found->keyword) == setting_) last = found;
        }
        const bool hasUnit = last && last->value.ends_with(U'°');
        if (setting_ == SystemSetting::angle && !hasUnit && mayCountTurns(value)) digits += ".0";
        if (last && last->keyword == Keyword::angleFactor)
            return text_.replacing({last->name.begin(), last->value.end()}, "angle: " + digits);
        if (last) {
            if (std::optional<TextEdit> edit = replacingValue(last->value, digits)) return edit;
        }
        const bool framed =
            setting_ == SystemSetting::order && utf8_.find("endlsystem") != std::string_view::npos;
        return form_.addingNumber(framed ? "derivation length" : keyword(), digits);
    }

    /// Only a number that is there changes. A new line `seed:` would change how rules are chosen, an angle
    /// belongs in the view file, and a macro for the length may have other uses.
    std::optional<TextEdit> inCpfg(const std::string& digits) const {
        const std::optional<Knob> knob = lastKnob();
        return knob ? std::optional(TextEdit{knob->begin, knob->end, digits}) : std::nullopt;
    }

    TextEdit inHoudini(const std::string& digits) const {
        const auto [field, name] = setting_ == SystemSetting::angle ? std::pair(HoudiniField::angle, "Angle")
                                   : setting_ == SystemSetting::seed
                                       ? std::pair(HoudiniField::randomSeed, "Random Seed")
                                       : std::pair(HoudiniField::generations, "Generations");
        std::optional<TextEdit> edit;
        for (const FieldText& found : splitHoudiniFields(text_)) {
            if (found.field == field) edit = replacingValue(found.value, digits);
        }
        return edit.value_or(form_.addingNumber(name, digits));
    }

    std::optional<TextEdit> angleInJennings(double degrees, const std::string& digits) const {
        const std::optional<Knob> knob = lastKnob();
        const std::optional<int> turns = wholeTurnsOf(degrees);
        if (knob && std::string_view(utf8_).substr(knob->end).starts_with("°"))
            return TextEdit{knob->begin, knob->end, digits};
        if (knob && knob->name == "angle")
            return TextEdit{knob->begin, knob->end,
                            turns && *turns < 25 ? std::to_string(*turns) : digits + "°"};
        // A line `angle` can make the text look like a textbook one.
        const TextEdit line = form_.addingNumber("angle", digits + "°");
        if (!knob && detectNotation(edited(std::string(utf8_), {line})) == detectNotation(utf8_)) return line;
        if (!(degrees > 0 && degrees <= 360 && 360 / degrees <= limits::divisions)) return std::nullopt;
        const std::string count = turns ? std::to_string(*turns) : fmt::format("{}", 360 / degrees);
        return knob ? TextEdit{knob->begin, knob->end, count} : form_.addingNumber("turns", count);
    }

    std::optional<TextEdit> inComment(const std::string& digits) const {
        const Findings& findings = peeled_.findings;
        const std::optional<CommentSetting>& comment =
            setting_ == SystemSetting::seed ? findings.seed : findings.order;
        return comment ? std::optional(TextEdit{comment->range.begin, comment->range.end, digits})
                       : std::nullopt;
    }

    std::optional<TextEdit> inFractint(double value, const std::string& digits) {
        text_.blankSemicolonComments();
        Stretch rest = text_.all();
        takeFront(rest, rest.find('{'));
        if (takeFront(rest, 1).empty()) return std::nullopt;
        const bool arcs = rest.starts_with('~');
        if (arcs) rest.remove_prefix(1);
        const Stretch seed = takeWhile(rest, [&](char32_t c) { return arcs && isDigit(c); });
        if (setting_ == SystemSetting::angle) {
            const std::optional<int> turns = wholeTurnsOf(value);
            if (!turns) return std::nullopt;
            if (const std::optional<Knob> knob = lastKnob())
                return TextEdit{knob->begin, knob->end, std::to_string(*turns)};
            return addingToEntry(text_, rest, fmt::format("Angle {}", *turns));
        }
        if (std::optional<TextEdit> edit = inComment(digits)) return edit;
        // The number after `{~` does not reach a turtle that the entry seeds itself.
        const auto seedsTurtle = [](char32_t a, char32_t b) { return a == '?' && isDigit(b); };
        if (setting_ == SystemSetting::seed && arcs &&
            std::adjacent_find(rest.begin(), rest.end(), seedsTurtle) == rest.end())
            return text_.replacing(seed, digits);
        return addingToEntry(text_, rest, fmt::format("; linden: {} {}", keyword(), digits));
    }

    std::optional<TextEdit> inFormula(double value, const std::string& digits) const {
        const std::optional<FormulaFields> fields = splitFormula(text_.all());
        if (!fields) return std::nullopt;
        if (setting_ == SystemSetting::order) return text_.replacing(trim(fields->order), digits);
        if (setting_ == SystemSetting::angle) {
            const std::string thousandths = decimalOf(std::round(value * 1e9) / 1e6);
            if (fields->angle) return text_.replacing(trim(*fields->angle), thousandths);
            return text_.replacing(fields->axiom.substr(0, 0), thousandths + ";");
        }
        const std::string line =
            fmt::format("{}; linden: seed {}\n", utf8_.ends_with('\n') ? "" : "\n", digits);
        return inComment(digits).value_or(TextEdit{utf8_.size(), utf8_.size(), line});
    }

    std::string_view utf8_;
    Notation notation_;
    SystemSetting setting_;
    Peeled peeled_;
    Text& text_;
    const SettingForm& form_;
};

}  // namespace

std::optional<TextEdit> setSetting(std::string_view text, Notation notation, SystemSetting setting,
                                   double value) {
    if (!std::isfinite(value)) return std::nullopt;
    if (setting != SystemSetting::angle && (value < 0 || value >= 0x1p64 || value != std::floor(value)))
        return std::nullopt;
    if (setting == SystemSetting::seed) return setSeed(text, notation, static_cast<std::uint64_t>(value));
    if (setting == SystemSetting::order && value > limits::order) return std::nullopt;
    return SettingEditor(text, notation, setting).run(value, decimalOf(value));
}

std::optional<TextEdit> setSeed(std::string_view text, Notation notation, std::uint64_t seed) {
    // These read a seed as an expression, in a double.
    const bool rounds =
        notation == Notation::textbook || notation == Notation::houdini || notation == Notation::cpfg;
    if (rounds && seed > std::uint64_t{1} << 53) return std::nullopt;
    return SettingEditor(text, notation, SystemSetting::seed)
        .run(static_cast<double>(seed), std::to_string(seed));
}

}  // namespace linden
