// A unit of earthwork::compiled.

#include <earthwork/haul/impl/estimate.ipp>
#include <earthwork/haul/impl/mass_curve.ipp>
#include <earthwork/haul/impl/mean_haul.ipp>
#include <earthwork/haul/impl/plan_haul.ipp>
#include <earthwork/haul/impl/policy_pricer.ipp>
#include <earthwork/haul/impl/transport.ipp>
#include <earthwork/haul/impl/verify_transport.ipp>
