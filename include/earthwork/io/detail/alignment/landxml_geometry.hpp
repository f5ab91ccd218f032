#pragma once

#include <earthwork/io/detail/formats/landxml_document.hpp>
#include <earthwork/terrain/detail/alignment/clothoid.hpp>

#include <cmath>
#include <numbers>
#include <optional>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Nothing if the attribute is absent. `INF` is infinity.
[[nodiscard]] inline std::optional<double> landxml_attribute(const landxml_document& xml,
                                                             pugi::xml_node node,
                                                             const char* name) {
    const std::string_view words = trimmed(node.attribute(name).value());
    if (words.empty()) {
        return std::nullopt;
    }
    if (word_key(words) == "inf" || word_key(words) == "infinity") {
        return HUGE_VAL;
    }
    const auto number = to_number(words, words.find(',') == std::string::npos ? '.' : ',');
    if (!number) {
        xml.fail(node, text("the ", name, " of <", landxml_document::name_of(node), "> is ",
                            in_quotes(words), ", which is not a number"));
    }
    return number;
}

[[nodiscard]] inline double needed_attribute(const landxml_document& xml, pugi::xml_node node,
                                             const char* name) {
    const std::optional<double> number = landxml_attribute(xml, node, name);
    if (!number) {
        xml.fail(node, text('<', landxml_document::name_of(node), "> has no ", name));
    }
    return *number;
}

/// The elements of a `<CoordGeom>`. They are built from their coordinates, because programs
/// disagree on the zero and the sense of `dir`.
class landxml_geometry {
public:
    landxml_geometry(const landxml_document& xml, file_content& content)
        : xml_(xml), content_(content) {}

    [[nodiscard]] std::vector<alignment_element> read(pugi::xml_node geometry) && {
        for (const pugi::xml_node node : geometry.children()) {
            const std::string_view kind = document::name_of(node);
            if (kind == "Line") {
                add_line(node, place(node, "Start"), place(node, "End"));
            } else if (kind == "Curve") {
                add_arc(node);
            } else if (kind == "Spiral") {
                add_spiral(node);
            } else if (kind == "IrregularLine") {
                add_irregular_line(node);
            } else if (node.type() == pugi::node_element && kind != "Feature") {
                xml_.fail(node, text('<', kind, "> is not read in an alignment"));
            }
        }
        return std::move(elements_);
    }

private:
    using document = landxml_document;

    /// A mismatch of a hundredth of a metre or a foot is more than rounding, and one of a whole
    /// unit is another road.
    static constexpr double doubtful_miss = 0.01;
    static constexpr double widest_miss = 1;

    [[nodiscard]] point2 place(pugi::xml_node element, std::string_view name) const {
        const pugi::xml_node node = document::child(element, name);
        if (node.empty()) {
            xml_.fail(element, text('<', document::name_of(element), "> has no <", name, '>'));
        }
        std::vector<double> numbers = xml_.numbers_of(node);
        if (const std::string_view id = node.attribute("pntRef").value();
            numbers.empty() && !id.empty()) {
            for (const pugi::xml_node point : document::find_all(xml_.root(), "CgPoint")) {
                numbers = id == point.attribute("name").value() ? xml_.numbers_of(point) : numbers;
            }
        }
        if (numbers.size() != 2 && numbers.size() != 3) {
            xml_.fail(node, text('<', name, "> needs a northing and an easting"));
        }
        return {numbers[1], numbers[0]};
    }

    /// 1 to the right, and -1 to the left.
    [[nodiscard]] double hand(pugi::xml_node node) const {
        const std::string word = word_key(node.attribute("rot").value());
        if (word != "cw" && word != "ccw") {
            xml_.fail(node, text('<', document::name_of(node), R"(> needs rot="cw" or "ccw")"));
        }
        return word == "cw" ? 1 : -1;
    }

    void check_miss(pugi::xml_node node, double miss, std::string_view verb,
                    std::string_view target) {
        const double size = miss * content_.plan_scale;
        if (size <= doubtful_miss) {
            return;
        }
        const std::string fault =
            text('<', document::name_of(node), "> ", verb, ' ', about{miss}, " from ", target);
        if (!(size <= widest_miss)) {
            xml_.fail(node, fault);
        }
        content_.warn(xml_.line_of(node), fault);
    }

