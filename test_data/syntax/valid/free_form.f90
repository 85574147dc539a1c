pri&
  &nt *, 'split &
  ! a comment between the lines
  &string', 12&
  &34, &  ! a comment after the mark

  'not ! a comment; & no end'
; x = 1;; 10 y = 2;
!$omp parallel
!$ conditional = 1
end &
