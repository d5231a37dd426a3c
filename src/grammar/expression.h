#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace linden {

/// Angles are in degrees. Comparisons and logic give 0 or 1.
enum class Operation : std::uint8_t {
    load,
    // Of one value.
    negate,
    logicalNot,
    sqrt,
    floor,
    ceil,
    trunc,
    abs,
    sign,
    exp,
    log,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    round,
    /// The value, or 0 in place of one that is infinite or undefined.
    orZero,
    /// A number from 0 up to 1 that looks random, and is always the same for one value.
    hash,
    /// Uniform from 0 up to the value.
    random,
    /// What the Scope has at that index.
    variable,
    cell,
    curveLength,
    // Of two values.
    add,
    subtract,
    multiply,
    divide,
    /// Takes a divisor of 0 for 1.
    lenientDivide,
    remainder,
    power,
    min,
    max,
    atan2,
    less,
    lessOrEqual,
    greater,
    greaterOrEqual,
    equal,
    unequal,
    logicalAnd,
    logicalOr,
    /// The Scope's function, or curve, of the left number, at the right one.
    function,
    curveX,
    curveY,
    curveZ,
    /// Random, from the distribution of that name.
    beta,
    binomial,
    // Of three values.
    select,
};

struct Curves;

/// What the expressions of a ModelProgram read, beyond their rule's parameters.
struct Scope {
    const double* variables = nullptr;
    const double* cells = nullptr;
    const Curves* curves = nullptr;
};

/// One bit for each of a rule's parameters.
using ParameterSet = std::uint64_t;

constexpr ParameterSet parameterBit(std::uint32_t index) {
    return ParameterSet{1} << index;
}

struct LinearTerm {
    std::uint32_t parameter = 0;
    double factor = 1;
    /// Only the negative zero changes no number when it is added.
    double offset = -0.0;

    double evaluate(const double* parameters) const { return parameters[parameter] * factor + offset; }
};

/// Of an operation other than `load`.
constexpr int operandsOf(Operation operation) {
    return operation < Operation::add ? 1 : operation < Operation::select ? 2 : 3;
}

/// Arithmetic on a rule's parameters, compiled for an accumulator machine. Constants fold as it is built.
class Expression {
public:
    static Expression constant(double value);
    static Expression parameter(int index);
    static Expression unary(Operation operation, Expression operand);
    /// Throws Error past the depth limit.
    static Expression binary(Operation operation, Expression left, const Expression& right);
    /// Draws that differ in `salt` are independent.
    static Expression random(Expression range, std::uint32_t salt);
    /// For the operations that read a Scope or draw a number, and for `select`. Throws Error past the depth
    /// limit.
    static Expression call(Operation operation, std::vector<Expression> operands, std::uint32_t salt = 0);

    /// `chance` decides every random draw. An undefined step makes the result infinite or NaN.
    double evaluate(const double* parameters, std::uint64_t chance = 0, const Scope* scope = nullptr) const {
        const Instruction& first = code_.front();
        if (code_.size() > 1) return run(parameters, chance, scope);
        return first.source == Source::constant ? first.value : parameters[first.index];
    }

    std::optional<double> constantValue() const;
    bool isRandom() const;
    /// The work of evaluating it, in additions or so.
    std::size_t cost() const;
    ParameterSet parametersRead() const;
    bool readsParameter(int index) const { return (parametersRead() & parameterBit(index)) != 0; }

    /// Multiplying all of these by a positive number is sure to multiply the result by the same.
    bool isProportionalTo(ParameterSet scales) const;
    /// Those that go through something like `cos(a)` or `n + 1`.
    ParameterSet parametersThatCannotScale() const;

    /// If it is a constant, a parameter, or a parameter times, plus or minus a constant. The term then gives
    /// the very same number.
    std::optional<LinearTerm> asLinear() const;

    bool operator==(const Expression&) const = default;

private:
    enum class Source : std::uint8_t { accumulator, constant, parameter, stack, call };

    struct Instruction {
        Operation operation = Operation::load;
        Source source = Source::constant;
        /// Of a parameter; or a random draw's salt.
        std::uint32_t index = 0;
        double value = 0;

        bool operator==(const Instruction&) const = default;
    };

    explicit Expression(Instruction first) : code_{first} {}
    /// Puts the code of a further operand after that of so many others.
    void appendOperand(const Expression& operand, int others);
    double run(const double* parameters, std::uint64_t chance, const Scope* scope) const;
    /// Runs the code on other things than numbers.
    template <typename Leaf, typename OfOne, typename OfTwo>
    auto fold(Leaf leaf, OfOne ofOne, OfTwo ofTwo) const;

    std::vector<Instruction> code_;
    int stackDepth_ = 0;
};

}  // namespace linden
