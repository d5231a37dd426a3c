#include "notation/cpfg/cpfg.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "base/limits.h"
#include "notation/cpfg/blocks.h"
#include "notation/cpfg/modules.h"
#include "notation/cpfg/preprocessor.h"
#include "notation/cpfg/systems.h"
#include "notation/cpfg/turtle.h"
#include "notation/gaps.h"

namespace linden {
namespace cpfg {
namespace {

bool hasLoop(const Block& block) {
    return std::ranges::any_of(block, [](const Statement& one) {
        return one.kind == Statement::Kind::whileLoop || one.kind == Statement::Kind::doLoop ||
               hasLoop(one.body) || hasLoop(one.otherwise);
    });
}

class ModelReader {
public:
    ModelReader(const Source& source, View& view)
        : source_(source),
          builder_(source.builder()),
          grammar_(builder_.grammar),
          program_(grammar_.program),
          view_(view),
          systems_(splitSystems(source)),
          variables_(source, program_, readLength()),
          expressions_(source, &variables_),
          blocks_(source, variables_, expressions_),
          modules_(source, expressions_, view, readLabels()) {}

    void read() {
        for (std::size_t system = 0; system < systems_.size(); ++system) notePatterns(system);
        for (std::size_t system = 0; system < systems_.size(); ++system) {
            readBlocks(system);
            if (system == 0) start();
            readRules(system);
        }
        modules_.finish();
        variables_.finish();
        for (std::size_t system = 0; system < systems_.size(); ++system) readIgnored(system);
        settleState();
    }

private:
    double constant(const Clause& clause) const {
        return readConstant(source_, clause.value, quote(clause.name));
    }

    int wholeNumber(const Clause& clause, int most) const {
        const double value = std::trunc(constant(clause));
        if (value < 0 || value > most)
            source_.fail(clause.value,
                         fmt::format("{} must be from 0 to the limit of {}", quote(clause.name), most));
        return static_cast<int>(value);
    }

    int readLength() {
        constexpr int usualLength = 4;
        const Clause* length = systems_.front().last(Keyword::length);
        grammar_.order = length != nullptr ? wholeNumber(*length, limits::order) : usualLength;
        grammar_.orderGiven = length != nullptr;
        return *grammar_.order;
    }

    std::vector<double> readLabels() const {
        std::vector<double> labels;
        for (const SystemText& system : systems_) {
            Stretch label = system.label;
            labels.push_back(takeNumber(label).value_or(0));
            if (contains(label, ':'))
                source_.warn(label, fmt::format("{} is passed over; it needs a line of its own", quote(label)));
        }
        return labels;
    }

    RuleParts partsOf(const Clause& clause) const {
        const std::optional<RuleParts> parts = splitRule(clause.value);
        if (!parts)
            source_.fail(clause.value,
                         fmt::format("{} is no statement of cpfg's, and has no arrow; a rule is written 'F --> "
                                     "FF', and a line that carries one on starts with a tab",
                                     quote(clause.value)));
        if (parts->predecessor.empty()) source_.fail(clause.value, "this rule has no module to rewrite");
        return *parts;
    }

    void notePatterns(std::size_t system) {
        for (const Clause& clause : systems_[system].clauses) {
            if (clause.keyword != Keyword::none) continue;
            const RuleParts parts = partsOf(clause);
            for (const Stretch pattern : {parts.left, parts.predecessor, parts.right})
                modules_.notePattern(pattern, system);
        }
    }

    void readBlocks(std::size_t system) {
        const Values& all = program_.memory.variables;
        SystemProgram own{.firstScalar = all.scalars.size(), .firstCell = all.cells.size()};
        variables_.startSystem();
        for (const Clause& clause : systems_[system].clauses) {
            if (clause.keyword == Keyword::define) blocks_.readDeclarations(clause.value);
        }
        for (const Clause& clause : systems_[system].clauses) {
            if (clause.keyword < Keyword::start || clause.keyword > Keyword::end) continue;
            const bool once = clause.keyword == Keyword::start && system == 0;
            variables_.startBlock(once ? Variables::Context::once : Variables::Context::eachStep);
            Block& block = clause.keyword == Keyword::start       ? own.start
                           : clause.keyword == Keyword::startEach ? own.startEach
                           : clause.keyword == Keyword::endEach   ? own.endEach
                                                                  : own.end;
            std::ranges::move(blocks_.read(clause.value), std::back_inserter(block));
            program_.callsKeepState |= system > 0 && !block.empty();
        }
        if (system > 0) {
            own.initial.scalars.assign(all.scalars.begin() + static_cast<std::ptrdiff_t>(own.firstScalar),
                                       all.scalars.end());
            own.initial.cells.assign(all.cells.begin() + static_cast<std::ptrdiff_t>(own.firstCell),
                                     all.cells.end());
            program_.callsKeepState |= !own.initial.cells.empty();
        }
        program_.systems.push_back(std::move(own));
    }

