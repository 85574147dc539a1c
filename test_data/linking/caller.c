/* Calls library.f as one calls what gfortran compiled, and supplies what that leaves undefined. */
#include <complex.h>
#include <stddef.h>
#include <stdio.h>

double complex zsum_(int *n, double complex *z);
void joined_(char *result, size_t length, char *left, int *n, char *right, size_t left_length,
             size_t right_length);
int same_(char *a, char *b, size_t a_length, size_t b_length);
int pick_(float *x);
float apply_(float (*f)(float *), float *x);
float half_(float *x);

extern struct {
    int calls;
    double total;
} state_;

void report_(char *name, int *calls, size_t length) {
    printf("%.*s %d\n", (int)length, name, *calls);
}

int main(void) {
    double complex z = zsum_(&(int){2}, (double complex[]){1 + 2 * I, 3 - 5 * I});
    char text[8];
    joined_(text, sizeof text, "abcdef", &(int){2}, "xyz", 6, 3);
    printf("%g %g [%.8s] %d\n", creal(z), cimag(z), text, same_("a", "ab", 1, 2));
    printf("%d %d %d\n", pick_(&(float){-1}), pick_(&(float){0}), pick_(&(float){1}));
    state_.calls = 40;
    float half = apply_(half_, &(float){3});
    printf("%g %g\n", half, state_.total);
    return 0;
}
