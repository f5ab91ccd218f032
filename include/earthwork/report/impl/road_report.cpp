// A unit of earthwork::compiled.

#include <earthwork/report/impl/road_report.ipp>