    /// Runs the main system's `Start`, and works out its axiom.
    void start() {
        const SystemText& main = systems_.front();
        const Clause* axiom = main.last(Keyword::axiom);
        if (axiom == nullptr || trim(axiom->value).empty())
            source_.fail(axiom != nullptr ? axiom->value : main.label,
                         "this system needs a line 'Axiom:' with a module");
        variables_.startBlock(Variables::Context::once);
        const Successor word = modules_.readSuccessor(axiom->value, 0);

        if (const Clause* seed = main.last(Keyword::seed))
            grammar_.seed = static_cast<std::uint64_t>(std::fmod(std::abs(constant(*seed)), 0x1p63));
        program_.salt = builder_.options().overrides.seed.value_or(grammar_.seed);
        program_.memory.generator = hashOf(program_.salt);
        Machine machine(program_, program_.memory, nullptr);
        const Block& block = program_.systems.front().start;
        machine.run(block);
        // Rules that run side by side draw by the grammar's seed, and so that must follow `srand`.
        constexpr std::uint64_t seeds = 1'000'000;
        if (std::ranges::count(block, Statement::Kind::reseed, &Statement::kind) > 0 &&
            !builder_.options().overrides.seed)
            grammar_.seed += program_.memory.generator % seeds;
        grammar_.usesSeed = isRandom(block);

        grammar_.axiom.symbols.assign(word.symbols.begin(), word.symbols.end());
        grammar_.axiomSources = word.sources;
        for (const Expression& argument : word.arguments) {
            grammar_.usesSeed |= argument.isRandom();
            const double value = argument.evaluate(nullptr, machine.nextChance(), machine.scope());
            if (!(std::abs(value) <= std::numeric_limits<float>::max()))
                source_.fail(axiom->value, "a parameter of the axiom is too large");
            grammar_.axiom.parameters.push_back(static_cast<float>(value));
        }
    }

    void readRules(std::size_t system) {
        RuleSet* set = &grammar_.productions;
        const std::vector<Clause>& clauses = systems_[system].clauses;
        // A seed after `homomorphism` is for those rules alone.
        const auto drawing = std::ranges::find(clauses, Keyword::homomorphism, &Clause::keyword);
        bool seeded = std::ranges::count(clauses.begin(), drawing, Keyword::seed, &Clause::keyword) > 0;
        for (const Clause& clause : clauses) {
            switch (clause.keyword) {
                case Keyword::seed: seeded = true; break;
                case Keyword::none: readRule(partsOf(clause), system, seeded, *set); break;
                case Keyword::decomposition: set = &grammar_.decompositions; break;
                case Keyword::homomorphism: set = &grammar_.interpretations; break;
                case Keyword::ring: grammar_.ring = true; break;
                case Keyword::maximumDepth:
                    if (set == &grammar_.productions)
                        source_.fail(clause.name,
                                     "maximum depth belongs after a line 'homomorphism' or 'decomposition'");
                    set->maximumDepth =
                        std::max(system == 0 ? 0 : set->maximumDepth, wholeNumber(clause, limits::order));
                    break;
                case Keyword::angle:
                case Keyword::angleFactor: readAngle(clause); break;
                default: break;
            }
        }
    }

    void readAngle(const Clause& clause) {
        const double value = constant(clause);
        if (clause.keyword == Keyword::angleFactor && value < 1)
            source_.fail(clause.value, "the angle factor must be at least 1");
        grammar_.turtle.angle = clause.keyword == Keyword::angle ? value : 360 / value;
        grammar_.turtle.divisions = 0;
        view_.hasAngle = true;
    }

