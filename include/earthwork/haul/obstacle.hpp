#pragma once

#include <earthwork/terrain/region.hpp>

#include <string>

namespace earthwork {

/// What soil must go round: a building, a pond, a stand of trees.
struct obstacle {
    std::string name{};  ///< For messages and drawings.
    region outline;
};

}  // namespace earthwork
