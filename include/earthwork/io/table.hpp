#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>

#include <string>
#include <variant>
#include <vector>

namespace earthwork {

/// A number or a text. A number that is not finite is written as no value.
using field_value = std::variant<double, std::string>;

/// Rows under headings, for `to_csv`.
struct data_table {
    std::vector<std::string> columns{};
    std::vector<std::vector<field_value>> rows{};  ///< One value for each column.
};

/// RFC 4180 text in UTF-8, with numbers in full precision. A text that a spreadsheet would run as a
/// formula gets an apostrophe in front.
/// @throws invalid_input if a row has not one value for each column.
[[nodiscard]] EARTHWORK_INLINE std::string to_csv(const data_table& table);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/table.ipp>
#endif
