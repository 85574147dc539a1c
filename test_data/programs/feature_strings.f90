! Assumed and deferred length, concatenation and padded comparison.
logical function starts_with(text, prefix)
  character(*), intent(in) :: text, prefix
  starts_with = index(text, trim(prefix)) == 1
end function

program strings
  character(8) :: name
  character(:), allocatable :: line
  logical :: starts_with
  name = 'world'
  line = 'hello, ' // trim(name)
  name(1:1) = 'W'
  print '(a, 2l2)', line, name == 'World', starts_with(line, 'hello  ')
end program
