#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/free_form_design.hpp>
#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/design/free_form_options.hpp>
#include <earthwork/terrain/surface.hpp>

namespace earthwork {

/// The surface of least volume or cost that keeps a layout's limits, each to 1e-6, with a proof.
/// Its heights are free at the vertices of a mesh that follows every outline and line.
/// @throws grading_clash naming the limits that clash, with their places; invalid_input for a limit
/// out of range, or a terrace, line or height off the site; not_converged; cancelled.
[[nodiscard]] EARTHWORK_INLINE free_form_design fit_free_form(
    const surface& ground, const free_form_layout& layout, const free_form_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/fit_free_form.ipp>
#endif
