module ieee_arithmetic
  use, intrinsic :: ieee_exceptions
  implicit none
  private :: ieee_class_equal, ieee_round_equal, ieee_class_unequal, ieee_round_unequal
  type :: ieee_class_type
    integer, private :: code
  end type
  type :: ieee_round_type
    integer, private :: code
  end type
  type(ieee_class_type), parameter :: ieee_other_value = ieee_class_type(0)
  type(ieee_class_type), parameter :: ieee_signaling_nan = ieee_class_type(1)
  type(ieee_class_type), parameter :: ieee_quiet_nan = ieee_class_type(2)
  type(ieee_class_type), parameter :: ieee_negative_inf = ieee_class_type(3)
  type(ieee_class_type), parameter :: ieee_negative_normal = ieee_class_type(4)
  type(ieee_class_type), parameter :: ieee_negative_denormal = ieee_class_type(5)
  type(ieee_class_type), parameter :: ieee_negative_zero = ieee_class_type(6)
  type(ieee_class_type), parameter :: ieee_positive_zero = ieee_class_type(7)
  type(ieee_class_type), parameter :: ieee_positive_denormal = ieee_class_type(8)
  type(ieee_class_type), parameter :: ieee_positive_normal = ieee_class_type(9)
  type(ieee_class_type), parameter :: ieee_positive_inf = ieee_class_type(10)
  type(ieee_class_type), parameter :: ieee_negative_subnormal = ieee_negative_denormal
  type(ieee_class_type), parameter :: ieee_positive_subnormal = ieee_positive_denormal
  type(ieee_round_type), parameter :: ieee_other = ieee_round_type(0)
  type(ieee_round_type), parameter :: ieee_down = ieee_round_type(1)
  type(ieee_round_type), parameter :: ieee_nearest = ieee_round_type(2)
  type(ieee_round_type), parameter :: ieee_to_zero = ieee_round_type(3)
  type(ieee_round_type), parameter :: ieee_up = ieee_round_type(4)
  type(ieee_round_type), parameter :: ieee_away = ieee_round_type(5)
  interface operator(==)
    elemental logical function ieee_class_equal(a, b)
      import
      type(ieee_class_type), intent(in) :: a, b
    end function
    elemental logical function ieee_round_equal(a, b)
      import
      type(ieee_round_type), intent(in) :: a, b
    end function
  end interface
  interface operator(/=)
    elemental logical function ieee_class_unequal(a, b)
      import
      type(ieee_class_type), intent(in) :: a, b
    end function
    elemental logical function ieee_round_unequal(a, b)
      import
      type(ieee_round_type), intent(in) :: a, b
    end function
  end interface
end module
