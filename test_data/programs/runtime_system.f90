! Clocks, the command line and the environment, as far as they are the same on every run.
program runtime_system
  implicit none
  character(10) :: text, date, time
  integer :: length, status, count, rate, values(8)
  integer(8) :: long_rate, long_max
  real :: start, finish

  print *, command_argument_count()
  call get_command_argument(1, text, length, status)
  print *, '[', text, ']', length, status > 0
  call get_command_argument(0, text(1:1), status=status)
  print *, status
  call get_environment_variable('FXC_NO_SUCH_VARIABLE', text, length, status)
  print *, '[', text, ']', length, status
  call system_clock(count, rate)
  call system_clock(count_rate=long_rate, count_max=long_max)
  print *, count >= 0, rate, long_rate, long_max
  call cpu_time(start)
  call cpu_time(finish)
  print *, finish >= start
  call date_and_time(date, time, values=values)
  write(text, '(i4, 2i2.2)') values(1:3)
  print *, text == date, time(7:7)
end program
