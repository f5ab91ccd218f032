#pragma once

#include <earthwork/io/detail/alignment/landxml_alignment.hpp>
#include <earthwork/io/detail/formats/landxml_limits.hpp>
#include <earthwork/io/detail/formats/landxml_source.hpp>

#include <array>
#include <string>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// Reads one surface, point group, boundary or profile. LandXML gives north before east.
class landxml_parser {
public:
    landxml_parser(std::string_view all, const file_request& request, file_content& content)
        : xml_(all, content), request_(request), content_(content), points_(xml_, content) {}

    void parse() {
        content_.summary.format = "LandXML";
        read_landxml_coordinates(xml_, content_);
        if (request_.centre_line != nullptr) {
            count_the_rest(
                landxml_alignment(xml_, content_, *request_.centre_line).read(request_.name));
            return;
        }
        if (request_.kind == wanted::profile) {
            count_the_rest(read_profile());
            return;
        }
        const pugi::xml_node chosen = choose();
        if (document::name_of(chosen) == "CgPoints") {
            points_.read_group(chosen, request_.kind);
        } else if (request_.kind == wanted::boundary) {
            read_landxml_limits(xml_, chosen, request_.kind, content_);
            if (content_.polygons.empty()) {
                xml_.fail(chosen, "this surface has no outer <Boundary>");
            }
        } else if (request_.kind == wanted::breaklines) {
            landxml_source(xml_, points_, content_).read_lines(chosen);
        } else {
            read_surface(chosen);
        }
        count_the_rest(chosen);
    }

private:
    using document = landxml_document;

    /// Groups of points are offered where there is no surface, or a name is given.
    pugi::xml_node choose() {
        std::vector<pugi::xml_node> all = document::find_all(xml_.root(), "Surface");
        const bool groups =
            all.empty() || !request_.name.empty() || request_.kind == wanted::points;
        for (const pugi::xml_node group : document::find_all(xml_.root(), "CgPoints")) {
            if (groups && !group.first_child().empty()) {
                all.push_back(group);
            }
        }
        for (const pugi::xml_node one : all) {
            const std::string_view name = one.attribute("name").value();
            content_.summary.names.emplace_back(name.empty() ? document::name_of(one) : name);
        }
        return all[pick_by_name(content_, request_.name, "surface")];
    }

    void read_surface(pugi::xml_node surface) {
        const pugi::xml_node definition = document::child(surface, "Definition");
        const std::vector<pugi::xml_node> faces = document::find_all(definition, "F");
        std::unordered_map<std::string, std::uint32_t> index;
        for (const pugi::xml_node p : document::find_all(definition, "P")) {
            if (faces.empty() && (landxml_points::is_excluded(p) ||
                                  landxml_points::is_excluded(points_.source_of(p)))) {
                points_.count_excluded();
                continue;
            }
            const std::string id(trimmed(p.attribute("id").value()));
            const point3 place = points_.place_of(p, id);
            const auto [entry, fresh] = index.emplace(id, points_.add(place, id));
            if (!fresh && content_.points[entry->second] != place) {
                xml_.fail(p, text("two points have the id ", in_quotes(id)));
            }
        }
        if (faces.empty()) {
            read_source_data(surface);
            return;
        }
        std::size_t hidden = 0;
        for (const pugi::xml_node f : faces) {
            if (!f.attribute("i").as_bool()) {
                read_face(f, index);
            } else {
                ++hidden;
            }
        }
        if (content_.faces.empty()) {
            xml_.fail(surface, "all the faces of this surface are invisible");
        }
        content_.used("point", "corners of faces", content_.points.size());
        content_.used("face", "the surface", faces.size() - hidden);
        content_.left_out("invisible face", "not ground", hidden);
        const pugi::xml_node source = document::child(surface, "SourceData");
        content_.summary.breaklines = document::find_all(source, "Breakline").size();
        if (!source.first_child().empty()) {
            content_.left_out("set of source data", "the faces were made from it");
        }
        check_stated_area(definition);
    }

