#pragma once

#include "support/check.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace support {

/// A name that would run, or break the file, if any format took it for more than text.
inline const std::string hostile_name = "=<script>a&b</style>\"'";

struct element {
    std::string tag;
    std::map<std::string, std::string> attributes{};
    std::string words{};  ///< Its own text, unescaped.

    [[nodiscard]] double number(const std::string& name) const {
        return std::stod(attributes.at(name));
    }
};

/// The elements of SVG or HTML in order. It fails the test unless the markup is well-formed XML.
class markup {
public:
    explicit markup(std::string_view source) {
        std::vector<std::size_t> open;
        for (std::size_t at = 0; at < source.size();) {
            const bool is_tag = source[at] == '<';
            const std::size_t end = source.find(is_tag ? '>' : '<', at);
            const std::string_view part = source.substr(at, end - at);
            at = std::min(end, source.size()) + (is_tag ? 1 : 0);
            if (part.starts_with("</")) {
                REQUIRE_FALSE(open.empty());
                REQUIRE(elements[open.back()].tag == std::string(part.substr(2)));
                open.pop_back();
            } else if (!is_tag && !open.empty()) {
                elements[open.back()].words += unescaped(part);
            } else if (is_tag && !part.starts_with("<!")) {
                if (!part.ends_with('/')) {
                    open.push_back(elements.size());
                }
                elements.push_back(element_of(part.substr(1)));
            }
        }
        REQUIRE(open.empty());
    }

    [[nodiscard]] std::vector<element> all(std::string_view tag) const {
        std::vector<element> found = elements;
        std::erase_if(found, [&](const element& one) { return one.tag != tag; });
        return found;
    }

    /// How many elements hold just these words.
    [[nodiscard]] std::ptrdiff_t count(const std::string& words) const {
        return std::ranges::count(elements, words, &element::words);
    }

    /// The text of all the elements, with spaces between.
    [[nodiscard]] std::string words() const {
        std::string whole;
        for (const element& one : elements) {
            whole += one.words.empty() ? "" : one.words + ' ';
        }
        return whole;
    }

    std::vector<element> elements;

private:
    [[nodiscard]] static std::string unescaped(std::string_view part) {
        constexpr std::array<std::string_view, 5> names{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
        std::string plain;
        for (std::size_t at = part.find_first_of("&<"); at != std::string_view::npos;
             at = part.find_first_of("&<")) {
            std::size_t k = 0;
            while (k < names.size() && !part.substr(at).starts_with(names[k])) {
                ++k;
            }
            REQUIRE(k < names.size());
            plain.append(part.substr(0, at)).push_back(std::string_view("&<>\"'")[k]);
            part.remove_prefix(at + names[k].size());
        }
        return plain.append(part);
    }

    [[nodiscard]] static element element_of(std::string_view part) {
        element one{std::string(part.substr(0, part.find_first_of(" /")))};
        for (part.remove_prefix(one.tag.size()); part.starts_with(' ');) {
            const std::size_t equals = part.find("=\"");
            const std::size_t end = part.find('"', equals + 2);
            REQUIRE(std::max(equals, end) < part.size());
            const std::string value = unescaped(part.substr(equals + 2, end - equals - 2));
            REQUIRE(value.find("nan") == std::string::npos);
            REQUIRE(one.attributes.emplace(part.substr(1, equals - 1), value).second);
            part.remove_prefix(end + 1);
        }
        REQUIRE((part.empty() || part == "/"));
        return one;
    }
};

/// The value of a figure such as `−1,234.5`.
[[nodiscard]] inline double value_of(std::string figure) {
    std::erase(figure, ',');
    const std::string minus = "−";
    return figure.starts_with(minus) ? -std::stod(figure.substr(minus.size())) : std::stod(figure);
}

/// The numbers in one column of CSV. Only fields to its left may hold commas.
[[nodiscard]] inline std::vector<double> csv_column(const std::string& csv,
                                                    const std::string& name) {
    std::istringstream in(csv);
    std::vector<double> numbers;
    std::ptrdiff_t from_end = 0;
    for (std::string line; std::getline(in, line, '\r'); in.ignore()) {
        std::vector<std::string> fields;
        std::istringstream row(line + ',');
        for (std::string field; std::getline(row, field, ',');) {
            fields.push_back(field);
        }
        if (from_end == 0) {
            from_end = fields.end() - std::ranges::find(fields, name);
            REQUIRE(from_end > 0);
        } else {
            numbers.push_back(std::stod(fields.end()[-from_end]));
        }
    }
    return numbers;
}

[[nodiscard]] inline double csv_sum(const std::string& csv, const std::string& name) {
    double sum = 0;
    for (const double number : csv_column(csv, name)) {
        sum += number;
    }
    return sum;
}

}  // namespace support
