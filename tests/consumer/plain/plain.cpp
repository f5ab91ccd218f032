#include <earthwork/version.hpp>

#include <Eigen/Core>

static_assert(__cplusplus >= 202002L && EARTHWORK_VERSION_MAJOR >= 1);

int main() {}
