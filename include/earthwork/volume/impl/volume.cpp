// A unit of earthwork::compiled.

#include <earthwork/volume/impl/balance_sheet.ipp>
#include <earthwork/volume/impl/cell_formula.ipp>
#include <earthwork/volume/impl/check_method_range.ipp>
#include <earthwork/volume/impl/compare_cells.ipp>
#include <earthwork/volume/impl/compare_methods.ipp>
#include <earthwork/volume/impl/cut_fill.ipp>
#include <earthwork/volume/impl/error_laws.ipp>
#include <earthwork/volume/impl/named_methods.ipp>
#include <earthwork/volume/impl/section_areas.ipp>
#include <earthwork/volume/impl/section_template.ipp>
#include <earthwork/volume/impl/section_volumes.ipp>
#include <earthwork/volume/impl/side_slope.ipp>
#include <earthwork/volume/impl/soil.ipp>
#include <earthwork/volume/impl/spacing_error.ipp>
#include <earthwork/volume/impl/unmatched_areas.ipp>
