#include "notation/paste/paste.h"

#include <charconv>

#include "base/unicode.h"
#include "notation/cpfg/preprocessor.h"
#include "notation/paste/code.h"
#include "notation/paste/languages.h"
#include "notation/paste/markup.h"
#include "notation/paste/plain_lines.h"
#include "notation/paste/textbook_lines.h"
#include "notation/textbook/comments.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

constexpr std::size_t mostPeelingWarnings = 12;

/// Blanks them too, since a formula has no comments of its own.
void takeCommentSettings(Text& text, Findings& findings) {
    for (const Stretch line : text.lines()) {
        const std::size_t start = line.rfind(';');
        if (start == nowhere) continue;
        Stretch rest = line.substr(start + 1);
        if (!takeKeyword(rest, U"linden") || !take(rest, U":")) continue;
        const bool isOrder = takeKeyword(rest, U"order");
        const bool isSeed = !isOrder && takeKeyword(rest, U"seed");
        const std::string digits = toUtf8(trim(rest));
        CommentSetting setting{text.rangeOf(trim(rest))};
        const auto [end, failure] =
            std::from_chars(digits.data(), digits.data() + digits.size(), setting.value);
        if ((isOrder || isSeed) && failure == std::errc() && end == digits.data() + digits.size()) {
            (isOrder ? findings.order : findings.seed) = setting;
        } else {
            findings.warn(text.placeOf(line.substr(start)),
                          "this comment is passed over: write '; linden: order 5' or '; linden: seed 7'");
        }
        text.blankComment(line.substr(start));
    }
}

/// For a system that was copied out of a program's comments.
Text withoutCommentMarks(Text text) {
    for (Stretch line : text.lines()) {
        line = trim(line);
        if (line.ends_with(U"*/")) text.blankComment(line.substr(line.size() - 2));
        if (!takeDefine(line))
            text.blankComment(takeWhile(line, [](char32_t c) { return contains(U"#/*", c); }));
    }
    return text;
}

void refuseOpenComment(const Text& text, std::size_t start, Findings& findings) {
    const Stretch line = text.all().substr(start);
    const Stretch end = line.substr(std::min(line.size(), line.find('\n')), 0);
    findings.fail(text.placeOf(line), "this /* comment has no closing */",
                  {{"Close this comment", {text.replacing(end, " */")}}});
}

Text peelCpfg(const Text& text, Findings& findings) {
    Text bare = text;
    if (const std::optional<Stretch> open = cpfg::blankComments(bare))
        refuseOpenComment(text, bare.indexOf(*open), findings);
    for (Stretch line : bare.lines()) {
        if (!takeKeyword(line, U"lsystem")) continue;
        findings.form = {bare.rangeOf(line).end, "\n", ": ", ""};
        break;
    }
    return bare;
}

Text peelTextbook(const Text& text, Findings& findings) {
    const Language language = languageOf(text, findings);
    if (language == Language::none) {
        if (const std::optional<Text> code = statementsInCode(text, findings)) {
            const SettingForm form = findings.form;
            Text statements = peelTextbookLines(*code, {}, language, findings);
            findings.form = form;
            return statements;
        }
    }
    const Text commented = language == Language::cpfg ? text : withoutMarkup(text);
    Text bare = commented;
    if (const std::optional<Stretch> open = blankTextbookComments(bare))
        refuseOpenComment(commented, bare.indexOf(*open), findings);
    if (trim(bare.all()).empty() && !findArrow(commented.all()).empty() && !findings.error) {
        findings.warn(commented.placeOf(commented.all()),
                      "all of the text is a comment, and is read as if it were none");
        bare = withoutCommentMarks(commented);
    }
    Text statements = peelTextbookLines(bare, commented.all(), language, findings);
    if (language == Language::lpy) refuseLpyModules(statements, findings);
    return statements;
}

Text peelNotation(Text text, Notation notation, Findings& findings) {
    if (notation == Notation::textbook) return peelTextbook(text, findings);
    if (notation == Notation::cpfg) return peelCpfg(text, findings);
    if (notation == Notation::fractint || notation == Notation::formula) takeCommentSettings(text, findings);
    // Fractint's own reader passes over all that is outside an entry.
    if (notation == Notation::fractint) return text;
    return peelPlainLines(withoutMarkup(text), notation, findings);
}

}  // namespace

void Findings::warn(Place place, std::string message, std::vector<Cure> cures) {
    if (warnings.size() < mostPeelingWarnings)
        warnings.push_back({Severity::warning, place, std::move(message), std::move(cures)});
}

void Findings::fail(Place place, std::string message, std::vector<Cure> cures) {
    if (!error) error = {Severity::error, place, std::move(message), std::move(cures)};
}

Peeled peel(const Text& text, Notation notation) {
    Findings findings;
    Text peeled = peelNotation(text, notation, findings);
    return {std::move(peeled), std::move(findings)};
}

}  // namespace linden
