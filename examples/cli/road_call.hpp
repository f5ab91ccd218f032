#pragma once

#include <earthwork/road/road_template.hpp>

#include "commands.hpp"

#include <optional>
#include <string>
#include <vector>

namespace cli {

struct road_call {
    input_options input;
    shared_options shared;
    std::string alignment;
    ew::read_options read_alignment;
    ew::read_options read_profile;
    ew::read_options read_layers;
    std::optional<double> first_station;
    std::optional<double> interval;
    std::vector<double> stations;
    std::vector<std::string> layers;  ///< Each as NAME=FILE or NAME=DEPTH.
    std::vector<std::string> unfit;

    /// The width, the slopes, the grade line and the haul, as `profile` takes them.
    profile_call road;
    double cross_fall = 0;
    ew::road_strip shoulder;
    ew::road_ditch ditch;
    double pavement = 0;
    std::string profile;
    bool fit = false;  ///< Asked for, or implied by a limit on the grade line.
};

void run_road(road_call call);

}  // namespace cli
