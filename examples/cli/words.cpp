#include <earthwork/io/text.hpp>

#include "words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace cli {

std::size_t width_of(const std::string& words) {
    const auto begins = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
    };
    return static_cast<std::size_t>(std::ranges::count_if(words, begins));
}

std::string padding(const std::string& words, std::size_t width) {
    return std::string(width - width_of(words), ' ');  // NOLINT(modernize-return-braced-init-list)
}

std::string figure(double value, int decimals) {
    const double size = std::abs(value);
    std::array<char, 340> digits{};  // The largest double has 309 before its point.
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(), size,
                                       std::chars_format::fixed, decimals);
    std::string out(digits.data(), written.ptr);
    for (std::size_t at = std::min(out.find('.'), out.size()); at > 3;) {
        at -= 3;
        out.insert(at, 1, ',');
    }
    return value < 0 && out.find_first_not_of("0.") != std::string::npos ? "-" + out : out;
}

std::string short_figure(double value) {
    std::array<char, 32> digits{};
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                       std::chars_format::general, 12);
    return {digits.data(), written.ptr};
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& cells : rows) {
        widths.resize(std::max(widths.size(), cells.size()));
        for (std::size_t i = 0; i < cells.size(); ++i) {
            widths[i] = std::max(widths[i], width_of(cells[i]));
        }
    }
    std::string out;
    for (const auto& cells : rows) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const std::string gap = padding(cells[i], widths[i]);
            out += i == 0 ? earthwork::printable_text(cells[i]) + gap
                          : "  " + gap + earthwork::printable_text(cells[i]);
        }
        out.erase(out.find_last_not_of(' ') + 1);
        out += '\n';
    }
    return out;
}

earthwork::option_spelling as_flags(std::string prefix) {
    return [prefix = std::move(prefix)](const earthwork::option_hint& hint) {
        std::string key = hint.option == "obstacle" ? "avoid" : earthwork::option_key(hint);
        const bool inherited = key == "decimal" || key == "unit" || key == "nodata" || key == "crs";
        std::ranges::replace(key, '_', '-');
        return joined("--", inherited ? "" : prefix, key, hint.value.empty() ? "" : " ",
                      hint.value);
    };
}

}  // namespace cli
