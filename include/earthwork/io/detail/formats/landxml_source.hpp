#pragma once

#include <earthwork/io/detail/formats/landxml_points.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Reads the points and lines from which a LandXML surface is to be triangulated.
class landxml_source {
public:
    landxml_source(const landxml_document& xml, landxml_points& points, file_content& content)
        : xml_(xml), points_(points), content_(content) {}

    void read_points(pugi::xml_node surface) {
        for (const pugi::xml_node group : document::find_all(surface, "DataPoints")) {
            const std::vector<pugi::xml_node> lists = document::find_all(group, "PntList3D");
            const bool excluded = landxml_points::is_excluded(group);
            for (const pugi::xml_node list : lists) {
                if (excluded) {
                    points_.count_excluded(xml_.tuples_of(list, 3).size() / 3);
                } else {
                    add_list(list, std::nullopt);
                }
            }
            if (const std::string name = group.attribute("pntRef").value();
                lists.empty() && !name.empty()) {
                const pugi::xml_node source = points_.named(name, group);
                if (excluded || landxml_points::is_excluded(source)) {
                    points_.count_excluded();
                } else {
                    points_.add(points_.place_of(source, name), name);
                }
            }
            content_.left_out("list of points without heights", "of no use as ground",
                              document::find_all(group, "PntList2D").size());
        }
        content_.used("point", "ground points", content_.points.size());
        if (const auto files = document::find_all(surface, "PointFile"); !files.empty()) {
            const std::size_t line = xml_.line_of(files[0]);
            content_.warn(line, "the point files that it refers to are not read");
            content_.left_out("point file", "no other file is opened", files.size(), line);
        }
    }

    void read_lines(pugi::xml_node surface) {
        for (const pugi::xml_node line : document::find_all(surface, "Breakline")) {
            read_line(line, "breakline");
        }
        for (const pugi::xml_node wall : document::find_all(surface, "RetWall")) {
            read_wall(wall);
        }
        for (const pugi::xml_node chain : document::find_all(surface, "Chain")) {
            read_chain(chain);
        }
        for (const pugi::xml_node line : document::find_all(surface, "Contour")) {
            read_line(line, "contour");
        }
    }

private:
    using document = landxml_document;

    void add_breakline(std::vector<std::uint32_t> corners, std::string_view thing) {
        if (corners.size() < 2) {
            content_.left_out(thing, "fewer than two points");
            return;
        }
        content_.breaklines.push_back(std::move(corners));
        content_.used(thing, "breaklines");
    }

    void read_line(pugi::xml_node line, std::string_view thing) {
        const pugi::xml_node solid = document::child(line, "PntList3D");
        const pugi::xml_node flat = document::child(line, "PntList2D");
        const auto height = to_number(trimmed(line.attribute("elev").value()));
        if (!solid.empty() || height) {
            add_breakline(solid.empty() ? add_list(flat, height) : add_list(solid, std::nullopt),
                          thing);
            return;
        }
        if (thing == "contour") {
            xml_.fail(line, "this <Contour> has no heights");
        }
        const std::vector<double> numbers = xml_.tuples_of(flat, 2);
        if (numbers.size() < 4) {
            add_breakline({}, thing);
            return;
        }
        polyline& places = content_.flat_lines.emplace_back();
        for (std::size_t i = 0; i < numbers.size(); i += 2) {
            places.push_back({numbers[i + 1], numbers[i]});
        }
        content_.used("breakline without heights", "lines to drape");
    }

    /// A chain is the names of its points.
    void read_chain(pugi::xml_node chain) {
        const std::string words = document::text_of(chain);
        if (landxml_points::is_excluded(chain)) {
            content_.left_out("chain marked donotinclude", "not ground");
            return;
        }
        std::vector<std::uint32_t> corners;
        std::string_view rest = words;
        for (auto name = take_word(rest); !name.empty(); name = take_word(rest)) {
            corners.push_back(
                points_.add(points_.place_of(points_.named(name, chain), name), std::string(name)));
        }
        add_breakline(std::move(corners), "chain");
    }

    /// The unit vector to the right of a line at a point, halfway between those of its two sides.
    [[nodiscard]] static point2 right_of(const std::vector<point3>& line, std::size_t i) {
        const auto unit = [](point2 step) {
            const double length = std::hypot(step.x, step.y);
            return length > 0 ? (1 / length) * step : step;
        };
        const point2 here = to_point2(line[i]);
        const point2 ahead = unit(unit(here - to_point2(line[i == 0 ? 0 : i - 1])) +
                                  unit(to_point2(line[(std::min)(i + 1, line.size() - 1)]) - here));
        return {ahead.y, -ahead.x};
    }

    /// A wall is two breaklines: its points, and those `offset` to their right and `height` above.
    void read_wall(pugi::xml_node wall) {
        const std::vector<pugi::xml_node> nodes = document::find_all(wall, "RetWallPnt");
        std::vector<point3> line(nodes.size());
        std::ranges::transform(nodes, line.begin(), [&](pugi::xml_node p) {
            return points_.place_of(p, p.attribute("name").value());
        });
        const auto size_of = [&](pugi::xml_node p, const char* name) {
            const auto size = to_number(trimmed(p.attribute(name).value()));
            if (!size) {
                xml_.fail(p, text("this <RetWallPnt> has no number for its ", name));
            }
            return *size;
        };
        std::vector<std::uint32_t> own;
        std::vector<std::uint32_t> other;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const double height = size_of(nodes[i], "height");
            const double offset = size_of(nodes[i], "offset");
            if (offset == 0 && height != 0) {
                xml_.fail(nodes[i],
                          "this wall has an offset of 0, which leaves open which side is "
                          "the higher; give it one such as 0.01, negative for the left");
            }
            const point2 place = to_point2(line[i]) + offset * right_of(line, i);
            own.push_back(points_.add(line[i]));
            other.push_back(points_.add({place.x, place.y, line[i].z + height}));
        }
        if (other.size() >= 2) {
            content_.breaklines.push_back(std::move(other));
        }
        add_breakline(std::move(own), "retaining wall");
    }

    /// @param height For a list of places that have none.
    std::vector<std::uint32_t> add_list(pugi::xml_node list, std::optional<double> height) {
        const std::size_t width = height ? 2 : 3;
        const std::vector<double> numbers = xml_.tuples_of(list, width);
        std::vector<std::uint32_t> added;
        for (std::size_t i = 0; i < numbers.size(); i += width) {
            added.push_back(
                points_.add({numbers[i + 1], numbers[i], height ? *height : numbers[i + 2]}));
        }
        return added;
    }

    const landxml_document& xml_;
    landxml_points& points_;
    file_content& content_;
};

}  // namespace earthwork::detail
