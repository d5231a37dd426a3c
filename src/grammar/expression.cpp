#include "grammar/expression.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/error.h"
#include "base/hash.h"
#include "base/limits.h"
#include "grammar/curves.h"
#include "grammar/distributions.h"

namespace linden {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;
constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// Keeps an undefined operand from vanishing into a well-defined result.
double ifDefined(double result, double left, double right) {
    return std::isfinite(left) && std::isfinite(right) ? result : undefined;
}

double truth(bool holds, double left, double right) {
    return ifDefined(holds ? 1 : 0, left, right);
}

double applyToOne(Operation operation, double value) {
    switch (operation) {
        case Operation::negate: return -value;
        case Operation::logicalNot: return truth(value == 0, value, 0);
        case Operation::sqrt: return std::sqrt(value);
        case Operation::floor: return std::floor(value);
        case Operation::ceil: return std::ceil(value);
        case Operation::trunc: return std::trunc(value);
        case Operation::abs: return std::abs(value);
        case Operation::sign: return ifDefined(value == 0 ? 0 : std::copysign(1.0, value), value, 0);
        case Operation::exp: return std::exp(value);
        case Operation::log: return std::log(value);
        case Operation::sin: return std::sin(value * radiansPerDegree);
        case Operation::cos: return std::cos(value * radiansPerDegree);
        case Operation::tan: return std::tan(value * radiansPerDegree);
        case Operation::asin: return std::asin(value) / radiansPerDegree;
        case Operation::acos: return std::acos(value) / radiansPerDegree;
        case Operation::atan: return std::atan(value) / radiansPerDegree;
        case Operation::round: return std::round(value);
        case Operation::orZero: return std::isfinite(value) ? value : 0;
        case Operation::hash:
            return ifDefined(unitInterval(hashOf(std::bit_cast<std::uint64_t>(value + 0.0))), value, 0);
        default: return undefined;
    }
}

[[gnu::always_inline]] inline double applyToTwo(Operation operation, double left, double right) {
    switch (operation) {
        case Operation::add: return left + right;
        case Operation::subtract: return left - right;
        case Operation::multiply: return left * right;
        case Operation::divide: return left / right;
        case Operation::lenientDivide: return right == 0 ? left : left / right;
        case Operation::remainder: return std::fmod(left, right);
        case Operation::power: return std::pow(left, right);
        case Operation::min: return ifDefined(std::min(left, right), left, right);
        case Operation::max: return ifDefined(std::max(left, right), left, right);
        case Operation::atan2: return std::atan2(left, right) / radiansPerDegree;
        case Operation::less: return truth(left < right, left, right);
        case Operation::lessOrEqual: return truth(left <= right, left, right);
        case Operation::greater: return truth(left > right, left, right);
        case Operation::greaterOrEqual: return truth(left >= right, left, right);
        case Operation::equal: return truth(left == right, left, right);
        case Operation::unequal: return truth(left != right, left, right);
        // As in C, the left side guards the right: `x != 0 && 1/x < 2` is always defined.
        case Operation::logicalAnd: return left == 0 ? 0 : truth(right != 0, left, right);
        case Operation::logicalOr: return left != 0 ? truth(true, left, 0) : truth(right != 0, 0, right);
        default: return undefined;
    }
}

/// `last` is the last operand, and `others` are those before it.
[[gnu::noinline]] double applyCall(Operation operation, const double* others, double last, std::uint64_t chance,
                                   const Scope* scope) {
    switch (operation) {
        case Operation::variable: return scope->variables[static_cast<std::size_t>(last)];
        case Operation::cell: return scope->cells[static_cast<std::size_t>(last)];
        case Operation::curveLength: return scope->curves->curve(last).length();
        case Operation::function: return scope->curves->function(*others).at(last);
        case Operation::curveX: return scope->curves->curve(*others).at(last).x;
        case Operation::curveY: return scope->curves->curve(*others).at(last).y;
        case Operation::curveZ: return scope->curves->curve(*others).at(last).z;
        case Operation::beta: return drawBeta(*others, last, chance);
        case Operation::binomial: return drawBinomial(*others, last, chance);
        case Operation::select: return others[0] != 0 ? others[1] : last;
        default: return undefined;
    }
}

}  // namespace

