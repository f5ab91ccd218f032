// A unit of earthwork::compiled.

#include <earthwork/measure/impl/measure_storage.ipp>
