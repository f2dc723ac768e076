#include "support/standard.hpp"

#include <locale>
#include <sstream>

namespace billboard::detail {
namespace {

// printf and strtod follow setlocale, and a stream follows std::locale::global until it is given its own.
template <class Number>
std::string shortestDecimalOf(Number value) {
    constexpr int mostDigits = 17;
    std::stringstream text;
    text.imbue(std::locale::classic());
    for (int digits = 6; digits <= mostDigits; ++digits) {
        text.str({});
        text.clear();
        text.precision(digits);
        text << value;
        if (double read = 0.0; text >> read && static_cast<Number>(read) == value) {
            break;
        }
    }
    return text.str();
}

} // namespace

std::string shortestText(float value) {
    return shortestDecimalOf(value);
}

std::string shortestText(double value) {
    return shortestDecimalOf(value);
}

} // namespace billboard::detail
