#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/report/require_memory.hpp>

#include "commands.hpp"
#include "interrupts.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace cli {

#if defined(EARTHWORK_WITH_GDAL)
inline constexpr ew::cell_files written_cells = ew::cell_files::maps;
#else
inline constexpr ew::cell_files written_cells = ew::cell_files::tables;
#endif

/// The transaction of `--out`, which an interrupt stops and undoes.
class output_folder {
public:
    output_folder(const std::filesystem::path& folder, ew::write_options how);

    [[nodiscard]] ew::output_transaction& files() { return files_; }

    /// @throws ew::cancelled after an interrupt.
    static void stop_if_interrupted();

private:
    deferred_interrupts interrupts_;  ///< First, so that it ends the program last.
    ew::output_transaction files_;
};

/// Before the work, refuses a folder of `--out` that could not take these files.
void check_output(const shared_options& shared, const std::vector<std::string>& names,
                  const std::vector<ew::file_summary>& inputs);

/// The same for a site's report, and for the memory that it needs.
void check_site_output(const shared_options& shared, const ew::site_job& job,
                       const std::vector<ew::file_summary>& inputs);

/// @throws ew::error if any of what was printed is lost.
void flush_standard_output();

}  // namespace cli
