#include "grade_answer.hpp"

#include <cmath>

namespace cli {

std::string list_in_words(const std::vector<std::string>& items) {
    std::string all;
    for (const std::string& item : items) {
        all += (all.empty() ? "" : "; ") + item;
    }
    return all.empty() ? "none" : all;
}

void say_vertices(answer& out, const ew::grade_line& line, const std::vector<double>& stations) {
    std::vector<std::vector<std::string>> rows{
        {"Vertex", "Station", "Height", "Curve", "Grade ahead"}};
    for (std::size_t v = 0; v < line.vertices.size(); ++v) {
        const auto& [own_station, height, curve] = line.vertices[v];
        const double station = stations.empty() ? own_station : stations[v];
        const bool last = v + 1 == line.vertices.size();
        out.data()["vertices"].push_back(
            {{"station", station}, {"height", height}, {"curve_length", curve}});
        if (!last) {
            out.data()["grades"].push_back(line.grade(v));
        }
        rows.push_back({std::to_string(v), figure(station, 2), figure(height, 3),
                        curve > 0 ? figure(curve, 2) : "-",
                        last ? "-" : figure(100 * line.grade(v), 3) + "%"});
    }
    out.paragraph(aligned(rows));
}

json haul_json(const ew::mass_curve& mass) {
    return {{"work", mass.work},
            {"mean_distance", mass.mean_distance},
            {"gap", 0},
            {"volume", mass.volume},
            {"overhaul", mass.overhaul},
            {"borrow", mass.borrow},
            {"waste", mass.waste},
            {"balance_points", mass.balance_points}};
}

ew::mass_curve_options haul_of(const profile_call& call, const ew::grade_line_design& design) {
    // Of the fill: what a fit leaves of a balance, and what the chords of its curves may add.
    constexpr double balanced = 1e-5;
    constexpr double chords = 1e-3;
    ew::mass_curve_options haul = call.haul;
    haul.loosening = call.line.loosening;
    if (std::abs(design.fill - haul.loosening * design.cut) < balanced * design.fill) {
        haul.balance_tolerance = chords;
    }
    return haul;
}

}  // namespace cli
