x = 1 + 2.5 - .5e-3 * 1d0 / 1.q0 ** 2_8 ** 1._dp
x = -a * b + c
x = -a ** 2
x = a * -b + c
x = a ** -2 * 2
l = a < b .and. .not. c >= d .or. e .eqv. f .neqv. g .xor. .true._1
l = 1.eq.2 .and. 1.e1.NE.2. .and. 1..lt..2
x = .inverse. a ** b .my_op. c + d
s = 'it''s' // "a ""b""" // ucs4_'wide' // 4_"wide" // 'abc'(2:)
z = (1, -2.0) + (re, im) * (a + b)
i = z'ff' + 'FF'x + o"17" + b'101'
x = a(i, :, 1:, :n, 1:n:2, ::2)%b(j)[k, team=t]%c
x = f() + g(x, dim=1, mask=a == b)
a = [1, 2] + (/ 3, 4/2 /) + [real(8) ::] + [character(len=2) :: 'a']
a = [((i * j, i = 1, n), j = 1, m, 2), (k, integer :: k = 1, 3)]
x = (a > 0 ? a : a < 0 ? -a : 1)
total$ = price$net
end
