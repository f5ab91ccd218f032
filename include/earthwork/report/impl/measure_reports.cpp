// A unit of earthwork::compiled.

#include <earthwork/report/impl/measure_reports.ipp>
#include <earthwork/report/impl/measure_tables.ipp>
