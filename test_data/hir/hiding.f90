! What an internal procedure declares without a type statement hides the names of its host.
program hiding
  real :: f
  x = f(1.0)
contains
  subroutine inner
    equivalence (x, y)
    f(z) = 2 * z
    y = f(x)
  end
end
