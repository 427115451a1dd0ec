/* conda-forge's OpenFOAM v2412 transposes a temporary volTensorField in place, through pointers
 * that it declares not to overlap, and its compiler takes it at its word. Every second cell then
 * keeps its old zx, and the viscous stress is wrong. etc/bashrc preloads this file, which hands
 * that function its argument as a constant reference, so that it writes to a new field. */
#include <dlfcn.h>

/* Foam::T(const tmp<volTensorField>&) */
#define SYMBOL                                                                                     \
    "_ZN4Foam1TINS_12fvPatchFieldENS_7volMeshEEENS_3tmpINS_14GeometricFieldINS_6TensorIdEET_T0_"   \
    "EEEERKSA_"

/* The layout of Foam::tmp in that release. */
enum { CONSTANT_REFERENCE = 3 };
typedef struct {
    void *field;
    int kind;
} temporary;

/* On x86-64 the place of the result is the first argument. */
typedef temporary *function(temporary *result, const temporary *argument);
function transpose __asm__(SYMBOL);

temporary *transpose(temporary *result, const temporary *argument) {
    function *own = 0;
    *(void **)&own = dlsym(RTLD_NEXT, SYMBOL);
    /* Libraries that were opened with RTLD_LOCAL are reached only through the caller's. */
    Dl_info caller;
    if (!own && dladdr(__builtin_return_address(0), &caller)) {
        *(void **)&own = dlsym(dlopen(caller.dli_fname, RTLD_LAZY | RTLD_NOLOAD), SYMBOL);
    }
    if (!own) {
        __builtin_trap();
    }
    return own(result, &(temporary){argument->field, CONSTANT_REFERENCE});
}
