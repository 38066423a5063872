#include "core/formats/model_bridge.h"

#include "core/base/errors.h"
#include "core/formats/codecs.h"

#include <dlfcn.h>

namespace ballpoint {

const ModelCodec& modelCodec() {
    static const ModelCodec* const codec = [] {
#ifdef BALLPOINT_CAD_MODULE
        void* module = dlopen(BALLPOINT_CAD_MODULE, RTLD_LAZY); // found through the program's run path
        void* entry = module ? dlsym(module, "ballpointModelCodec") : nullptr;
        if (entry)
            return reinterpret_cast<decltype(&ballpointModelCodec)>(entry)();
        throw InvalidInput(std::string("IGES and STEP need Ballpoint's OpenCASCADE module, which did not load: ") +
                           dlerror());
#else
        throw InvalidInput(
            "IGES and STEP need OpenCASCADE, which this build lacks; install it and configure with -DBALLPOINT_CAD=ON");
        return nullptr;
#endif
    }();
    return *codec;
}

Loaded readModel(std::string_view bytes, Format format, const ReadOptions& options) {
    return modelCodec().read(bytes, format, options);
}

Written writeModel(const Drawing& drawing, Format format, const WriteOptions& options) {
    return modelCodec().write(drawing, format, options);
}

} // namespace ballpoint
