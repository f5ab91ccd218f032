#pragma once

#include <earthwork/core/detail/simd/lane_choices.hpp>

namespace earthwork::detail {

/// A triangle that a line cuts: the corner that is alone on its side, and the other two.
template <class Corner>
struct lone_corner {
    Corner tip;
    Corner p;
    Corner q;
};

/// Sorts the corners without a branch, for a double or a register of them. If all are on one side,
/// the tip is `a`. `Corner::pick(test, then, otherwise)` gives `then` where `test` is above zero.
/// @param side_a, side_b, side_c Each 1 or -1.
template <class Corner, class Real>
EARTHWORK_KERNEL lone_corner<Corner> find_lone_corner(const Corner& a, const Corner& b,
                                                      const Corner& c, const Real& side_a,
                                                      const Real& side_b, const Real& side_c) {
    const Real a_alone = side_b * side_c;
    return {Corner::pick(a_alone, a, Corner::pick(side_a * side_c, b, c)),
            Corner::pick(a_alone, b, a), Corner::pick(side_a * side_b, b, c)};
}

}  // namespace earthwork::detail
