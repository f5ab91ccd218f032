#pragma once

#include <earthwork/io/detail/formats/landxml_document.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>

#include <string>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// Reads one surface, point group, boundary or profile. LandXML gives north before east.
class landxml_parser {
public:
    landxml_parser(std::string_view all, const file_request& request, file_content& content)
        : xml_(all, content), request_(request), content_(content) {}

    void parse() {
        content_.summary.format = "LandXML";
        read_landxml_coordinates(xml_, content_);
        if (request_.kind == wanted::profile) {
            read_profile();
            return;
        }
        const pugi::xml_node chosen = choose();
        if (document::name_of(chosen) == "CgPoints") {
            read_point_group(chosen);
        } else if (request_.kind == wanted::boundary) {
            read_boundaries(chosen);
            if (content_.polygons.empty()) {
                xml_.fail(chosen, "this surface has no outer <Boundary>");
            }
        } else if (request_.kind == wanted::breaklines) {
            read_lines(chosen);
        } else {
            read_surface(chosen);
        }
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
        std::unordered_map<std::string, std::uint32_t> index;
        for (const pugi::xml_node p : document::find_all(definition, "P")) {
            const std::string id(trimmed(p.attribute("id").value()));
            const std::vector<double> numbers = xml_.numbers_of(p);
            if (numbers.size() != 3) {
                xml_.fail(p,
                          text("point ", in_quotes(id), " has ", counted(numbers.size(), "number"),
                               ", not a northing, an easting and a height"));
            }
            const point3 place{numbers[1], numbers[0], numbers[2]};
            const auto [entry, fresh] = index.emplace(id, add(place, id));
            if (!fresh && content_.points[entry->second] != place) {
                xml_.fail(p, text("two points have the id ", in_quotes(id)));
            }
        }
        const std::vector<pugi::xml_node> faces = document::find_all(definition, "F");
        if (faces.empty()) {
            read_source_data(surface);
            return;
        }
        for (const pugi::xml_node f : faces) {
            if (!f.attribute("i").as_bool()) {
                read_face(f, index);
            } else {
                ++hidden_;
            }
        }
        if (content_.faces.empty()) {
            xml_.fail(surface, "all the faces of this surface are invisible");
        }
        if (hidden_ > 0) {
            content_.note(text("left out ", counted(hidden_, "invisible face")));
        }
        content_.summary.breaklines = document::find_all(surface, "Breakline").size();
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
        for (const pugi::xml_node points : document::find_all(surface, "DataPoints")) {
            for (const pugi::xml_node list : document::find_all(points, "PntList3D")) {
                add_list(list, std::nullopt);
            }
        }
        if (const auto files = document::find_all(surface, "PointFile"); !files.empty()) {
            content_.warn(xml_.line_of(files[0]), "the point files that it refers to are not read");
        }
        read_lines(surface);
        read_boundaries(surface);
        content_.note("the surface has no faces, so its points and lines are triangulated");
    }

    void read_lines(pugi::xml_node surface) {
        for (const std::string_view kind : {"Breakline", "Contour"}) {
            for (const pugi::xml_node line : document::find_all(surface, kind)) {
                const pugi::xml_node solid = document::child(line, "PntList3D");
                const auto height = to_number(trimmed(line.attribute("elev").value()));
                if (solid.empty() && !height) {
                    xml_.fail(line, text("this <", kind, "> has no heights"));
                }
                auto corners = solid.empty() ? add_list(document::child(line, "PntList2D"), height)
                                             : add_list(solid, std::nullopt);
                if (corners.size() >= 2) {
                    content_.breaklines.push_back(std::move(corners));
                }
            }
        }
    }

    void read_boundaries(pugi::xml_node surface) {
        std::vector<polyline> rings;
        bool outer = false;
        for (const pugi::xml_node boundary : document::find_all(surface, "Boundary")) {
            const pugi::xml_node solid = document::child(boundary, "PntList3D");
            const std::size_t width = solid.empty() ? 2 : 3;
            const std::vector<double> numbers = xml_.tuples_of(
                solid.empty() ? document::child(boundary, "PntList2D") : solid, width);
            polyline& ring = rings.emplace_back();
            for (std::size_t i = 0; i < numbers.size(); i += width) {
                ring.push_back({numbers[i + 1], numbers[i]});
            }
            outer |= std::string_view(boundary.attribute("bndType").value()) != "void";
        }
        if (!outer && !rings.empty()) {
            xml_.fail(surface, "this surface has voids, but no outer <Boundary> to hold them");
        }
        content_.polygons = nest_rings(rings);
    }

    /// A point may stand for another, by `pntRef`, and may have no height.
    void read_point_group(pugi::xml_node group) {
        std::unordered_map<std::string_view, pugi::xml_node> by_name;
        for (const pugi::xml_node p : document::find_all(xml_.root(), "CgPoint")) {
            if (!p.first_child().empty()) {
                by_name.emplace(p.attribute("name").value(), p);
            }
        }
        pugi::xml_node heightless;
        for (const pugi::xml_node p : document::find_all(group, "CgPoint")) {
            const auto target = by_name.find(p.attribute("pntRef").value());
            const bool refers = p.first_child().empty() && !p.attribute("pntRef").empty();
            const pugi::xml_node source = refers && target != by_name.end() ? target->second : p;
            std::vector<double> numbers = xml_.numbers_of(source);
            if (numbers.size() != 2 && numbers.size() != 3) {
                xml_.fail(p, text("a point has ", counted(numbers.size(), "number"), ", not 3"));
            }
            if (numbers.size() == 2 && request_.kind != wanted::boundary) {
                heightless = content_.summary.skipped_rows++ == 0 ? p : heightless;
                continue;
            }
            numbers.resize(3);
            add({numbers[1], numbers[0], numbers[2]}, source.attribute("name").value());
        }
        if (!heightless.empty()) {
            content_.summary.first_skipped_line = xml_.line_of(heightless);
            content_.warn(content_.summary.first_skipped_line,
                          text("skipped ", counted(content_.summary.skipped_rows, "point"),
                               " without a height"));
        }
    }

    /// A profile is named after its alignment, and then itself if the alignment has several.
    /// Between one list of points and the next there is no ground.
    void read_profile() {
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
    }

    std::uint32_t add(const point3& p, std::string name) {
        content_.names.push_back(std::move(name));
        return content_.add_point(p);
    }

    /// @param height For a list of places that have none.
    std::vector<std::uint32_t> add_list(pugi::xml_node list, std::optional<double> height) {
        const std::size_t width = height ? 2 : 3;
        const std::vector<double> numbers = xml_.tuples_of(list, width);
        std::vector<std::uint32_t> added;
        for (std::size_t i = 0; i < numbers.size(); i += width) {
            added.push_back(
                add({numbers[i + 1], numbers[i], height ? *height : numbers[i + 2]}, ""));
        }
        return added;
    }

    document xml_;
    const file_request& request_;
    file_content& content_;
    std::size_t hidden_ = 0;
};

}  // namespace earthwork::detail
