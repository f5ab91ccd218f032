// A unit of earthwork::compiled.

#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/report/impl/gdal.ipp>
#endif
