#pragma once

#include "notation/cpfg/source.h"

namespace linden::cpfg {

class Variables;

/// Compiles expressions with cpfg's operators and functions. Where cpfg would warn of an undefined number and
/// carry on, so do they.
class ExpressionReader {
public:
    /// With no `variables`, every name is 0.
    ExpressionReader(const Source& source, Variables* variables) : source_(source), variables_(variables) {}

    /// Takes an expression off the front of `rest`.
    Expression take(Stretch& rest);
    /// For one that gets a random state of its own. It then draws the same numbers wherever it stands, as
    /// `srand` promises.
    Expression takeAlone(Stretch& rest);
    /// All of `text` must be one expression.
    Expression read(Stretch text);
    /// Takes the `[i][j]` after a name.
    std::vector<Expression> takeSubscripts(Stretch& rest);

    /// Takes the arguments of a function that has no effect here, and says why if that matters.
    bool skipIdleCall(Stretch name, Stretch& rest) const;
    void expect(Stretch& rest, Stretch sign) const;

private:
    Expression takeOperators(Stretch& rest, int lowestPrecedence);
    Expression takeUnary(Stretch& rest);
    Expression takeOperand(Stretch& rest);
    Expression takeCall(Stretch name, Stretch& rest);
    Expression combine(Operation operation, Expression left, const Expression& right, Stretch where) const;
    Expression drawNormal(std::vector<Expression> arguments);
    void descend(Stretch rest);

    const Source& source_;
    Variables* variables_;
    int depth_ = 0;
    std::uint32_t draws_ = 0;
};

/// `setting` names it in the error.
double readConstant(const Source& source, Stretch text, std::string_view setting);

}  // namespace linden::cpfg
