#pragma once

#include <earthwork/io/detail/formats/landxml_document.hpp>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// The points of a LandXML file. Any point may stand for a `CgPoint`, by its name in `pntRef`.
class landxml_points {
public:
    landxml_points(const landxml_document& xml, file_content& content)
        : xml_(xml), content_(content) {}

    /// The `CgPoint` of that name that holds coordinates.
    [[nodiscard]] pugi::xml_node named(std::string_view name, pugi::xml_node asker) {
        if (by_name_.empty()) {
            for (const pugi::xml_node p : landxml_document::find_all(xml_.root(), "CgPoint")) {
                pugi::xml_node& known = by_name_[trimmed(p.attribute("name").value())];
                known = known.empty() || refers(known) ? p : known;
            }
        }
        std::string_view next = name;
        for (int depth = 0; depth < most_nesting; ++depth) {
            const auto found = by_name_.find(next);
            if (found == by_name_.end()) {
                break;
            }
            if (!refers(found->second)) {
                return found->second;
            }
            next = trimmed(found->second.attribute("pntRef").value());
        }
        xml_.fail(asker, text('<', landxml_document::name_of(asker), "> refers to the point ",
                              in_quotes(name), ", which is not there"));
    }

    [[nodiscard]] bool were_referred_to() const { return !by_name_.empty(); }

    /// The element itself, or the one that it stands for.
    [[nodiscard]] pugi::xml_node source_of(pugi::xml_node p) {
        return refers(p) ? named(trimmed(p.attribute("pntRef").value()), p) : p;
    }

    /// @param name For a message.
    [[nodiscard]] point3 place_of(pugi::xml_node p, std::string_view name) {
        const std::vector<double> numbers = xml_.numbers_of(source_of(p));
        if (numbers.size() != 3) {
            xml_.fail(p, text("point ", in_quotes(name), " has ", counted(numbers.size(), "number"),
                              ", not a northing, an easting and a height"));
        }
        return {numbers[1], numbers[0], numbers[2]};
    }

    /// Whether it, or failing a mark of its own the group that holds it, is marked as no ground.
    [[nodiscard]] static bool is_excluded(pugi::xml_node node) {
        for (; !node.empty(); node = node.parent()) {
            if (const pugi::xml_attribute mark = node.attribute("DTMAttribute"); !mark.empty()) {
                return is_one_of(word_key(mark.value()), "donotinclude dni");
            }
        }
        return false;
    }

    void count_excluded(std::size_t count = 1) {
        content_.left_out("point marked donotinclude", "not ground", count);
    }

    std::uint32_t add(const point3& p, std::string name = {}) {
        content_.names.push_back(std::move(name));
        return content_.add_point(p);
    }

    /// A point of a group may have no height, which only a boundary can do without.
    void read_group(pugi::xml_node group, wanted kind) {
        const bool outline = kind == wanted::boundary;
        pugi::xml_node heightless;
        for (const pugi::xml_node p : landxml_document::find_all(group, "CgPoint")) {
            const pugi::xml_node source = source_of(p);
            if (!outline && (is_excluded(p) || is_excluded(source))) {
                count_excluded();
                continue;
            }
            std::vector<double> numbers = xml_.numbers_of(source);
            if (numbers.size() != 2 && numbers.size() != 3) {
                xml_.fail(p, text("a point has ", counted(numbers.size(), "number"), ", not 3"));
            }
            if (numbers.size() == 2 && !outline) {
                heightless = content_.summary.skipped_rows++ == 0 ? p : heightless;
                continue;
            }
            numbers.resize(3);
            add({numbers[1], numbers[0], numbers[2]}, source.attribute("name").value());
        }
        content_.used("point", outline ? "corners" : "ground points", content_.points.size());
        if (!heightless.empty()) {
            const std::size_t count = content_.summary.skipped_rows;
            const std::size_t line = content_.summary.first_skipped_line = xml_.line_of(heightless);
            content_.warn(line, text("skipped ", counted(count, "point"), " without a height"));
            content_.left_out("point without a height", "of no use as ground", count, line);
        }
    }

private:
    [[nodiscard]] static bool refers(pugi::xml_node p) {
        return !p.attribute("pntRef").empty() && trimmed(landxml_document::text_of(p)).empty();
    }

    const landxml_document& xml_;
    file_content& content_;
    std::unordered_map<std::string_view, pugi::xml_node> by_name_;
};

}  // namespace earthwork::detail
