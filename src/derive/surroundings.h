#pragma once

#include <span>

#include "derive/branch_links.h"

namespace linden {

/// Where the parameters of each chunk begin; or zeros, if no rule reads them to choose.
std::vector<std::size_t> findParameterStarts(const Word& word, const RuleSet& rules, const Job& job);

/// What lies around each module of a word: its contexts, and whether a cut removes it. Only the links that the
/// rules ask for are built, and then each answer takes constant time however long the branches are.
class Surroundings {
public:
    /// `parameterStarts` holds where each chunk's parameters begin. Throws TooLarge.
    Surroundings(const Grammar& grammar, const RuleSet& rules, const Word& word, bool cuts,
                 std::span<const std::size_t> parameterStarts, const Job& job);

    /// Only if it was made with `cuts`.
    bool isCut(std::size_t index) const { return lastCut_[index + 1] != noLink; }

    /// Which of its symbol's `RuleSet::contextChoices` a module takes.
    std::size_t contextPair(std::size_t index) const {
        const auto classOf = [&](Link link) {
            return link == noLink ? 0 : rules_.contextClassOf[word_.symbols[link]];
        };
        return (rules_.looksLeft ? classOf(previous_[index]) * rules_.contextClasses : 0) +
               (rules_.looksRight ? classOf(next_[index + 1]) : 0);
    }

    /// Whether both of the rule's contexts match around the modules from `first` to `last`. If so, their
    /// parameters are in `bound`.
    bool match(const Rule& rule, std::size_t first, std::size_t last, double* bound) const;

    std::span<const Symbol> symbolsAfter(std::size_t index) const {
        return std::span(word_.symbols).subspan(index + 1);
    }

    std::size_t bytes() const { return bytes_; }

private:
    bool matchLeft(std::span<const Symbol> context, std::size_t index, double*& bound) const;
    bool matchRight(const Rule& rule, std::size_t index, double* bound) const;
    /// For irregular contexts, in place of the links. `opens` if a `[` is wanted, and not passed over.
    Link searchLeft(std::size_t index) const;
    Link searchRight(std::size_t index, bool opens) const;
    Link nextOpening(std::size_t place) const;
    void bind(Link module, double* bound) const;
    void locateParameters(std::span<const std::size_t> parameterStarts, const Job& job);

    const Grammar& grammar_;
    const RuleSet& rules_;
    const Word& word_;
    bool irregular_;
    BranchLinks lastCut_;
    BranchLinks previous_;
    BranchLinks next_;
    BranchLinks branchEnd_;
    Buffer<Link> firstParameter_;
    std::size_t bytes_ = 0;
};

}  // namespace linden
