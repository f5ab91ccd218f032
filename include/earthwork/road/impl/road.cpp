// A unit of earthwork::compiled.

#include <earthwork/road/impl/design_road.ipp>
#include <earthwork/road/impl/measure_road.ipp>
