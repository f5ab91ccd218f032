#pragma once

#include <earthwork/terrain/region.hpp>

#include <string>

namespace earthwork {

/// One of several outlines that are measured each by itself, so they may overlap.
struct named_region {
    std::string name;
    region outline;
};

}  // namespace earthwork
