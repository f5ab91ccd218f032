#pragma once

#include <earthwork/report/detail/page/headline_tiles.hpp>
#include <earthwork/report/detail/page/page_layout.hpp>
#include <earthwork/report/detail/profile/profile_drawing.hpp>
#include <earthwork/report/detail/road/road_plan.hpp>
#include <earthwork/report/detail/road/road_tables.hpp>
#include <earthwork/report/detail/road/section_sheet.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The long section over the mass curve. Nothing if the centre line has no ground or no design.
[[nodiscard]] inline std::string road_long_section(const road_report& road,
                                                   drawing_options options) {
    profile design = road.volumes.design;
    grade_line grades;
    if (road.new_road) {
        const vertical_alignment& heights = road.new_road->profile;
        for (profile_point& p : design) {
            p.height = std::isnan(p.height) ? no_height : heights.height(p.station);
        }
        for (const vertical_intersection& p : heights.points()) {
            grades.vertices.push_back({p.station, p.height, p.length_before + p.length_after});
        }
    }
    const auto both_known = [](profile_point a, profile_point b) {
        return !std::isnan(a.height + b.height);
    };
    if (std::ranges::adjacent_find(design, both_known) == design.end() ||
        std::ranges::adjacent_find(road.volumes.ground, both_known) == road.volumes.ground.end()) {
        return {};
    }
    profile_content content(design);
    content.line = std::move(grades);
    content.mass = &road.mass;
    content.span = {road.line.first_station(), road.line.last_station()};
    options.title = road.line.equations().empty()
                        ? "Long section"
                        : "Long section, by running stations, which no equation changes";
    return profile_drawing(road.volumes.ground, content, options);
}

class road_page_writer {
public:
    /// The road and the options must outlive it.
    road_page_writer(const road_report& road, const report_options& options)
        : road_(&road),
          options_(&options),
          units_{options.coordinates.unit},
          style_(drawn_for(options, road.name)),
          plans_(road_plans(road, style_, options.run)),
          long_section_(road_long_section(road, style_)) {}

    [[nodiscard]] const std::string& plan() const { return plans_.front(); }
    [[nodiscard]] const std::string& long_section() const { return long_section_; }

    [[nodiscard]] std::string html() const {
        const road_tables tables(*road_, units_);
        const std::string body = text(
            html_text("p", lead(), "lead"), tiles(),
            page_section("Warnings", html_list(warnings(), "warnings")),
            page_section("Volumes",
                         html_table(tables.methods()) + html_table(tables.layers()) + loose()),
            page_figures(plans_), page_figure(long_section_),
            page_section("Template", template_html()),
            page_section("Grade line", grade_line_html(tables)),
            page_section("Volumes by station", html_table(tables.by_station())),
            page_figures(cross_section_sheets(*road_, style_)),
            page_section("Inputs", files_html(*options_) + soil_html()),
            html_text("p",
                      "Figures are rounded only as they are printed, so a total may differ from "
                      "the sum of its parts in the last digit.",
                      "note"));
        return page_frame(road_->name, "Road earthwork", options_->title_block, body);
    }

private:
    [[nodiscard]] std::string lead() const {
        const alignment& line = road_->line;
        std::string words =
            text("The road runs ", short_figure(line.length(), 2), ' ', units_.length(),
                 " from station ", station_figure(line, line.first_station()), " to ",
                 station_figure(line, line.last_station()), ", in ",
                 count_figure(road_->volumes.sections.size(), "section"), '.');
        double shift = 0;
        for (const auto [running, ahead] : line.equations()) {
            words += text(" Station ", short_figure(running + shift, 2), " back is ",
                          short_figure(ahead, 2), " ahead.");
            shift = ahead - running;
        }
        if (road_->new_road) {
            words +=
                text(" It is a template on a ", road_->new_road->fit ? "fitted" : "given",
                     " grade line, carried to daylight; the design is its formation, under any "
                     "pavement.");
        }
        return words;
    }

    [[nodiscard]] std::string tiles() const {
        const mass_curve& mass = road_->mass;
        return headline_tiles({volume_tile(units_, "Cut", road_->volumes.total.cut, "in the bank"),
                               volume_tile(units_, "Fill", road_->volumes.total.fill, "as placed"),
                               volume_tile(units_, "Borrow", mass.borrow, "in the bank"),
                               volume_tile(units_, "Waste", mass.waste, "in the bank"),
                               {"Mean haul", units_.length(mass.mean_distance), "along the road"}});
    }

    [[nodiscard]] std::vector<std::string> warnings() const {
        return page_warnings(*options_, {road_->new_road ? &road_->new_road->warnings : nullptr,
                                         &road_->volumes.warnings});
    }

    [[nodiscard]] std::string loose() const {
        const mass_curve& mass = road_->mass;
        return loose_html(*options_, speck_share * mass.volume,
                          {{"Cut", road_->volumes.total.cut},
                           {"Hauled", mass.volume},
                           {"Borrow", mass.borrow},
                           {"Waste", mass.waste}});
    }

    [[nodiscard]] std::string soil_html() const {
        fact_list facts;
        list_loosening(facts, road_->loosening, *options_);
        return facts.html();
    }

    [[nodiscard]] std::string template_html() const {
        if (!road_->new_road) {
            return {};
        }
        const road_template& shape = road_->new_road->shape;
        const auto strips = [&](const std::vector<road_strip>& side) {
            std::string words;
            for (const auto [width, fall] : side) {
                words += text(words.empty() ? "" : "; then ", units_.size(width));
                words += fall == 0 ? ", level"
                                   : text(fall > 0 ? ", falling " : ", rising ",
                                          percent_figure(std::abs(fall)), " outwards");
            }
            return words;
        };
        fact_list facts;
        facts.add("Left of the centre line", strips(shape.left));
        facts.add("Right of the centre line", strips(shape.right));
        facts.add("Sides", side_words(shape.slopes));
        if (shape.ditch.depth > 0) {
            facts.add("Ditches", text(units_.size(shape.ditch.depth), " deep, with a bottom of ",
                                      units_.size(shape.ditch.width)));
        }
        if (shape.pavement > 0) {
            facts.add("Pavement",
                      text(units_.size(shape.pavement),
                           ". The grade line is its top. The sections, design.xml and the CAD "
                           "files are of the formation under it."));
        }
        return facts.html();
    }

    [[nodiscard]] std::string grade_line_html(const road_tables& tables) const {
        if (!road_->new_road) {
            return {};
        }
        fact_list facts;
        if (const std::optional<grade_line_design>& fit = road_->new_road->fit) {
            std::string binding;
            for (const std::string& name : fit->binding) {
                binding += (binding.empty() ? "" : "; ") + name;
            }
            facts.add("Held by", binding.empty() ? "nothing" : binding);
            facts.add("Not proven best", fit->unproven_reason);
        }
        return html_table(tables.vertices(road_->new_road->profile)) + facts.html();
    }

    const road_report* road_;
    const report_options* options_;
    unit_words units_;
    drawing_options style_;
    std::vector<std::string> plans_;
    std::string long_section_;
};

}  // namespace earthwork::detail
