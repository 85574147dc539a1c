! Formatted and list-directed input, from strings and from standard input.
! test: rust-only
program io_read
  implicit none
  integer :: status, i, j, k, count
  real(8) :: x, y
  complex :: z
  logical :: p, q
  character(6) :: a, b
  character(4) :: lines(3) = ['1 2 ', '3   ', ' 4 5']
  character(80) :: message

  call integers('  1 2 -3', '(i3,i2,i3)')
  call integers('1 2 3 4 ', '(bz,i4,bn,i4)')
  call integers('1,22,333', '(3i5)')
  call integers('ff 17101', '(z2,o3,b3)')
  call integers('12345678', '(t5,i2,tl4,i1,2x,i3)')
  call integers('1 +  - 2', '(3i2)')
  call integers('1x', '(i2)')
  call integers('99999999999', '(i11)')
  call integers('12', '(i2/)')
  call integers('12', '(f2.0)')
  call integers('2*7 8', '*')
  call integers(',5,,9', '*')
  call integers('1 2* 3', '*')
  call integers('1 / 2', '*')
  call integers('1;2;3', '*')
  call integers('1 2', '*')
  call integers('1.5 2 3', '*')
  call integers('0*1 2 3', '*')
  call integers('1 99999999999', '*')
  call reals('12345 1.5', '(f5.2,f4.2)')
  call reals('1.5d2 15-1', '(e5.1,e5.1)')
  call reals('1.5  1.5e0', '(2p,2f5.1)')
  call reals('1 1 1e1 ', '(bz,2f4.1)')
  call reals('1,5 2,25', '(dc,2f4.1)')
  call reals('-inf NaN', '(2g4.1)')
  call reals('  . -   ', '(2f4.1)')
  call reals('1..2', '(f4.1)')
  call reals('1+2, -.5q1', '*')
  call reals('Infinity nan(1)', '*')
  call reals('1e400 1e-400', '*')
  call reals('1 e5', '*')
  call reals('1e 5', '*')

  message = ' .true. f (1.5, -2) ''it''''s'' b/c'
  read(message, *) p, q, z, a, b
  print *, p, q, z, a, b
  message = '2*"a b"'
  read(message, *) a, b
  print *, a, b
  message = ' .T  falseabcdefghij'
  read(message, '(l4,l6,a8,a2)') p, q, a, b
  print *, p, q, a, b
  read(message, '(10x,l2)', iostat=status, iomsg=message) p
  print *, status, trim(message)
  read(a, *, iostat=status, iomsg=message) p
  print *, status, trim(message)
  read(a, *, iostat=status, iomsg=message) z
  print *, status, trim(message)
  read(lines, *) i, j, k, count
  print *, i, j, k, count
  read(lines, '(i2)') i, j, k
  print *, i, j, k

  read *, i, j, k
  print *, i, j, k
  read *, z, a
  print *, z, a
  read '(3i5)', i, j, k
  print *, i, j, k
  read(*, *)
  do
    read(*, '(a)', advance='no', size=count, iostat=status) a
    print *, status, count, a
    if (is_iostat_end(status)) exit
  end do
  read(*, *, iostat=status) i
  print *, status
contains
  subroutine integers(text, format)
    character(*), intent(in) :: text, format
    i = -1; j = -1; k = -1; message = ''
    if (format == '*') then
      read(text, *, iostat=status, iomsg=message) i, j, k
    else
      read(text, format, iostat=status, iomsg=message) i, j, k
    end if
    print '(a12, 4i6, 1x, a)', text, i, j, k, status, message(:44)
  end subroutine

  subroutine reals(text, format)
    character(*), intent(in) :: text, format
    x = -1; y = -1; message = ''
    if (format == '*') then
      read(text, *, iostat=status, iomsg=message) x, y
    else
      read(text, format, iostat=status, iomsg=message) x, y
    end if
    if (status /= 0) y = 0
    if (status /= 0) x = 0
    print '(a16, 2es12.3, i6, 1x, a)', text, x, y, status, trim(message)
  end subroutine
end program
