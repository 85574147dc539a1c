subroutine strings(short, long, any, letter, grown)
  character(4) :: short, names(2)
  character(20) :: long
  character(*) :: any
  character :: letter
  character(:), allocatable :: grown
  character(3), parameter :: month = 'March'   ! warn truncated-string
  character(2) :: code
  type tag
    character(3) :: text = 'none'              ! warn truncated-string
  end type
  type(tag) :: t
  data code /'abc'/                            ! warn truncated-string

  short = 'hello'                              ! warn truncated-string
  letter = 'yes'                               ! warn truncated-string
  short = long(1:5)                            ! warn truncated-string
  short = short // 'x'                         ! warn truncated-string
  short(1:2) = 'abc'                           ! warn truncated-string
  short(1:1) = 'ab'                            ! warn truncated-string
  names = [character(4) :: 'one', 'three']     ! warn truncated-string
  t = tag('long')                              ! warn truncated-string
  t%text = 'long'                              ! warn truncated-string

  short = 'ab      '
  short = long
  short = trim(short) // 'x'
  short(1:1) = 'Double precision'
  any = 'hello'
  grown = 'hello'
  long = short // short
end subroutine
