// A unit of earthwork::compiled.

#include <earthwork/site/impl/stake_out_site.ipp>
