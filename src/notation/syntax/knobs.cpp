#include <algorithm>
#include <cmath>

#include "base/unicode.h"
#include "notation/cpfg/clauses.h"
#include "notation/formula.h"
#include "notation/houdini/fields.h"
#include "notation/paste/paste.h"
#include "notation/syntax.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

struct KnobKind {
    Stretch keyword;
    double low = 0;
    double high = 1;
    bool whole = false;
    std::optional<SystemSetting> setting;
    bool constant = false;
};

constexpr KnobKind orderKnob{U"order", 0, 20, true, SystemSetting::order};
constexpr KnobKind seedKnob{U"seed", 0, 100, true, SystemSetting::seed};
constexpr KnobKind degreesKnob{U"angle", 0, 180, false, SystemSetting::angle};
constexpr KnobKind turnsKnob{U"angle", 1, 24, true, SystemSetting::angle};

/// A round range that suits a constant of which nothing is known but its size.
KnobKind kindOfConstant(double value, bool whole) {
    double high = whole ? 10 : 0.1;
    for (const double round : {1.0, 2.0, 10.0, 90.0, 360.0}) {
        if (std::abs(value) > high) high = std::max(high, round);
    }
    if (std::abs(value) > high) high = std::pow(10, std::min(308.0, std::ceil(std::log10(std::abs(value)))));
    return {{}, value < 0 ? -high : 0, high, whole, std::nullopt, true};
}

class KnobFinder {
public:
    KnobFinder(std::string_view utf8, Notation notation) : text_(peel(Text(utf8), notation).text) {}

    std::vector<Knob> run(Notation notation) {
        switch (notation) {
            case Notation::fractint:
                text_.blankSemicolonComments();
                findAfterKeywords({turnsKnob});
                break;
            case Notation::jennings:
                findAfterKeywords({turnsKnob,
                                   {U"turns", 1, 24, true, SystemSetting::angle},
                                   {U"rotate", -180, 180},
                                   orderKnob});
                break;
            case Notation::script:
                findAfterKeywords({degreesKnob,
                                   {U"lfac", 0, 2},
                                   {U"winc", 0, 4},
                                   {U"ainc", 0, 45},
                                   {U"width", 0, 20},
                                   orderKnob});
                break;
            case Notation::textbook: findInTextbook(); break;
            case Notation::formula: findInFormula(); break;
            case Notation::houdini: findInHoudini(); break;
            case Notation::cpfg: findInCpfg(); break;
        }
        return std::move(knobs_);
    }

private:
    /// Adds a knob if `value` starts with a number that is not part of a longer expression.
    void add(std::string name, Stretch value, const KnobKind& kind) {
        value = trim(value);
        Stretch rest = value;
        const std::optional<double> number = takeNumber(rest);
        const auto [begin, end] = text_.rangeOf(upTo(value, rest));
        if (!number || !std::isfinite(*number) || begin == end) return;
        if (!trim(rest).empty() && contains(U"+-*/^%.", trim(rest).front())) return;
        knobs_.push_back({std::move(name), begin, end, *number, std::min(kind.low, *number),
                          std::max(kind.high, *number), kind.whole && *number == std::floor(*number),
                          kind.setting, kind.constant});
    }

    void findAfterKeywords(std::initializer_list<KnobKind> kinds) {
        for (Stretch rest = text_.all(); !rest.empty();) {
            takeWhile(rest, [](char32_t c) { return !isLetter(c); });
            const Stretch word = takeWhile(rest, isNameCharacter);
            for (const KnobKind& kind : kinds) {
                if (!isKeyword(word, kind.keyword)) continue;
                if (!take(rest, U"=")) take(rest, U":");
                const Stretch value = takeWord(rest);
                add(toUtf8(kind.keyword), value, value.ends_with(U'°') && kind.whole ? degreesKnob : kind);
            }
        }
    }

    void findInFormula() {
        const std::optional<FormulaFields> fields = splitFormula(text_.all());
        if (!fields) return;
        if (fields->angle) add("angle", *fields->angle, {{}, 0, 180'000, true, SystemSetting::angle});
        if (fields->angleStep) add("angle step", *fields->angleStep, {{}, 0, 90'000, true});
        if (fields->divisor) add("length divisor", *fields->divisor, {{}, 50, 400, true});
        add("order", fields->order, orderKnob);
    }

    void findInHoudini() {
        for (const auto& [field, name, value] : splitHoudiniFields(text_)) {
            switch (field) {
                case HoudiniField::generations: add("order", value, orderKnob); break;
                case HoudiniField::angle: add("angle", value, degreesKnob); break;
                case HoudiniField::randomSeed: add("seed", value, seedKnob); break;
                case HoudiniField::angleScale: add("angle scale", value, {{}, 0, 2}); break;
                case HoudiniField::stepSize: add("step size", value, {}); break;
                case HoudiniField::stepSizeScale: add("step size scale", value, {}); break;
                case HoudiniField::thickness: add("thickness", value, {}); break;
                case HoudiniField::thicknessScale: add("thickness scale", value, {}); break;
                case HoudiniField::gravity: add("gravity", value, {{}, -45, 45}); break;
                case HoudiniField::variable: addConstant(name, value); break;
                default: break;
            }
        }
    }

    void addConstant(Stretch name, Stretch value) {
        Stretch rest = value;
        if (const std::optional<double> number = takeNumber(rest))
            add(toUtf8(name), value, kindOfConstant(*number, !contains(value, '.')));
    }

    void findInTextbook() {
        for (const Stretch line : text_.lines()) {
            if (const std::optional<Define> define = takeDefine(line)) {
                addConstant(define->name, define->value);
            } else if (findArrow(line).empty()) {
                findInSetting(line);
            }
        }
    }

    void findInCpfg() {
        for (const Stretch line : text_.lines()) {
            const std::optional<Define> define = takeDefine(line);
            if (define && trim(define->value).find_first_of(U" \t") == nowhere)
                addConstant(define->name, define->value);
        }
        for (const auto& [keyword, name, value] : cpfg::splitClauses(text_.all())) {
            if (keyword == cpfg::Keyword::endlsystem) return;
            if (keyword == cpfg::Keyword::length) add("order", value, orderKnob);
            if (keyword == cpfg::Keyword::seed) add("seed", value, seedKnob);
            if (keyword == cpfg::Keyword::angle) add("angle", value, degreesKnob);
        }
    }

    void findInSetting(Stretch line) {
        const std::optional<SettingText> setting = takeSetting(line);
        if (!setting) return;
        switch (setting->keyword) {
            case Keyword::angle:
            case Keyword::leftAngle: return add("angle", line, degreesKnob);
            case Keyword::angleFactor: return add("angle factor", line, turnsKnob);
            case Keyword::rightAngle: return add("right angle", line, {{}, 0, 180});
            case Keyword::startAngle: return add("start angle", line, {{}, -180, 180});
            case Keyword::lengthFactor: return add("length factor", line, {{}, 0, 2});
            case Keyword::seed: return add("seed", line, seedKnob);
            case Keyword::maximumDepth: return add("maximum depth", line, {{}, 1, 20, true});
            case Keyword::order: return add("order", line, orderKnob);
            case Keyword::tropism:
                return add("tropism", splitOutsideParentheses(line, ',').back(), {{}, -1, 1});
            default: return;
        }
    }

    Text text_;
    std::vector<Knob> knobs_;
};

}  // namespace

std::vector<Knob> findKnobs(std::string_view text, Notation notation) {
    return KnobFinder(text, notation).run(notation);
}

}  // namespace linden
