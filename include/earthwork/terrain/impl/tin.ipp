#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/terrain/tin.hpp>

#include <cassert>
#include <memory>
#include <mutex>
#include <utility>

namespace earthwork {

EARTHWORK_INLINE tin::tin(detail::tin_parts parts) : state_(std::make_shared<detail::tin_state>()) {
    assert(parts.neighbours.size() == parts.faces.size());
    state_->parts = std::move(parts);
}

EARTHWORK_INLINE const detail::tin_state& tin::measured() const {
    std::call_once(state_->measuring, [this] {
        detail::compensated_sum twice;
        box all;
        const point2 origin = faces().empty() ? point2{} : to_point2(vertices()[faces()[0][0]]);
        for (std::size_t f = 0; f < faces().size(); ++f) {
            for (std::size_t i = 0; i < 3; ++i) {
                if (neighbours()[f][i] == no_face) {
                    const point2 from = to_point2(vertices()[faces()[f][i]]);
                    const point2 to = to_point2(vertices()[faces()[f][(i + 1) % 3]]);
                    twice += detail::cross(from - origin, to - from);
                    all.extend(from);
                }
            }
        }
        state_->bounds = all;
        state_->area = twice.value() / 2;
    });
    return *state_;
}

}  // namespace earthwork