    /// A face of a grid surface has four corners.
    void read_face(pugi::xml_node f, const std::unordered_map<std::string, std::uint32_t>& index) {
        const std::string words = document::text_of(f);
        std::vector<std::uint32_t> corners;
        std::string_view rest = words;
        for (auto id = take_word(rest); !id.empty(); id = take_word(rest)) {
            const auto entry = index.find(std::string(id));
            if (entry == index.end()) {
                xml_.fail(f, text("a face names point ", in_quotes(id), ", which is not there"));
            }
            corners.push_back(entry->second);
        }
        if (corners.size() != 3 && corners.size() != 4) {
            xml_.fail(f, text("a face has ", counted(corners.size(), "corner"), ", not 3 or 4"));
        }
        content_.add_face(corners);
    }

    void check_stated_area(pugi::xml_node definition) {
        const auto stated = to_number(trimmed(definition.attribute("area2DSurf").value()));
        double area = 0;
        for (const face& f : content_.faces) {
            const auto corner = [&](std::size_t i) { return to_point2(content_.points[f[i]]); };
            area += std::abs(cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
        }
        // The file may round both its coordinates and the area, the latter to a whole number.
        const double area_tolerance = 1e-3 * area + 0.5;
        if (stated && *stated > 0 && std::abs(area - *stated) > area_tolerance) {
            content_.warn(xml_.line_of(definition), text("it states an area of ", about{*stated},
                                                         ", but its faces cover ", about{area}));
        }
    }

    void read_source_data(pugi::xml_node surface) {
        landxml_source source(xml_, points_, content_);
        source.read_points(surface);
        source.read_lines(surface);
        read_landxml_limits(xml_, surface, request_.kind, content_);
        content_.note("the surface has no faces, so its points and lines are triangulated");
    }

    /// A profile is named after its alignment, and then itself if the alignment has several.
    /// Between one list of points and the next there is no ground.
    pugi::xml_node read_profile() {
        std::vector<pugi::xml_node> all;
        for (const pugi::xml_node alignment : document::find_all(xml_.root(), "Alignment")) {
            const std::vector<pugi::xml_node> own = document::find_all(alignment, "ProfSurf");
            for (const pugi::xml_node one : own) {
                all.push_back(one);
                content_.summary.names.push_back(
                    text(alignment.attribute("name").value(),
                         own.size() > 1 ? text('/', one.attribute("name").value()) : ""));
            }
        }
        const pugi::xml_node chosen = all[pick_by_name(content_, request_.name, "ground profile")];
        profile& line = content_.stations;
        for (const pugi::xml_node list : document::find_all(chosen, "PntList2D")) {
            const std::vector<double> numbers = xml_.tuples_of(list, 2);
            if (!line.empty() && !numbers.empty() && numbers[0] != line.back().station) {
                line.push_back({line.back().station / 2 + numbers[0] / 2, no_height});
            }
            for (std::size_t i = 0; i < numbers.size(); i += 2) {
                line.push_back({numbers[i], numbers[i + 1]});
            }
        }
        content_.used("station", "the profile", line.size());
        return chosen;
    }

    /// Enters in the account what the file holds beside the thing that was chosen.
    void count_the_rest(pugi::xml_node chosen) {
        static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kinds{{
            {"Surface", "other surface"},
            {"CgPoints", "other group of points"},
            {"Alignment", "alignment"},
            {"Parcel", "parcel"},
            {"PlanFeature", "plan feature"},
            {"PipeNetwork", "pipe network"},
            {"Roadway", "roadway"},
            {"Survey", "record of a survey"},
        }};
        const auto count = [&](pugi::xml_node node) {
            for (pugi::xml_node up = chosen; !up.empty(); up = up.parent()) {
                if (up == node) {
                    return;
                }
            }
            for (const auto& [name, thing] : kinds) {
                if (document::name_of(node) == name && !node.first_child().empty() &&
                    (name != "CgPoints" || !points_.were_referred_to())) {
                    content_.left_out(thing, "not asked for");
                }
            }
        };
        for (const pugi::xml_node group : xml_.root().children()) {
            count(group);
            for (const pugi::xml_node one : group.children()) {
                count(one);
            }
        }
    }

    document xml_;
    const file_request& request_;
    file_content& content_;
    landxml_points points_;
};

}  // namespace earthwork::detail
