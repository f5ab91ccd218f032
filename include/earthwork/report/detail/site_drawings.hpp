#pragma once

#include <earthwork/report/detail/site_sections.hpp>
#include <earthwork/report/draw_cartogram.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/draw_haul.hpp>
#include <earthwork/report/draw_profile.hpp>
#include <earthwork/report/report_options.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// The drawings of a site, as SVG. Those for the page are made once and shared with the files.
class site_drawings {
public:
    site_drawings(const site_result& result, const report_options& options)
        : result_(result),
          options_{.unit = options.coordinates.unit,
                   .colours = options.colours,
                   .width = a4_sheet_width} {
        check_cartogram(result.cells);
        lines_ = section_lines(result);
        map_ = draw_map();
        if (!result.haul.routes.empty()) {
            haul_ = haul_drawing(heights(), result.cells, result.haul, options_);
        }
    }

    [[nodiscard]] const std::string& map() const { return map_; }
    [[nodiscard]] const std::string& haul() const { return haul_; }  ///< Empty if nothing moves.

    [[nodiscard]] std::string a4_cartogram() const {
        return cartogram_drawing(heights(), result_.cells, nullptr, options_);
    }

    /// As large as its figures need, with the haul.
    [[nodiscard]] std::string full_cartogram() const {
        drawing_options options = options_;
        options.width.reset();
        options.title = result_.job.name.empty() ? "" : "Cartogram: " + result_.job.name;
        return cartogram_drawing(heights(), result_.cells, haul_.empty() ? nullptr : &result_.haul,
                                 options);
    }

    [[nodiscard]] std::vector<std::string> sections() const {
        std::vector<std::string> drawings;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            const profile ground = make_profile(result_.job.ground, lines_[i].ends());
            const profile design = section_within(result_.design, lines_[i], result_.job.boundary);
            profile_content content(design);
            content.height = 0.23;
            const strata& below = result_.job.strata;
            for (const layer_top& top : below.tops) {
                profile line =
                    section_within(top.top.value_or(result_.job.ground), lines_[i], top.within);
                for (profile_point& point : line) {
                    point.height -= top.depth;
                }
                content.strata.emplace_back(below.layers.at(top.layer).name, std::move(line));
            }
            drawing_options options = options_;
            options.title = text("Section ", letter(i), "–", letter(i), "′");
            drawings.push_back(profile_drawing(ground, content, options));
        }
        return drawings;
    }

private:
    [[nodiscard]] static std::string letter(std::size_t i) { return i == 0 ? "A" : "B"; }

    [[nodiscard]] working_height_reader heights() const {
        return {result_.job.ground, result_.design, result_.job.boundary, result_.job.topsoil};
    }

    [[nodiscard]] static std::vector<polyline> closed_rings(const region& area) {
        std::vector<polyline> rings;
        for (const polygon& part : area.polygons()) {
            rings.push_back(part.outline);
            rings.insert(rings.end(), part.holes.begin(), part.holes.end());
        }
        for (polyline& ring : rings) {
            ring.push_back(ring.front());
        }
        return rings;
    }

    [[nodiscard]] std::string draw_map() const {
        const site_job& job = result_.job;
        map_content content{pieces(job.ground, result_.design, job.boundary).bounds(),
                            result_.total, result_.cells.zero_line};
        if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
            const point2 margin = 0.05 * content.bounds.size();
            content.bounds = {content.bounds.low - margin, content.bounds.high + margin};
            for (std::size_t i = 0; i < layout->terraces.size(); ++i) {
                const terrace& pad = layout->terraces[i].terrace;
                content.marks.push_back({pad.name, fixed_figure(result_.terraces.at(i).plane.z0, 2),
                                         closed_rings(pad.outline)});
            }
        }
        for (const site_field& field : job.fields) {
            content.marks.push_back({field.name,
                                     result_.stages.empty() ? "" : text("stage ", field.stage),
                                     closed_rings(field.outline), mark_kind::field});
        }
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            content.marks.push_back({letter(i), "", {lines_[i].ends()}, mark_kind::section});
        }
        return map_drawing(job.ground, heights(), content, options_);
    }

    const site_result& result_;
    drawing_options options_;
    std::vector<section_line> lines_;
    std::string map_;
    std::string haul_;
};

}  // namespace earthwork::detail
