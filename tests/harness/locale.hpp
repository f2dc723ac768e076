#pragma once

#include <clocale>
#include <locale>
#include <stdexcept>
#include <string>

namespace test {

/// While it lives, C and C++ both write a thousand and a half as `1.000,5`, as in a German user's program.
class GermanLocale {
public:
    GermanLocale() {
        if (std::setlocale(LC_ALL, name) == nullptr) {
            throw std::runtime_error(
                "This test needs the locale de_DE.UTF-8. On Debian, install locales-all.");
        }
        std::locale::global(std::locale(name));
    }
    GermanLocale(const GermanLocale&) = delete;
    GermanLocale& operator=(const GermanLocale&) = delete;
    ~GermanLocale() {
        std::locale::global(earlierOfCpp_);
        std::setlocale(LC_ALL, earlierOfC_.c_str());
    }

private:
    static constexpr const char* name = "de_DE.UTF-8";
    std::string earlierOfC_ = std::setlocale(LC_ALL, nullptr);
    std::locale earlierOfCpp_;
};

} // namespace test
