#pragma once

#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/detail/text/text_rows.hpp>

#include <pugixml.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace earthwork::detail {

/// A parsed LandXML file, whose faults can be given a line. pugixml expands no entity of a DOCTYPE
/// and opens no other file.
class landxml_document {
public:
    landxml_document(std::string_view all, file_content& content) : all_(all), content_(content) {
        const pugi::xml_parse_result parsed =
            tree_.load_buffer(all.data(), all.size(), pugi::parse_default, pugi::encoding_utf8);
        if (!parsed) {
            content.fail(line_at(parsed.offset),
                         text("the XML is damaged: ", parsed.description()));
        }
        if (name_of(root()) != "LandXML") {
            fail(root(), text("it is XML of ", in_quotes(name_of(root())), ", not LandXML"));
        }
        check_nesting(root(), 1);
    }

    [[nodiscard]] pugi::xml_node root() const { return tree_.document_element(); }

    /// Without any namespace prefix.
    [[nodiscard]] static std::string_view name_of(pugi::xml_node node) {
        const std::string_view name = node.name();
        return name.substr(name.find(':') + 1);
    }

    /// The elements of that name at any depth under `node`, in order.
    [[nodiscard]] static std::vector<pugi::xml_node> find_all(pugi::xml_node node,
                                                              std::string_view name) {
        std::vector<pugi::xml_node> found;
        collect(node, name, found);
        return found;
    }

    /// Null if there is none.
    [[nodiscard]] static pugi::xml_node child(pugi::xml_node node, std::string_view name) {
        return node.find_child([&](pugi::xml_node one) { return name_of(one) == name; });
    }

    /// All its text, which a comment may have split.
    [[nodiscard]] static std::string text_of(pugi::xml_node node) {
        std::string words;
        for (const pugi::xml_node part : node.children()) {
            words += text(part.value(), ' ');
        }
        return words;
    }

    [[nodiscard]] std::vector<double> numbers_of(pugi::xml_node node) const {
        const std::string words = text_of(node);
        std::vector<double> numbers;
        std::string_view rest = words;
        for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
            const auto number = to_number(word, word.find(',') == std::string::npos ? '.' : ',');
            if (!number) {
                fail(node, text('<', name_of(node), "> holds ", in_quotes(word),
                                ", which is not a finite number"));
            }
            numbers.push_back(*number);
        }
        return numbers;
    }

    /// The numbers of a list of points with `width` numbers each.
    [[nodiscard]] std::vector<double> tuples_of(pugi::xml_node node, std::size_t width) const {
        std::vector<double> numbers = numbers_of(node);
        if (numbers.size() % width != 0) {
            fail(node, text('<', name_of(node), "> holds ", counted(numbers.size(), "number"),
                            ", but each point needs ", width));
        }
        return numbers;
    }

    [[nodiscard]] std::size_t line_of(pugi::xml_node node) const {
        return line_at(node.offset_debug());
    }

    [[noreturn]] void fail(pugi::xml_node node, const std::string& message) const {
        content_.fail(line_of(node), message);
    }

private:
    static void collect(pugi::xml_node node, std::string_view name,
                        std::vector<pugi::xml_node>& found) {
        for (const pugi::xml_node one : node.children()) {
            if (name_of(one) == name) {
                found.push_back(one);
            } else {
                collect(one, name, found);
            }
        }
    }

    void check_nesting(pugi::xml_node node, int depth) const {
        if (depth > most_nesting) {
            fail(node, text("its elements nest deeper than the limit of ", most_nesting));
        }
        for (const pugi::xml_node one : node.children()) {
            check_nesting(one, depth + 1);
        }
    }

    [[nodiscard]] std::size_t line_at(std::ptrdiff_t offset) const {
        const std::string_view before = all_.substr(0, static_cast<std::size_t>(offset));
        const auto ends =
            (std::max)(std::ranges::count(before, '\n'), std::ranges::count(before, '\r'));
        return static_cast<std::size_t>(ends) + 1;
    }

    std::string_view all_;
    file_content& content_;
    pugi::xml_document tree_;
};

/// Takes the units, the CRS and the datum of heights.
inline void read_landxml_coordinates(const landxml_document& xml, file_content& content) {
    using unit_entry = std::pair<std::string_view, std::pair<length_unit, double>>;
    static constexpr std::array<unit_entry, 6> multiples{{
        {"millimeter", {length_unit::metre, 0.001}},
        {"centimeter", {length_unit::metre, 0.01}},
        {"kilometer", {length_unit::metre, 1000}},
        {"inch", {length_unit::foot, 1.0 / 12}},
        {"mile", {length_unit::foot, 5280}},
        {"miles", {length_unit::foot, 5280}},
    }};
    const pugi::xml_node units = landxml_document::child(xml.root(), "Units").first_child();
    const auto unit_named = [&](std::string_view name) {
        if (const auto unit = parse_unit(name)) {
            return std::pair(*unit, 1.0);
        }
        for (const auto& [key, multiple] : multiples) {
            if (key == word_key(name)) {
                return multiple;
            }
        }
        xml.fail(units, text("the unit ", in_quotes(name), " is not known"));
    };
    if (const std::string_view plan = units.attribute("linearUnit").value(); !plan.empty()) {
        std::tie(content.summary.coordinates.unit, content.plan_scale) = unit_named(plan);
        content.height_scale = content.plan_scale;
        // `heightUnit` is for the heights of structures, not of the ground.
        if (const std::string_view up = units.attribute("elevationUnit").value(); !up.empty()) {
            std::tie(content.height_unit, content.height_scale) = unit_named(up);
            content.height_unit_unasked = true;              // The schema's default is the metre.
            content.either_foot = word_key(up) == "feet" &&  // The schema has no other word.
                                  parse_unit(plan) == length_unit::us_survey_foot;
        }
    }
    const pugi::xml_node system = landxml_document::child(xml.root(), "CoordinateSystem");
    const std::string_view code = trimmed(system.attribute("epsgCode").value());
    const std::string_view wkt = system.attribute("ogcWktCode").value();
    coordinate_system& stated = content.summary.coordinates;
    stated.crs = code.empty() || code == "0" ? std::string(wkt)
                                             : text("EPSG:", code.substr(code.find(':') + 1));
    // A code is usually that of the plan alone, and the text beside it may say more.
    const std::string of_wkt =
        stated.crs == wkt ? "" : facts_of_wkt(std::string(wkt)).heights.datum;
    const std::string_view datum = trimmed(system.attribute("verticalDatum").value());
    const std::string_view vertical = system.attribute("verticalCoordinateSystemName").value();
    const bool coded = word_key(datum).starts_with("epsg") || to_number(datum).has_value();
    stated.height_datum = coded ? std::string(datum) : datum_named(trimmed(vertical), datum);
    stated.height_datum = stated.height_datum.empty() ? of_wkt : stated.height_datum;
    content.named_depth = word_key(vertical).find("depth") != std::string::npos;
}

}  // namespace earthwork::detail
