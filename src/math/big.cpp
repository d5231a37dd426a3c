#include "math/big.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace linden {
namespace {

constexpr double bitsPerDigit = 3.33;
constexpr double digitsPerBit = 0.30103;

/// MPFR keeps constants for each thread, and does not free them when the thread ends.
struct ConstantsOfThread {
    ~ConstantsOfThread() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

}  // namespace

Big::Big(double value, int bits) {
    thread_local const ConstantsOfThread constants;
    mpfr_init2(value_, bits);
    if (value == 0) {
        mpfr_set_zero(value_, 1);
    } else {
        mpfr_set_d(value_, value, MPFR_RNDN);
    }
}

Big::Big(Wide value, int bits) : Big(0.0, bits) {
    if (value == 0) return;
    const int exponent = isfinite(value) ? ilogb(value) : 0;
    mpfr_set_d(value_, static_cast<double>(ldexp(value, -exponent)), MPFR_RNDN);
    mpfr_mul_2si(value_, value_, exponent, MPFR_RNDN);
}

// In halves, since MPFR takes a `long`, which may have 32 bits.
void Big::setWhole(std::int64_t value) {
    Big high(static_cast<double>(value >> 32) * 0x1p32);
    mpfr_add_d(value_, high.value_, static_cast<double>(value & 0xffffffff), MPFR_RNDN);
}

Big::Big(const Big& other) {
    mpfr_init2(value_, other.bits());
    mpfr_set(value_, other.value_, MPFR_RNDN);
}

// A moved-from number has no digits, and may only be assigned to or destroyed.
Big::Big(Big&& other) noexcept : value_{other.value_[0]} {
    other.value_->_mpfr_d = nullptr;
}

Big& Big::operator=(Big other) noexcept {
    std::swap(value_[0], other.value_[0]);
    return *this;
}

Big::~Big() {
    if (value_->_mpfr_d != nullptr) mpfr_clear(value_);
}

std::optional<Big> Big::parse(std::string_view text, int leastBits) {
    const std::string copy(text);
    // Whole numbers stay exact even where an exponent stands in for their zeros.
    const std::size_t exponentAt = copy.find_first_of("eE");
    const double exponent = exponentAt == std::string::npos ? 0 : std::strtod(&copy[exponentAt + 1], nullptr);
    const double digits = static_cast<double>(copy.size()) + (exponent > 0 ? std::min(exponent, 5000.0) : 0);
    Big result(0, std::max(leastBits, static_cast<int>(std::min(digits * bitsPerDigit, 1e6)) + 64));
    char* end = nullptr;
    mpfr_strtofr(result.value_, copy.c_str(), &end, 10, MPFR_RNDN);
    if (copy.empty() || end != copy.c_str() + copy.size() || mpfr_number_p(result.value_) == 0)
        return std::nullopt;
    return result;
}

std::string Big::toString(int digits) const {
    if (isZero()) return "0";
    // What `parse` adds to a text's own digits is not printed, so that a round trip keeps a number short.
    const auto print = [&](int count) {
        char* text = nullptr;
        mpfr_asprintf(&text, "%.*Rg", count, value_);
        return std::string(std::unique_ptr<char, void (*)(char*)>(text, mpfr_free_str).get());
    };
    if (digits > 0) return print(digits);
    const int all = static_cast<int>(bits() * digitsPerBit) + 2;
    std::string shorter = print(std::max(1, all - 4));
    Big back(0, bits());
    mpfr_set_str(back.value_, shorter.c_str(), 10, MPFR_RNDN);
    return back == *this ? shorter : print(all);
}

Wide Big::wide() const {
    long exponent = 0;
    const double fraction = mpfr_get_d_2exp(&exponent, value_, MPFR_RNDN);
    constexpr long pastAnyWide = 1 << 20;
    return ldexp(Wide(fraction), static_cast<int>(std::clamp(exponent, -pastAnyWide, pastAnyWide)));
}

Big Big::withBits(int bits) const {
    Big result(0, bits);
    mpfr_set(result.value_, value_, MPFR_RNDN);
    return result;
}

Big Big::operator-() const {
    Big result(*this);
    mpfr_neg(result.value_, value_, MPFR_RNDN);
    return result;
}

Big& Big::operator+=(const Big& other) {
    if (other.bits() > bits()) mpfr_prec_round(value_, other.bits(), MPFR_RNDN);
    mpfr_add(value_, value_, other.value_, MPFR_RNDN);
    return *this;
}

Big Big::combine(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Big& a, const Big& b) {
    Big result(0, std::max(a.bits(), b.bits()));
    operation(result.value_, a.value_, b.value_, MPFR_RNDN);
    return result;
}

}  // namespace linden
