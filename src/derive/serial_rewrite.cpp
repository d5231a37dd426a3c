#include <algorithm>

#include "derive/budget.h"
#include "derive/call_stack.h"
#include "derive/rewrite.h"
#include "derive/rule_matcher.h"

namespace linden {
namespace {

/// The modules that a cut at the start of `symbols` removes: up to the end of its branch or its sub-system.
std::size_t lengthOfCut(const Grammar& grammar, std::span<const Symbol> symbols) {
    std::ptrdiff_t branches = 0;
    std::ptrdiff_t calls = 0;
    for (std::size_t index = 0; index < symbols.size(); ++index) {
        const Command& command = grammar.symbols[symbols[index]].command;
        branches += command.action == Action::push ? 1 : command.action == Action::pop ? -1 : 0;
        calls += command.model == ModelAction::call ? 1 : command.model == ModelAction::endCall ? -1 : 0;
        if (branches < 0 || calls < 0) return index;
    }
    return symbols.size();
}

/// Tells of a depth-first rewriting as if it had been one pass for each depth. `choices` has, for each depth,
/// those of the modules that were written at the depth before.
void reportPasses(const Word& word, const RewriteStep& step, const std::vector<Buffer<Choice>>& choices,
                  const PassSink& sink) {
    std::vector<Symbol> symbols(word.symbols.begin(), word.symbols.end());
    std::vector<bool> isNew(symbols.size(), true);
    std::size_t first = step.firstPlace;
    for (const Buffer<Choice>& made : choices) {
        std::vector<Choice> all;
        all.reserve(isNew.size());
        auto next = made.begin();
        for (const bool tried : isNew) all.push_back(tried ? *next++ : copyModule);
        const RewritePass pass{step.kind, *step.rules, first, symbols, all};
        sink(pass);
        // Only the stretch from the first new module to the last can change again.
        std::vector<Symbol> written;
        isNew.clear();
        std::size_t end = 0;
        for (std::size_t index = 0; index < symbols.size(); ++index) {
            if (const Rule* rule = pass.ruleOf(index)) {
                written.insert(written.end(), rule->successor.symbols.begin(), rule->successor.symbols.end());
                isNew.resize(end = written.size(), true);
            } else if (all[index] == copyModule && written.empty()) {
                ++first;
            } else if (all[index] == copyModule) {
                written.push_back(symbols[index]);
                isNew.push_back(false);
            }
        }
        written.resize(end);
        isNew.resize(end);
        symbols = std::move(written);
    }
}

class SerialRewriter {
public:
    SerialRewriter(const Grammar& grammar, const Word& word, const RewriteStep& step, Memory& memory,
                   const Job& job, bool records)
        : grammar_(grammar),
          word_(word),
          step_(step),
          rules_(*step.rules),
          job_(job),
          records_(records),
          surroundings_(grammar, rules_, word, false, findParameterStarts(word, rules_, job), job),
          matcher_(grammar, step, surroundings_, memory, job),
          calls_(grammar, memory, matcher_.machine(), step.kind == RuleKind::production) {}

    std::optional<Word> run() {
        constexpr std::size_t modulesPerCheck = 4096;
        stack_.push_back({word_.symbols});
        for (std::size_t visits = 0; !stack_.empty(); ++visits) {
            if (visits % modulesPerCheck == 0) checkResources();
            if (!stack_.back().symbols.empty()) {
                rewriteNext();
                continue;
            }
            arguments_.resize(stack_.back().firstParameter);
            stack_.pop_back();
        }
        calls_.finish();
        checkResources();
        return changed_ ? std::optional(std::move(result_)) : std::nullopt;
    }

    /// For each depth.
    std::vector<Buffer<Choice>> choices;

private:
    /// What is left of the word, or of a successor.
    struct Frame {
        std::span<const Symbol> symbols;
        /// Into the word's parameters, or into `arguments_`.
        std::size_t parameter = 0;
        std::size_t firstParameter = 0;
    };

