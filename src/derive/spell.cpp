#include <array>
#include <charconv>
#include <limits>

#include "derive/budget.h"
#include "derive/characters.h"
#include "derive/chunks.h"
#include "derive/derive.h"

namespace linden {
namespace {

using TextSink = std::function<void(std::string_view)>;

/// The shortest form that reads back the same.
template <typename Number>
void appendParameter(std::string& text, Number value) {
    std::array<char, 32> digits{};
    const Number withoutNegativeZero = value + 0;
    const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
    text.append(
        digits.data(),
        whole ? std::to_chars(digits.begin(), digits.end(), withoutNegativeZero, std::chars_format::fixed).ptr
              : std::to_chars(digits.begin(), digits.end(), value).ptr);
}

void spellWord(const Grammar& grammar, const Word& word, const Job& job, const TextSink& write) {
    const Chunks chunks(word.symbols.size());
    const double* parameter = word.parameters.data();
    std::string text;
    for (std::size_t chunk = 0; chunk < chunks.count(); ++chunk) {
        job.throwIfCancelled();
        text.clear();
        for (std::size_t index = Chunks::begin(chunk), end = chunks.end(chunk); index < end; ++index) {
            const SymbolInfo& symbol = grammar.symbols[word.symbols[index]];
            for (const char character : symbol.text) text.push_back(character);
            for (int slot = 0; slot < symbol.arity; ++slot) {
                text.push_back(slot == 0 ? '(' : ',');
                const double value = *parameter++;
                const bool isFloat =
                    grammar.singlePrecision && std::abs(value) <= std::numeric_limits<float>::max();
                isFloat ? appendParameter(text, static_cast<float>(value)) : appendParameter(text, value);
            }
            if (symbol.arity > 0) text.push_back(')');
        }
        write(text);
    }
}

void spellCharacters(const CharacterSystem& system, std::span<const char> characters, const Job& job,
                     const TextSink& write) {
    const Chunks chunks(characters.size());
    std::string text;
    for (std::size_t chunk = 0; chunk < chunks.count(); ++chunk) {
        job.throwIfCancelled();
        text.clear();
        for (std::size_t index = Chunks::begin(chunk), end = chunks.end(chunk); index < end; ++index) {
            const std::size_t code = static_cast<unsigned char>(characters[index]);
            if (code < CharacterSystem::firstWide) {
                text.push_back(characters[index]);
            } else {
                text += system.wideCharacters[code - CharacterSystem::firstWide];
            }
        }
        write(text);
    }
}

/// Returns whether anything was dropped.
bool keepStart(const Grammar& grammar, Word& word, std::size_t modules) {
    if (word.symbols.size() <= modules) return false;
    word.symbols.resize(modules);
    std::size_t parameters = 0;
    for (const Symbol symbol : word.symbols) parameters += grammar.symbols[symbol].arity;
    word.parameters.resize(parameters);
    return true;
}

/// Where no rule looks to the right, the start of a word grows from the start of the one before. The result
/// is the whole word, or has more than `modules` modules.
Word deriveStart(const Grammar& grammar, int order, std::size_t modules, Job& job) {
    const bool random = grammar.productions.isRandom || grammar.decompositions.isRandom;
    // Rules that delete can eat up what was kept, and then more must be kept.
    for (std::size_t kept = modules + 1;; kept *= 4) {
        Word word = derive(grammar, 0, job);
        bool shortened = keepStart(grammar, word, kept);
        for (int reached = 0; reached < order; ++reached) {
            Word next = deriveNext(grammar, word, reached, job);
            shortened |= keepStart(grammar, next, kept);
            if (!random && next == word) break;
            word = std::move(next);
        }
        if (!shortened || word.symbols.size() > modules) return word;
    }
}

}  // namespace

void writeString(const Grammar& grammar, int order, Job& job, const TextSink& write) {
    requireOrderInRange(order);
    if (grammar.characters) {
        spellCharacters(*grammar.characters, rewriteCharacters(grammar, order, 0, job), job, write);
    } else {
        spellWord(grammar, derive(grammar, order, job), job, write);
    }
}

StringStart stringStart(const Grammar& grammar, int order, std::size_t symbols, Job& job) {
    requireOrderInRange(order);
    StringStart start;
    const auto append = [&](std::string_view piece) { start.text += piece; };
    if (grammar.characters) {
        const Buffer<char> text = rewriteCharacters(grammar, order, 0, job);
        start.whole = text.size() <= symbols;
        spellCharacters(*grammar.characters, {text.data(), std::min(symbols, text.size())}, job, append);
        return start;
    }
    const auto needsAll = [](const RuleSet& set) { return set.looksRight || set.joinsModules || set.serial; };
    const bool whole = needsAll(grammar.productions) || needsAll(grammar.decompositions) || grammar.ring ||
                       grammar.program.keepsState;
    Word word = whole ? derive(grammar, order, job) : deriveStart(grammar, order, symbols, job);
    start.whole = !keepStart(grammar, word, symbols);
    spellWord(grammar, word, job, append);
    start.word = std::move(word);
    return start;
}

}  // namespace linden
