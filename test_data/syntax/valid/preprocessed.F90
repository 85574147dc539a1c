#define KIND 8
#define SQUARE(x) ((x) * \
  (x))
#define NAMED(a, b) a/**/b
#define SHOW(x) print *, 'x', x
#ifndef GUARD
#  define GUARD
#include "self"
#endif
#if defined(KIND) && (KIND << 1) % 3 == 0x1 ? !0 : ~0
real(KIND) NAMED(total,_sum) /* a comment
  over two lines */
#elif 1 / 0
it's not Fortran
#else
#error no kind
#endif
#undef KIND
include 'header'
SHOW(SQUARE(f(1, ',')))
print *, __FILE__ // 'KIND', __LINE__
end
