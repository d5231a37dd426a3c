#include "derive/settled_ends.h"

#include <algorithm>

namespace linden {
namespace {

constexpr std::ptrdiff_t shortMiddle = 4096;

template <typename T>
void moveEnds(Buffer<T>& whole, std::ptrdiff_t front, std::ptrdiff_t back, Buffer<T>& head,
              Buffer<T>& reversedTail) {
    reversedTail.insert(reversedTail.end(), whole.rbegin(), whole.rbegin() + back);
    whole.erase(whole.end() - back, whole.end());
    head.insert(head.end(), whole.begin(), whole.begin() + front);
    whole.erase(whole.begin(), whole.begin() + front);
}

template <typename T>
void joinEnds(Buffer<T>& middle, Buffer<T>& head, Buffer<T>& reversedTail) {
    if (head.empty() && reversedTail.empty()) return;
    head.insert(head.end(), middle.begin(), middle.end());
    head.insert(head.end(), reversedTail.rbegin(), reversedTail.rend());
    middle = std::move(head);
    head = {};
    reversedTail = {};
}

}  // namespace

SettledEnds::SettledEnds(std::initializer_list<const RuleSet*> sets, bool possible) {
    const auto looksAround = [](const RuleSet* set) {
        return set->looksLeft || set->looksRight || set->joinsModules;
    };
    if (possible && std::none_of(sets.begin(), sets.end(), looksAround)) sets_ = sets;
}

bool SettledEnds::isSettled(Symbol symbol) const {
    return std::all_of(sets_.begin(), sets_.end(),
                       [&](const RuleSet* set) { return set->bySymbol[symbol].count == 0; });
}

void SettledEnds::update(Word& word) {
    if (sets_.empty()) return;
    const auto settled = [&](Symbol symbol) { return isSettled(symbol); };
    const auto first = std::find_if_not(word.symbols.begin(), word.symbols.end(), settled);
    const auto last =
        std::find_if_not(word.symbols.rbegin(), std::make_reverse_iterator(first), settled).base();
    if (last - first > shortMiddle) return restore(word);
    const auto tally = [&](auto from, auto to) {
        std::ptrdiff_t parameters = 0;
        for (; from != to; ++from) {
            parameters += sets_.front()->bySymbol[*from].arity;
            shapes_ += sets_.front()->bySymbol[*from].shapes;
        }
        return parameters;
    };
    moveEnds(word.parameters, tally(word.symbols.begin(), first), tally(last, word.symbols.end()),
             head_.parameters, reversedTail_.parameters);
    moveEnds(word.symbols, first - word.symbols.begin(), word.symbols.end() - last, head_.symbols,
             reversedTail_.symbols);
}

void SettledEnds::restore(Word& word) {
    joinEnds(word.symbols, head_.symbols, reversedTail_.symbols);
    joinEnds(word.parameters, head_.parameters, reversedTail_.parameters);
    shapes_ = 0;
}

}  // namespace linden
