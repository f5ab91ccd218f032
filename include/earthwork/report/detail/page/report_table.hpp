#pragma once

#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/detail/svg/figures.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// How the page shows a column. CSV has every column, in full precision.
enum class column_style : std::uint8_t { plain, unless_zero, price };

struct report_column {
    std::string key;  ///< Its name in CSV.
    std::string heading;
    shown_unit unit{};  ///< On the page. Its values, and so its CSV, are in the job's own unit.
    int decimals = 0;
    column_style style = column_style::plain;
};

struct report_row {
    std::vector<field_value> values;
    bool is_sum = false;  ///< Bold on the page, and left out of CSV so that columns add up.
};

/// One table, for the page and for CSV alike.
struct report_table {
    std::string name{};  ///< Of its CSV file.
    std::string title{};
    std::vector<report_column> columns{};
    std::vector<report_row> rows{};
    std::string note{};

    void add(std::vector<field_value> values) { rows.push_back({std::move(values)}); }
    void add_sum(std::vector<field_value> values) { rows.push_back({std::move(values), true}); }

    /// Sums the columns from `first` on, unless there is only one row.
    void add_total(std::size_t first, std::size_t count = std::string::npos) {
        if (rows.size() < 2) {
            return;
        }
        std::vector<field_value> sums(columns.size(), std::string());
        sums.front() = "Total";
        for (std::size_t i = first; i < columns.size() && i - first < count; ++i) {
            double sum = 0;
            for (const report_row& row : rows) {
                sum += std::get<double>(row.values[i]);
            }
            sums[i] = sum;
        }
        add_sum(std::move(sums));
    }

    [[nodiscard]] bool shows(std::size_t column) const {
        return columns[column].style != column_style::unless_zero ||
               std::ranges::any_of(rows, [&](const report_row& row) {
                   return row.values[column] != field_value(0.0);
               });
    }

    [[nodiscard]] data_table plain() const {
        data_table table;
        for (const report_column& column : columns) {
            table.columns.push_back(column.key);
        }
        for (const report_row& row : rows) {
            if (!row.is_sum) {
                table.rows.push_back(row.values);
            }
        }
        return table;
    }
};

/// An element that holds text, which stays text.
[[nodiscard]] inline std::string html_text(std::string_view tag, std::string_view words,
                                           std::string_view css_class = {}) {
    return text('<', tag, css_class.empty() ? "" : text(" class=\"", css_class, '"'), '>',
                escape_markup(words), "</", tag, '>');
}

/// Nothing for no items.
[[nodiscard]] inline std::string html_list(const std::vector<std::string>& items,
                                           std::string_view css_class = "list") {
    constexpr std::size_t most = 200;
    std::string html;
    for (std::size_t i = 0; i < items.size() && i < most; ++i) {
        html += html_text("li", items[i]) + '\n';
    }
    if (items.size() > most) {
        html += html_text("li", text("And ", items.size() - most, " more."));
    }
    return html.empty() ? html : text("<ul class=\"", css_class, "\">\n", html, "</ul>\n");
}

/// Named facts, one to a row.
struct fact_list {
    std::string rows;

    void add(std::string_view name, std::string_view value) {
        rows += text("<tr>", html_text("th", name), html_text("td", value), "</tr>\n");
    }

    [[nodiscard]] std::string html() const {
        return rows.empty() ? rows : text("<table class=\"facts\">\n", rows, "</table>\n");
    }
};

[[nodiscard]] inline std::string html_cell(const field_value& value, const report_column& column) {
    const double* number = std::get_if<double>(&value);
    if (number == nullptr) {
        // A short name stays on one line, and only a long one may break within a word.
        constexpr std::size_t short_name = 16;
        const auto& words = std::get<std::string>(value);
        return html_text("td", words, words.size() > short_name ? "" : "s");
    }
    const double shown = column.unit.of(*number);
    return html_text("td",
                     column.style == column_style::price ? price_figure(shown)
                                                         : grouped_figure(shown, column.decimals),
                     "n");
}

/// Nothing for a table without rows.
[[nodiscard]] inline std::string html_table(const report_table& table) {
    if (table.rows.empty()) {
        return {};
    }
    constexpr std::size_t most_kept_together =
        10;  // Rows. More would leave a gap on the page before.
    constexpr std::size_t most_at_full_size = 7;  // Columns.
    std::string html =
        text("<div class=\"", table.rows.size() > most_kept_together ? "long" : "whole",
             table.columns.size() > most_at_full_size ? " wide" : "", "\">",
             table.title.empty() ? "" : html_text("h3", table.title), "<table>\n<thead><tr>");
    std::vector<std::size_t> shown;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (!table.shows(i)) {
            continue;
        }
        shown.push_back(i);
        const report_column& column = table.columns[i];
        const bool number = std::holds_alternative<double>(table.rows.front().values[i]);
        html +=
            text(number ? "<th class=\"n\">" : "<th>", escape_markup(column.heading),
                 column.unit.symbol.empty() ? "" : html_text("small", column.unit.symbol), "</th>");
    }
    html += "</tr></thead>\n<tbody>\n";
    for (const report_row& row : table.rows) {
        html += row.is_sum ? "<tr class=\"sum\">" : "<tr>";
        for (const std::size_t i : shown) {
            html += html_cell(row.values[i], table.columns[i]);
        }
        html += "</tr>\n";
    }
    return text(html, "</tbody></table>\n",
                table.note.empty() ? "" : html_text("p", table.note, "note"), "</div>\n");
}

[[nodiscard]] inline std::string capitalised(std::string words) {
    if (!words.empty() && words.front() >= 'a' && words.front() <= 'z') {
        words.front() = static_cast<char>(words.front() - 'a' + 'A');
    }
    return words;
}

}  // namespace earthwork::detail
