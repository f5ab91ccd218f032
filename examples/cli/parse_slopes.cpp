#include <earthwork/io/text.hpp>

#include "parse_options.hpp"

#include <array>
#include <charconv>
#include <optional>
#include <string>

namespace cli {
namespace {

/// With all its digits, for CLI11 to read back.
std::string in_full(double value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

}  // namespace

CLI::Validator slope_format() {
    const auto to_number = [](std::string& words) -> std::string {
        try {
            words = in_full(ew::parse_slope(words));
        } catch (const ew::invalid_input& fault) {
            return fault.what();
        }
        return {};
    };
    return {to_number, ""};
}

CLI::Validator ratio_format() {
    const auto to_number = [](std::string& words) -> std::string {
        const std::optional<double> ratio = ew::parse_ratio(words);
        if (!ratio) {
            return "'" + words + "' is not a ratio: write one such as 0.02, or 2%";
        }
        words = in_full(*ratio);
        return {};
    };
    return {to_number, ""};
}

}  // namespace cli
