#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Fills `content` from the layers of a drawing, a GIS file or KML.
/// @param advice What the reader passed over, for the message that nothing wanted is left.
EARTHWORK_INLINE void take_layers(std::vector<drawn_layer> all, const file_request& request,
                                  file_content& content, std::string_view advice = {});

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/take_layers.ipp>
#endif
