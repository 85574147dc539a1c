! Every edit descriptor on output, list-directed and non-advancing output, and internal files.
program io_write
  implicit none
  real(8) :: values(9) = [0d0, 1d0, -0.1d0, 0.0999d0, 2.5d0, 99.95d0, 1d17, -1d-300, 123456.789d0]
  real :: zero
  integer :: i, status
  character(8) :: line, lines(4)
  character(70) :: message

  do i = 1, size(values)
    associate (x => values(i))
      print *, x, real(x), cmplx(x, 1, 8)
      print '(f8.2, f3.0, 1x, f0.3, 2pf12.1, -1pe12.4, 1pd12.3, 0pe12.3e1)', x, x, x, x, x, x, x
      print '(es12.3, en12.2, g12.3, 1pg12.3e3, 0p, 3(1x, g0), 1x, g0.3, 1x, es0.2)', x, x, x, x, x, real(x), i, x, x
      print '(ru, f7.1, rd, g9.1, rz, es9.1, rc, f5.0, rn, f5.0, sp, dc, f7.1)', x, x, x, x, x, x
    end associate
  end do
  zero = 0
  print *, 1/zero, -1/zero, cmplx(1/zero, 2)
  print '(f2.0, f3.0, f5.0, f9.0, 1x, g0)', (1/zero, i = 1, 5), (-1/zero, i = 1, 5)
  print *, 1_1, 1_2, 1, -huge(1_8), huge(1_16), .true., 'a', 'b', 1, 'c'
  print '(i3, i5.3, i2, i3.0, 1x, i0, sp, i3, ss, i3)', 1, -2, 300, 0, -45, 6, 7
  print '(b10.8, o4, z9, 1x, z0, z9)', 5_1, 8, -1, 255_8, 1.0
  print '(l1, l3, a, a2, a5, g4.1, g3.1)', .true., .false., 'abc', 'abc', 'abc', 'x', .true.
  print '("a""b", ''c''''d'', 3hx y, t2, "T", tr12, "R", tl3, "L", 5x)'
  print '(i2, 2(i3, "|"), :, " more")', 1, 2, 3, 4, 5
  print '(*(i0, :, ", "))', 1, 2, 3
  print '(a, 2/, a, /)', 'two', 'lines'
  print *
  print *, ''
  write(*, '(a, 2x)', advance='no') 'same'
  write(*, '(t2, a, $)') 'line'
  write(*, *) 'still'
  write(*, *, delim='apostrophe', decimal='comma') 'it''s', 'x', (1.5, 2)

  lines = 'old'
  write(lines, '(i3/2x, a)') 1, 'b', 2
  print '(4("[", a, "]"))', lines
  write(line, *) 'ab', .true.
  print '("[", a, "]")', line
  call attempt('(i9)')
  call attempt('(i2/i2)')
  call attempt('(i2/)')
  call attempt('(f5.1)')
  call attempt('("no data")')
  call attempt('i2')
  call attempt('(i2, y)')
  call attempt('(e5)')
  call attempt('("open)')
  write(lines, '(i2, ("x"))', iostat=status) 1, 2
  print *, status
contains
  subroutine attempt(format)
    character(*), intent(in) :: format
    integer :: last
    message = ''
    write(line, format, iostat=status, iomsg=message) 1, 2
    last = index(message // achar(10), achar(10)) - 1
    print '(a, i6, 1x, a)', format, status, trim(message(:last))
  end subroutine
end program
