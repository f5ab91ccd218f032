// A unit of earthwork::compiled.

#include <earthwork/report/impl/bundle_routes.ipp>
#include <earthwork/report/impl/comparison_tables.ipp>
#include <earthwork/report/impl/draw_cartogram.ipp>
#include <earthwork/report/impl/draw_cut_fill_map.ipp>
#include <earthwork/report/impl/draw_haul.ipp>
#include <earthwork/report/impl/draw_profile.ipp>
#include <earthwork/report/impl/layers.ipp>
#include <earthwork/report/impl/profile_tables.ipp>
#include <earthwork/report/impl/report_options.ipp>
#include <earthwork/report/impl/report_page.ipp>
#include <earthwork/report/impl/require_memory.ipp>
#include <earthwork/report/impl/tables.ipp>
#include <earthwork/report/impl/working_height_grid.ipp>
#include <earthwork/report/impl/write_report.ipp>
