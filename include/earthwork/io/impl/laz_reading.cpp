// A unit of earthwork::compiled.

#ifdef EARTHWORK_WITH_LAZ
#include <earthwork/io/impl/laz_reading.ipp>
#endif
