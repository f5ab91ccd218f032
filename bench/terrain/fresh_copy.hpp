#pragma once

#include <earthwork/terrain/tin.hpp>

namespace terrain_bench {

/// The same TIN without the index that earlier work has built on it.
inline earthwork::tin fresh_copy(const earthwork::tin& mesh) {
    return earthwork::tin({earthwork::detail::copy_points<earthwork::point3>(mesh.vertices()),
                           {mesh.faces().begin(), mesh.faces().end()},
                           {mesh.neighbours().begin(), mesh.neighbours().end()}});
}

}  // namespace terrain_bench
