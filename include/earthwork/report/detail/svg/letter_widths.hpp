#pragma once

// A drawing cannot know which font will draw it. It asks for Arial, and where that and its kin are
// missing it mostly gets DejaVu Sans, which is a seventh wider. So each letter is given the greater
// of its two widths, and text that fits here fits in either.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace earthwork::detail {

/// Of the printable letters of ASCII, in hundredths of the font's size.
inline constexpr std::array<std::uint8_t, 95> plain_letter_widths{
    32, 41, 46, 84, 64, 96, 78, 28, 40,  40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 56, 102, 69, 69, 73, 78, 67, 62, 78, 76, 30, 50, 67, 56, 87, 75, 79,
    67, 79, 73, 67, 62, 74, 69, 99, 69,  67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 36, 64,
    64, 28, 28, 58, 28, 98, 64, 62, 64,  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84};
inline constexpr std::array<std::uint8_t, 95> bold_letter_widths{
    35, 46,  53, 84, 70, 101, 88, 31,  46, 46, 53, 84, 38, 42,  38, 37, 70, 70,  70,
    70, 70,  70, 70, 70, 70,  70, 40,  40, 84, 84, 84, 62, 100, 78, 77, 74, 84,  69,
    69, 83,  84, 38, 56, 78,  64, 100, 84, 86, 74, 86, 78, 73,  69, 82, 78, 111, 78,
    73, 73,  46, 37, 46, 84,  56, 50,  68, 72, 60, 72, 68, 44,  72, 72, 35, 35,  67,
    35, 105, 72, 69, 72, 72,  50, 60,  48, 72, 66, 93, 65, 66,  59, 72, 37, 72,  84};

/// Of the letter beyond ASCII with which `rest` starts: our own signs, or else a generous guess.
[[nodiscard]] inline double other_letter_ems(std::string_view rest, bool bold) {
    for (const std::string_view thin : {"²", "³", "·", "°", "′", "–"}) {
        if (rest.starts_with(thin)) {
            return 0.56;
        }
    }
    if (rest.starts_with("−")) {
        return 0.84;
    }
    const bool two_bytes = static_cast<unsigned char>(rest.front()) < 0xe0;  // Latin to Arabic.
    return (two_bytes ? 0.85 : 1) * (bold ? 1.12 : 1);
}

/// The width of UTF-8 text over the font's size.
[[nodiscard]] inline double widest_ems(std::string_view words, bool bold) {
    const std::array<std::uint8_t, 95>& widths = bold ? bold_letter_widths : plain_letter_widths;
    double ems = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::size_t byte = static_cast<unsigned char>(words[i]);
        if (byte >= 0xc0) {
            ems += other_letter_ems(words.substr(i), bold);
        } else if (byte < 0x7f) {
            ems += widths[byte < 0x20 ? 0 : byte - 0x20] / 100.0;
        }
    }
    return ems;
}

}  // namespace earthwork::detail