    void add(pugi::xml_node node, const alignment_element& element, point2 end) {
        constexpr double most_turn = 100;  // In radians.
        if (!(sharpest_curvature(element) * element.length < most_turn)) {
            xml_.fail(node, text('<', document::name_of(node), "> has no usable length or radius"));
        }
        if (element.length == 0) {
            content_.left_out("element", "of no length", 1, xml_.line_of(node));
            return;
        }
        if (!elements_.empty()) {
            check_miss(node, plan_distance(reached_, element.start), "starts",
                       "the end of the element before");
        }
        check_miss(node, plan_distance(end_of(element), end), "ends", "its stated <End>");
        elements_.push_back(element);
        reached_ = end;
    }

    void add_line(pugi::xml_node node, point2 start, point2 end) {
        add(node, {start, azimuth_of(end - start), plan_distance(start, end)}, end);
    }

    void add_irregular_line(pugi::xml_node node) {
        const pugi::xml_node flat = document::child(node, "PntList2D");
        const std::size_t width = flat.empty() ? 3 : 2;
        const std::vector<double> numbers =
            xml_.tuples_of(flat.empty() ? document::child(node, "PntList3D") : flat, width);
        polyline line{place(node, "Start")};
        for (std::size_t i = 0; i < numbers.size(); i += width) {
            line.push_back({numbers[i + 1], numbers[i]});
        }
        line.push_back(place(node, "End"));
        for (std::size_t i = 1; i < line.size(); ++i) {
            if (line[i] != line[i - 1]) {
                add_line(node, line[i - 1], line[i]);
            }
        }
    }

    void add_arc(pugi::xml_node node) {
        const point2 start = place(node, "Start");
        const point2 end = place(node, "End");
        const point2 from = start - place(node, "Center");
        const point2 to = end - place(node, "Center");
        const double radius = plan_distance({}, from);
        const double sense = hand(node);
        constexpr double full = 2 * std::numbers::pi;
        double turn = std::atan2(-sense * cross(from, to), dot(from, to));
        turn += turn < 0 ? full : 0;
        // Ends that meet leave open whether it is a whole circle or nothing.
        if (const auto length = landxml_attribute(xml_, node, "length");
            length && plan_distance(start, end) * content_.plan_scale < doubtful_miss) {
            turn = (std::max)(0.0, turn + full * std::round((*length / radius - turn) / full));
        }
        add(node,
            {start, azimuth_of(from) + 90 * sense, radius * turn, sense / radius, sense / radius},
            end);
        if (const auto length = landxml_attribute(xml_, node, "length");
            length && std::abs(*length - radius * turn) > radius) {
            xml_.fail(node, text("<Curve> states a length of ", *length,
                                 ", but its points and its ", "rot give ", about{radius * turn}));
        }
    }

    void add_spiral(pugi::xml_node node) {
        const std::string_view type = trimmed(node.attribute("spiType").value());
        if (!type.empty() && word_key(type) != "clothoid") {
            xml_.fail(node, text("the spiral is of the type ", in_quotes(type),
                                 ", and only clothoids are read"));
        }
        // Some programs write 0 for the radius of a straight.
        const auto curvature = [&](const char* name) {
            const double radius = std::abs(needed_attribute(xml_, node, name));
            return radius == 0 ? 0 : hand(node) / radius;
        };
        const point2 end = place(node, "End");
        alignment_element element{place(node, "Start"), 0, needed_attribute(xml_, node, "length"),
                                  curvature("radiusStart"), curvature("radiusEnd")};
        if (element.length < 0 || !(sharpest_curvature(element) * element.length < 10)) {
            xml_.fail(node, "<Spiral> has no usable length or radius");
        }
        if (element.length > 0) {
            element.azimuth =
                azimuth_of(end - element.start) - azimuth_of(chord_on(element, element.length));
        }
        add(node, element, end);
    }

    const document& xml_;
    file_content& content_;
    std::vector<alignment_element> elements_;
    point2 reached_;
};

}  // namespace earthwork::detail
