// A unit of earthwork::compiled.

#include <earthwork/io/impl/agreement.ipp>
#include <earthwork/io/impl/cut_fill_by_outline.ipp>
#include <earthwork/io/impl/cut_fill_by_strips.ipp>
#include <earthwork/io/impl/esri_grid.ipp>
#include <earthwork/io/impl/job_files.ipp>
#include <earthwork/io/impl/landxml.ipp>
#include <earthwork/io/impl/option_hints.ipp>
#include <earthwork/io/impl/output.ipp>
#include <earthwork/io/impl/raster_strips.ipp>
#include <earthwork/io/impl/read.ipp>
#include <earthwork/io/impl/table.ipp>
#include <earthwork/io/impl/text.ipp>
#include <earthwork/io/impl/units.ipp>
