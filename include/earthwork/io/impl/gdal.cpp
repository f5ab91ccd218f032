// A unit of earthwork::compiled.

#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/impl/gdal.ipp>
#include <earthwork/io/impl/gdal_crs.ipp>
#include <earthwork/io/impl/gdal_reading.ipp>
#endif
