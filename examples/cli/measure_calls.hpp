#pragma once

#include <earthwork/measure/measure_change.hpp>
#include <earthwork/measure/measure_storage.hpp>
#include <earthwork/measure/pile_options.hpp>

#include "commands.hpp"

#include <string>
#include <utility>
#include <vector>

namespace cli {

struct piles_call {
    input_options input{.design_prefix = "base-", .by_outline = true};
    shared_options shared;
    ew::pile_options options{.compare_bases = true};
    std::vector<std::string> skipped_toes;
    /// A file of polygons, and a level or the file of a surface.
    std::vector<std::pair<std::string, std::string>> given_toes;
};

struct change_call {
    input_options input{.design_prefix = "after-", .by_outline = true};
    shared_options shared;
    ew::change_options options;
    std::string stable;
};

struct storage_call {
    input_options input;
    shared_options shared;
    ew::point2 place;
    ew::storage_options options;
};

void run_piles(const piles_call& call);
void run_change(const change_call& call);
void run_storage(const storage_call& call);

}  // namespace cli
