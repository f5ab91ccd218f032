#pragma once

#include <earthwork/report/report_options.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE write_options writing_for(const report_options& options) {
    write_options writing{
        .coordinates = options.coordinates, .run = options.run, .transaction = options.transaction};
    for (const file_summary& input : options.inputs) {
        writing.inputs.insert(writing.inputs.end(), input.inputs.begin(), input.inputs.end());
    }
    return writing;
}

}  // namespace earthwork::detail
