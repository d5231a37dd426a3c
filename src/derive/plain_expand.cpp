#include <algorithm>
#include <map>

#include "derive/budget.h"
#include "derive/plain.h"

namespace linden {
namespace {

/// Expands half of the way, then copies in what each symbol becomes in the other half. Those images are made
/// the same way, once each, so nearly all of the work is copying and the recursion is as deep as log(order).
class PlainExpander {
public:
    PlainExpander(const RuleSet& rules, const Job& job) : rules_(rules), job_(job) {}

    Word expand(const Word& word, int steps) {
        if (steps == 0) return word;
        if (steps == 1) return substitute(word, 1);
        return substitute(expand(word, steps - steps / 2), steps / 2);
    }

private:
    /// A run of modules, and where its output goes.
    struct Piece {
        std::size_t module = 0;
        std::size_t parameter = 0;
        WordSize output;
    };

    static constexpr std::size_t pieceBytes = std::size_t{1} << 19;

    const Word& imageOf(Symbol symbol, int steps) {
        const auto known = images_.find({symbol, steps});
        if (known != images_.end()) return known->second;
        const Successor& successor = rules_.rules[rules_.bySymbol[symbol].first].successor;
        Word image;
        if (steps == 1) {
            image.symbols.assign(successor.symbols.begin(), successor.symbols.end());
            for (const Expression& argument : successor.arguments)
                image.parameters.push_back(argument.evaluate(nullptr));
        } else {
            image = substitute(imageOf(symbol, steps - steps / 2), steps / 2);
        }
        return images_[{symbol, steps}] = std::move(image);
    }

    /// Replaces each module with its image after `steps` steps.
    Word substitute(const Word& word, int steps) {
        // Only symbols that are present get an image: another's might not fit in memory.
        std::vector<const Word*> images(rules_.bySymbol.size());
        std::vector<Piece> pieces(1);
        Piece next;
        for (const Symbol symbol : word.symbols) {
            if (next.output.bytes() >= pieces.back().output.bytes() + pieceBytes) pieces.push_back(next);
            const SymbolRules& entry = rules_.bySymbol[symbol];
            if (entry.count > 0 && images[symbol] == nullptr) images[symbol] = &imageOf(symbol, steps);
            const Word* image = images[symbol];
            next.output +=
                image ? WordSize{image->symbols.size(), image->parameters.size()} : WordSize{1, entry.arity};
            next.parameter += entry.arity;
            ++next.module;
        }
        pieces.push_back(next);
        Word result;
        result.symbols.resize(next.output.symbols);
        result.parameters.resize(next.output.parameters);
        job_.parallelFor(pieces.size() - 1, [&](std::size_t piece) {
            copyImages(word, images, pieces[piece], pieces[piece + 1].module, result);
        });
        return result;
    }

    void copyImages(const Word& word, const std::vector<const Word*>& images, const Piece& piece,
                    std::size_t end, Word& result) const {
        const double* parameters = word.parameters.data() + piece.parameter;
        Symbol* symbolsOut = result.symbols.data() + piece.output.symbols;
        double* parametersOut = result.parameters.data() + piece.output.parameters;
        for (std::size_t index = piece.module; index < end; ++index) {
            const Symbol symbol = word.symbols[index];
            const int arity = rules_.bySymbol[symbol].arity;
            if (const Word* image = images[symbol]) {
                symbolsOut = std::copy(image->symbols.begin(), image->symbols.end(), symbolsOut);
                parametersOut = std::copy(image->parameters.begin(), image->parameters.end(), parametersOut);
            } else {
                *symbolsOut++ = symbol;
                parametersOut = std::copy_n(parameters, arity, parametersOut);
            }
            parameters += arity;
        }
    }

    const RuleSet& rules_;
    const Job& job_;
    std::map<std::pair<Symbol, int>, Word> images_;
};

}  // namespace

Word expandPlain(const Grammar& grammar, int order, const Job& job) {
    if (grammar.productions.rules.empty()) return grammar.axiom;
    return PlainExpander(grammar.productions, job).expand(grammar.axiom, order);
}

}  // namespace linden
