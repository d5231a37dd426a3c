#pragma once

#include <deque>
#include <map>
#include <set>
#include <span>

#include "notation/cpfg/source.h"

namespace linden::cpfg {

/// Gives each name of a model its place in the ModelProgram's memory, and notes what is read and changed where.
/// A name in a system's blocks is global in that system; any other is local to its rule.
class Variables {
public:
    /// Where the statements that are being read will run.
    enum class Context : std::uint8_t { once, eachStep, rule };

    /// `length` is the derivation length.
    Variables(const Source& source, ModelProgram& program, int length)
        : source_(source), program_(program), length_(length) {}

    void startSystem();
    void startBlock(Context context);
    void startRule(std::vector<Stretch> formals);
    /// Returns whether the rule changes, or keeps, something that a later application can read.
    bool finishRule();
    /// Warns of the globals that nothing sets.
    void finish() const;

    void declareArray(Stretch name, std::vector<std::size_t> sizes, std::span<const double> values);
    void declareExternal(Stretch name);

    Expression read(Stretch name, const std::vector<Expression>& subscripts);
    /// A statement with its kind and target.
    Statement assign(Stretch name, std::vector<Expression> subscripts);
    /// For `srand` and `stop`.
    void noteEffect(Statement::Kind kind);
    /// Warns if the first argument of `func` or a curve's function is sure to number none.
    void checkCurve(Stretch name, Operation operation, const Expression& number) const;

    /// Some rule reads what a step changes.
    bool carriesState() const;
    /// The generator is seeded again after the start.
    bool reseeds() const { return reseeds_; }

    /// The rule's locals that are sure to have been set by now.
    std::set<std::size_t> known;

private:
    struct Variable {
        std::size_t index = 0;
        /// Of an array.
        std::vector<std::size_t> sizes;
        Stretch firstUse;
        bool isSet = false;
        bool isReadFirst = false;
        bool changes = false;
        bool isReadByRule = false;
    };
    using Names = std::map<Stretch, Variable*>;

    Variable& find(Stretch name);
    Expression cellOf(Stretch name, const Variable& array, std::vector<Expression> subscripts) const;
    void warnIfUnset(const Variable& variable) const;

    const Source& source_;
    ModelProgram& program_;
    int length_;
    std::deque<Variable> all_;
    std::vector<Names> systems_;
    Context context_ = Context::once;
    std::vector<Stretch> formals_;
    Names locals_;
    bool hasEffect_ = false;
    bool readsStep_ = false;
    bool stops_ = false;
    bool reseeds_ = false;
};

}  // namespace linden::cpfg
