#include "notation/cpfg/clauses.h"

#include <algorithm>

#include "notation/cpfg/source.h"
#include "notation/textbook/statements.h"

namespace linden::cpfg {
namespace {

/// A keyword comes before any other that is its start.
constexpr std::pair<Stretch, Keyword> keywords[] = {
    {U"lsystem", Keyword::lsystem},
    {U"endlsystem", Keyword::endlsystem},
    {U"derivation length", Keyword::length},
    {U"axiom", Keyword::axiom},
    {U"seed", Keyword::seed},
    {U"ignore", Keyword::ignore},
    {U"consider", Keyword::consider},
    {U"ring lsystem", Keyword::ring},
    {U"ring l-system", Keyword::ring},
    {U"define", Keyword::define},
    {U"start", Keyword::start},
    {U"starteach", Keyword::startEach},
    {U"endeach", Keyword::endEach},
    {U"end", Keyword::end},
    {U"decomposition", Keyword::decomposition},
    {U"homomorphism", Keyword::homomorphism},
    {U"maximum depth", Keyword::maximumDepth},
    {U"angle factor", Keyword::angleFactor},
    {U"angle increment", Keyword::angle},
    {U"angle", Keyword::angle},
};

bool isBlock(Keyword keyword) {
    return keyword >= Keyword::define && keyword <= Keyword::end;
}

Stretch arrowIn(Stretch text) {
    for (const Stretch arrow : {U"-->", U"-o>"}) {
        if (const std::size_t start = text.find(arrow); start != nowhere)
            return text.substr(start, arrow.size());
    }
    return findArrow(text);
}

Clause clauseOf(Stretch line) {
    if (contains(line, U"-->")) return {.value = line};
    for (const auto& [spelling, keyword] : keywords) {
        Stretch rest = line;
        if (!takeKeyword(rest, spelling)) continue;
        const Stretch name = upTo(line, rest);
        const bool standsAlone = keyword == Keyword::endlsystem || keyword == Keyword::ring ||
                                 keyword == Keyword::decomposition || keyword == Keyword::homomorphism;
        if (take(rest, U":") || standsAlone) return {keyword, name, rest};
    }
    return {.value = line};
}

/// How far a clause has got.
struct Progress {
    bool hasArrow = false;
    bool takesBlocks = false;
    std::ptrdiff_t openBlocks = 0;

    void pass(Stretch line) {
        if (hasArrow) return;
        if (const Stretch arrow = openBlocks > 0 && !contains(line, '}') ? Stretch() : arrowIn(line);
            !arrow.empty()) {
            *this = {true};
            return;
        }
        if (!takesBlocks) takeFront(line, findOutside(line, ':'));
        takesBlocks |= !line.empty();
        while (!line.empty()) {
            openBlocks += line.front() == '{' ? 1 : line.front() == '}' ? -1 : 0;
            line.front() == '"' ? skipString(line) : line.remove_prefix(1);
        }
    }
};

}  // namespace

std::vector<Clause> splitClauses(Stretch text) {
    std::vector<Clause> clauses;
    Progress progress;
    for (const Stretch line : split(text, '\n')) {
        if (trim(line).empty()) continue;
        const Clause own = clauseOf(trim(line));
        const Keyword open = clauses.empty() ? Keyword::lsystem : clauses.back().keyword;
        const bool wantsMore = open == Keyword::none || open == Keyword::axiom || isBlock(open);
        const bool isWhole = open != Keyword::none || progress.hasArrow;
        // cpfg goes by the tab alone. People also indent whole statements, and pages turn tabs into spaces.
        const bool carriesOn =
            wantsMore && own.keyword == Keyword::none &&
            (progress.openBlocks > 0 || ((isSpace(line.front()) || trim(clauses.back().value).empty()) &&
                                         (!isWhole || arrowIn(line).empty())));
        if (carriesOn) {
            clauses.back().value = {clauses.back().value.begin(), own.value.end()};
        } else {
            clauses.push_back(own);
            progress = {.takesBlocks = isBlock(own.keyword)};
        }
        if (clauses.back().keyword == Keyword::none || progress.takesBlocks) progress.pass(own.value);
    }
    return clauses;
}

std::optional<RuleParts> splitRule(Stretch rule) {
    const Stretch arrow = arrowIn(rule);
    if (arrow.empty()) return std::nullopt;
    // Leaves in `text` what follows the sign, if there is one.
    const auto takeUpTo = [](Stretch& text, char32_t sign) {
        const Stretch before = takeFront(text, findOutside(text, sign));
        takeFront(text, 1);
        return trim(before);
    };
    RuleParts parts;
    parts.guard = upTo(rule, arrow);
    parts.right = takeUpTo(parts.guard, ':');
    if (findOutside(parts.right, '<') != nowhere) parts.left = takeUpTo(parts.right, '<');
    parts.predecessor = takeUpTo(parts.right, '>');
    parts.weight = {arrow.end(), rule.end()};
    parts.successor = takeUpTo(parts.weight, ':');
    for (Stretch* part : {&parts.left, &parts.right, &parts.guard, &parts.successor, &parts.weight}) {
        *part = trim(*part);
        if (*part == U"*") part->remove_suffix(1);
    }
    return parts;
}

}  // namespace linden::cpfg
