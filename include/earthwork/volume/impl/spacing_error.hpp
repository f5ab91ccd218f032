#pragma once

#include <earthwork/volume/spacing_error.hpp>

namespace earthwork::detail {

class method_site;

[[nodiscard]] EARTHWORK_INLINE std::optional<spacing_error> spacing_error_of(
    const method_site& site, const execution& run);

}  // namespace earthwork::detail
