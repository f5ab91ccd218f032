#include <cstdio>

const char* site_components();

int main() {
    std::puts(site_components());
}
