#include "notation/paste/stray_lines.h"

#include <fmt/format.h>

#include "base/unicode.h"
#include "notation/paste/labels.h"

namespace linden {

bool refuseMisspeltSetting(Stretch line, const Text& text, const Vocabulary& vocabulary, Findings& findings) {
    Stretch value = line;
    const Stretch name = takeName(value);
    if (vocabulary.declares(name) || meaningOfLabel(name)) return false;
    const std::optional<Stretch> keyword = misspeltKeyword(name);
    if (!keyword) return false;
    const bool marked = take(value, U":") || take(value, U"=");
    // A title of one word is only a slip where it would change what the rules below it mean.
    const bool opensSection = keyword->size() > 11;
    if (vocabulary.countWords(value) > 0 || (!marked && trim(value).empty() && !opensSection)) return false;
    const std::string spelling = toUtf8(*keyword);
    findings.fail(text.placeOf(name),
                  fmt::format("{} is not a keyword; did you mean '{}'?", quote(name), spelling),
                  {{fmt::format("Write '{}'", spelling), {text.replacing(name, spelling)}}});
    return true;
}

void passOverSetting(Stretch name, const Text& text, Findings& findings) {
    findings.warn(text.placeOf(name), fmt::format("Linden has no setting {}, and passes over it", quote(name)));
}

bool looksLikeSetting(Stretch name, Stretch value, const Vocabulary& vocabulary) {
    // `Figure 3: Ferns` is a caption.
    if (name.empty() || value.empty() || (isDigit(name.back()) && contains(name, ' '))) return false;
    Stretch rest = value;
    if (takeNumber(rest)) return !rest.starts_with('[') && !contains(rest, 'F');
    if ((value.starts_with('{') || value.starts_with('[')) && contains(value, ','))
        return !contains(value, 'F');
    if (value.starts_with('#') || value.starts_with('(')) return name.size() > 1;
    return name.size() > 1 && vocabulary.isWord(takeWord(rest)) && rest.empty();
}

std::size_t offsetBeforeLine(Stretch statement, const Text& text) {
    const std::size_t index = text.indexOf(statement);
    const std::size_t lineEnd = text.all().substr(0, index).rfind('\n');
    return text.rangeOf(text.all().substr(lineEnd == nowhere ? 0 : lineEnd, lineEnd == nowhere ? 0 : 1)).end;
}

}  // namespace linden
