! IOSTAT values and messages of file statements that fail.
! test: rust-only
program io_errors
  implicit none
  integer :: status, i, j
  character(120) :: message
  character(8) :: text
  message = ''
  open(10, file='missing', status='old', iostat=status, iomsg=message); call show()
  text = 'maybe'
  open(10, file='a', status=text, iostat=status, iomsg=message); call show()
  open(10, file='a', access='direct', iostat=status, iomsg=message); call show()
  i = 0
  open(10, file='a', access='direct', recl=i, iostat=status, iomsg=message); call show()
  open(10, file='a', status='new', iostat=status, iomsg=message); call show()
  open(10, access='stream', iostat=status, iomsg=message); call show()
  open(10, form='unformatted', iostat=status, iomsg=message); call show()
  write(10, iostat=status, iomsg=message) 1; call show()
  write(10, '(i1)', rec=1, iostat=status, iomsg=message) 1; call show()
  write(10, '(i1)', pos=1, iostat=status, iomsg=message) 1; call show()
  write(10, '(a)') '12 x'
  rewind 10
  read(10, *, iostat=status, iomsg=message) i, j; call show()
  read(10, *, iostat=status, iomsg=message) i; call show()
  read(10, *, iostat=status, iomsg=message) i; call show()
  write(10, *, iostat=status, iomsg=message) i; call show()
  endfile(10, iostat=status, iomsg=message); call show()
  rewind 10
  read(10, '(a)', advance='no', iostat=status, iomsg=message) text; call show()
  rewind 10
  read(10, '(a)', pad='no', iostat=status, iomsg=message) text; call show()
  rewind 10
  read(10, '(i4)', iostat=status, iomsg=message) i; call show()
  read(10, '(i4)', iostat=status, iomsg=message) i; call show()
  close(10)
  open(10, file='a', status='new', iostat=status, iomsg=message); call show()
  open(10, file='a', action='read')
  write(10, *, iostat=status, iomsg=message) 1; call show()
  close(10)
  open(10, file='a', action='write', recl=4)
  read(10, *, iostat=status, iomsg=message) i; call show()
  write(10, '(i5)', iostat=status, iomsg=message) 1; call show()
  close(10, status='delete')

  open(10, status='scratch', form='unformatted')
  write(10, *, iostat=status, iomsg=message) 1; call show()
  write(10) 1
  rewind 10
  read(10, iostat=status, iomsg=message) i, j; call show()
  read(10, iostat=status, iomsg=message) i; call show()
  close(10)

  open(10, status='scratch', access='direct', recl=4)
  write(10, iostat=status, iomsg=message) 1; call show()
  write(10, rec=1) 1
  i = 0
  write(10, rec=i, iostat=status, iomsg=message) 1; call show()
  read(10, rec=1, iostat=status, iomsg=message) i, j; call show()
  read(10, rec=5, iostat=status, iomsg=message) i; call show()
  backspace(10, iostat=status, iomsg=message); call show()
  rewind(10, iostat=status, iomsg=message); call show()
  endfile(10, iostat=status, iomsg=message); call show()
  write(10, rec=1, iostat=status, iomsg=message) 1, 2; call show()
  close(10)
  open(10, status='scratch', access='direct', form='formatted', recl=4)
  write(10, '(i4)', rec=1) 1
  write(10, '(i5)', rec=1, iostat=status, iomsg=message) 1; call show()
  close(10)

  backspace(20, iostat=status, iomsg=message); call show()
  rewind(20, iostat=status, iomsg=message); call show()
  flush(20, iostat=status, iomsg=message); call show()
  close(20, iostat=status, iomsg=message); call show()
  i = -7
  write(i, *, iostat=status, iomsg=message) 1; call show()
  open(i, file='a', iostat=status, iomsg=message); call show()
contains
  subroutine show()
    print '(i5, 1x, a)', status, trim(message)
    message = ''
  end subroutine
end program
