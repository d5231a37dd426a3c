#pragma once

#include <vector>

#include "grammar/grammar.h"

namespace linden {

/// Sets aside the modules at the two ends of a word that no rule will ever touch. A system that grows at one
/// tip, such as `A(n) -> F A(n+1)`, then costs its length and not the square of it.
class SettledEnds {
public:
    /// `sets` are the rules that will be applied to the rest. Where those could see the ends, none are taken.
    SettledEnds(std::initializer_list<const RuleSet*> sets, bool possible);

    /// Takes the ends off, if little lies between them. A growing middle gets them back while that is cheap.
    void update(Word& word);
    void restore(Word& word);

    std::size_t modulesBefore() const { return head_.symbols.size(); }
    std::size_t bytes() const { return head_.bytes() + reversedTail_.bytes(); }
    std::size_t shapes() const { return shapes_; }

private:
    bool isSettled(Symbol symbol) const;

    std::vector<const RuleSet*> sets_;
    Word head_;
    Word reversedTail_;
    std::size_t shapes_ = 0;
};

}  // namespace linden
