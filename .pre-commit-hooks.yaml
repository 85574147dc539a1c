# Both hooks run the installed `fxc` on the whole project, since a file needs the modules it uses.
- id: fxc-check
  name: fxc check
  description: Report errors and hazards in Fortran
  entry: fxc check
  language: system
  files: (?i)(\.(f|for|ftn|fpp|f77|f90|f95|f03|f08|f18|f23|inc|h)|(^|/)fxc\.toml)$
  pass_filenames: false
- id: fxc-fix
  name: fxc check --fix
  description: Make the fixes that keep a program's results, and report the rest
  entry: fxc check --fix
  language: system
  files: (?i)(\.(f|for|ftn|fpp|f77|f90|f95|f03|f08|f18|f23|inc|h)|(^|/)fxc\.toml)$
  pass_filenames: false
