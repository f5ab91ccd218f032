#pragma once

#include <earthwork/report/detail/plan/plan_frame.hpp>
#include <earthwork/report/detail/sampling/working_height_reader.hpp>
#include <earthwork/volume/volumes.hpp>

#include <array>
#include <vector>

namespace earthwork::detail {

/// Outlines the parts of a plan where the working height passes a test. The site is sampled at the
/// paper's resolution, so the cost and the size of a drawing do not grow with the survey.
class plan_zones {
public:
    plan_zones(working_height_reader heights, const plan_frame& frame)
        : reader_(std::move(heights)), frame_(frame) {
        const point2 size = frame.paper().size();
        double pitch = (std::max)(2.0, std::sqrt(size.x * size.y / 200'000));
        sample(pitch);
        while (changes_of_sign() > 20'000) {
            pitch *= 1.5;
            sample(pitch);
        }
    }

    /// Whether the site is so narrow on paper, as a road is, that heavy lines would hide it.
    [[nodiscard]] bool is_narrow() const {
        double inside = 0;
        double rim = 0;
        for (std::size_t i = columns_; i < heights_.size(); ++i) {
            if (!std::isnan(heights_[i])) {
                inside += 1;
                rim += std::isnan(heights_[i - 1] + heights_[i - columns_]) ? 1 : 0;
            }
        }
        return inside * step_.x < 24 * rim;
    }

    /// The path round all places whose working height satisfies `holds`, by marching squares.
    template <class Test>
    [[nodiscard]] std::string where(const Test& holds) {
        std::vector<bool> inside(heights_.size());
        std::transform(heights_.begin(), heights_.end(), inside.begin(), holds);
        std::vector<bool> passed(inside.size());
        std::vector<polyline> rings;
        for (std::size_t i = 1; i < inside.size(); ++i) {
            if (inside[i] && !inside[i - 1] && !passed[i]) {
                rings.emplace_back();
                follow(i, inside, passed, [&](std::size_t in, std::size_t out) {
                    rings.back().push_back(edge_between(place(in), place(out), holds));
                });
                rings.back().push_back(rings.back().front());
            }
        }
        return thin_lines(rings).data;
    }

    [[nodiscard]] std::string site() {
        return where([](double height) { return !std::isnan(height); });
    }
    [[nodiscard]] std::string cut(double depth = 0) {
        return where([depth](double height) { return height < -depth; });
    }
    [[nodiscard]] std::string fill(double depth = 0) {
        return where([depth](double height) { return height > depth; });
    }

private:
    /// The outermost samples lie off the frame, and the next ones just within it.
    void sample(double pitch) {
        const point2 size = frame_.paper().size();
        const point2 steps{std::ceil(size.x / pitch), std::ceil(size.y / pitch)};
        step_ = {0.99999 * size.x / steps.x, 0.99999 * size.y / steps.y};
        first_ = frame_.paper().low + 0.000005 * size - step_;
        columns_ = static_cast<std::size_t>(steps.x) + 3;
        heights_.resize(columns_ * (static_cast<std::size_t>(steps.y) + 3));
        for (std::size_t i = 0; i < heights_.size(); ++i) {
            heights_[i] = height_on_paper(place(i));
        }
    }

    [[nodiscard]] std::size_t changes_of_sign() const {
        std::size_t changes = 0;
        for (std::size_t i = 1; i < heights_.size(); ++i) {
            changes += heights_[i - 1] * heights_[i] < 0 ? 1U : 0U;
        }
        return changes;
    }

    [[nodiscard]] point2 place(std::size_t i) const {
        const std::size_t row = i / columns_;
        return first_ + point2{static_cast<double>(i % columns_) * step_.x,
                               static_cast<double>(row) * step_.y};
    }

    [[nodiscard]] double height_on_paper(point2 at) {
        return frame_.paper().contains(at) ? reader_(frame_.to_site(at)) : no_height;
    }

    /// Walks round a zone from a sample whose left neighbour is outside it, visiting each pair of
    /// neighbours that its edge parts.
    template <class Visit>
    void follow(std::size_t start, const std::vector<bool>& inside, std::vector<bool>& passed,
                const Visit& visit) const {
        const std::array<std::size_t, 4> towards{std::size_t{0} - 1, std::size_t{0} - columns_, 1,
                                                 columns_};
        std::size_t at = start;
        std::size_t out = 0;
        do {
            passed[at] = passed[at] || out == 0;
            visit(at, at + towards[out]);
            const std::size_t ahead = at + towards[(out + 1) % 4];
            if (!inside[ahead]) {
                out = (out + 1) % 4;
            } else if (inside[ahead + towards[out]]) {
                at = ahead + towards[out];
                out = (out + 3) % 4;
            } else {
                at = ahead;
            }
        } while (at != start || out != 0);
    }

    template <class Test>
    [[nodiscard]] point2 edge_between(point2 in, point2 out, const Test& holds) {
        for (int halving = 0; halving < 6; ++halving) {
            const point2 middle = 0.5 * (in + out);
            (holds(height_on_paper(middle)) ? in : out) = middle;
        }
        return in;
    }

    working_height_reader reader_;
    plan_frame frame_;
    point2 first_;
    point2 step_;
    std::size_t columns_ = 0;
    std::vector<double> heights_;  ///< NaN off the site.
};

inline void draw_edge_and_zero_line(drawing_sheet& sheet, const plan_frame& frame,
                                    plan_zones& zones, const std::vector<polyline>& lines) {
    const bool narrow = zones.is_narrow();
    sheet.canvas.stroke(zones.site(), {black_ink, narrow ? 0.4 : 1.1});
    const thinned_path path = thin_lines(frame.to_paper(lines));
    // A maze of heavy dashes would hide all else.
    const svg_pen pen =
        narrow || path.data.size() > 60'000 ? svg_pen{black_ink, 0.5, "3 1.5"} : zero_line_pen;
    sheet.canvas.within(path_data(frame.paper()), [&] { sheet.canvas.stroke(path.data, pen); });
    sheet.key("Zero line", pen);
    if (path.left_out > 0) {
        sheet.note("The smallest loops of the zero line are left out.");
    }
}

/// Hatched cut, tinted fill, the zero line and the edge of the site, with their keys.
inline void draw_cut_and_fill(drawing_sheet& sheet, const plan_frame& frame,
                              working_height_reader heights,
                              const std::vector<polyline>& zero_line) {
    plan_zones zones(std::move(heights), frame);
    sheet.paint_fill(zones.fill());
    sheet.paint_cut(zones.cut(), frame.paper());
    sheet.key_cut_and_fill();
    draw_edge_and_zero_line(sheet, frame, zones, zero_line);
}

inline void write_totals(drawing_sheet& sheet, const volumes& total,
                         const working_height_reader& heights) {
    const unit_words& units = sheet.units;
    sheet.paragraph(text("Cut ", units.volume(total.cut), "  ·  Fill ", units.volume(total.fill),
                         "  ·  Area ", units.area(total.area)));
    const auto note_if_any = [&](double area, std::string_view what) {
        if (area > 0) {
            sheet.note(
                text("A further ", units.area(area), what, ", and is in none of the volumes."));
        }
    };
    if (const std::optional<unmatched_areas> unmatched = heights.unmatched(total)) {
        note_if_any(unmatched->ground, " of the ground has no design");
        note_if_any(unmatched->design, " of the design has no ground");
    } else {
        note_if_any(total.missing_area, " has no heights");
    }
}

}  // namespace earthwork::detail
