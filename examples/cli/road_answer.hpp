#pragma once

#include <earthwork/report/road_report.hpp>

#include "answer.hpp"
#include "road_call.hpp"

namespace cli {

/// A road's totals, its grade line and its table by station, and the same as JSON.
void say_road(answer& out, const ew::road_report& road, const road_call& call);

}  // namespace cli
