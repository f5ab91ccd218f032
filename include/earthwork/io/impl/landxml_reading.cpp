// A unit of earthwork::compiled.

#ifdef EARTHWORK_WITH_LANDXML
#include <earthwork/io/impl/landxml_reading.ipp>
#endif