Expression Expression::constant(double value) {
    return Expression({.source = Source::constant, .value = value});
}

Expression Expression::parameter(int index) {
    return Expression({.source = Source::parameter, .index = static_cast<std::uint32_t>(index)});
}

Expression Expression::unary(Operation operation, Expression operand) {
    if (const auto value = operand.constantValue()) return constant(applyToOne(operation, *value));
    operand.code_.push_back({operation, Source::accumulator});
    return operand;
}

Expression Expression::random(Expression range, std::uint32_t salt) {
    range.code_.push_back({Operation::random, Source::accumulator, salt});
    return range;
}

Expression Expression::binary(Operation operation, Expression left, const Expression& right) {
    const auto leftValue = left.constantValue();
    const auto rightValue = right.constantValue();
    if (leftValue && rightValue) return constant(applyToTwo(operation, *leftValue, *rightValue));
    if (right.code_.size() == 1) {
        left.code_.push_back(right.code_.front());
        left.code_.back().operation = operation;
        return left;
    }
    left.appendOperand(right, 1);
    left.code_.push_back({operation, Source::stack});
    return left;
}

Expression Expression::call(Operation operation, std::vector<Expression> operands, std::uint32_t salt) {
    if (const auto choice = operands.front().constantValue(); choice && operation == Operation::select)
        return std::move(operands[*choice != 0 ? 1 : 2]);
    Expression result = std::move(operands.front());
    for (int index = 1; index < operandsOf(operation); ++index) result.appendOperand(operands[index], index);
    result.code_.push_back({operation, Source::call, salt});
    return result;
}

void Expression::appendOperand(const Expression& operand, int others) {
    code_.insert(code_.end(), operand.code_.begin(), operand.code_.end());
    stackDepth_ = std::max(stackDepth_, operand.stackDepth_ + others);
    if (stackDepth_ > limits::expressionDepth)
        throw Error(fmt::format("an expression is nested past the limit of {}", limits::expressionDepth));
}

std::optional<double> Expression::constantValue() const {
    if (code_.size() > 1 || code_.front().source != Source::constant) return std::nullopt;
    return code_.front().value;
}

bool Expression::isRandom() const {
    return std::any_of(code_.begin(), code_.end(), [](const Instruction& step) {
        return step.operation == Operation::random || step.operation == Operation::beta ||
               step.operation == Operation::binomial;
    });
}

std::size_t Expression::cost() const {
    constexpr std::size_t ofCall = 20;
    constexpr std::size_t ofBinomial = 500;
    std::size_t sum = 0;
    for (const Instruction& step : code_) {
        const bool searches = step.operation >= Operation::function && step.operation <= Operation::beta;
        sum += step.operation == Operation::binomial ? ofBinomial : searches ? ofCall : 1;
    }
    return sum;
}

double Expression::run(const double* parameters, std::uint64_t chance, const Scope* scope) const {
    std::array<double, limits::expressionDepth + 1> stack;
    double* top = stack.data();
    double result = 0;
    for (const Instruction& step : code_) {
        if (step.source == Source::accumulator) {
            result = step.operation == Operation::random ? result * unitInterval(hashOf(chance, step.index))
                                                         : applyToOne(step.operation, result);
        } else if (step.source == Source::stack) {
            result = applyToTwo(step.operation, *--top, result);
        } else if (step.source == Source::call) [[unlikely]] {
            top -= operandsOf(step.operation) - 1;
            result = applyCall(step.operation, top, result, hashOf(chance, step.index), scope);
        } else {
            const double operand = step.source == Source::constant ? step.value : parameters[step.index];
            if (step.operation == Operation::load) *top++ = result;
            result = step.operation == Operation::load ? operand : applyToTwo(step.operation, result, operand);
        }
    }
    return result;
}

}  // namespace linden
