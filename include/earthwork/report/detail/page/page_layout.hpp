#pragma once

#include <earthwork/report/detail/page/free_form_page.hpp>
#include <earthwork/report/detail/page/loose_table.hpp>
#include <earthwork/report/detail/page/page_inputs.hpp>
#include <earthwork/report/detail/page/page_style.hpp>
#include <earthwork/report/detail/page/setting_out.hpp>
#include <earthwork/report/detail/page/site_drawings.hpp>
#include <earthwork/report/detail/page/stake_table.hpp>
#include <earthwork/report/report_options.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Nothing if it has no content.
[[nodiscard]] inline std::string page_section(std::string_view title, const std::string& html) {
    return html.empty() ? html
                        : text("<section>", html_text("h2", title), '\n', html, "</section>\n");
}

[[nodiscard]] inline std::string page_figure(const std::string& svg) {
    return svg.empty() ? svg : text("<figure>", svg, "</figure>\n");
}

[[nodiscard]] inline std::string page_figures(const std::vector<std::string>& drawings) {
    std::string html;
    for (const std::string& svg : drawings) {
        html += page_figure(svg);
    }
    return html;
}

[[nodiscard]] inline std::string site_loose_html(const site_result& result,
                                                 const report_options& options) {
    const balance_sheet& sheet = result.balance;
    return loose_html(options, site_tables(result, options).speck(),
                      {{"Cut", sheet.cut.value},
                       {"Moved by the haul plan", result.haul.volume},
                       {"Brought in", sheet.borrow.value},
                       {"Taken away", sheet.spoil().value}});
}

[[nodiscard]] inline std::string page_body(const site_result& result, const report_options& options,
                                           const site_drawings& drawings) {
    const site_tables tables(result, options);
    const free_form_page grading(result, options);
    std::string accounts;
    for (const report_table& table : tables.accounts()) {
        accounts += html_table(table);
    }
    const std::vector<std::string> warnings = all_warnings(result, options);
    return text(
        page_summary(result, options).html(),
        page_section("Warnings", html_list(warnings, "warnings")), page_figure(drawings.map()),
        page_section("Design", design_html(result, options) + grading.hollows()),
        page_figure(drawings.slopes()),
        page_section("Balance sheet", html_table(tables.balance()) + html_table(tables.topsoil())),
        page_figure(drawings.a4_cartogram()), page_figure(drawings.haul()),
        page_section("Haul", html_table(tables.bands()) + html_table(tables.pits()) +
                                 site_loose_html(result, options) + html_table(tables.routes())),
        page_figures(drawings.enlarged_maps()), page_figures(drawings.sections()),
        page_section("Quantities", accounts + html_table(tables.layers())),
        page_section("Estimate", html_table(tables.estimate())),
        page_figure(drawings.a4_grading_plan()),
        page_section("Setting out", peg_html(drawings.linework(), {options.coordinates.unit})),
        page_section("Staking out the slopes", stake_html(result, {options.coordinates.unit})),
        page_section("Evidence of optimality", evidence_html(result, options) + grading.evidence()),
        page_section("Inputs",
                     files_html(options) + parameters_html(result, options) + grading.layout()),
        page_section("Assumptions", html_list(result.assumptions)),
        html_text("p",
                  "Figures are rounded only as they are printed, so a total may differ from the "
                  "sum of its parts in the last digit.",
                  "note"));
}

/// @param kind What the page is. It is the title of a job without a name.
[[nodiscard]] inline std::string page_frame(const std::string& name, const std::string& kind,
                                            const title_block& block, const std::string& body) {
    const std::string& title = name.empty() ? kind : name;
    std::string boxes;
    for (const auto& [caption, words] : title_entries(block)) {
        boxes += text("<div>", html_text("small", caption), escape_markup(words), "</div>");
    }
    const std::string foot = text(title, block.revision.empty() ? "" : " · Revision ",
                                  block.revision, block.date.empty() ? "" : " · ", block.date);
    return text("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n",
                R"(<meta name="viewport" content="width=device-width, initial-scale=1"/>)", '\n',
                html_text("title", title), "\n<style>", page_style, page_foot_style(foot),
                "</style>\n</head>\n<body>\n", name.empty() ? "" : html_text("p", kind, "kind"),
                html_text("h1", title), '\n',
                boxes.empty() ? "" : text("<div class=\"issue\">", boxes, "</div>\n"), body,
                "</body>\n</html>\n");
}

[[nodiscard]] inline std::string page_of(const site_result& result, const report_options& options,
                                         const site_drawings& drawings) {
    return page_frame(result.job.name, "Earthwork report", options.title_block,
                      page_body(result, options, drawings));
}

}  // namespace earthwork::detail
