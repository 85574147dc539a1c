! Statements that change what they read through another name, or through a subscript or a mask.
! test: optimized
program hidden_overlap
  implicit none
  call shifted_equivalence
  call reshaped_equivalence
  call concurrent_mask
contains
  subroutine shifted_equivalence
    integer :: whole(12), a(8), b(8), i
    character(2) :: names(5), first(3), second(3)
    equivalence (whole(2), a(1)), (whole(3), b(1))
    equivalence (names(2), first(1)), (names(3), second(1))
    whole = [(i, i = 1, 12)]
    b = a
    print *, whole
    names = ['aa', 'bb', 'cc', 'dd', 'ee']
    second = first
    print *, names
  end subroutine

  subroutine reshaped_equivalence
    integer :: a(4, 3), b(6, 2), wide(4, 2), i
    integer(2) :: narrow(4, 4)
    equivalence (a, b), (wide, narrow)
    a = reshape([(i, i = 1, 12)], [4, 3])
    a(1, 3:2:-1) = b(3, :)
    print *, a
    wide = reshape([(i, i = 1, 8)], [4, 2])
    wide(2, 2:1:-1) = narrow(3, 1:3:2)
    print *, wide
  end subroutine

  subroutine concurrent_mask
    integer :: a(6), i
    a = [1, 0, 0, 1, 0, 0]
    do concurrent (i = 1:5, a(i) > 0)
      a(i + 1) = 2
    end do
    print *, a
  end subroutine
end program
