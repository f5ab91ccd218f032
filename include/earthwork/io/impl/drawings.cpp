// A unit of earthwork::compiled.

#include <earthwork/io/impl/read_dxf.ipp>
#include <earthwork/io/impl/take_layers.ipp>
