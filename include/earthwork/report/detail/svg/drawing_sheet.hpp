#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/report/detail/svg/figures.hpp>
#include <earthwork/report/detail/svg/svg_canvas.hpp>
#include <earthwork/report/detail/svg/title_strip.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <array>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The colours of cut, or of fill.
struct earth_colours {
    std::string_view ink;
    std::array<std::string_view, 5> tints;  ///< From shallow to deep.
};

inline constexpr earth_colours red_earth{"#a31f17",
                                         {"#fdece7", "#fad4c8", "#f5b6a3", "#ee947c", "#e06f58"}};
inline constexpr earth_colours blue_earth{"#14508f",
                                          {"#e6f0f9", "#c9def1", "#a7c9e7", "#83b1db", "#5f97cc"}};

inline constexpr svg_pen zero_line_pen{black_ink, 1.5, "7 3.5"};
inline constexpr double a4_sheet_width = 760;
inline constexpr double sheet_margin = 16;

/// The depth of each of five colours, of which the first begins at `from`.
/// @param usual For options without a range.
[[nodiscard]] inline double colour_step(const drawing_options& options, double usual,
                                        double from = 0) {
    return options.colour_range ? (*options.colour_range - from) / 4 : usual;
}

/// A drawing with its heading above, and its legend, notes and title block below.
class drawing_sheet {
public:
    /// Draws a legend's sample in a box.
    using sample = std::function<void(svg_canvas&, const box&)>;

    /// @throws invalid_input for a width, a contour interval or a range of colours out of range.
    drawing_sheet(std::string_view kind, const drawing_options& options,
                  double usual_width = a4_sheet_width)
        : units{options.unit},
          cut(options.colours == colour_scheme::red_cut ? red_earth : blue_earth),
          fill(options.colours == colour_scheme::red_cut ? blue_earth : red_earth),
          width(options.width.value_or(usual_width)),
          title_(options.title.empty() ? kind : options.title),
          issue_(title_entries(options.title_block)) {
        if (!std::isfinite(width) || width < 600 || width > 20'000) {
            throw invalid_input(text("a drawing must be 600 to 20000 pixels wide, not ", width));
        }
        require_positive(options.contour_interval.value_or(1), "the contour interval");
        require_positive(options.colour_range.value_or(1), "the range of colours");
        const svg_font font{.size = 17, .bold = true};
        canvas.write({sheet_margin, 28}, shortened(title_, font, width - 2 * sheet_margin), font);
    }

    /// Writes wrapped text across the sheet, at `bottom`.
    void paragraph(std::string_view words, const svg_font& font = {.size = 11}) {
        while (!words.empty()) {
            std::size_t end = words.size();
            while (text_width(words.substr(0, end), font) > width - 2 * sheet_margin &&
                   words.rfind(' ', end - 1) != std::string_view::npos) {
                end = words.rfind(' ', end - 1);
            }
            bottom += 1.4 * font.size;
            canvas.write({sheet_margin, bottom}, words.substr(0, end), font);
            words.remove_prefix((std::min)(end + 1, words.size()));
        }
    }

    /// The height that the title block will take.
    [[nodiscard]] double title_room() const { return issue_.empty() ? 0 : title_strip_height + 9; }

    void paint_cut(std::string_view path, const box& bounds) {
        canvas.fill(path, cut.tints[0]);
        canvas.hatch(path, bounds, cut.ink);
    }

    void paint_fill(std::string_view path) { canvas.fill(path, fill.tints[0]); }

    void key(std::string words, sample draw, double sample_width = 28) {
        keys_.push_back({std::move(words), std::move(draw), sample_width});
    }

    void key(std::string words, const svg_pen& pen) {
        key(std::move(words), [pen](svg_canvas& on, const box& b) {
            on.stroke(path_data({b.low.x, b.centre().y}, {b.high.x, b.centre().y}), pen);
        });
    }

    void key_cut_and_fill() {
        key("Cut (−)", [colours = cut](svg_canvas& on, const box& b) {
            on.fill(path_data(b), colours.tints[0], {grey_ink, 0.5});
            on.hatch(path_data(b), b, colours.ink);
        });
        key("Fill (+)", [colours = fill](svg_canvas& on, const box& b) {
            on.fill(path_data(b), colours.tints[0], {grey_ink, 0.5});
        });
    }

    void note(std::string_view sentence) { notes_ += text(' ', sentence); }

    void note_topsoil(const topsoil_depths& topsoil) {
        if (topsoil.stripped > 0) {
            note(text("The ground is taken after ", units.size(topsoil.stripped),
                      " of topsoil is stripped."));
        }
        if (topsoil.replaced > 0) {
            note(text("The design is taken before ", units.size(topsoil.replaced),
                      " of topsoil is spread", topsoil.replaced_within ? " on the lawns." : "."));
        }
    }

    /// Adds the legend and the notes, and returns the SVG.
    [[nodiscard]] std::string finish() {
        canvas.stroke(path_data({sheet_margin, bottom}, {width - sheet_margin, bottom}),
                      {faint_ink, 0.8});
        point2 at{sheet_margin, bottom + 12};
        for (const legend_key& entry : keys_) {
            const double room = entry.sample_width + 6 + text_width(entry.words, {});
            if (at.x + room > width - sheet_margin) {
                at = {sheet_margin, at.y + 26};
            }
            entry.draw(canvas, {at, at + point2{entry.sample_width, 14}});
            canvas.write(at + point2{entry.sample_width + 6, 10.5}, entry.words, {});
            at.x += room + 16;
        }
        bottom = at.y + 22;
        paragraph(units.statement() + notes_, {.size = 9.5, .colour = grey_ink});
        if (!issue_.empty()) {
            bottom += title_room();
            draw_title_strip(
                canvas, issue_,
                {{sheet_margin, bottom - title_strip_height}, {width - sheet_margin, bottom}});
        }
        return canvas.finish({width, bottom + 12}, title_);
    }

    svg_canvas canvas;
    unit_words units;
    earth_colours cut;
    earth_colours fill;
    double width;
    double bottom = 32;  ///< Of all that is drawn so far.

private:
    struct legend_key {
        std::string words;
        sample draw;
        double sample_width;
    };

    std::string title_;
    std::vector<title_entry> issue_;
    std::vector<legend_key> keys_;
    std::string notes_;
};

}  // namespace earthwork::detail
