#pragma once

// The map of a free surface: its slopes as tints, its contours, and the way that water runs.

#include <earthwork/design/detail/free_form/face_outlines.hpp>
#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

class slope_drawing {
public:
    /// The result has a free surface with some works, and must outlive it.
    slope_drawing(const site_result& result, const drawing_options& options)
        : result_(&result),
          works_(result.design.as_tin()),
          bounds_(with_map_margin(result.job.boundary ? result.job.boundary->bounds()
                                                      : works_->bounds())),
          interval_(options.contour_interval.value_or(
              usual_contour_interval(result.job.ground, bounds_))),
          sheet_("Slopes and flow", options),
          frame_(bounds_.low, bounds_.size(), 0, plan_room(sheet_, 36, 16)) {
        for (const face& f : works_->faces()) {
            const std::span<const point3> at = works_->vertices();
            slopes_.push_back(facet::through({at[f[0]], at[f[1]], at[f[2]]}).slope);
        }
    }

    [[nodiscard]] std::string finish() && {
        sheet_.note("Ground without a tint stays as surveyed.");
        const double interval = interval_;
        draw_kept();
        static_cast<void>(draw_contours(
            sheet_, frame_,
            make_contours(result_->job.ground, {.interval = interval, .boundary = region(bounds_)}),
            interval));
        draw_tints();
        // Just under each height, so that a level terrace at one is not traced through its
        // rounding.
        std::vector<contour> contours =
            make_contours(*works_, {.interval = interval, .base = -1e-6 * interval});
        std::vector<polyline> lines;
        lines.reserve(contours.size());
        for (const contour& one : contours) {
            lines.push_back(one.line);
        }
        draw_lines(lines, {black_ink, 0.6}, "Design contours");
        draw_layout();
        label_contours(sheet_, frame_, contours, 0);
        draw_flow();
        draw_coordinates(sheet_, frame_);
        draw_scale_and_north(sheet_, frame_);
        return sheet_.finish();
    }

private:
    static constexpr std::string_view water_ink = "#14508f";
    static constexpr std::array<std::string_view, 6> tints{"#f7f7ef", "#fdf3c0", "#fbdf94",
                                                           "#f7c477", "#efa468", "#dd8262"};
    /// A face at a round limit belongs to the class below, and one under this is level.
    static constexpr double slope_noise = 1e-5;

    [[nodiscard]] std::string path_of(const std::vector<polyline>& lines) const {
        return thin_lines(frame_.to_paper(lines)).data;
    }

    void draw_lines(const std::vector<polyline>& lines, const svg_pen& pen,
                    const std::string& name) {
        if (!lines.empty()) {
            sheet_.canvas.stroke(path_of(lines), pen);
            sheet_.key(name, pen);
        }
    }

    void draw_kept() {
        constexpr std::string_view green = "#d5e8cf";
        std::vector<region> kept;
        for (const grading_zone& zone : result_->job.grading->zones) {
            if (zone.keep) {
                kept.push_back(zone.outline);
            }
        }
        for (const obstacle& one : result_->job.obstacles) {
            kept.push_back(one.outline);
        }
        for (const region& area : kept) {
            sheet_.canvas.within(path_data(frame_.paper()),
                                 [&] { sheet_.canvas.fill(path_of(closed_rings(area)), green); });
        }
        if (!kept.empty()) {
            sheet_.key("Kept ground", [green](svg_canvas& on, const box& b) {
                on.fill(path_data(b), green, {grey_ink, 0.5});
            });
        }
    }

    /// Round slopes at which the tint changes, the last of them below all but the few steepest
    /// faces.
    [[nodiscard]] std::vector<double> class_limits() const {
        constexpr std::array ladder{0.0005, 0.001, 0.002, 0.003, 0.005, 0.01,
                                    0.02,   0.05,  0.1,   0.2,   0.35,  0.5};
        constexpr auto count = static_cast<std::ptrdiff_t>(tints.size()) - 1;
        std::vector<double> sizes(slopes_.size());
        std::ranges::transform(slopes_, sizes.begin(), length_of);
        std::ranges::sort(sizes);
        const auto* end = std::lower_bound(ladder.data() + count, ladder.data() + ladder.size(),
                                           sizes[sizes.size() * 95 / 100] - slope_noise);
        return {end - count, end};
    }

