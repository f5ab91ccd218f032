#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/units.hpp>

#include <optional>

namespace earthwork {

/// The warning with a unit after each of its `quantities`, as a report shows it: "an area of
/// 1234.56" becomes "an area of 1,235 m²". Cubic feet become cubic yards. Without a unit, nothing
/// changes.
[[nodiscard]] EARTHWORK_INLINE warning with_units(warning doubt, std::optional<length_unit> unit);

/// The same for an error. The result has no file or line as data.
[[nodiscard]] EARTHWORK_INLINE invalid_input with_units(const invalid_input& fault,
                                                        std::optional<length_unit> unit);

/// The same for all the notes and warnings of a file, in the unit that it was read into.
[[nodiscard]] EARTHWORK_INLINE file_summary with_units(file_summary file);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/with_units.ipp>
#endif
