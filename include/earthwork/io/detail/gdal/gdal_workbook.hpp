#pragma once

#include <earthwork/io/detail/gdal/gdal_shapes.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A sheet as the table reader takes it: a line for each row, with tabs between the cells.
struct sheet_text {
    std::string all{};
    std::size_t rows_of_numbers = 0;
};

/// @param decimal The mark that the table reader will be told of, so numbers are given that one.
[[nodiscard]] inline sheet_text text_of_sheet(OGRLayerH sheet, char decimal) {
    constexpr GIntBig most_rows = 1 << 20;  // Of a spreadsheet.
    sheet_text out;
    GIntBig line = 1;
    OGR_L_ResetReading(sheet);
    while (const gdal_feature row{OGR_L_GetNextFeature(sheet)}) {
        // A feature's number is its row's, so messages name rows as the user sees them.
        for (; line < (std::min)(OGR_F_GetFID(row.get()), most_rows); ++line) {
            out.all += '\n';
        }
        const std::size_t start = out.all.size();
        for (int i = 0; i < OGR_F_GetFieldCount(row.get()); ++i) {
            std::string cell = field_text(row.get(), i);
            std::ranges::replace_if(
                cell, [](char c) { return c == '\t' || c == '"' || is_line_end(c); }, ' ');
            if (decimal != '.' && to_number(cell)) {
                std::ranges::replace(cell, '.', decimal);
            }
            (out.all += cell) += '\t';
        }
        while (out.all.ends_with('\t')) {
            out.all.pop_back();
        }
        if (out.rows_of_numbers < 2) {
            const std::string_view cells = std::string_view(out.all).substr(start);
            out.rows_of_numbers += numbers_among(cells) >= 2 ? 1U : 0U;
        }
        out.all += '\n';
        ++line;
    }
    return out;
}

/// @param driver `XLSX` or `ODS`.
/// @return False if GDAL cannot open it.
inline bool read_workbook(const std::string& path, const char* driver, const file_request& request,
                          gdal_session& session, file_content& content) {
    // Or GDAL guesses at headings and at each column's type, and rounds what does not fit.
    session.configure("OGR_XLSX_HEADERS", "DISABLE");
    session.configure("OGR_ODS_HEADERS", "DISABLE");
    session.configure("OGR_XLSX_FIELD_TYPES", "STRING");
    session.configure("OGR_ODS_FIELD_TYPES", "STRING");
    if (GDALGetDriverByName(driver) == nullptr) {
        content.fail(0, text("it is a workbook, and this GDAL has no driver for ", driver,
                             "; save it as CSV"));
    }
    const std::array<const char*, 2> drivers{driver, nullptr};
    const gdal_dataset book(GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY,
                                       drivers.data(), nullptr, nullptr));
    if (!book) {
        return false;
    }
    std::vector<std::string> texts;
    std::vector<std::string>& names = content.summary.names;
    for (int i = 0; i < GDALDatasetGetLayerCount(book.get()); ++i) {
        OGRLayerH layer = GDALDatasetGetLayer(book.get(), i);
        const std::string name = gdal_text(OGR_L_GetName(layer));
        sheet_text sheet = text_of_sheet(layer, request.options.decimal.value_or('.'));
        if (sheet.rows_of_numbers >= 2) {
            names.push_back(name);
            texts.push_back(std::move(sheet.all));
        } else if (!trimmed(sheet.all).empty()) {
            content.left_out(text("sheet ", in_quotes(name)), "no table of numbers");
        }
    }
    if (!session.failure().empty()) {
        return false;
    }
    const std::size_t chosen = pick_by_name(content, request.name, "data sheet");
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i != chosen) {
            content.left_out(text("sheet ", in_quotes(names[i])), "not picked");
        }
    }
    parse_text(texts[chosen], {request.kind, "", request.options}, content);
    content.summary.format = driver;
    return true;
}

}  // namespace earthwork::detail
