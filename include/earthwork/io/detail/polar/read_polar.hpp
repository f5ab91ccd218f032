#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <string_view>

namespace earthwork::detail {

/// A table of a total station's shots, as points. False, having done nothing, for any other text.
[[nodiscard]] EARTHWORK_INLINE bool read_polar_shots(std::string_view all,
                                                     const read_options& options,
                                                     file_content& content);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/read_polar.ipp>
#endif
