! INQUIRE (IOLENGTH=) counts bytes, and needs no file.
program io_length
  implicit none
  type :: record
    integer(2) :: id = 1
    character(3) :: tags(2) = 'abc'
  end type
  type(record) :: records(2)
  real(8) :: a(3, 4) = 0
  complex :: z = 0
  character(7) :: name = ''
  integer :: lengths(4), i

  inquire (iolength=lengths(1)) a, z, name
  inquire (iolength=lengths(2)) a(1:3:2, 2), name(2:3), .true.
  inquire (iolength=lengths(3)) records
  inquire (iolength=lengths(4)) (a(i, :), i=1, 2)
  print *, lengths
end program
