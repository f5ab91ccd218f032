#pragma once

// A design's linework as layers for CAD and GIS. Labels are in ASCII, which every CAD font has.

#include <earthwork/io/layer.hpp>
#include <earthwork/report/detail/linework/design_linework.hpp>
#include <earthwork/report/detail/linework/line_tools.hpp>
#include <earthwork/report/detail/page/setting_out.hpp>
#include <earthwork/report/detail/plan/map_marks.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// With no more decimals than it needs.
[[nodiscard]] inline std::string cad_number(double value, int decimals) {
    std::string size = short_figure(std::abs(value), decimals);
    std::erase(size, ',');
    return value < 0 && size != "0" ? '-' + size : size;
}

[[nodiscard]] inline std::string cad_level(double height) {
    const std::string size = fixed_figure(std::abs(height), 2);
    return height < 0 && size != "0.00" ? '-' + size : size;
}

/// Sets a line's label upright along it, at a share of its length and a little to its left.
/// @returns The line's length.
inline double label_along(map_feature& feature, const polyline& line, double share, double lift) {
    const double length = length_in_plan(line);
    double left = share * length;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const point2 step = line[i] - line[i - 1];
        if (left < length_of(step)) {
            const point2 way = (step.x < 0 ? -1 : 1) * unit_way(step);
            feature.label_shift = line[i - 1] + left * unit_way(step) + lift * unit_left_of(way) -
                                  paper_bounds(std::get<polyline>(feature.shape)).centre();
            feature.label_angle = std::atan2(way.y, way.x) / radians_per_degree;
            break;
        }
        left -= length_of(step);
    }
    return length;
}

/// Adds layers that are not empty. Both must outlive it.
class cad_layer_maker {
public:
    cad_layer_maker(const design_linework& work, std::vector<map_layer>& layers,
                    double label_height)
        : work_(&work), layers_(&layers), letter_(label_height) {}

    void add_design() {
        add_faces();
        add_contours("existing_contours", 33, work_->existing, 0.3);
        add_contours("proposed_contours", 3, work_->proposed, 0.55);
        add_lines("daylight", 40, line_kind::daylight);
        add_lines("creases", 144, line_kind::crease);
        add_lines("outlines", 7, line_kind::outline);
        add_lines("crests", 1, line_kind::crest);
        add_lines("toes", 150, line_kind::toe);
        add_lines("swales", 4, line_kind::swale);
        add_lines("walls", 14, line_kind::wall);
    }

    void add_lines(std::string name, int colour, line_kind kind) {
        map_layer layer{std::move(name), {"length", "name"}, {}, letter_, colour};
        for (const design_line& line : work_->lines) {
            if (line.kind == kind) {
                map_feature& feature = layer.features.emplace_back(
                    map_feature{line.plan(), {length_in_plan(line.points), line.name}});
                for (const point3& p : line.points) {
                    feature.heights.push_back(p.z);
                }
            }
        }
        add(std::move(layer));
    }

    /// Of the areas, with their names; of the corners; and on the lattice.
    void add_levels() {
        map_layer layer = level_layer();
        const auto add_level = [&](const point3& p, const std::string& name, std::string label,
                                   point2 shift) {
            layer.features.push_back({to_point2(p), {p.z, name}, std::move(label), {p.z}, shift});
        };
        for (const design_area& area : work_->areas) {
            if (const std::optional<point3> at = middle_of(area)) {
                add_level(*at, area.name,
                          text(area.name, area.name.empty() ? "" : " ", cad_level(at->z)),
                          {0, letter_});
            }
        }
        for (const peg& one : work_->pegs) {
            if (one.has_level) {
                add_level(
                    one.place, one.name, cad_level(one.place.z),
                    beside(one, 6) + point2{0, one.away.y < 0 ? -1.5 * letter_ : 1.5 * letter_});
            }
        }
        for (const point3& spot : work_->spot_levels) {
            add_level(spot, "", cad_level(spot.z), {0, -letter_});
        }
        add(std::move(layer));
    }

    [[nodiscard]] map_layer level_layer() const {
        return {"levels", {"design", "name"}, {}, letter_, 52};
    }

    void add_pegs() {
        data_table table = peg_table(*work_, {}).plain();
        map_layer layer{"setting_out", std::move(table.columns), {}, letter_, 201};
        for (std::size_t i = 0; i < work_->pegs.size(); ++i) {
            const peg& one = work_->pegs[i];
            const std::string number = text(i + 1);
            layer.features.push_back({to_point2(one.place),
                                      std::move(table.rows[i]),
                                      number,
                                      {one.place.z},
                                      beside(one, number.size())});
        }
        add(std::move(layer));
    }

    void add(map_layer layer) {
        if (!layer.features.empty() || layer.faces) {
            layers_->push_back(std::move(layer));
        }
    }

private:
    [[nodiscard]] point2 beside(const peg& one, std::size_t letters) const {
        return letter_ *
               point2{(0.5 + 0.45 * static_cast<double>(letters)) * one.away.x, one.away.y};
    }

    /// Deep inside a terrace or a plane.
    [[nodiscard]] std::optional<point3> middle_of(const design_area& area) const {
        // In letters from a corner of the works, as if on paper.
        const point2 origin = work_->bounds.low;
        std::vector<polyline> rings;
        for (const polyline& ring : area.rings) {
            for (point2& p : rings.emplace_back(simplified(ring, letter_))) {
                p = (1 / letter_) * (p - origin);
            }
        }
        constexpr point2 beyond{1e9, 1e9};
        const std::optional<point2> at =
            label_place({}, {-1 * beyond, beyond}, rings, {4, 2}, mark_kind::terrace);
        if (!at || !area.flat) {
            return std::nullopt;
        }
        const point2 place = origin + letter_ * *at;
        return point3{place.x, place.y, area.flat->height(place)};
    }

    void add_faces() {
        map_layer layer{.name = "design_faces", .label_height = 2 * letter_, .colour = 251};
        if (work_->mesh && work_->mesh->faces().size() <= most_drawn_faces) {
            layer.faces = work_->mesh;
        } else {
            layer.features.push_back(
                {.shape = point2{work_->bounds.centre().x, work_->bounds.high.y},
                 .label = "The design has too many faces to draw: see design.xml"});
        }
        add(std::move(layer));
    }

    /// A fine survey's contours lose the bends and the specks that no plot of the site could show.
    void add_contours(std::string name, int colour, const std::vector<contour>& contours,
                      double label_share) {
        // In letters.
        constexpr double unseen = 0.005;
        constexpr double speck = 0.25;
        constexpr double labelled_from = 25;
        map_layer layer{std::move(name), {"height"}, {}, 0.8 * letter_, colour};
        layer.in_first_view = false;
        for (const auto& [height, whole] : contours) {
            const double size = length_of(paper_bounds(whole).size());
            if (size < speck * letter_) {
                continue;
            }
            map_feature& feature = layer.features.emplace_back(
                map_feature{.shape = simplified(whole, unseen * letter_),
                            .values = {height},
                            .heights = {height}});
            if (size > labelled_from * letter_ / 2 &&
                label_along(feature, simplified(whole, speck * letter_), label_share,
                            0.6 * letter_) > labelled_from * letter_) {
                feature.label = cad_number(height, 4);
            }
        }
        add(std::move(layer));
    }

    const design_linework* work_;
    std::vector<map_layer>* layers_;
    double letter_;
};

}  // namespace earthwork::detail