    void readRule(const RuleParts& parts, std::size_t system, bool seeded, RuleSet& set) {
        std::vector<Stretch> formals;
        Rule rule{.place = source_.text().placeOf(parts.predecessor),
                  .source = source_.text().rangeOf(parts.predecessor)};
        rule.rest = modules_.readPattern(parts.predecessor, system, formals);
        rule.predecessor = rule.rest.front();
        rule.rest.erase(rule.rest.begin());
        rule.left = modules_.readPattern(parts.left, system, formals);
        rule.right = modules_.readPattern(parts.right, system, formals, &rule.literalEnds);

        variables_.startRule(std::move(formals));
        readGuard(parts.guard, rule);
        if (seeded) {
            rule.weight = parts.weight.empty() ? Expression::constant(1) : expressions_.read(parts.weight);
        } else if (!parts.weight.empty() && !std::exchange(warnedOfWeights_, true)) {
            source_.warn(
                parts.weight,
                "with no line 'seed:', cpfg passes over probabilities and takes the first rule that matches");
        }
        rule.successor = modules_.readSuccessor(parts.successor, system);
        const bool hasEffect = variables_.finishRule();
        // Only a rewriter that goes from module to module can tell which cuts stand, and where they end.
        const auto isCut = [&](Symbol symbol) {
            return grammar_.symbols[symbol].command.action == Action::cut;
        };
        set.serial |= hasEffect || isCut(rule.predecessor) || std::ranges::any_of(rule.rest, isCut);
        program_.keepsState |= hasEffect && &set != &grammar_.interpretations;
        set.rules.push_back(std::move(rule));
    }

    /// `{ before } condition { after }`.
    void readGuard(Stretch guard, Rule& rule) {
        if (guard.starts_with('{')) rule.before = blocks_.take(guard);
        if (!take(guard, U"*") && !guard.empty() && !guard.starts_with('{')) {
            Expression condition = expressions_.take(guard);
            if (condition.constantValue().value_or(0) == 0) rule.condition = std::move(condition);
        }
        if (!trim(guard).empty()) rule.after = blocks_.read(guard);
    }

    void readIgnored(std::size_t system) {
        std::set<char32_t> listed;
        bool considers = false;
        for (const Clause& clause : systems_[system].clauses) {
            if (clause.keyword != Keyword::ignore && clause.keyword != Keyword::consider) continue;
            if (std::exchange(considers, clause.keyword == Keyword::consider) != considers) listed.clear();
            listed.insert(clause.value.begin(), clause.value.end());
        }
        modules_.ignore(system, [&](char32_t character) { return listed.contains(character) != considers; });
    }

    void settleState() {
        const SystemProgram& main = program_.systems.front();
        program_.keepsState |= program_.hasQueries || program_.callsKeepState || variables_.carriesState() ||
                               hasLoop(main.startEach) || hasLoop(main.endEach) || hasLoop(main.end);
        const bool cuts = std::ranges::any_of(
            grammar_.symbols, [](const SymbolInfo& one) { return one.command.action == Action::cut; });
        grammar_.productions.serial |= cuts && systems_.size() > 1;
        for (RuleSet* set : {&grammar_.productions, &grammar_.decompositions, &grammar_.interpretations}) {
            set->inFileOrder = true;
            set->serial |= program_.callsKeepState;
        }
        if (!variables_.reseeds() || (grammar_.interpretations.serial && !program_.keepsState)) return;
        program_.keepsState = grammar_.productions.serial = grammar_.decompositions.serial = true;
    }

    const Source& source_;
    GrammarBuilder& builder_;
    Grammar& grammar_;
    ModelProgram& program_;
    View& view_;
    std::vector<SystemText> systems_;
    Variables variables_;
    ExpressionReader expressions_;
    BlockReader blocks_;
    ModuleReader modules_;
    bool warnedOfWeights_ = false;
};

}  // namespace
}  // namespace cpfg

void readCpfg(Text& text, GrammarBuilder& builder) {
    Grammar& grammar = builder.grammar;
    grammar.singlePrecision = true;
    grammar.decomposesAxiom = false;
    cpfg::View view(builder);
    const cpfg::Source source = cpfg::preprocess(text, view.macros, builder);
    cpfg::ModelReader(source, view).read();
    view.colors.paint(grammar);
    cpfg::chooseTurtle(grammar, std::move(view.modelling));
    if (builder.options().sideFiles.view.empty() && !view.hasAngle)
        warnOfMissingAngle(builder, Notation::cpfg,
                           "no view file (.v) goes with this model and gives an angle");
}

}  // namespace linden
