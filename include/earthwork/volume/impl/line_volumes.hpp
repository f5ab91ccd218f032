#pragma once

#include <earthwork/volume/line_volumes.hpp>

namespace earthwork::detail {

inline void add_stretch(line_volumes& line, const stretch& part) {
    line.cut += part.cut;
    line.fill += part.fill;
    line.stretches.push_back(part);
}

}  // namespace earthwork::detail
