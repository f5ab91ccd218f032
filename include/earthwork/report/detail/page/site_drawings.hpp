#pragma once

#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/report/detail/linework/make_linework.hpp>
#include <earthwork/report/detail/page/drawn_for.hpp>
#include <earthwork/report/detail/page/section_choice.hpp>
#include <earthwork/report/detail/plan/cartogram_drawing.hpp>
#include <earthwork/report/detail/plan/haul_drawing.hpp>
#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/report/detail/plan/slope_drawing.hpp>
#include <earthwork/report/detail/profile/profile_drawing.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/terrain/make_profile.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// A site that covers little of its bounds, as a road does, in up to four parts along its longer
/// side. Nothing for any other.
[[nodiscard]] inline std::vector<box> enlarged_parts(const cartogram& cells, const box& bounds) {
    constexpr std::size_t count = 4;
    const point2 size = bounds.size();
    const double longer = (std::max)(size.x, size.y);
    if (cells.total.area > 0.04 * longer * longer || cells.layout.spacing.x > longer / 16) {
        return {};
    }
    std::vector<box> parts(count);
    const point2 half = 0.5 * cells.layout.spacing;
    for (std::size_t row = 0; row < cells.rows(); ++row) {
        for (std::size_t column = 0; column < cells.columns(); ++column) {
            const point2 middle =
                0.5 * (cells.layout.node(column, row) + cells.layout.node(column + 1, row + 1));
            const point2 v = middle - bounds.low;
            const double share = std::clamp((size.x < size.y ? v.y : v.x) / longer, 0.0, 0.999);
            if (cells.cell(column, row).area > 0) {
                parts[static_cast<std::size_t>(share * count)].extend(
                    box{middle - half, middle + half});
            }
        }
    }
    std::erase_if(parts, [](const box& part) { return part.empty(); });
    for (box& part : parts) {
        // All of one width, so that they share a scale.
        const point2 more{(std::max)(0.0, longer / count + 2 * half.x - part.size().x) / 2, 0};
        part = {part.low - more, part.high + more};
    }
    return parts;
}

/// The drawings of a site, as SVG. Those for the page are made once and shared with the files.
class site_drawings {
public:
    site_drawings(const site_result& result, const report_options& options)
        : result_(result), options_(drawn_for(options, result.job.name)) {
        options_.width = a4_sheet_width;
        options_.obstacles = result.job.obstacles;
        check_cartogram(result.cells);
        tell_progress(options.run, {"drawings", 0});
        sections_ = sections_of_site(result, options.sections);
        bounds_ = pieces(result.job.ground, result.design, result.job.works_boundary()).bounds();
        map_ = map_drawing(result.job.ground, heights(), whole_map(), options_);
        linework_ = contoured_linework(result, options.contour_interval, options.run);
        slopes_ = slope_map_of(result, options_);
        tell_progress(options.run, {"drawings", 0.5});
        if (!result.haul.routes.empty()) {
            haul_ = haul_drawing(heights(), result.cells, result.haul, options_, terrace_marks());
        }
    }

    [[nodiscard]] const std::string& map() const { return map_; }
    [[nodiscard]] const std::string& haul() const { return haul_; }  ///< Empty if nothing moves.
    [[nodiscard]] const std::string& slopes() const { return slopes_; }  ///< Of a free surface.

    /// The map again in parts, if the site is too narrow to be read on the whole.
    [[nodiscard]] std::vector<std::string> enlarged_maps() const {
        const std::vector<box> parts = enlarged_parts(result_.cells, bounds_);
        map_content content = whole_map();
        content.total.reset();
        std::vector<std::string> drawings;
        for (const box& part : parts) {
            content.bounds = part;
            drawing_options options = options_;
            options.title =
                text("Cut and fill map, part ", drawings.size() + 1, " of ", parts.size());
            drawings.push_back(map_drawing(result_.job.ground, heights(), content, options));
        }
        return drawings;
    }

    [[nodiscard]] const design_linework& linework() const { return linework_; }
    [[nodiscard]] std::string a4_grading_plan() const {
        return grading_plan_of(linework_, options_);
    }

    /// As large as the numbers of its points need.
    [[nodiscard]] std::string full_grading_plan() const {
        drawing_options options = options_;
        options.width.reset();
        return grading_plan_of(linework_, options);
    }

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
        drawings.reserve(sections_.size());
        for (const named_section& one : sections_) {
            drawings.push_back(section(one.name, {one.line}));
        }
        return drawings;
    }

private:
    [[nodiscard]] std::string section(const std::string& name, const section_line& line) const {
        const site_job& job = result_.job;
        const profile ground =
            lowered_profile(make_profile(job.ground, line.places), job.topsoil.stripped);
        profile design = under_topsoil(
            over_ground(section_within(result_.design, line, job.works_boundary()), ground), line,
            job.topsoil);
        if (!has_heights(design)) {
            design.clear();
        }
        profile_content content(design);
        content.height = 0.23;
        content.topsoil = job.topsoil;
        content.may_lack_design = true;
        content.span = {0, line.length()};
        content.note = text(
            "It runs from ", place_figure(line.places.front()), " to ",
            place_figure(line.places.back()),
            line.places.size() > 2 ? ", with " + count_figure(line.places.size() - 2, "bend") : "",
            design.empty() ? ", and crosses none of the works." : ".");
        for (const layer_top& top : job.strata.tops) {
            content.strata.emplace_back(
                job.strata.layers.at(top.layer).name,
                lowered_profile(section_within(top.top.value_or(job.ground), line, top.within),
                                top.depth));
        }
        for (const terrace* pad : terraces_of_job(job)) {
            if (const section_chord chord(line, pad->outline); chord.length > 0) {
                content.names.emplace_back(chord.middle, pad->name);
            }
        }
        constexpr std::size_t longest_letter = 3;
        drawing_options options = options_;
        options.title =
            text("Section ", name, name.size() > longest_letter ? "" : text("–", name, "′"));
        return profile_drawing(ground, content, options);
    }

    [[nodiscard]] std::vector<map_mark> terrace_marks() const {
        std::vector<map_mark> marks;
        for (const terrace* pad : terraces_of_job(result_.job)) {
            marks.push_back({pad->name, fixed_figure(result_.terraces.at(marks.size()).plane.z0, 2),
                             closed_rings(pad->outline)});
        }
        return marks;
    }

    [[nodiscard]] working_height_reader heights() const {
        return {result_.job.ground, result_.design, result_.job.works_boundary(),
                result_.job.topsoil};
    }

    [[nodiscard]] map_content whole_map() const {
        const site_job& job = result_.job;
        map_content content{with_map_margin(bounds_), result_.total, result_.cells.zero_line,
                            usual_tint_step(heights(), bounds_),
                            usual_contour_interval(job.ground, bounds_)};
        content.marks = terrace_marks();
        if (job.plane_slopes && job.boundary) {
            content.marks.push_back({"", "", closed_rings(*job.boundary), mark_kind::edge});
        }
        for (const site_field& field : job.fields) {
            content.marks.push_back({field.name,
                                     result_.stages.empty() ? "" : text("stage ", field.stage),
                                     closed_rings(field.outline), mark_kind::field});
        }
        for (const auto& [name, line] : sections_) {
            content.marks.push_back({name, "", {line}, mark_kind::section});
        }
        return content;
    }

    const site_result& result_;
    drawing_options options_;
    std::vector<named_section> sections_;
    box bounds_;
    std::string map_;
    std::string haul_;
    std::string slopes_;
    design_linework linework_;
};

}  // namespace earthwork::detail
