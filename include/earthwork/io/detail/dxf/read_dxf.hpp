#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <string>

namespace earthwork::detail {

/// A drawing as text, in whatever encoding an editor saved it, or in binary.
EARTHWORK_INLINE void read_dxf(std::string bytes, const file_request& request,
                               const optional_formats& formats, file_content& content);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/read_dxf.ipp>
#endif
