#ifndef EARTHWORK_COMPILED
#error "earthwork::compiled defines EARTHWORK_COMPILED"
#endif

const char* earthwork_probe();

const char* site_components() {
    return earthwork_probe();
}
