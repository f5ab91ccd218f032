#pragma once

namespace earthwork::method {

/// Simpson's composite rule: the biquadratic surface through each panel of 3 by 3 nodes, counted
/// from the south-west, with the 3/8 rule over the last three cells of an odd count. A panel that
/// the zero line crosses is split on that same surface. Approximate: on smooth ground cut and fill
/// are each of fourth order. At a break in the slope it is of second order and overshoots, so it
/// can find a little cut where no node has any. The whole cells of a panel that lacks a height are
/// taken as `bilinear`. Uneven spacing is refused.
struct simpson {};

}  // namespace earthwork::method

#include <earthwork/volume/impl/simpson.hpp>
