! Sequential, direct and stream files: their bytes, positioning, and INQUIRE.
! test: rust-only
program io_files
  implicit none
  integer :: unit, status, i, values(3)
  real(8) :: x
  logical(1) :: flag
  character(10) :: text

  open(newunit=unit, file='sequential', form='unformatted')
  print *, unit
  flag = .true.
  write(unit) 1, 2.5d0, 'abc', flag
  write(unit)
  write(unit) [7, 8, 9]
  call describe(unit)
  backspace unit
  read(unit) values
  rewind unit
  read(unit) i, x
  print *, values, i, x
  write(unit) 5_2
  close(unit)
  call dump('sequential')

  open(10, file='text')
  write(10, '(i2)') 1, 2, 3
  endfile 10
  backspace 10
  backspace 10
  read(10, *) i
  read(10, *, iostat=status) i
  print *, i, status
  call describe(10)
  backspace 10
  write(10, '(a)', advance='no') 'ab'
  write(10, '(t2,a,2x)', advance='no') 'c'
  close(10)
  open(10, file='text', position='append', delim='quote', blank='zero', recl=40)
  call describe(10)
  write(10, *) 'a"b'
  write(10, '(a)', advance='no') 'z'
  rewind 10
  read(10, '(i1)', advance='no') i
  write(10, '(a)') 'over'
  close(10)
  call dump('text')

  open(10, file='direct', access='direct', form='formatted', recl=3)
  write(10, '(i2)', rec=2) 2, 3
  read(10, '(i2)', rec=3) i
  print *, i
  call describe(10)
  close(10)
  call dump('direct')
  open(10, file='direct', access='direct', recl=6, status='replace')
  write(10, rec=2) 258
  close(10)
  call dump('direct')

  open(10, file='stream', access='stream', action='readwrite')
  write(10) 'abcdef', 1
  write(10, pos=3) 'XY'
  read(10) text(1:2)
  call describe(10)
  read(10, pos=9, iostat=status) x
  print *, text(1:2), status
  close(10)
  call dump('stream')

  write(12, '(a)') 'unnamed'
  call describe(12)
  close(12)
  call dump('fort.12')
  call describe(12)
  call by_name('fort.12')
  open(10, file='kept')
  call by_name('kept')
  close(10)
  call by_name('kept')
contains
  subroutine dump(name)
    character(*), intent(in) :: name
    character :: byte
    open(99, file=name, access='stream', status='old')
    do
      read(99, end=1) byte
      write(*, '(z3.2)', advance='no') ichar(byte)
    end do
1   print *
    close(99, status='delete')
  end subroutine

  subroutine describe(unit)
    integer, intent(in) :: unit
    character(12) :: s(20)
    integer :: n(5), k
    logical :: l(3)
    s = '-'; n = -9
    inquire(unit, exist=l(1), opened=l(2), named=l(3), number=n(1), recl=n(2), nextrec=n(3), size=n(4), &
      name=s(1), access=s(2), sequential=s(3), direct=s(4), stream=s(5), form=s(6), formatted=s(7), &
      unformatted=s(8), blank=s(9), position=s(10), action=s(11), read=s(12), write=s(13), &
      readwrite=s(14), delim=s(15), pad=s(16), decimal=s(17), round=s(18), sign=s(19), encoding=s(20))
    if (s(2) == 'STREAM') inquire(unit, pos=n(5))
    print '(3l2, 5(1x, i0), 20(1x, a))', l, n, (trim(s(k)), k = 1, 20)
  end subroutine

  subroutine by_name(name)
    character(*), intent(in) :: name
    character(12) :: s(7)
    integer :: n(3), k
    logical :: l(3)
    s = '-'; n = -9
    inquire(file=name, exist=l(1), opened=l(2), named=l(3), number=n(1), recl=n(2), size=n(3), &
      name=s(1), access=s(2), sequential=s(3), direct=s(4), form=s(5), formatted=s(6), read=s(7))
    print '(3l2, 3(1x, i0), 7(1x, a))', l, n, (trim(s(k)), k = 1, 7)
  end subroutine
end program
