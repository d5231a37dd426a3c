#include <cmath>
#include <limits>

#include "grammar/expression.h"

namespace linden {
namespace {

/// How a value changes when some parameters are all multiplied by one positive number.
struct Homogeneity {
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    /// It is multiplied by that number to this power.
    double degree = 0;
    bool readsScale = false;
    std::optional<double> constant;

    bool isZero() const { return constant == 0.0; }
};

/// For an operation that a scale does not pass through. Even a ratio of two scales is refused, since its
/// rounding could tip a comparison.
Homogeneity opaque(bool readsScale) {
    return {readsScale ? Homogeneity::none : 0, readsScale};
}

Homogeneity homogeneityOfOne(Operation operation, const Homogeneity& operand) {
    switch (operation) {
        case Operation::negate:
        case Operation::abs:
        case Operation::orZero:
        case Operation::random: return {operand.degree, operand.readsScale};
        case Operation::sqrt: return {operand.degree / 2, operand.readsScale};
        default: return opaque(operand.readsScale);
    }
}

Homogeneity homogeneityOfTwo(Operation operation, const Homogeneity& left, const Homogeneity& right) {
    const bool readsScale = left.readsScale || right.readsScale;
    switch (operation) {
        case Operation::add:
        case Operation::subtract:
        case Operation::min:
        case Operation::max:
            if (left.isZero()) return {right.degree, readsScale};
            return {right.isZero() || left.degree == right.degree ? left.degree : Homogeneity::none,
                    readsScale};
        case Operation::multiply: return {left.degree + right.degree, readsScale};
        case Operation::divide:
        case Operation::lenientDivide: return {left.degree - right.degree, readsScale};
        case Operation::power:
            return right.constant ? Homogeneity{left.degree * *right.constant, readsScale} : opaque(readsScale);
        default: return opaque(readsScale);
    }
}

}  // namespace

template <typename Leaf, typename OfOne, typename OfTwo>
auto Expression::fold(Leaf leaf, OfOne ofOne, OfTwo ofTwo) const {
    std::vector<decltype(leaf(code_.front()))> stack;
    for (const Instruction& step : code_) {
        if (step.source == Source::constant || step.source == Source::parameter) stack.push_back(leaf(step));
        if (step.operation == Operation::load) continue;
        if (operandsOf(step.operation) == 1) stack.back() = ofOne(step.operation, stack.back());
        for (int left = operandsOf(step.operation); left > 1; --left) {
            const auto right = stack.back();
            stack.pop_back();
            stack.back() = ofTwo(step.operation, stack.back(), right);
        }
    }
    return stack.back();
}

ParameterSet Expression::parametersRead() const {
    ParameterSet read = 0;
    for (const Instruction& step : code_) {
        if (step.source == Source::parameter) read |= parameterBit(step.index);
    }
    return read;
}

bool Expression::isProportionalTo(ParameterSet scales) const {
    const auto leaf = [&](const Instruction& step) -> Homogeneity {
        if (step.source == Source::constant) return {.constant = step.value};
        const bool isScale = (scales & parameterBit(step.index)) != 0;
        return {isScale ? 1.0 : 0.0, isScale};
    };
    const Homogeneity whole = fold(leaf, homogeneityOfOne, homogeneityOfTwo);
    return whole.degree == 1 || whole.isZero();
}

ParameterSet Expression::parametersThatCannotScale() const {
    // Each subexpression is judged as if all that it reads, and that is not yet ruled out, were scales.
    struct Reading {
        ParameterSet open = 0;
        std::optional<double> constant;
    };
    ParameterSet ruledOut = 0;
    const auto judged = [&](const Homogeneity& result, ParameterSet open) {
        if (!std::isnan(result.degree)) return Reading{open};
        ruledOut |= open;
        return Reading{};
    };
    const auto supposed = [](const Reading& reading) {
        return Homogeneity{reading.open != 0 ? 1.0 : 0.0, reading.open != 0, reading.constant};
    };
    fold(
        [](const Instruction& step) {
            return step.source == Source::constant ? Reading{0, step.value} : Reading{parameterBit(step.index)};
        },
        [&](Operation operation, const Reading& operand) {
            return judged(homogeneityOfOne(operation, supposed(operand)), operand.open);
        },
        [&](Operation operation, const Reading& left, const Reading& right) {
            return judged(homogeneityOfTwo(operation, supposed(left), supposed(right)), left.open | right.open);
        });
    return ruledOut;
}

std::optional<LinearTerm> Expression::asLinear() const {
    const Instruction& first = code_.front();
    const Instruction& last = code_.back();
    const bool parameterFirst = first.source == Source::parameter;
    if (code_.size() == 1) return parameterFirst ? LinearTerm{first.index} : LinearTerm{0, 0, first.value};
    if (code_.size() != 2 || last.source != (parameterFirst ? Source::constant : Source::parameter))
        return std::nullopt;
    const std::uint32_t parameter = parameterFirst ? first.index : last.index;
    const double constant = parameterFirst ? last.value : first.value;
    switch (last.operation) {
        case Operation::multiply: return LinearTerm{parameter, constant};
        case Operation::add: return LinearTerm{parameter, 1, constant};
        case Operation::subtract:
            return parameterFirst ? LinearTerm{parameter, 1, -constant} : LinearTerm{parameter, -1, constant};
        default: return std::nullopt;
    }
}

}  // namespace linden