    void draw_tints() {
        const std::vector<double> from = class_limits();
        for (std::size_t k = 0; k < tints.size(); ++k) {
            const auto is_in = [&](std::size_t f) {
                return k == 0 || length_of(slopes_[f]) > from[k - 1] + slope_noise;
            };
            sheet_.canvas.fill(path_of(face_outlines(works_->vertices(), works_->faces(),
                                                     works_->neighbours(), is_in)),
                               tints[k]);
        }
        const auto draw = [from](svg_canvas& on, const box& b) {
            constexpr double side = 32;
            for (std::size_t k = 0; k < tints.size(); ++k) {
                const point2 at = b.low + point2{side * static_cast<double>(k), -3};
                on.fill(path_data(box{at, at + point2{side, 11}}), tints[k], {grey_ink, 0.5});
                on.label(at + point2{0, 21}, k == 0 ? "0" : short_figure(100 * from[k - 1]),
                         {8, text_anchor::middle});
            }
        };
        sheet_.key("Slope, %", draw, 192);
    }

    void draw_layout() {
        const free_form_layout& layout = *result_->job.grading;
        if (result_->job.boundary) {
            draw_lines(closed_rings(*result_->job.boundary), {grey_ink, 0.9, "12 3 2 3"},
                       "Boundary");
        }
        draw_lines(result_->daylight, {grey_ink, 0.7, "3 2"}, "Limit of the works");
        const auto lines_of = [](const auto& items) {
            std::vector<polyline> lines;
            lines.reserve(items.size());
            for (const auto& one : items) {
                lines.push_back(one.line);
            }
            return lines;
        };
        draw_lines(lines_of(layout.swales), {water_ink, 1.8, "7 3"}, "Swale");
        draw_lines(lines_of(layout.walls), {black_ink, 3}, "Wall");
        for (std::size_t k = 0; k < layout.terraces.size(); ++k) {
            draw_mark(sheet_.canvas, frame_,
                      {layout.terraces[k].name, fixed_figure(result_->terraces.at(k).plane.z0, 2),
                       closed_rings(layout.terraces[k].outline)});
        }
        for (const grading_zone& zone : layout.zones) {
            draw_mark(sheet_.canvas, frame_,
                      {zone.name, "", closed_rings(zone.outline), mark_kind::field});
        }
        if (!layout.terraces.empty()) {
            sheet_.key("Terrace and its level", pen_of(mark_kind::terrace));
        }
        if (!layout.zones.empty()) {
            sheet_.key("Zone", pen_of(mark_kind::field));
        }
    }

    [[nodiscard]] static std::string arrow(point2 middle, point2 way) {
        const point2 tip = middle + 5 * way;
        const point2 side{-way.y, way.x};
        return path_data(middle - 5 * way, tip) +
               path_data({tip - 3.5 * way + 2 * side, tip, tip - 3.5 * way - 2 * side});
    }

    void draw_flow() {
        constexpr double pitch = 20;
        constexpr svg_pen pen{water_ink, 0.8};
        const box& paper = frame_.paper();
        tin_locator locator(*works_);
        std::string path;
        for (int row = 1; row * pitch < paper.size().y; ++row) {
            for (int column = 1; column * pitch < paper.size().x; ++column) {
                const point2 at = paper.low + pitch * point2{1.0 * column, 1.0 * row};
                const std::uint32_t f = locator.locate(frame_.to_site(at));
                const double slope = f == no_face ? 0 : length_of(slopes_[f]);
                if (slope > slope_noise &&
                    sheet_.canvas.is_free({at - point2{4, 4}, at + point2{4, 4}})) {
                    path += arrow(at, (1 / slope) * point2{-slopes_[f].x, slopes_[f].y});
                }
            }
        }
        sheet_.canvas.stroke(path, pen);
        sheet_.key(
            "Flow",
            [pen](svg_canvas& on, const box& b) {
                on.stroke(arrow(b.centre(), {1, 0}), pen);
            },
            14);
        const auto ring = [](svg_canvas& on, point2 at) {
            on.circle(at, 4, water_ink, {"#fff", 1.2});
        };
        for (const closed_hollow& hollow : result_->free_form->hollows) {
            ring(sheet_.canvas, frame_.to_paper(hollow.place));
        }
        if (!result_->free_form->hollows.empty()) {
            sheet_.key(
                "Closed hollow", [ring](svg_canvas& on, const box& b) { ring(on, b.centre()); },
                14);
        }
    }

    const site_result* result_;
    const tin* works_;
    box bounds_;
    double interval_;  ///< Of the contours.
    drawing_sheet sheet_;
    plan_frame frame_;
    std::vector<point2> slopes_;  ///< By face.
};

/// Empty unless the design is a free surface with some works.
[[nodiscard]] inline std::string slope_map_of(const site_result& result,
                                              const drawing_options& options) {
    return result.free_form && result.job.grading && !result.daylight.empty()
               ? slope_drawing(result, options).finish()
               : "";
}

}  // namespace earthwork::detail
