#include <earthwork/io/text.hpp>

#include "parse_options.hpp"

#include <array>
#include <charconv>

namespace cli {

CLI::Validator slope_format() {
    const auto to_ratio = [](std::string& words) -> std::string {
        const std::optional<double> slope = ew::parse_ratio(words);
        if (!slope) {
            return "'" + words + "' is not a slope: write a ratio such as 0.02, or 2%";
        }
        std::array<char, 32> digits{};
        words.assign(digits.data(),
                     std::to_chars(digits.data(), digits.data() + digits.size(), *slope).ptr);
        return {};
    };
    return {to_ratio, ""};
}

}  // namespace cli
