// A unit of earthwork::compiled.

#include <earthwork/io/impl/agreement.ipp>
#include <earthwork/io/impl/esri_grid.ipp>
#include <earthwork/io/impl/landxml.ipp>
#include <earthwork/io/impl/output.ipp>
#include <earthwork/io/impl/raster_strips.ipp>
#include <earthwork/io/impl/read.ipp>
#include <earthwork/io/impl/table.ipp>
#include <earthwork/io/impl/units.ipp>
