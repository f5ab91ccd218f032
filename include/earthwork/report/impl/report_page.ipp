#pragma once

#include <earthwork/report/detail/page/page_layout.hpp>
#include <earthwork/report/draw_cartogram.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/draw_haul.hpp>
#include <earthwork/report/draw_profile.hpp>
#include <earthwork/report/report_page.hpp>

namespace earthwork {

EARTHWORK_INLINE std::string report_page(const site_result& result, const report_options& options) {
    return detail::page_of(result, options, {result, options});
}

}  // namespace earthwork
