#pragma once

#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/report/detail/svg/letter_widths.hpp>
#include <earthwork/report/detail/svg/svg_path.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view black_ink = "#1a1a1a";
inline constexpr std::string_view grey_ink = "#5c5c5c";
inline constexpr std::string_view faint_ink = "#c8c8c8";

struct svg_pen {
    std::string_view colour = black_ink;
    double width = 1;
    std::string_view dashes{};
};

enum class text_anchor : std::uint8_t { start, middle, end };

struct svg_font {
    double size = 10;
    text_anchor anchor = text_anchor::start;
    std::string_view colour = black_ink;
    bool bold = false;
    bool halo = false;  ///< A white rim, for text over lines.
    double turn = 0;    ///< Degrees clockwise.
};

/// The most room that UTF-8 text takes, whichever usual font draws it.
[[nodiscard]] inline double text_width(std::string_view words, const svg_font& font) {
    return font.size * widest_ems(words, font.bold);
}

/// The paper that unturned text covers, with `at` on its baseline.
[[nodiscard]] inline box text_box(point2 at, std::string_view words, const svg_font& font) {
    const double width = text_width(words, font);
    const double left = at.x - width * static_cast<double>(font.anchor) / 2;
    return {{left, at.y - 0.76 * font.size}, {left + width, at.y + 0.1 * font.size}};
}

/// As much of a name as fits a width, with an ellipsis for the rest.
[[nodiscard]] inline std::string shortened(std::string_view name, const svg_font& font,
                                           double width) {
    std::string words = plain_text(name.substr(0, 4000));
    if (text_width(words, font) <= width) {
        return words;
    }
    while (!words.empty() && text_width(words, font) + font.size > width) {
        while ((static_cast<unsigned char>(words.back()) & 0xc0U) == 0x80) {
            words.pop_back();
        }
        words.pop_back();
    }
    return words + "…";
}

/// An SVG picture in pixels, y down. It uses no style sheet, so it can stand inside any page.
class svg_canvas {
public:
    void stroke(std::string_view path, const svg_pen& pen) {
        if (!path.empty()) {
            body_ += text("<path d=\"", path, R"(" fill="none")", attributes(pen), "/>\n");
        }
    }

    void fill(std::string_view path, std::string_view colour, const svg_pen& rim = {.width = 0}) {
        if (!path.empty()) {
            body_ += text("<path d=\"", path, "\" fill=\"", colour, '"', attributes(rim), "/>\n");
        }
    }

    /// Fades what lies under the path.
    void veil(std::string_view path) {
        if (!path.empty()) {
            body_ += text("<path d=\"", path, R"(" fill="#fff" fill-opacity="0.5"/>)", '\n');
        }
    }

    void circle(point2 centre, double radius, std::string_view colour, const svg_pen& rim) {
        body_ += text("<circle cx=\"", snapped(centre.x), "\" cy=\"", snapped(centre.y), "\" r=\"",
                      radius, "\" fill=\"", colour, '"', attributes(rim), "/>\n");
    }

    /// Runs `draw()` with all outside the path hidden.
    template <class Draw>
    void within(std::string_view path, const Draw& draw) {
        // Named by their shape, the clips of several drawings on one page cannot be confused.
        std::uint64_t id = body_.size();
        for (const char c : path) {
            id = (id ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
        }
        body_ += text("<clipPath id=\"c", id, R"("><path clip-rule="evenodd" d=")", path,
                      "\"/></clipPath>\n<g clip-path=\"url(#c", id, ")\">\n");
        draw();
        body_ += "</g>\n";
    }

    /// Rules lines across a path that lies in `bounds`. A pattern would print as pixels.
    void hatch(std::string_view path, const box& bounds, std::string_view colour) {
        constexpr double pitch = 7;
        const double height = bounds.size().y;
        std::string lines;
        for (int i = 0; i * pitch < bounds.size().x + height; ++i) {
            const point2 top{bounds.low.x + i * pitch, bounds.low.y};
            lines += path_data(top, top + point2{-height, height});
        }
        if (!path.empty()) {
            within(path, [&] { stroke(lines, {colour, 0.25}); });
        }
    }

    /// Any text is safe. It takes its room from later labels.
    void write(point2 at, std::string_view words, const svg_font& font) {
        body_ += text("<text x=\"", snapped(at.x), "\" y=\"", snapped(at.y), "\" font-size=\"",
                      snapped(font.size), "\" fill=\"", font.colour, '"');
        if (font.anchor != text_anchor::start) {
            body_ +=
                text(" text-anchor=\"", font.anchor == text_anchor::end ? "end" : "middle", '"');
        }
        body_ += font.bold ? R"( font-weight="bold")" : "";
        body_ += font.halo ? R"( stroke="#fff" stroke-width="3" paint-order="stroke")" : "";
        if (font.turn != 0) {
            body_ += text(" transform=\"rotate(", snapped(font.turn), ' ', snapped(at.x), ' ',
                          snapped(at.y), ")\"");
        } else {
            reserve(text_box(at, words, font));
        }
        body_ += text('>', escape_markup(words), "</text>\n");
    }

    /// Writes the text unless it would touch something written or reserved before.
    bool label(point2 at, std::string_view words, const svg_font& font) {
        const bool fits = is_free(text_box(at, words, font));
        if (fits) {
            write(at, words, font);
        }
        return fits;
    }

    void reserve(const box& room) { taken_.push_back(room); }

    [[nodiscard]] bool is_free(const box& room) const {
        return std::ranges::none_of(taken_, [&](const box& other) { return other.meets(room); });
    }

    [[nodiscard]] std::string finish(point2 size, std::string_view title) const {
        const double width = std::ceil(size.x);
        const double height = std::ceil(size.y);
        return text(R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width=")", width,
                    "\" height=\"", height, "\" viewBox=\"0 0 ", width, ' ', height,
                    R"(" font-family="Arial, Helvetica, 'Liberation Sans', sans-serif")",
                    R"( stroke-linejoin="round" fill-rule="evenodd")",
                    // Or a browser rounds each small letter's width to whole pixels.
                    R"( text-rendering="geometricPrecision">)", "\n<title>", escape_markup(title),
                    "</title>\n<rect width=\"", width, "\" height=\"", height,
                    "\" fill=\"#fff\"/>\n", body_, "</svg>\n");
    }

private:
    [[nodiscard]] static std::string attributes(const svg_pen& pen) {
        if (pen.width == 0) {
            return {};
        }
        return text(" stroke=\"", pen.colour, "\" stroke-width=\"", pen.width, '"',
                    pen.dashes.empty() ? "" : text(" stroke-dasharray=\"", pen.dashes, '"'));
    }

    std::string body_;
    std::vector<box> taken_;
};

}  // namespace earthwork::detail
