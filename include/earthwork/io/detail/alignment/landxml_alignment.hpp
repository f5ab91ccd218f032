#pragma once

#include <earthwork/io/detail/alignment/landxml_geometry.hpp>
#include <earthwork/io/detail/alignment/stated_alignment.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Reads one `<Alignment>`. The stations of its profile are running ones.
class landxml_alignment {
public:
    landxml_alignment(const landxml_document& xml, file_content& content, stated_alignment& line)
        : xml_(xml), content_(content), line_(line) {}

    /// @param name Of the alignment, or `ALIGNMENT/PROFILE`.
    /// @returns The node that was chosen.
    pugi::xml_node read(const std::string& name) {
        const std::vector<pugi::xml_node> all = document::find_all(xml_.root(), "Alignment");
        std::vector<std::string>& names = content_.summary.names;
        for (const pugi::xml_node one : all) {
            names.emplace_back(one.attribute("name").value());
        }
        const std::size_t slash =
            std::ranges::count(names, name) > 0 ? std::string::npos : name.rfind('/');
        const pugi::xml_node chosen =
            all[pick_by_name(content_, name.substr(0, slash), "alignment")];
        line_.elements =
            landxml_geometry(xml_, content_).read(document::child(chosen, "CoordGeom"));
        if (line_.elements.empty()) {
            xml_.fail(chosen, "this alignment has no line, curve or spiral");
        }
        content_.used("element", "the centre line", line_.elements.size());
        line_.stations.first_station = landxml_attribute(xml_, chosen, "staStart").value_or(0);
        check_length(chosen);
        read_equations(chosen);
        choose_profile(chosen, slash == std::string::npos ? "" : name.substr(slash + 1));
        return chosen;
    }

private:
    using document = landxml_document;

    void check_length(pugi::xml_node node) {
        double length = 0;
        for (const alignment_element& element : line_.elements) {
            length += element.length;
        }
        constexpr double length_tolerance = 1e-4;  // Of itself. Files round each element.
        if (const auto stated = landxml_attribute(xml_, node, "length");
            stated && *stated > 0 && std::abs(*stated - length) > length_tolerance * length) {
            content_.warn(xml_.line_of(node), text("it states a length of ", about{*stated},
                                                   ", but its elements have ", about{length}));
        }
    }

    void read_equations(pugi::xml_node node) {
        std::vector<station_equation>& all = line_.stations.equations;
        for (const pugi::xml_node one : document::find_all(node, "StaEquation")) {
            if (word_key(one.attribute("staIncrement").value()) == "decreasing") {
                xml_.fail(one, "stations that decrease after an equation are not read");
            }
            const double shift = all.empty() ? 0 : all.back().running - all.back().ahead;
            const std::optional<double> running = landxml_attribute(xml_, one, "staInternal");
            all.push_back({running ? *running : needed_attribute(xml_, one, "staBack") + shift,
                           needed_attribute(xml_, one, "staAhead")});
        }
        std::ranges::stable_sort(all, {}, &station_equation::running);
        content_.used("station equation", "the posted stations", all.size());
    }

    void choose_profile(pugi::xml_node node, const std::string& name) {
        const std::vector<pugi::xml_node> all = document::find_all(node, "ProfAlign");
        for (const pugi::xml_node one : all) {
            line_.profile_names.emplace_back(one.attribute("name").value());
        }
        if (name.empty() && all.size() != 1) {
            content_.left_out("design profile", "FILE#ALIGNMENT/PROFILE picks one", all.size());
            return;
        }
        file_content choice{
            .summary = {.file = content_.summary.file, .names = line_.profile_names}};
        read_profile(all[pick_by_name(choice, name, "design profile")]);
    }

    void read_profile(pugi::xml_node node) {
        line_.profile_line = xml_.line_of(node);
        for (const pugi::xml_node one : node.children()) {
            const std::string_view kind = document::name_of(one);
            if (one.type() != pugi::node_element || kind == "Feature") {
                continue;
            }
            const std::vector<double> numbers = xml_.numbers_of(one);
            if (numbers.size() != 2) {
                xml_.fail(one, text('<', kind, "> needs a station and a height"));
            }
            vertical_intersection point{numbers[0], numbers[1]};
            if (kind == "ParaCurve") {
                point.length_before = needed_attribute(xml_, one, "length") / 2;
                point.length_after = point.length_before;
            } else if (kind == "UnsymParaCurve") {
                point.length_before = needed_attribute(xml_, one, "lengthIn");
                point.length_after = needed_attribute(xml_, one, "lengthOut");
            } else if (kind == "CircCurve") {
                point.radius = std::abs(needed_attribute(xml_, one, "radius"));
            } else if (kind != "PVI") {
                xml_.fail(one, text('<', kind, "> is not read in a design profile"));
            }
            line_.profile.push_back(point);
        }
        content_.used("vertex", "the design profile", line_.profile.size());
    }

    const document& xml_;
    file_content& content_;
    stated_alignment& line_;
};

}  // namespace earthwork::detail
