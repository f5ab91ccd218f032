#pragma once

#include <earthwork/report/detail/page/report_table.hpp>
#include <earthwork/report/road_report.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// A road's tables, whose stations are posted ones. The road must outlive it.
class road_tables {
public:
    road_tables(const road_report& road, unit_words units)
        : road_(&road), volumes_(&road.volumes), units_(units) {}

    [[nodiscard]] data_table sections() const {
        data_table table{{"station", "x", "y", "azimuth", "ground", "design", "cut_area",
                          "fill_area", "width", "missing_width", "running_station"}};
        for (const road_section& s : volumes_->sections) {
            table.rows.push_back({posted(s.station), s.centre.x, s.centre.y, s.azimuth,
                                  s.ground_height, s.design_height, s.area.cut, s.area.fill,
                                  s.area.width, s.area.missing_width, s.station});
        }
        return table;
    }

    [[nodiscard]] data_table stretches() const {
        data_table table{{"from", "to", "length", "cut", "fill", "cut_by_end_areas",
                          "fill_by_end_areas", "cut_corrected", "fill_corrected"}};
        for (const road_layer& layer : volumes_->layers) {
            table.columns.push_back("cut_in_" + layer.name);
        }
        for (std::size_t i = 0; i < volumes_->stretches.size(); ++i) {
            const auto [from, to, cut, fill] = volumes_->stretches[i];
            const stretch& plain = volumes_->by_end_areas.stretches[i];
            const stretch& corrected = volumes_->by_corrected_end_areas.stretches[i];
            table.rows.push_back({posted(from), to + (posted(from) - from), to - from, cut, fill,
                                  plain.cut, plain.fill, corrected.cut, corrected.fill});
            for (const road_layer& layer : volumes_->layers) {
                table.rows.back().emplace_back(layer.by_stretch[i]);
            }
        }
        return table;
    }

    /// The exact volumes beside the end-area figures.
    [[nodiscard]] report_table methods() const {
        report_table table{.columns = {{"", ""},
                                       {"", "Cut", units_.volume(), 2},
                                       {"", "Fill", units_.volume(), 2},
                                       {"", "Cut, off by", "%", 2},
                                       {"", "Fill, off by", "%", 2}},
                           .note =
                               "The correction counts an area on a curve of radius R as 1 + e/R "
                               "times itself, where e is its centroid's offset outwards."};
        volumes exact;
        for (const stretch& part : volumes_->stretches) {
            exact += {part.cut, part.fill};
        }
        table.add_sum({"Exact, between the sections", exact.cut, exact.fill, no_height, no_height});
        for (const auto& [name, other] : {std::pair("By end areas", &volumes_->by_end_areas),
                                          std::pair("By end areas, corrected for curvature",
                                                    &volumes_->by_corrected_end_areas)}) {
            table.add({name, other->cut, other->fill, 100 * (other->cut / exact.cut - 1),
                       100 * (other->fill / exact.fill - 1)});
        }
        for (const auto& [name, beyond] : {std::pair("Before the start", volumes_->before_start),
                                           std::pair("After the end", volumes_->after_end)}) {
            if (beyond.area > 0) {
                table.add({name, beyond.cut, beyond.fill, no_height, no_height});
            }
        }
        return table;
    }

    [[nodiscard]] report_table layers() const {
        report_table table{
            .title = "Cut by layer",
            .columns = {{"", "Layer"}, {"", "Fit for fill"}, {"", "Cut", units_.volume(), 2}}};
        for (const road_layer& layer : volumes_->layers) {
            table.add({layer.name, layer.fit_for_fill ? "yes" : "no", layer.cut});
        }
        table.add_total(2);
        return table;
    }

    [[nodiscard]] report_table by_station() const {
        const shown_unit volume = units_.volume();
        report_table table{
            .columns = {{"", "Station"},
                        {"", "Cut area", units_.area(), 2},
                        {"", "Fill area", units_.area(), 2},
                        {"", "Cut", volume, 1},
                        {"", "Fill", volume, 1},
                        {"", "Cut by end areas", volume, 1},
                        {"", "Fill by end areas", volume, 1},
                        {"", "Mass curve", volume, 1}},
            .note = "Each row's volumes lie between its station and the one before."};
        for (const road_layer& layer : volumes_->layers) {
            table.columns.push_back({"", "Cut in " + layer.name, volume, 1});
        }
        std::vector<double> sums(table.columns.size());
        for (std::size_t i = 0; i < volumes_->sections.size(); ++i) {
            const road_section& section = volumes_->sections[i];
            std::vector<field_value> row{short_figure(posted(section.station), 2), section.area.cut,
                                         section.area.fill};
            if (i > 0) {
                const stretch& exact = volumes_->stretches[i - 1];
                const stretch& plain = volumes_->by_end_areas.stretches[i - 1];
                const profile& mass = road_->mass.points;
                row.insert(row.end(), {exact.cut, exact.fill, plain.cut, plain.fill,
                                       i < mass.size() ? mass[i].height : no_height});
                for (const road_layer& layer : volumes_->layers) {
                    row.emplace_back(layer.by_stretch[i - 1]);
                }
                for (std::size_t k = 3; k < row.size(); ++k) {
                    sums[k] += std::get<double>(row[k]);
                }
            }
            row.resize(table.columns.size(), no_height);
            table.add(std::move(row));
        }
        std::vector<field_value> total(sums.begin(), sums.end());
        total[0] = "Total";
        total[1] = total[2] = total[7] = std::string();
        table.add_sum(std::move(total));
        return table;
    }

    [[nodiscard]] report_table vertices(const vertical_alignment& heights) const {
        report_table table{
            .columns = {{"", "Station"},
                        {"", "Height", units_.length(), 3},
                        {"", "Curve", units_.length(), 2, column_style::unless_zero},
                        {"", "Radius", units_.length(), 0, column_style::unless_zero},
                        {"", "Grade ahead", "%", 3}}};
        const std::vector<vertical_intersection>& points = heights.points();
        for (std::size_t i = 0; i < points.size(); ++i) {
            const vertical_intersection& p = points[i];
            table.add({short_figure(posted(p.station), 2), p.height,
                       p.length_before + p.length_after, p.radius,
                       i + 1 < points.size() ? 100 * heights.grade(i) : no_height});
        }
        return table;
    }

private:
    [[nodiscard]] double posted(double station) const {
        return road_->line.posted_station(station);
    }

    const road_report* road_;
    const road_volumes* volumes_;
    unit_words units_;
};

}  // namespace earthwork::detail