    void checkResources() const {
        job_.throwIfCancelled();
        requireMemory(word_.bytes() + 2 * result_.bytes() + shapes_ * step_.bytesPerShape + calls_.bytes() +
                          stack_.size() * sizeof(Frame) + arguments_.size() * sizeof(double) +
                          recorded_ * sizeof(Choice),
                      job_);
    }

    void rewriteNext() {
        const std::size_t depth = stack_.size() - 1;
        const Frame frame = stack_.back();
        const Symbol symbol = frame.symbols.front();
        const SymbolRules& entry = rules_.bySymbol[symbol];
        const double* parameters = (depth == 0 ? word_.parameters : arguments_).data() + frame.parameter;
        const bool tried = depth < static_cast<std::size_t>(rules_.maximumDepth);
        if (depth == 0) first_ = word_.symbols.size() - frame.symbols.size();
        Choice choice = copyModule;
        if (tried && entry.count > 0) {
            Site site{first_, parameters, matcher_.machine().nextChance()};
            if (depth > 0) std::tie(site.following, site.last) = std::pair(frame.symbols.subspan(1), last_);
            made_.clear();
            choice = matcher_.apply(entry, site, made_);
        }
        // A cut that this step writes waits for the next one.
        if (choice == copyModule && step_.cuts && depth == 0 &&
            grammar_.symbols[symbol].command.action == Action::cut)
            return consume(lengthOfCut(grammar_, frame.symbols), removeModule);
        if (choice == copyModule) {
            result_.append({symbol, {parameters, entry.arity}});
            shapes_ += entry.shapes;
            calls_.write(symbol, depth == 0);
            return consume(1, copyModule);
        }
        const Rule& rule = rules_.rulesOf(entry)[choice];
        if (depth == 0) last_ = first_ + rule.rest.size();
        consume(1 + rule.rest.size(), choice);
        if (grammar_.singlePrecision) roundToFloats(made_);
        stack_.push_back({rule.successor.symbols, arguments_.size(), arguments_.size()});
        arguments_.insert(arguments_.end(), made_.begin(), made_.end());
    }

    /// Takes modules off the innermost frame. `choice` is the first one's, and the others go with it.
    void consume(std::size_t modules, Choice choice) {
        const std::size_t depth = stack_.size() - 1;
        Frame& frame = stack_.back();
        changed_ |= choice != copyModule;
        for (const Symbol symbol : frame.symbols.first(modules)) {
            frame.parameter += rules_.bySymbol[symbol].arity;
            if (depth == 0 && choice != copyModule) calls_.drop(symbol);
            if (!records_ || depth >= static_cast<std::size_t>(rules_.maximumDepth)) continue;
            if (depth == choices.size()) choices.emplace_back();
            choices[depth].push_back(std::exchange(choice, removeModule));
            ++recorded_;
        }
        frame.symbols = frame.symbols.subspan(modules);
    }

    const Grammar& grammar_;
    const Word& word_;
    const RewriteStep& step_;
    const RuleSet& rules_;
    const Job& job_;
    bool records_;
    Surroundings surroundings_;
    RuleMatcher matcher_;
    CallStack calls_;
    std::vector<Frame> stack_;
    Buffer<double> arguments_;
    Buffer<double> made_;
    /// The word's modules that the present one came from.
    std::size_t first_ = 0;
    std::size_t last_ = 0;
    std::size_t shapes_ = 0;
    std::size_t recorded_ = 0;
    bool changed_ = false;
    Word result_;
};

}  // namespace

std::optional<Word> rewriteInTurn(const Grammar& grammar, const Word& word, const RewriteStep& step,
                                  const Job& job, const PassSink& sink) {
    Memory own;
    if (step.memory == nullptr) {
        own = grammar.program.memory;
        own.generator = step.stream;
    }
    SerialRewriter rewriter(grammar, word, step, step.memory != nullptr ? *step.memory : own, job,
                            static_cast<bool>(sink));
    std::optional<Word> result = rewriter.run();
    if (result && sink) reportPasses(word, step, rewriter.choices, sink);
    return result;
}

}  // namespace linden
