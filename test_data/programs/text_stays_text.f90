! Comments and strings hold what a target could take for code: */ /* // "quoted" {braces} %d
! This line ends in a backslash \
program text_stays_text
  implicit none
  ! A declaration's comment */ int x; /* ends in a trigraph ??/
  character(*), parameter :: marks = '??/ ??= ??( ???- */ /* // \n \ %s %n {} {0} "a" ''b'''
  character(12) :: line
  character :: c
  integer :: n
  n = 1
  ! */ n = 2; /* \
  n = n + 1
  ! ??/
  n = n + 1
  !/ Rust would take this for documentation
  !! and this too
  n = n + 1
  ! ``` #[test] #include <none> \   
  n = n + 1
  print *, n
  print '(a)', marks
  print '("{}%d\",a,"??/")', '\'
  line = achar(0) // '1' // achar(9) // achar(127) // char(200) // '7' // '"' // "'"
  print '(*(i4))', (ichar(line(n:n)), n = 1, 12)
  c = "'"
  print *, c, c == '''', c < '\', c < char(200), c /= '?'
  print '(a)', 'a long string is broken over lines, but no escape may be: \\\\\\\\\\\\\\\\\\\\ &
    &""""""""""""""""""""""""""""""""""""""""""""""""""""""""""??????????????????????????////'
  print '(a)', 'naïve ☃'
end program
