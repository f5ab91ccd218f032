// A unit of earthwork::compiled.

#include <earthwork/report/impl/write_road_report.ipp>
