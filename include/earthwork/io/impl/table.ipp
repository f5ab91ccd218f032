#pragma once

#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/table.hpp>

#include <cmath>

namespace earthwork {
namespace detail {

inline void append_csv_field(std::string& out, const field_value& value) {
    if (const double* number = std::get_if<double>(&value)) {
        if (std::isfinite(*number)) {
            append_exact(out, *number);
        }
        return;
    }
    // A spreadsheet set to semicolons would start a new cell after one, even inside our quotes.
    std::string safe;
    bool cell_starts = true;
    for (const char c : plain_text(std::get<std::string>(value))) {
        if (cell_starts && (c == '=' || c == '+' || c == '-' || c == '@')) {
            safe += '\'';
        }
        cell_starts = c == ';' || (cell_starts && (c == ' ' || c == '"'));
        safe.append(c == '"' ? 2 : 1, c);
    }
    out += safe.find_first_of(",;\"") == std::string::npos ? safe : text('"', safe, '"');
}

template <class Field>
void append_csv_row(std::string& out, const std::vector<Field>& row) {
    for (std::size_t i = 0; i < row.size(); ++i) {
        out += i == 0 ? "" : ",";
        append_csv_field(out, row[i]);
    }
    out += "\r\n";
}

}  // namespace detail

EARTHWORK_INLINE std::string to_csv(const data_table& table) {
    std::string out;
    detail::append_csv_row(out, table.columns);
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        if (table.rows[i].size() != table.columns.size()) {
            throw invalid_input(detail::text("row ", i, " has ", table.rows[i].size(),
                                             " values for ", table.columns.size(), " columns"),
                                {.elements = {i}});
        }
        detail::append_csv_row(out, table.rows[i]);
    }
    return out;
}

}  // namespace earthwork
