#pragma once

#include <earthwork/terrain/detail/triangulation/given_faces.hpp>
#include <earthwork/terrain/make_tin.hpp>

#include <utility>

namespace earthwork::detail {

EARTHWORK_INLINE tin checked_tin(tin_parts parts) {
    return given_faces(std::move(parts)).checked();
}

}  // namespace earthwork::detail
