#pragma once

#include <earthwork/report/detail/linework/make_linework.hpp>
#include <earthwork/report/detail/page/setting_out.hpp>
#include <earthwork/report/grading_plan.hpp>

namespace earthwork {

EARTHWORK_INLINE std::string draw_grading_plan(const site_result& result,
                                               const drawing_options& options) {
    return detail::grading_plan_of(detail::contoured_linework(result, options.contour_interval, {}),
                                   options);
}

EARTHWORK_INLINE data_table setting_out_table(const site_result& result) {
    return detail::peg_table(detail::linework_of(result), {}).plain();
}

}  // namespace earthwork
